// Package runtime assembles and runs programs in DDF, Dennis' data flow
// language. It knows no source language: a translator emits DDF text, which
// docs/ddf.md describes, and [Assemble] wires that into a graph.
//
// Three machines run a graph. For every program they give the same results, and
// they fail on the same programs. A fault in a program, found before or during
// its run, is a [diag.List].
package runtime

import (
	"cmp"
	"context"
	"io"
	"slices"
	"sync"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/runtime/internal/assemble"
	"github.com/irons/irons/runtime/internal/fast"
	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/sexpr"
)

// Limits bound what a program may use. Zero stands for the default.
type Limits struct {
	Nesting    int   // levels of parentheses in DDF text: 500,000
	Statements int   // in the graph: 2,000,000
	Depth      int   // calls and loops that are open at once: 1,000,000
	Memory     int64 // bytes, for the word memory, and again for all else that a run holds: 1 GiB
}

func (l Limits) orDefault() Limits {
	return Limits{cmp.Or(l.Nesting, 500_000), cmp.Or(l.Statements, 2_000_000), cmp.Or(l.Depth, 1_000_000), cmp.Or(l.Memory, 1<<30)}
}

// A Config says how to assemble.
type Config struct {
	// Source is the file that the text was translated from, if it was. The text's
	// positions refer to it, and diagnostics quote its lines.
	Source *diag.Source
	Limits Limits
}

// A Program is a graph. It is safe for concurrent use.
type Program struct {
	graph        *graph.Program
	text, source *diag.Source
	scheduled    func() *fast.Program // nil if the graph cannot be scheduled
}

// Assemble reads DDF text, whose file has the given name.
func Assemble(ctx context.Context, name string, text []byte, config Config) (*Program, error) {
	limits := config.Limits.orDefault()
	p := &Program{text: diag.NewSource(name, text), source: config.Source}
	var faults []graph.Fault
	p.graph, faults = assemble.Assemble(ctx, string(p.text.Text), assemble.Config{
		Ops: operations(), Limits: sexpr.Limits{Nesting: limits.Nesting, Statements: limits.Statements},
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if p.source != nil {
		p.graph.Source = p.source.Name
	}
	if len(faults) > 0 {
		return nil, p.diagnostics(faults)
	}
	p.scheduled = sync.OnceValue(func() *fast.Program { return fast.Compile(p.graph) })
	return p, nil
}

// Inputs gives the names of the values that a run must be given.
func (p *Program) Inputs() []string {
	names := make([]string, len(p.graph.Inputs))
	for i, input := range p.graph.Inputs {
		names[i] = input.Name
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// WritePlain writes the graph in plain statements only, which Assemble reads back.
func (p *Program) WritePlain(w io.Writer) error { return assemble.Print(w, p.graph) }
