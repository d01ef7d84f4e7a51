// Package schedule puts a graph's statements in an order in which one processor
// can run them with no tokens.
//
// It finds the conditionals and loops that gates, merges and D-boxes form
// (regions.go), follows values across the whole program (flow.go), orders each
// block (order.go), drops what only served that order (prune.go), and marks the
// work that other cores could take (sections.go). Each pass is linear but for a
// heap. It takes all that the assembler wires, and any hand-wired graph of the
// same shapes.
package schedule

import (
	"github.com/irons/irons/runtime/internal/deep"
	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/value"
)

// A Program has a routine for each procedure, at the same index.
type Program struct {
	Routines []*Routine
	Main     *Routine
	Names    int // how many there are
}

// A Routine is a scheduled procedure.
type Routine struct {
	Inputs []*Name // all of the procedure's
	Params []*Name // the inputs that calls pass
	Body   *Block
	// Loop says that Body ends with a conditional whose first side gives the next
	// Params and starts again, and whose second side gives the results.
	Loop bool
}

// A Block is nodes that run equally often: a routine's, or a side's of a conditional.
type Block struct {
	Imports []*Name // what gates bring into a side
	Nodes   []*Node
	Results []*Name
}

// A Node is a function, a predicate, an apply, a conditional or a section.
type Node struct {
	// Statement is a conditional's first gate, and nil for a section.
	Statement *graph.Statement
	// In and Out have no tokens. A conditional's In are its control and the
	// Outer of each import, and its Out are its merges.
	In, Out []*Name
	Sides   []*Block // of a conditional: true, then false
	Section *Section

	traits traits
	place
}

// A Name is an arc, or a constant operand.
type Name struct {
	ID       int          // from 0, unless it is a constant
	Constant *value.Value // or nil
	Outer    *Name        // of an import: the same value outside the conditional
	Uses     int          // among the In and Results of its block

	flow   flow
	block  *Block
	source *Node // nil for an import or an input
	index  int   // among the outputs of its statement, or among the inputs
}

// Edited reports whether the value may come to an append, by any way.
func (n *Name) Edited() bool { return n.flow&edited != 0 }

// Kept reports whether the value may be appended to or returned. If not, its
// routine only borrows it.
func (n *Name) Kept() bool { return n.flow&kept != 0 }

// A procedure is the state of the work on one.
type procedure struct {
	*graph.Procedure
	Routine
	all          []*procedure
	stack        *deep.Stack
	names        []Name // by arc
	sources      []int32
	destinations [][]graph.Port
	callers      []site
	traits       traits

	consumers []*Node // by statement: the node that its operands must precede
	choices   []*Node // by control arc
	delay     *graph.Statement
}

// A site is an apply.
type site struct {
	caller *procedure
	apply  *graph.Statement
}

// New gives a graph's schedule, or nil if it has none.
func New(g *graph.Program) *Program {
	program, all, stack := &Program{}, make([]*procedure, len(g.Procedures)), &deep.Stack{}
	for i, source := range g.Procedures {
		p := &procedure{Procedure: source, all: all, stack: stack, sources: source.Sources(), destinations: source.Destinations()}
		p.nameArcs(program.Names)
		if all[i] = p; !p.findRegions() {
			return nil
		}
		program.Names += len(p.names)
		program.Routines = append(program.Routines, &p.Routine)
	}
	if !follow(all, all[g.Main.Index]) {
		return nil
	}
	for _, p := range all {
		if !p.order() {
			return nil
		}
		p.prune()
	}
	program.Main = program.Routines[g.Main.Index]
	return program
}

func (p *procedure) nameArcs(firstID int) {
	p.names = make([]Name, len(p.Arcs))
	number := func(arcs []graph.Arc) {
		for i, arc := range arcs {
			p.names[arc].ID, p.names[arc].index = firstID+int(arc), i
		}
	}
	number(p.Procedure.Inputs)
	for _, s := range p.Statements {
		number(s.Out)
	}
}

// name gives an operand's.
func (p *procedure) name(o *graph.Operand) *Name {
	if o.Arc == graph.NoArc {
		return &Name{Constant: &o.Constant}
	}
	return &p.names[o.Arc]
}

func (p *procedure) namesOf(arcs []graph.Arc) []*Name {
	names := make([]*Name, len(arcs))
	for i, arc := range arcs {
		names[i] = &p.names[arc]
	}
	return names
}

// is reports whether a statement is a box of the named operation.
func is(s *graph.Statement, name string) bool { return s != nil && s.Op != nil && s.Op.Name == name }

// isConstant reports whether a statement only turns a token into a constant.
func isConstant(s *graph.Statement) bool { return is(s, "constant") && s.In[1].Arc == graph.NoArc }

// isWiring reports whether a statement has no work left once the order is fixed.
func isWiring(s *graph.Statement) bool { return isConstant(s) || is(s, "join") }
