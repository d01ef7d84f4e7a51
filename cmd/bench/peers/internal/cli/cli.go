// Package cli is the process frame that every peer shares, so that all of
// them pay the same for input and output.
package cli

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"time"
	"unsafe"
)

// Main reads the file named by the first argument, gives it to translate
// together with an empty buffer to append to, and writes the result at once.
// With REPEAT=n it then translates n more times, into the warm buffer, and
// prints on standard error the median MB/s and the allocations of one run.
func Main(translate func(out, src []byte) ([]byte, error)) {
	if len(os.Args) != 2 {
		fmt.Fprintf(os.Stderr, "usage: %s FILE\n", os.Args[0])
		os.Exit(2)
	}
	src, err := os.ReadFile(os.Args[1])
	if err != nil {
		Fail(err)
	}
	// Room enough that the buffer never grows on the benchmark inputs.
	out, err := translate(make([]byte, 0, len(src)+len(src)/4+64), src)
	if err != nil {
		Fail(err)
	}
	if _, err := os.Stdout.Write(out); err != nil {
		Fail(err)
	}
	if n, _ := strconv.Atoi(os.Getenv("REPEAT")); n > 0 {
		repeat(n, translate, out, src)
	}
}

func repeat(n int, translate func(out, src []byte) ([]byte, error), out, src []byte) {
	rates := make([]float64, n)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for i := range rates {
		start := time.Now()
		if _, err := translate(out[:0], src); err != nil {
			Fail(err)
		}
		rates[i] = float64(len(src)) / 1e6 / time.Since(start).Seconds()
	}
	runtime.ReadMemStats(&after)
	slices.Sort(rates)
	fmt.Fprintln(os.Stderr, rates[n/2], (after.Mallocs-before.Mallocs)/uint64(n))
}

// Fail reports err and ends the process with status 1.
func Fail(err error) {
	fmt.Fprintln(os.Stderr, "error:", err)
	os.Exit(1)
}

// String views b as a string without a copy; b must not change afterwards.
func String(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
