package fast

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/irons/irons/runtime/internal/assemble"
	"github.com/irons/irons/runtime/internal/fi"
	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/machine"
	"github.com/irons/irons/runtime/internal/nfi"
	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/scalar"
	"github.com/irons/irons/runtime/internal/sexpr"
	"github.com/irons/irons/runtime/internal/value"
)

var seeds = flag.Uint64("seeds", 80, "how many random programs to run")

// eager shares all work at the first chance.
var eager = pace{beat: 1, chunk: 40}

func assembled(t *testing.T, text string, more ...op.Op) *graph.Program {
	t.Helper()
	g, faults := assemble.Assemble(t.Context(), text, assemble.Config{Ops: op.NewTable(scalar.Ops(), more), Limits: sexpr.Limits{Nesting: 1000, Statements: 1e6}})
	if faults != nil {
		t.Fatalf("%v\nin %s", faults, text)
	}
	return g
}

// An outcome is all that a run shows.
type outcome struct {
	Results, Fault string
	Memory         []int32
}

type runner func(*graph.Program, []value.Value, *machine.Config) ([]value.Value, error)

func observe(run runner, g *graph.Program, config machine.Config, inputs ...value.Value) (o outcome) {
	config.Depth, config.Env = 1000, &op.Env{Cores: 3, Memory: op.Memory{Words: []int32{7, 0, 0, 0, -1, 0, 1, 0}, Limit: 1 << 20}}
	results, err := run(g, append([]value.Value{{}}, inputs...), &config)
	if o.Memory = config.Env.Memory.Words; err != nil {
		o.Fault = err.Error()
	} else {
		o.Results = fmt.Sprint(results)
	}
	return o
}

func at(pace pace) runner {
	return func(g *graph.Program, inputs []value.Value, config *machine.Config) ([]value.Value, error) {
		return newTeam(Compile(g), config, pace).run(inputs)
	}
}

func TestRandomProgramsAgree(t *testing.T) {
	faults := 0
	for seed := range *seeds {
		text := randomProgram(seed)
		g := assembled(t, text)
		want := observe(at(pace{beat: math.MaxInt32}), g, machine.Config{})
		if diff := cmp.Diff(want, observe(at(eager), g, machine.Config{})); diff != "" {
			t.Fatalf("seed %d (-one core +three):\n%s\n%s", seed, diff, text)
		}
		if want.Fault != "" {
			faults++
		}
		for i, run := range []runner{nfi.Run, fi.Run} {
			got := observe(run, g, machine.Config{Shuffle: seed % 2 * seed})
			if got.Fault != "" && want.Fault != "" {
				got.Fault = want.Fault // two readers may both fault
			}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Fatalf("seed %d (-fast +interpreter %d):\n%s\n%s", seed, i, diff, text)
			}
		}
	}
	if faults == 0 || faults > int(*seeds)/2 {
		t.Errorf("%d of %d programs fault; some should, but not most", faults, *seeds)
	}
}

// TestInstructionsAgreeWithOperations tries each operation that has instructions
// on edge values, from registers and as constants, and as a branch.
func TestInstructionsAgreeWithOperations(t *testing.T) {
	edges := []value.Value{value.Bool(true), value.Bool(false), value.Empty(), value.Real(-2.5), value.Real(-1), value.Real(math.Copysign(0, -1)), value.Real(1e308)}
	for _, n := range []int64{0, 1, -1, 7, 8, math.MinInt32, math.MaxInt32, math.MaxUint32, math.MaxUint32 + 1, math.MinInt64, math.MaxInt64} {
		edges = append(edges, value.Int(n))
	}
	forms := []string{
		"(within A B 2)", "(within A B -2)", "(within 1 A B)", "(check A -1 B \"x\")", "(index A B -1 7 3)", "(load A B)",
		"(load (index A B -1 7 1) 1)", "(loadb A B)", "(loadr A B)", "(store A B)", "(store A 1 B)", "(storer A B)", "(select (list 1 (list 2)) A B)",
		"(append (list 1) A B)", "(append (append nil 1 1 5) A B 7)", "(list (not A) (test B))", "(list (ord A) (float B) (odd A))", "(if A B 0)",
	}
	for name := range strings.FieldsSeq("add sub mul quo div mod iadd isub imul idiv imod radd rsub rmul rdiv") {
		forms = append(forms, "("+name+" A B)")
	}
	for name := range strings.FieldsSeq("abs sqrt iabs ineg isqr rsqr rsqrt") {
		forms = append(forms, "("+name+" A)")
	}
	for name := range strings.FieldsSeq("eq ne lt le gt ge ieq ine ilt ile igt ige and or") {
		forms = append(forms, strings.ReplaceAll("(OP A B) (if (OP A B) 1 2) (if (not (OP A B)) 1 2)", "OP", name))
	}
	for _, form := range forms {
		program := func(a, b string) *graph.Program {
			return assembled(t, "(ddf 1) (main a b "+strings.NewReplacer("A", a, "B", b).Replace(form)+")")
		}
		general := program("a", "b")
		for _, x := range edges {
			left, right := program(sexpr.Format(x), "b"), program("a", sexpr.Format(x))
			for _, y := range edges {
				agree(t, form, general, x, y)
				agree(t, form, left, x, y)
				agree(t, form, right, y, x)
			}
		}
	}
}

