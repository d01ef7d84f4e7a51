package main

import (
	"bytes"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/irons/irons/gen"
	"github.com/irons/irons/meta"
)

const top = "../.."

func TestGeneratedIsFreshAndHasNoOrphan(t *testing.T) {
	lines, err := os.ReadFile(filepath.Join(top, "specs/generate.go"))
	if err != nil {
		t.Fatal(err)
	}
	want := map[string][]byte{}
	for _, line := range regexp.MustCompile(`(?m)^//go:generate go run \S+ironsgen (\S+) \.\./generated/(\S+)$`).FindAllStringSubmatch(string(lines), -1) {
		spec, err := meta.Load(filepath.Join(top, "specs", line[1]), meta.Config{})
		if err != nil {
			t.Fatal(err)
		}
		files, err := gen.Files(spec, gen.Options{Package: line[2]})
		if err != nil {
			t.Fatal(err)
		}
		for name, text := range files {
			want[path.Join(line[2], name)] = text
		}
	}
	generated := os.DirFS(filepath.Join(top, "generated"))
	err = fs.WalkDir(generated, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		got, err := fs.ReadFile(generated, name)
		if want[name] == nil {
			t.Errorf("no line of specs/generate.go makes generated/%s", name)
		} else if !bytes.Equal(got, want[name]) {
			t.Errorf("generated/%s is stale; run go generate ./...", name)
		}
		delete(want, name)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for name := range want {
		t.Errorf("generated/%s is missing; run go generate ./...", name)
	}
}
