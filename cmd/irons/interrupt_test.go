package main

import (
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	goruntime "runtime"
	"strings"
	"testing"
	"time"
)

// TestCancel stops work that would never end, so a failure is a hang.
func TestCancel(t *testing.T) {
	t.Parallel()
	spec := filepath.Join(t.TempDir(), "tree.irons")
	must(t, os.WriteFile(spec, []byte(`%start s
%define tree[n] {φif[ρn; 0; ; φtree[φcalc[ρn - 1]]φtree[φcalc[ρn - 1]]]}
/.*/ → s {φtree[60]}`), 0o666))
	const spin = "(initial x ← 0 while true do x ← 1 - x return x)"
	for _, args := range [][]string{
		{"translate", spec, "--max-work", "1000000G"},
		{"run", "--spec", "id", "-", "--machine", "fast"},
		{"run", "--spec", "id", "-", "--machine", "nfi"},
		{"run", "--spec", "id", "-", "--machine", "fi"},
		{"profile", "--spec", "id", "-"},
	} {
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		var stderr strings.Builder
		status := execute(ctx, newConsole(strings.NewReader(spin), io.Discard, &stderr), args)
		if cancel(); status != exitInterrupted || stderr.Len() > 0 {
			t.Errorf("irons %s: exit status %d, want %d and no message\n%s", args, status, exitInterrupted, &stderr)
		}
	}
}

// TestInterrupt sends Ctrl-C to a program that waits for its input.
func TestInterrupt(t *testing.T) {
	if goruntime.GOOS == "windows" {
		t.Skip("a process cannot be sent Ctrl-C")
	}
	t.Parallel()
	program := filepath.Join(t.TempDir(), "ask.pas")
	must(t, os.WriteFile(program, []byte("program ask(input, output); begin write('?'); readln end."), 0o666))
	cmd := exec.CommandContext(t.Context(), "irons", "run", program)
	keyboard, err := cmd.StdinPipe()
	must(t, err)
	defer keyboard.Close()
	screen, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	_, err = io.ReadFull(screen, make([]byte, len("?")))
	must(t, err)
	must(t, cmd.Process.Signal(os.Interrupt))
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != exitInterrupted {
		t.Errorf("it ended with %v, want exit status %d", err, exitInterrupted)
	}
}
