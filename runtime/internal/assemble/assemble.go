// Package assemble turns DDF text into a graph.
//
// It works in three passes, each linear in its input plus its output. The
// resolver checks the forms, binds every name, sorts order-free statements, and
// lowers all structured forms to the few of tree.go. Inference then finds each
// procedure's results, and whether it needs the token. Last, the wirer makes
// gates, merges, D-boxes and applies.
package assemble

import (
	"context"
	"fmt"
	"strconv"

	"github.com/irons/irons/runtime/internal/deep"
	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/sexpr"
	"github.com/irons/irons/runtime/internal/value"
)

// Version is the version of the text form.
const Version = 1

// A Config gives the operations, which must include package scalar's, and the limits.
type Config struct {
	Ops op.Table
	sexpr.Limits
}

// An assembler is what the passes share.
type assembler struct {
	Config
	ctx        context.Context
	program    *graph.Program
	faults     []graph.Fault
	stack      deep.Stack
	spent      int            // towards Config.Statements
	names      map[string]int // how many graph procedures have each name
	procedures []*procedure   // the structured ones
	taken      []*procedure   // those used as values; a value is an index here, plus 1
	indirect   procedure      // stands for any of them, in the graph of calls
	switchers  map[signature]*procedure
	freeCalls  []*call // the calls in order-free forms
}

// abandon is the panic that ends the work early.
type abandon struct{}

// Assemble gives a text's graph, or else its faults, and a program that has
// only its Source. If ctx ends, it may give neither.
func Assemble(ctx context.Context, text string, config Config) (program *graph.Program, faults []graph.Fault) {
	a := &assembler{
		Config: config, ctx: ctx, program: &graph.Program{},
		names: map[string]int{}, switchers: map[signature]*procedure{},
	}
	defer func() {
		if reason := recover(); reason != nil && reason != (abandon{}) {
			panic(reason)
		}
		program, faults = a.program, a.faults
	}()
	var items []sexpr.Node
	if items, a.faults = sexpr.Read(ctx, text, config.Limits); items == nil && a.faults != nil {
		return
	}
	a.resolve(items)
	a.infer()
	for i := 0; i < len(a.procedures); i++ { //nolint:intrange // wiring an invoke adds a procedure
		a.wire(a.procedures[i])
		a.procedures[i].body = nil // for the garbage collector
	}
	return
}

func (a *assembler) fault(pos graph.Pos, format string, args ...any) {
	a.faults = append(a.faults, graph.Fault{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

// note adds another place to the latest fault.
func (a *assembler) note(pos graph.Pos, format string, args ...any) {
	latest := &a.faults[len(a.faults)-1]
	latest.Notes = append(latest.Notes, graph.Fault{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

// spend counts n statements, or work that could grow as they do.
func (a *assembler) spend(pos graph.Pos, n int) {
	if n > a.Statements-a.spent {
		a.fault(pos, "%s", a.TooLarge())
		panic(abandon{})
	}
	a.spent += n
	select {
	case <-a.ctx.Done():
		panic(abandon{})
	default:
	}
}

// newGraph adds a procedure to the program, under a name like the given one.
func (a *assembler) newGraph(name string, pos graph.Pos) *graph.Procedure {
	unique := name
	for a.names[unique] > 0 {
		a.names[name]++
		unique = name + "~" + strconv.Itoa(a.names[name])
	}
	a.names[unique] = 1
	p := &graph.Procedure{Name: unique, Index: len(a.program.Procedures), Pos: pos}
	a.program.Procedures = append(a.program.Procedures, p)
	return p
}

// checkOperands reports whether an operation takes n operands.
func (a *assembler) checkOperands(pos graph.Pos, o *op.Op, n int) bool {
	switch {
	case n >= o.In && n <= o.In+o.Optional:
		return true
	case o.Optional == 0:
		a.fault(pos, "%s takes %s, but gets %d", o.Name, plural(o.In, "argument"), n)
	case n < o.In:
		a.fault(pos, "%s takes at least %s, but gets %d", o.Name, plural(o.In, "argument"), n)
	default:
		a.fault(pos, "%s takes at most %s, but gets %d", o.Name, plural(o.In+o.Optional, "argument"), n)
	}
	return false
}

// bind gives a function box or predicate its code.
func (a *assembler) bind(s *graph.Statement) {
	if s.Run = s.Op.Run; s.Op.Bind == nil {
		return
	}
	operands := s.Operands()
	constants := make([]*value.Value, len(operands))
	for i := range operands {
		if operands[i].Arc == graph.NoArc {
			constants[i] = &operands[i].Constant
		}
	}
	var err error
	if s.Run, err = s.Op.Bind(constants); err != nil {
		a.fault(s.Pos, "%v", err)
	}
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
