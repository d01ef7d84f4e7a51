package testfile

import (
	"errors"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/irons/irons/meta/diag"
)

// anyRest ends an expected error whose rest does not matter.
const anyRest = "..."

// An Outcome is what became of an input, or what should.
type Outcome struct {
	Kind Kind
	Text string
}

// NewOutcome describes the result of a translation.
func NewOutcome(output []byte, err error) Outcome {
	if err == nil {
		return Outcome{Output, string(output)}
	}
	faults, ok := errors.AsType[diag.List](err)
	if !ok {
		return Outcome{Errors, err.Error() + "\n"}
	}
	var text strings.Builder
	for _, fault := range faults {
		fault.Position.File = ""
		text.WriteString(fault.Error() + "\n")
	}
	return Outcome{Errors, text.String()}
}

// String gives the outcome as a file spells it.
func (o Outcome) String() string {
	if o.Kind == Unset {
		return ""
	}
	return expectMark + string(o.Kind) + "\n" + spell(o.Text)
}

// Diff gives the lines in which got departs from the expectation o, as a unified
// diff, or nothing if it meets it.
func (o Outcome) Diff(got Outcome) string {
	return udiff.Unified("expected", "got", o.String(), o.fit(got).String())
}

// fit says got in the expectation's own words, as far as they are true of it.
func (o Outcome) fit(got Outcome) Outcome {
	if o.Kind == Accepted && got.Kind == Output {
		return o
	}
	if o.Kind != Errors || got.Kind != Errors {
		return got
	}
	wanted := slices.Collect(strings.Lines(o.Text))
	var text strings.Builder
	for fault := range strings.Lines(got.Text) {
		if i := slices.IndexFunc(wanted, func(want string) bool { return describes(want, fault) }); i >= 0 {
			fault, wanted = wanted[i], wanted[i+1:]
		}
		text.WriteString(fault)
	}
	return Outcome{Errors, text.String()}
}

func describes(want, fault string) bool {
	start, open := strings.CutSuffix(want, anyRest+"\n")
	return want == fault || open && strings.HasPrefix(fault, start)
}
