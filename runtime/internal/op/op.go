// Package op says what an operation is, and what it can reach as it runs: the
// word memory, the standard streams, and state of its own.
//
// To add operations, write a function that returns them and list it in
// runtime/operations.go. They then work on every machine.
package op

import "github.com/irons/irons/runtime/internal/value"

// A Func does an operation's work. It fills out from in, neither of which
// includes the token, and keeps neither slice. The machine adds the position to
// an error. Operands may be of any kind and size: bad ones must not cause a panic.
// A result that is an operand, or a part of one, must be Shared.
type Func func(env *Env, in, out []value.Value) error

// Any is the Optional of an Op that allows any number of further operands.
const Any = 1 << 30

// An Effect is why an operation is ordered.
type Effect uint8

// The effects.
const (
	Writes Effect = iota // it may use and change anything in the Env
	Reads                // it reads the word memory, and changes nothing
	Checks               // it uses no Env, but its fault must come after earlier output, and before later
)

// An Op is what a function box or predicate computes.
type Op struct {
	Name     string
	In       int // the operands that it needs, without the token
	Optional int // how many more it accepts
	Out      int // its results, without the token

	// Ordered operations take and give the token, so they run one at a time, in
	// the order of the text. Only they may use the Env, Stopped apart.
	Ordered bool
	// Effect lets an ordered operation run beside others that change nothing.
	Effect Effect
	// Predicate marks an unordered operation whose one result is a Boolean.
	Predicate bool

	Run Func
	// Bind, if set, makes a box's Func when the program is assembled, and Run is
	// not used. It gets the box's operands, with nil for each that is not a
	// constant. Its error refuses the program. Several runs may share the Func.
	Bind func(constants []*value.Value) (Func, error)
}

// A Table finds operations by name.
type Table map[string]*Op

// NewTable collects operations, whose names must differ.
func NewTable(groups ...[]Op) Table {
	table := Table{}
	for _, group := range groups {
		for i := range group {
			if table[group[i].Name] != nil {
				panic("two operations are named " + group[i].Name)
			}
			table[group[i].Name] = &group[i]
		}
	}
	return table
}
