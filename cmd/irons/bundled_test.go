package main

import (
	"bytes"
	"path/filepath"
	"testing"

	"github.com/irons/irons/specs"
)

// forEachBundled runs a command on the folder or file of each bundled spec.
func forEachBundled(t *testing.T, arguments func(name string) []string) {
	for _, name := range specs.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var out bytes.Buffer
			if status := execute(t.Context(), newConsole(nil, &out, &out), arguments(name)); status != exitOK {
				t.Errorf("exit status %d\n%s", status, &out)
			}
		})
	}
}

func TestBundledSpecsPassTheirTests(t *testing.T) {
	forEachBundled(t, func(name string) []string { return []string{"test", filepath.Join(root, "specs", name)} })
}

func TestBundledSpecsAreClean(t *testing.T) {
	forEachBundled(t, func(name string) []string { return []string{"check", name} })
}
