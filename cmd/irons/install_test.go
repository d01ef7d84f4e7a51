package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// TestInstall installs the command outside the checkout, and follows the
// tutorial with it in a new module.
func TestInstall(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the command")
	}
	t.Parallel()
	bin := t.TempDir()
	install := exec.CommandContext(t.Context(), "go", "install", ".")
	install.Env = append(os.Environ(), "GOBIN="+bin)
	if out, err := install.CombinedOutput(); err != nil {
		t.Fatalf("go install: %v\n%s", err, out)
	}
	path := "PATH=" + bin + string(filepath.ListSeparator) + os.Getenv("PATH")
	shell{t, t.TempDir(), []string{path, "GOWORK=off", "GOPROXY=off"}}.follow(tutorial)
}