func agree(t *testing.T, form string, g *graph.Program, a, b value.Value) {
	t.Helper()
	want, got := observe(nfi.Run, g, machine.Config{}, a, b), observe(at(usualPace), g, machine.Config{}, a, b)
	if want.Results != got.Results || !slices.Equal(want.Memory, got.Memory) || want.Fault == "" != (got.Fault == "") {
		t.Fatalf("%s of %v and %v (-nfi +fast):\n%s", form, a, b, cmp.Diff(want, got))
	}
}

// TestRewiredGraphs leads each operand of a graph to each arc in turn. The
// result must be left unscheduled, or else be well behaved and run rightly.
func TestRewiredGraphs(t *testing.T) {
	g := assembled(t, `(ddf 1) (main (loop (initial (def (s p) 0 true)) (for i 1 (to 4))
		(body (when p ((def s (if (odd i) (add s i) 3)))) (def p (lt s 3))) (return s p)))`)
	scheduled := 0
	for _, p := range g.Procedures {
		for _, s := range p.Statements {
			for i, was := range s.In {
				for arc := range p.Arcs {
					if s.In[i].Arc = graph.Arc(arc); Compile(g) == nil {
						continue
					}
					scheduled++
					want, got := observe(briefly(nfi.Run), g, machine.Config{}), observe(briefly(at(usualPace)), g, machine.Config{})
					if want.Results != got.Results && want.Fault != errSlow.Error() && got.Fault != errSlow.Error() {
						t.Errorf("with %s, fast gives %+v and nfi %+v", assemble.Statement(p, s), got, want)
					}
				}
				s.In[i] = was
			}
		}
	}
	if scheduled < 100 {
		t.Errorf("only %d graphs were scheduled", scheduled)
	}
}

var errSlow = errors.New("the run may be endless")

func briefly(run runner) runner {
	return func(g *graph.Program, inputs []value.Value, config *machine.Config) ([]value.Value, error) {
		defer time.AfterFunc(20*time.Millisecond, func() { config.Env.Stop(errSlow) }).Stop()
		return run(g, inputs, config)
	}
}

// meeting gives an operation (meet) that succeeds only once two cores are in it at once.
func meeting() op.Op {
	var once sync.Once
	door, met := make(chan struct{}), make(chan struct{})
	return op.Op{Name: "meet", In: 1, Out: 1, Run: func(_ *op.Env, _, out []value.Value) error {
		select {
		case door <- struct{}{}:
		case <-door:
			once.Do(func() { close(met) })
		case <-met:
		case <-time.After(time.Minute):
			return errors.New("no other core came")
		}
		out[0] = value.Int(1)
		return nil
	}}
}

func TestWorkIsShared(t *testing.T) {
	const work = "(ddf 1) (procedure work (n) (loop (for i 1 (to 10000)) (return (add n (meet i)))))" +
		"(procedure reader (n) (iadd (load 0) (call work n)))" +
		"(procedure look (a) (select a (call work 0))) (procedure edit (a) (call work (select (append a 1 6) 1)))"
	for main, want := range map[string]string{
		"(add (call work 1) (call work 2))":                                                           "[5]",
		"(if true (call work 1) 0) (if false 0 (call work (add 1 1)))":                                "[2 3]",
		"(block (def a (list 5)) (return (call look a) (call edit a)))":                               "[5 7]",
		"(iadd (call reader 1) (call reader 2))":                                                      "[19]",
		"(loop (initial (def a nil)) (for i 1 (to 3)) (body (def ((a i)) (call work i))) (return a))": "[[2,3,4]]",
		"(do (for i 3 1 -1 (store i (call work i))) (return (load 2)))":                               "[3]",
	} {
		got := observe(at(usualPace), assembled(t, work+"(main "+main+")", meeting()), machine.Config{})
		if got.Results != want {
			t.Errorf("%s gives %+v, want %s", main, got, want)
		}
	}
}

func TestAFaultStopsOtherCores(t *testing.T) {
	g := assembled(t, `(ddf 1)
		(procedure work (n) (loop (for i 1) (while (or (lt i 10000) (gt n 2))) (return (sub n 2))))
		(main (loop (initial (def s 0)) (for i 1 (to 9)) (body (def s (div s (call work i)))) (return s)))`)
	if got := observe(at(usualPace), g, machine.Config{}); got.Fault != "division by zero" {
		t.Errorf("got %+v, want a division by zero", got)
	}
}

func TestAppendsEditInPlace(t *testing.T) {
	const procedures = `(ddf 1) (procedure put (a i) (append a i i))
		(procedure total (a) (loop (initial (def s 0)) (for k 1 (to 2)) (body (def s (add s (select a k)))) (return s)))`
	for _, body := range []string{
		"(def ((a i)) (select a (sub i 1)))",
		"(def ((a i)) 1) (def n (add n (select a 1)))",
		"(when (odd i) ((def ((a 1)) i))) (def n (size a))",
		"(def a (call put a i))",
		"(def ((a i)) (mod (call total a) 9))",
		"(def ((a 3 i)) 1)",
	} {
		g := assembled(t, procedures+"(main (loop (initial (def (a n) (list 1 2) 0)) (for i 3 (to 2000)) (body "+body+") (return n (size a))))")
		var got outcome
		if n := testing.AllocsPerRun(1, func() { got = observe(at(usualPace), g, machine.Config{}) }); n > 500 || got.Fault != "" {
			t.Errorf("%s: %v allocations in 2000 iterations; fault %q", body, n, got.Fault)
		}
	}
}
