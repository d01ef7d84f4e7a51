package runtime_test

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/irons/irons/runtime"
)

// FuzzAssemble wants any text refused, or else printed in a form that is read
// back, and run alike by the machines. The cases are its seeds.
func FuzzAssemble(f *testing.F) {
	for _, c := range cases(f) {
		code, _, _ := strings.Cut(string(c.Data), "\n#")
		f.Add(code)
	}
	f.Add("(main (add ~ ~a~1))")
	f.Fuzz(checkText)
}

func checkText(t *testing.T, text string) {
	limits := runtime.Limits{Statements: 10_000, Depth: 200, Memory: 1 << 24}
	program, err := runtime.Assemble(t.Context(), "", []byte("(ddf 1)"+text), runtime.Config{Limits: limits})
	if err != nil {
		return
	}
	plain, inputs := throughPlain(t, program), map[string]runtime.Value{}
	for _, name := range program.Inputs() {
		inputs[name] = parse(t, "3")
	}
	want, ended := brief(t, program, runtime.Options{Machine: runtime.NFI, Inputs: inputs, Limits: limits})
	for _, m := range machines {
		got, alsoEnded := brief(t, plain, runtime.Options{Machine: m, Inputs: inputs, Limits: limits})
		// By hand, one can wire a race for the memory, or a graph that needs longer arcs than fi has.
		if ended && alsoEnded && got != want && !strings.Contains(text, "graph") {
			t.Errorf("%s gives %q, but nfi %q, for %s", m, got, want, text)
		}
	}
}

// brief gives a run's results, or that it failed, if it ends soon.
func brief(t *testing.T, program *runtime.Program, options runtime.Options) (text string, ended bool) {
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	results, err := program.Run(ctx, options)
	if err != nil {
		return "a fault", ctx.Err() == nil && !strings.Contains(err.Error(), "memory limit")
	}
	for _, v := range results {
		text += v.String() + "\n"
	}
	return text, true
}
