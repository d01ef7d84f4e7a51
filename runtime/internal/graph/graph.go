// Package graph is Dennis' data flow graph, which the assembler makes and the
// machines run.
package graph

import (
	"strconv"
	"strings"

	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/value"
)

// A Program is a set of procedures. Nothing changes it once it is assembled.
type Program struct {
	Procedures []*Procedure
	Main       *Procedure // its first input gets the start token
	Inputs     []Input    // Main's further inputs
	Static     int64      // words of static memory
	Source     string     // the file that positions refer to
}

// An Input is a value that a run must be given.
type Input struct {
	Name string
	Pos  Pos
}

// A Procedure is a graph with ordered inputs and outputs.
type Procedure struct {
	Name       string // unique in its program
	Index      int    // in Program.Procedures
	Pos        Pos
	Inputs     []Arc
	Outputs    []Arc
	Statements []*Statement
	Arcs       []string // each arc's name, or ""
	Plain      bool     // written in plain statements, so that the names in Arcs differ
}

// An Arc has one source, an input or a statement, and any number of
// destinations. It indexes Procedure.Arcs.
type Arc int32

// NoArc stands in an Operand that is a constant.
const NoArc Arc = -1

// An Operand is an arc or a constant.
type Operand struct {
	Arc      Arc
	Constant value.Value
}

// A Kind is the type of a statement.
type Kind uint8

// The kinds of statements, with their operands. Only functions, predicates and
// applies take constants, and they have at least one arc.
const (
	Function  Kind = iota // the Op's, after the token if it is ordered
	Predicate             // the Op's
	GateTrue              // control, value
	GateFalse             // control, value
	Merge                 // control, true side, false side
	DBox                  // value
	Apply                 // the Callee's inputs
)

// String gives the word that begins such a statement.
func (k Kind) String() string {
	return [...]string{"function", "predicate", "gate-if-true", "gate-if-false", "merge", "dbox", "apply"}[k]
}

// A Statement is a node of the graph.
type Statement struct {
	Kind    Kind
	Pos     Pos
	In      []Operand
	Out     []Arc
	Op      *op.Op      // of a function or predicate
	Run     op.Func     // Op's, bound to this statement
	Callee  *Procedure  // of an apply
	Initial value.Value // of a D-box
}

// A Pos is a place in the user's file or, failing that, in the DDF text.
type Pos struct {
	Line, Column int32
	InSource     bool
}

// NewArc adds an arc without a name.
func (p *Procedure) NewArc() Arc {
	p.Arcs = append(p.Arcs, "")
	return Arc(len(p.Arcs) - 1)
}

// ArcName gives an arc a name that is unique in the procedure.
func (p *Procedure) ArcName(a Arc) string {
	name, number := p.Arcs[a], strconv.Itoa(int(a))
	switch {
	case p.Plain:
		return name
	case name == "":
		return "%" + number
	}
	return Display(name) + "~" + number
}

// Display gives a name as the user wrote it, without what makes it unique.
func Display(name string) string {
	if i := strings.IndexByte(name[min(1, len(name)):], '~'); i >= 0 { // the first character always counts
		return name[:i+1]
	}
	return name
}

// A Fault is an error at a place in a program.
type Fault struct { //nolint:errname // the project's word for an error in a program
	Pos     Pos
	Message string
	Notes   []Fault // other places that are involved
	Cause   error   // what an operation returned, if that is the fault
}

func (f *Fault) Error() string { return f.Message }

// Operands gives a function's or predicate's operands, without the token.
func (s *Statement) Operands() []Operand {
	if s.Op.Ordered {
		return s.In[1:]
	}
	return s.In
}

// A Port is a destination of an arc: an operand of a statement or, if Statement
// is len(Procedure.Statements), an output of the procedure.
type Port struct{ Statement, Operand int32 }

// Destinations gives each arc's ports, in order.
func (p *Procedure) Destinations() [][]Port {
	counts, total := make([]int, len(p.Arcs)), 0
	p.ports(func(a Arc, _ Port) { counts[a]++; total++ })
	lists, all := make([][]Port, len(p.Arcs)), make([]Port, total)
	for a, n := range counts {
		lists[a], all = all[:0:n], all[n:]
	}
	p.ports(func(a Arc, port Port) { lists[a] = append(lists[a], port) })
	return lists
}

func (p *Procedure) ports(visit func(Arc, Port)) {
	for i, s := range p.Statements {
		for j, in := range s.In {
			if in.Arc != NoArc {
				visit(in.Arc, Port{int32(i), int32(j)})
			}
		}
	}
	for j, a := range p.Outputs {
		visit(a, Port{int32(len(p.Statements)), int32(j)})
	}
}

// Sources gives the index of the statement that feeds each arc, or -1 for an input.
func (p *Procedure) Sources() []int32 {
	sources := make([]int32, len(p.Arcs))
	for _, a := range p.Inputs {
		sources[a] = -1
	}
	for i, s := range p.Statements {
		for _, a := range s.Out {
			sources[a] = int32(i)
		}
	}
	return sources
}

// Label says in a word or two what a statement does: "add", "merge", "apply fib".
func (s *Statement) Label() string {
	switch {
	case s.Op != nil:
		return s.Op.Name
	case s.Callee != nil:
		return "apply " + s.Callee.Name
	}
	return s.Kind.String()
}
