package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"syscall"

	"github.com/alecthomas/kong"
	"golang.org/x/term"

	"github.com/irons/irons/meta/diag"
)

const (
	exitOK          = 0
	exitFault       = 1 // in a spec, an input or a program
	exitUsage       = 2
	exitInterrupted = 130 // as shells report Ctrl-C
)

// errReported ends a command that has already shown its faults.
var errReported = errors.New("faults were reported")

// A usageError is a wrong call.
type usageError struct {
	error
	command string // whose --help to suggest
}

func (e usageError) Unwrap() error { return e.error }

// usagef makes the error for a wrong call that kong cannot see.
func usagef(format string, args ...any) error {
	return usageError{error: fmt.Errorf(format, args...)}
}

// wrongCall turns an error from kong's parser into a usageError.
func wrongCall(err error) error {
	usage := usageError{error: err, command: "irons"}
	if parse, ok := errors.AsType[*kong.ParseError](err); ok && parse.Context != nil {
		if selected := parse.Context.Selected(); selected != nil {
			usage.command = selected.FullPath()
		}
	}
	return usage
}

// A console is a command's standard streams.
type console struct {
	stdin    io.Reader
	stdout   *output
	stderr   io.Writer
	colour   bool      // on stderr
	progress *progress // nil unless stderr is a terminal
}

func newConsole(stdin io.Reader, stdout, stderr io.Writer) *console {
	c := &console{stdin: stdin, stdout: &output{to: stdout}, stderr: stderr}
	if !isTerminal(stderr) || os.Getenv("TERM") == "dumb" {
		return c
	}
	c.colour = os.Getenv("NO_COLOR") == ""
	c.progress = startProgress(stderr)
	c.stderr = yielding{c.progress, stderr.Write}
	if isTerminal(stdout) {
		c.stdout.to = yielding{c.progress, stdout.Write}
	}
	if isTerminal(stdin) {
		c.stdin = keyboard{yielding{c.progress, stdin.Read}, stdin.(descriptor)}
	}
	return c
}

type descriptor interface{ Fd() uintptr }

// A keyboard keeps its descriptor, by which a program knows to prompt.
type keyboard struct {
	io.Reader
	descriptor
}

func isTerminal(stream any) bool {
	file, ok := stream.(descriptor)
	return ok && term.IsTerminal(int(file.Fd()))
}

// An output remembers its first failure, so that a full disk fails the command
// whether or not each write was checked.
type output struct {
	to  io.Writer
	err error
}

func (o *output) Write(p []byte) (n int, err error) {
	if o.err == nil {
		n, o.err = o.to.Write(p)
	}
	return n, o.err
}

// report shows an error, or a diag.List of warnings, on standard error.
func (c *console) report(err error) {
	if !errors.As(err, new(diag.List)) && !errors.As(err, new(diag.Diagnostic)) {
		err = diag.Diagnostic{Position: diag.Position{File: "irons"}, Message: err.Error()}
	}
	diag.Write(c.stderr, err, c.colour)
}

// finish reports how a command ended and gives the exit status.
func (c *console) finish(ctx context.Context, err error) int {
	c.progress.stop()
	if ctx.Err() != nil && err != nil {
		return exitInterrupted
	}
	if errors.Is(c.stdout.err, syscall.EPIPE) {
		return exitOK
	}
	if c.stdout.err != nil {
		err = fileFault("standard output", "write", c.stdout.err)
	}
	if err == nil {
		return exitOK
	}
	if !errors.Is(err, errReported) {
		c.report(err)
	}
	if usage, ok := errors.AsType[usageError](err); ok {
		if usage.command != "" {
			fmt.Fprintf(c.stderr, "Run \"%s --help\" for usage.\n", usage.command)
		}
		return exitUsage
	}
	return exitFault
}
