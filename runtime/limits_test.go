package runtime_test

import (
	"context"
	"errors"
	goruntime "runtime"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/irons/irons/runtime"
)

var machines = []runtime.Machine{runtime.Fast, runtime.NFI, runtime.FI}

func TestLimits(t *testing.T) {
	const (
		down   = "(procedure down (n) (if (eq n 0) 0 (add 1 (call down (sub n 1)))))"
		levels = 12_000 // enough to pass from one goroutine's stack to another's
	)
	for name, c := range map[string]struct {
		text   string
		limits runtime.Limits
		want   string
	}{
		"deep calls":         {text: down + "(main (call down 100000))", want: "100000\n"},
		"calls at the limit": {down + "(main (call down 49))", runtime.Limits{Depth: 50}, "49\n"},
		"calls past the limit": {
			down + "(main (call down 50))", runtime.Limits{Depth: 50},
			" calls are nested deeper than the depth limit of 50; is the recursion endless?\n",
		},
		"endless recursion on two sides": {
			"(procedure f (n) (add (call f n) (call f n))) (main (call f 1))", runtime.Limits{Depth: 50_000},
			" calls are nested deeper than the depth limit of 50000; is the recursion endless?\n",
		},
		"deep conditionals": {
			text: "(main " + strings.Repeat("(if true ", levels) + "1" + strings.Repeat(" 2)", levels) + ")", want: "1\n",
		},
		"a deep structure": {
			text: "(main (loop (initial (def (a b) nil nil)) (for i 1 (to 50000)) (body (def (a b) (list a) (list b))) (return (eq a b))))",
			want: "true\n",
		},
		"a structure without end": {
			"(main (loop (initial (def a nil)) (for i 1) (body (def ((a i)) (list i i))) (return a)))", runtime.Limits{Memory: 4 << 20},
			" the program needs more than the memory limit of 4194304 bytes\n",
		},
		"a long loop in little memory": {
			"(main (loop (initial (def s 0)) (for i 1 (to 300000)) (body (def s (add s (mod i 2)))) (return s)))", runtime.Limits{Memory: 2 << 20},
			"150000\n",
		},
	} {
		program := assemble(t, "(ddf 1)"+c.text)
		for _, m := range machines {
			goruntime.GC() // earlier garbage would count in the run's favour
			if diff := cmp.Diff(c.want, withoutPlaces(outcome(t, program, runtime.Options{Machine: m, Limits: c.limits}))); diff != "" {
				t.Errorf("%s on %s (-want +got):\n%s", name, m, diff)
			}
		}
	}
}

func TestCancel(t *testing.T) {
	for _, text := range []string{
		"(main (while true))",
		"(main (do (label again) (goto again)))",
		`(main (while (lt "a" "b")))`,
		fibonacci[len("(ddf 1)"):],
	} {
		program := assemble(t, "(ddf 1)"+text)
		for _, m := range machines {
			ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
			_, err := program.Run(ctx, runtime.Options{Machine: m, Cores: 4, Inputs: map[string]runtime.Value{"n": parse(t, "80")}})
			if cancel(); !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("%s on %s ends with %v", text, m, err)
			}
		}
	}
}

// Checked arithmetic and loads take the token, but need not wait for each other.
func TestReadersFireTogether(t *testing.T) {
	program := assemble(t, strings.NewReplacer("(lt", "(ilt", "(add", "(iadd", "(sub", "(isub").Replace(fibonacci))
	steps := func(n string) int64 {
		profile, err := program.Profile(t.Context(), runtime.Options{Inputs: map[string]runtime.Value{"n": parse(t, n)}}, 0)
		if err != nil {
			t.Fatal(err)
		}
		return profile.Steps
	}
	if few, many := steps("8"), steps("16"); many > 3*few {
		t.Errorf("fib(8) takes %d steps and fib(16) %d; they should grow as the depth does", few, many)
	}
}
