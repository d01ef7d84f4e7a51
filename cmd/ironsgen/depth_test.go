package main

import (
	"strings"
	"testing"

	"github.com/irons/irons/generated/id"
)

// Far down, the interpreter takes over from generated code.
func TestGeneratedCodeGoesVeryDeep(t *testing.T) {
	const n = 100_000
	out, err := id.Translate([]byte(strings.Repeat("(", n) + "1" + strings.Repeat(")", n)))
	if got := strings.Count(string(out), "(values"); err != nil || got != n {
		t.Errorf("got %d levels and the error %v, want %d", got, err, n)
	}
}
