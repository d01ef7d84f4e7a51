package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/irons/irons/cmd/internal/randomid"
	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/runtime"
)

var programs = flag.Uint64("programs", 100, "how many random programs TestEquivalence runs")

// An outcome is what became of a run. Which of several faults comes first may
// differ between machines.
type outcome struct {
	Output string
	Fails  bool
}

// TestEquivalence is the paper's theorem: a graph's results depend neither on
// the machine nor on the order of firing.
func TestEquivalence(t *testing.T) {
	t.Parallel()
	const shuffles = 2
	path := filepath.Join(t.TempDir(), "random.id")
	failing := uint64(0)
	for seed := range *programs {
		program := randomid.New(seed)
		want := outcome{program.Output, program.Fails}
		if want.Fails {
			failing++
		}
		must(t, os.WriteFile(path, []byte(program.Text), 0o666))
		runs := []runtime.Options{{Machine: runtime.Fast}}
		for order := range uint64(1 + shuffles) {
			shuffle := order * (seed + 1)
			runs = append(runs, runtime.Options{Machine: runtime.NFI, Shuffle: shuffle}, runtime.Options{Machine: runtime.FI, Shuffle: shuffle})
		}
		for form, graph := range bothForms(t, path) {
			for _, options := range runs {
				got, err := outcomeOf(t.Context(), graph, options)
				if diff := cmp.Diff(want, got); diff != "" {
					t.Fatalf("seed %d, %s, on %s with shuffle %d: error %v (-want +got)\n%s\n%s",
						seed, form, options.Machine, options.Shuffle, err, diff, program.Text)
				}
			}
		}
	}
	if failing == 0 || failing > *programs/2 {
		t.Errorf("%d of %d programs fail; some should, and most should not", failing, *programs)
	}
}

// TestEquivalenceOnManyCores runs programs large enough for fast to spread them.
func TestEquivalenceOnManyCores(t *testing.T) {
	t.Parallel()
	for path, size := range map[string]string{
		"specs/id/examples/queens.id":    "7",
		"specs/id/examples/quicksort.id": "2000",
		"specs/id/examples/product.id":   "40",
		"cmd/bench/workloads/fib.id":     "22",
	} {
		n, err := runtime.ParseValue([]byte(size))
		must(t, err)
		inputs := map[string]runtime.Value{"n": n}
		forms := bothForms(t, filepath.Join(root, path))
		want, err := outcomeOf(t.Context(), forms[translated], runtime.Options{Machine: runtime.NFI, Inputs: inputs})
		must(t, err)
		for form, graph := range forms {
			got, err := outcomeOf(t.Context(), graph, runtime.Options{Machine: runtime.Fast, Inputs: inputs, Cores: 4})
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("%s, %s: error %v (-nfi +fast)\n%s", path, form, err, diff)
			}
		}
	}
}

const translated, printed = "as translated", "through irons graph"

// bothForms gives a program's graph, and that which irons graph prints for it.
func bothForms(t *testing.T, path string) map[string]*runtime.Program {
	t.Helper()
	direct, err := (&programFlags{Program: path}).assemble(t.Context(), newConsole(nil, nil, os.Stderr))
	must(t, err)
	plain, err := runtime.Assemble(t.Context(), "plain.ddf", irons(t, "graph", path), runtime.Config{})
	must(t, err)
	return map[string]*runtime.Program{translated: direct, printed: plain}
}

func outcomeOf(ctx context.Context, program *runtime.Program, options runtime.Options) (outcome, error) {
	results, err := program.Run(ctx, options)
	var output strings.Builder
	for _, result := range results {
		fmt.Fprintln(&output, result)
	}
	return outcome{output.String(), errors.As(err, new(diag.List))}, err
}

// irons runs a command in this process, and gives its standard output.
func irons(t *testing.T, args ...string) []byte {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if status := execute(t.Context(), newConsole(strings.NewReader(""), &stdout, &stderr), args); status != exitOK {
		t.Fatalf("irons %s: exit status %d\n%s", strings.Join(args, " "), status, &stderr)
	}
	return stdout.Bytes()
}
