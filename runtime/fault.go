package runtime

import (
	"cmp"
	"errors"
	"slices"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/runtime/internal/graph"
)

// mostFaults is how many faults one refusal lists.
const mostFaults = 200

func (p *Program) diagnostics(faults []graph.Fault) diag.List {
	slices.SortStableFunc(faults, func(a, b graph.Fault) int {
		return cmp.Or(cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Column, b.Pos.Column))
	})
	faults = slices.CompactFunc(faults, func(a, b graph.Fault) bool { return a.Pos == b.Pos && a.Message == b.Message })
	list := make(diag.List, min(len(faults), mostFaults))
	for i := range list {
		list[i] = p.diagnostic(faults[i])
	}
	return list
}

func (p *Program) diagnostic(fault graph.Fault) diag.Diagnostic {
	file := p.text
	if fault.Pos.InSource {
		file = p.source
	}
	d := diag.Diagnostic{Message: fault.Message}
	d.Position = diag.Position{File: cmp.Or(p.graph.Source, p.text.Name), Line: int(fault.Pos.Line), Column: int(fault.Pos.Column)}
	if file != nil {
		offset := file.Offset(d.Position.Line, d.Position.Column)
		d.Position.File, d.Line = file.Name, file.Fault(offset, offset, "").Line
	}
	for _, note := range fault.Notes {
		d.Notes = append(d.Notes, p.diagnostic(note))
	}
	return d
}

// A runError is a diag.List that also leads errors.Is to its cause, such as a
// failed write.
type runError struct {
	diag.List
	cause error
}

func (e runError) Unwrap() []error { return []error{e.List, e.cause} }

// explain places a machine's fault in the user's file.
func (p *Program) explain(err error) error {
	fault, ok := errors.AsType[*graph.Fault](err)
	switch {
	case !ok:
		return err
	case fault.Cause == nil:
		return diag.List{p.diagnostic(*fault)}
	}
	return runError{diag.List{p.diagnostic(*fault)}, fault.Cause}
}
