package assemble

import (
	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/value"
)

// A procedure is a structured procedure, or the header of a plain one.
type procedure struct {
	name    string
	pos     graph.Pos
	graph   *graph.Procedure
	builtin *op.Op // if it is only a name for this operation
	params  []*variable
	arity   int
	body    expr
	results int // or unknown
	number  int // as a value; 0 if it is never used as one

	callers []*procedure
	ordered bool // it takes and gives the token
	writes  bool // it changes something, or has a loop, which might never end
	escapes bool // it gives a pending jump as its last result
	endless bool // it can never return
}

// A variable is anything that a name can stand for. Order-free statements are
// sorted, and then assign variables like ordered ones.
type variable struct {
	name  string
	fixed bool // assigned once, so that loops may take a constant value as it is
	dead  bool // the wirer has left its scope
}

// An expr is one of the types below. Statements are expressions with no results.
type expr interface{ position() graph.Pos }

type at graph.Pos

func (p at) position() graph.Pos { return graph.Pos(p) }

// An invalid expression has been reported, and causes no further faults.
type invalid struct{ at }

type constant struct {
	at
	value value.Value
}

type read struct {
	at
	variable *variable
}

type values struct {
	at
	list []expr
}

type box struct {
	at
	op     *op.Op
	args   []expr
	spread bool // an argument may have any number of results
}

type call struct {
	at
	callee *procedure
	args   []expr
}

// An invoke calls the procedure value that is its first argument.
type invoke struct {
	at
	results int
	args    []expr
}

type conditional struct {
	at
	test    expr
	yes, no expr // no may be nil
}

type assign struct {
	at
	targets []*variable
	from    expr
}

type sequence struct {
	at
	locals     []*variable
	statements []expr
	result     expr // may be nil
	finally    expr // runs even while a jump is pending; may be nil
}

// A loop evaluates test, and while that is true, body and test again.
type loop struct {
	at
	test, body expr // body may be nil
	leaves     bool // a goto in body ends the loop
	calls      bool // body holds a call or an escape
}

// A label stands among a sequence's statements.
type label struct {
	at
	code     int64 // what a goto makes pending
	escape   expr  // what an escape makes pending, or nil
	backward bool  // it can be reached from later statements
	gotos    int

	// For the resolver:
	owner  *procedure
	depth  int // of loops around it
	passed bool
}

// A jump makes a code pending; statements are then skipped up to its label.
type jump struct {
	at
	code expr
}
