package files

import (
	"bufio"
	"io"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/irons/irons/runtime/internal/op"
)

// patience is how long output may lie in the buffer, and how long a wait for
// input may overlook that the run has been stopped.
const patience = 20 * time.Millisecond

// A console is the standard streams. Output is buffered, yet appears as it is
// written: a timer sends it while the program computes.
type console struct {
	env     *op.Env
	input   *bufio.Reader
	mutex   sync.Mutex // guards env.Stdout against the timer
	pending *time.Timer
}

func (t *table) streams(env *op.Env) *console {
	if t.console == nil {
		t.console = &console{env: env}
		t.console.input = bufio.NewReaderSize(t.console, 1<<16)
	}
	return t.console
}

func (c *console) Write(p []byte) (int, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.pending == nil {
		c.pending = time.AfterFunc(patience, c.flush)
	}
	return c.env.Stdout.Write(p)
}

func (c *console) flush() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.pending != nil {
		_ = c.env.Stdout.Flush() // the writer keeps its error for the next use
	}
	c.cancel()
}

// stop leaves the output to whoever ends the run.
func (c *console) stop() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.cancel()
}

func (c *console) cancel() {
	if c.pending != nil {
		c.pending.Stop()
		c.pending = nil
	}
}

// Read shows any prompt and waits for input, but no longer than the run lasts.
func (c *console) Read(p []byte) (int, error) {
	c.flush()
	if c.env.Stdin == nil {
		return 0, io.EOF
	}
	var n int
	done := make(chan error, 1)
	go func() {
		var err error
		n, err = c.env.Stdin.Read(p) // if this is abandoned, p is never looked at again
		done <- err
	}()
	for tick := time.Tick(patience); ; {
		select {
		case err := <-done:
			return n, err
		case <-tick:
			if err := c.env.Stopped(); err != nil {
				return 0, err
			}
		}
	}
}

// Tell writes to standard error if the file is typed at a terminal.
func (f *File) Tell(text string) {
	if f.Interactive() {
		f.table.console.flush()
		_, _ = io.WriteString(f.env.Stderr, text) // a lost prompt is no fault of the program
	}
}

// Interactive reports whether the file is typed at a terminal.
func (f *File) Interactive() bool {
	stdin, ok := f.env.Stdin.(interface{ Fd() uintptr })
	return ok && f.standard && f.env.Stderr != nil && term.IsTerminal(int(stdin.Fd()))
}
