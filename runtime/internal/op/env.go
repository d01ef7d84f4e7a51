package op

import (
	"bufio"
	"io"
	"sync/atomic"
)

// An Env is the world of one run.
type Env struct {
	Memory Memory
	Stdin  io.Reader
	Stdout *bufio.Writer // flushed when the run ends, also after a fault
	Stderr io.Writer
	Cores  int // how many goroutines may work at once

	Files, Images, Saves Paths
	WriteFile            func(path string, data []byte) error // for Saves; nil is os.WriteFile

	states []any
	stop   atomic.Pointer[error]
}

// State gives the run's one T, which starts as its zero value. If *T is an
// io.Closer, it is closed when the run ends.
func State[T any](env *Env) *T {
	for _, state := range env.states {
		if found, ok := state.(*T); ok {
			return found
		}
	}
	state := new(T)
	env.states = append(env.states, state)
	return state
}

// Stop asks the run to end with err. Any goroutine may call it; the first counts.
func (env *Env) Stop(err error) { env.stop.CompareAndSwap(nil, &err) }

// Stopped gives the reason why the run must end, or nil. It is cheap, and long
// operations should ask now and then.
func (env *Env) Stopped() error {
	if err := env.stop.Load(); err != nil {
		return *err
	}
	return nil
}

// Close ends the run, and gives the first error in doing so.
func (env *Env) Close() error {
	var first error
	for _, state := range env.states {
		if closer, ok := state.(io.Closer); ok {
			if err := closer.Close(); first == nil {
				first = err
			}
		}
	}
	if err := env.Stdout.Flush(); first == nil {
		first = err
	}
	return first
}
