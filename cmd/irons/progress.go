package main

import (
	"fmt"
	"io"
	"sync"
	"time"
)

// A progress line shows on a terminal that a silent command is still at work.
// It gives way to whatever the command reads or prints there.
type progress struct {
	terminal io.Writer
	started  time.Time

	mu      sync.Mutex
	task    string
	quiet   time.Time // since when the terminal has been idle
	busy    int       // reads and writes under way
	midLine bool      // the cursor is after a prompt
	shown   bool
	timer   *time.Timer
}

const (
	progressDelay = 2 * time.Second
	progressTick  = 500 * time.Millisecond
	eraseLine     = "\r\x1b[K"
)

func startProgress(terminal io.Writer) *progress {
	p := &progress{terminal: terminal, started: time.Now(), quiet: time.Now(), task: "working"}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer = time.AfterFunc(progressDelay, p.tick)
	return p
}

func (p *progress) tick() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer == nil {
		return
	}
	if p.busy == 0 && !p.midLine && time.Since(p.quiet) >= progressDelay {
		fmt.Fprintf(p.terminal, "%sirons: %s, %v (Ctrl-C stops)", eraseLine, p.task, time.Since(p.started).Truncate(time.Second))
		p.shown = true
	}
	p.timer.Reset(progressTick)
}

func (p *progress) erase() {
	if p.shown {
		fmt.Fprint(p.terminal, eraseLine)
		p.shown = false
	}
}

// set names the present task. Like stop, it does nothing on a nil progress.
func (p *progress) set(task string) {
	if p != nil {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.task = task
	}
}

func (p *progress) stop() {
	if p != nil {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.erase()
		p.timer = nil
	}
}

// A yielding stream is a read or a write on the terminal of a progress line.
type yielding struct {
	*progress
	transfer func([]byte) (int, error)
}

func (y yielding) Read(data []byte) (int, error) { return y.Write(data) }

func (y yielding) Write(data []byte) (int, error) {
	y.mu.Lock()
	y.erase()
	y.busy++
	y.mu.Unlock()

	n, err := y.transfer(data)

	y.mu.Lock()
	defer y.mu.Unlock()
	y.busy--
	y.quiet = time.Now()
	if n > 0 {
		y.midLine = data[n-1] != '\n'
	}
	return n, err
}
