package main

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/irons/irons/cmd/internal/testfile"
	"github.com/irons/irons/generated/id"
	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/engine"
	"github.com/irons/irons/runtime"
)

// FuzzID takes any text as an ID program. The generated translator must agree
// with the spec, every refusal must point into the text, and the machines must
// agree on what runs.
func FuzzID(f *testing.F) {
	// Short seeds: a long program with many faults takes a thousand times as long.
	suites, err := filepath.Glob(root + "/specs/id/*.tests")
	must(f, err)
	for _, path := range suites {
		text, err := os.ReadFile(path)
		must(f, err)
		suite, err := testfile.Parse(path, text)
		must(f, err)
		for _, c := range suite.Cases {
			f.Add([]byte(c.Input))
		}
	}
	f.Add([]byte(`(a = 1 b ← "\q"; c ← 2 +; (case :a: d ← 1) return a % b) ! open`))
	spec, err := meta.Load(specSource("id"))
	must(f, err)

	f.Fuzz(func(t *testing.T, text []byte) {
		const name = "fuzz.id"
		ddf, err := id.AppendWith(nil, text, engine.Options{Filename: name})
		want, wantErr := spec.AppendWith(nil, text, engine.Options{Filename: name})
		if diff := cmp.Diff(string(want), string(ddf)) + cmp.Diff(wantErr, err); diff != "" {
			t.Fatalf("(-spec +generated)\n%s", diff)
		}
		var program *runtime.Program
		if err == nil {
			program, err = runtime.Assemble(t.Context(), "fuzz.ddf", ddf, runtime.Config{Source: diag.NewSource(name, text)})
		}
		if err == nil {
			err = runOnAll(t, program)
		}
		faults, ok := errors.AsType[diag.List](err)
		if err != nil && !ok {
			t.Fatalf("%v is no diagnostic", err)
		}
		for _, fault := range faults {
			if fault.Position.File != name || fault.Position.Line == 0 {
				t.Errorf("%v does not point into the program", fault)
			}
		}
	})
}

// runOnAll compares the machines on a program that ends soon, and gives its fault.
func runOnAll(t *testing.T, program *runtime.Program) (err error) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	options := runtime.Options{Inputs: map[string]runtime.Value{}}
	for _, input := range program.Inputs() {
		options.Inputs[input], err = runtime.ParseValue([]byte("3"))
		must(t, err)
	}
	var first outcome
	for i, machine := range []runtime.Machine{runtime.Fast, runtime.NFI, runtime.FI} {
		var got outcome
		options.Machine = machine
		if got, err = outcomeOf(ctx, program, options); ctx.Err() != nil {
			return nil
		}
		if i == 0 {
			first = got
		}
		if diff := cmp.Diff(first, got); diff != "" {
			t.Errorf("(-fast +%s)\n%s", machine, diff)
		}
	}
	return err
}
