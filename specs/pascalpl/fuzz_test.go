package pascalpl_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/engine"
	"github.com/irons/irons/runtime"
)

const fuzzName = "fuzz.ppl"

// FuzzPascalPL takes any text as a program. The generated translator must agree
// with the spec, a refusal must be in Pascal's terms and point into the text, what
// is accepted must assemble, and the machines must agree on it.
func FuzzPascalPL(f *testing.F) {
	for _, p := range programs(f) {
		f.Add(p.text)
	}
	f.Add("program p; var a b : 1..; begin if a = then a := 'x; for a = 1 to 2 do ||set a := (* end")
	spec, err := meta.Load("pascalpl.irons", meta.Config{})
	if err != nil {
		f.Fatal(err)
	}

	f.Fuzz(func(t *testing.T, text string) {
		ddf, err := translate(fuzzName, text)
		want, wantErr := spec.AppendWith(nil, []byte(text), engine.Options{Filename: fuzzName})
		if diff := cmp.Diff(string(want), string(ddf)) + cmp.Diff(wantErr, err); diff != "" {
			t.Fatalf("(-spec +generated)\n%s", diff)
		}
		if err != nil {
			checkRefusal(t, err, text)
			return
		}
		graph, err := assemble(t.Context(), fuzzName, text, ddf)
		if err == nil {
			compareMachines(t, graph)
			return
		}
		// The range of a real is the one thing that the spec leaves to the assembler.
		if checkRefusal(t, err, text); !strings.Contains(err.Error(), "out of range") {
			t.Errorf("the translation does not assemble: %v", err)
		}
	})
}

func checkRefusal(t *testing.T, err error, text string) {
	t.Helper()
	faults, ok := errors.AsType[diag.List](err)
	if !ok {
		t.Fatalf("%v is no diagnostic", err)
	}
	for _, fault := range faults {
		if fault.Position.File != fuzzName || fault.Position.Line == 0 {
			t.Errorf("%v does not point into the program", fault)
		}
		if strings.Contains(fault.Message, "φcalc") && !strings.Contains(text, "φcalc") {
			t.Errorf("%v is a fault of the spec", fault)
		}
	}
}

// compareMachines passes over a program that does not end soon.
func compareMachines(t *testing.T, graph *runtime.Program) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	const input = "1 2 3\nfour\n"
	want := run(ctx, graph, machines[0], input)
	for _, machine := range machines[1:] {
		got := run(ctx, graph, machine, input)
		if diff := cmp.Diff(want, got); diff != "" && ctx.Err() == nil {
			t.Errorf("(-%s +%s)\n%s", machines[0], machine, diff)
		}
	}
}
