// Package limit stops a translation that would take too much, from any depth.
package limit

import "fmt"

// Limits are those of package engine, with the defaults filled in.
type Limits struct {
	Input, Nesting, Output, Work, Sentences, Calls int
	// These change no result. The failure of a LongUnit is looked into by a sweep,
	// which leaves units up to its Horizon to the quick way.
	LongUnit, Horizon int
}

// MaxBytes bounds the limits on input and output, since offsets have 32 bits.
const MaxBytes = 1<<31 - 1<<20

// A Stop is thrown as a panic, and caught by Catch.
type Stop struct {
	Offset  int // in the pass's input
	Message string
	Hint    string
	Cause   error // instead of a message, when the run was cancelled
}

// Exceeded gives the Stop for a limit. name is its flag without the prefix.
func Exceeded(offset int, name string, value int, problem string) *Stop {
	return &Stop{
		Offset:  offset,
		Message: fmt.Sprintf("%s: the %s limit is %d", problem, name, value),
		Hint:    fmt.Sprintf("raise it with --max-%s, or in Options.Limits", name),
	}
}

// Catch runs f, and gives the Stop that ended it, if any.
func Catch(f func()) (stop *Stop) {
	defer func() {
		if thrown := recover(); thrown != nil {
			var ok bool
			if stop, ok = thrown.(*Stop); !ok {
				panic(thrown)
			}
		}
	}()
	f()
	return nil
}

// HopDepth is how many levels a recursion may go down before it must Hop.
const HopDepth = 20000

// Hop runs f on a new stack, and waits. Go bounds each goroutine's stack, and
// overflowing it cannot be recovered from.
func Hop(f func()) {
	again := make(chan func())
	go func() {
		defer func() {
			thrown := recover()
			again <- func() {
				if thrown != nil {
					panic(thrown)
				}
			}
		}()
		f()
	}()
	(<-again)()
}
