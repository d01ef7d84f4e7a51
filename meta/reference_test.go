package meta

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/engine"
	"github.com/irons/irons/meta/internal/reference"
	"github.com/irons/irons/meta/internal/spectest"
)

func loadText(text string) (*Spec, error) {
	return Load("spec.irons", Config{ReadFile: func(string) ([]byte, error) { return []byte(text), nil }})
}

func TestInterpreterAgreesWithTheReference(t *testing.T) {
	accepted, refused := 0, 0
	spectest.Check(t, func(t *rapid.T) {
		for range 5 {
			trial := spectest.Trials().Draw(t, "trial")
			spec, err := loadText(trial.Spec)
			if err != nil {
				if !strings.Contains(err.Error(), "begins with a look-ahead") {
					t.Fatalf("%v in\n%s", err, trial.Spec)
				}
				continue
			}
			for _, input := range trial.Inputs {
				if agree(t, spec, trial, []byte(input)) {
					accepted++
				} else {
					refused++
				}
			}
		}
	})
	if accepted < refused/2 || refused < accepted/10 {
		t.Errorf("%d inputs were accepted and %d refused, which tests too little", accepted, refused)
	}
}

func agree(t *rapid.T, spec *Spec, trial spectest.Trial, input []byte) (accepted bool) {
	want := reference.Translate(spec.passes[0], input)
	got, err := spec.Translate(input)
	traced, tracedErr := spec.AppendWith(nil, input, engine.Options{Origins: &engine.Origins{}})
	if !bytes.Equal(got, traced) || !cmp.Equal(err, tracedErr) {
		t.Fatalf("%q gives %q, %v, but traced %q, %v, with\n%s", input, got, err, traced, tracedErr, trial.Spec)
	}
	switch faults, _ := errors.AsType[diag.List](err); {
	case want.Cyclic && strings.Contains(trial.Spec, "%token"): // a token has only its first match
	case want.Accepted != (err == nil):
		t.Fatalf("%q gives %q, %v; the reference %+v, with\n%s", input, got, err, want, trial.Spec)
	case err != nil && trial.Plain:
		if at := diag.NewSource("", input).Position(want.Farthest); faults[0].Position != at {
			t.Fatalf("%q gives %v; the reference fails at %v, with\n%s", input, err, at, trial.Spec)
		}
	case want.Cyclic && want.Ambiguous:
	case err == nil && len(got) < 1<<16 && string(got) != want.Meaning:
		t.Fatalf("%q gives %q; the reference %q, with\n%s", input, got, want.Meaning, trial.Spec)
	}
	return want.Accepted
}
