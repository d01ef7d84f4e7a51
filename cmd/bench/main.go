// Command bench times irons beside its peers, and prints each figure with its
// target. Run it with make bench, which builds bin/irons first.
//
//	bench [PATTERN...]
//
// A row runs if its name matches one of the patterns, or if there are none.
// Inputs and binaries are left in bin/bench, for profiling.
package main

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

// A row is one figure, and what it ought to be.
type row struct {
	name    string
	what    string
	target  target
	measure func(*trial) figure
}

// A figure is a value, and the measurements that it comes from.
type figure struct {
	value float64
	from  string
}

// A target bounds a figure. The zero target accepts any.
type target struct {
	relation string
	bound    float64
}

func atLeast(bound float64) target { return target{"≥", bound} }
func atMost(bound float64) target  { return target{"≤", bound} }

func (t target) verdict(value float64) string {
	switch {
	case t.relation == "":
		return ""
	case t.relation == "≥" && value < t.bound, t.relation == "≤" && value > t.bound:
		return fmt.Sprintf("%s %g, missed", t.relation, t.bound)
	}
	return fmt.Sprintf("%s %g, met", t.relation, t.bound)
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(patterns []string) error {
	rows, err := choose(slices.Concat(translationRows(), programRows(), growthRows()), patterns)
	if err != nil {
		return err
	}
	shared, err := newBench("../../bin")
	if err != nil {
		return err
	}
	fmt.Printf("%s, %s/%s, %d cores\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	fmt.Println("| row | what | figure | target | from |\n| --- | --- | --- | --- | --- |")
	failed := 0
	for _, r := range rows {
		if !r.print(&trial{bench: shared}) {
			failed++
		}
	}
	if failed > 0 {
		return fmt.Errorf("%d rows could not be measured", failed)
	}
	return nil
}

func choose(rows []row, patterns []string) ([]row, error) {
	wanted, err := regexp.Compile(strings.Join(patterns, "|"))
	if err != nil {
		return nil, err
	}
	var chosen []row
	var names []string
	for _, r := range rows {
		names = append(names, r.name)
		if wanted.MatchString(r.name) {
			chosen = append(chosen, r)
		}
	}
	if len(chosen) == 0 {
		return nil, fmt.Errorf("no such row; the rows are %s", strings.Join(names, " "))
	}
	return chosen, nil
}

// print measures a row and prints it. A missing tool is no failure.
func (r row) print(t *trial) (ok bool) {
	got := r.measure(t)
	switch {
	case t.err == nil:
		fmt.Printf("| %s | %s | %.2f | %s | %s |\n", r.name, r.what, got.value, r.target.verdict(got.value), got.from)
	case errors.Is(t.err, errMissing):
		fmt.Printf("| %s | %s | skipped | | %v |\n", r.name, r.what, t.err)
	default:
		fmt.Printf("| %s | %s | failed | | |\n", r.name, r.what)
		fmt.Fprintln(os.Stderr, t.err)
		return false
	}
	return true
}
