// Package grammar is a spec after lowering: groups, repetitions, look-ahead
// operands, tokens and precedence have all become plain sentences, and every
// name a number. Generated translators hold these types as literals, so fields
// may be added but never changed.
package grammar

import "github.com/irons/irons/meta/diag"

// A Pass is the grammar of one pass, with all that is common to the passes.
// It does not change once it is built.
type Pass struct {
	Name      string
	Subjects  []Subject // the first is Root
	Terminals []Terminal
	Sentences []Sentence // in order of preference
	Skip      []int      // terminals
	Word      Matcher    // nil without %word
	WordText  string
	Reserved  []string
	NoCase    bool
	Adds      []string // what the pass's output may add to; empty if it outputs text
	Results   []string // result n has the name Results[n-1]
	Privates  []string // the names of the private symbols
	Functions []Function
	Externals []string // functions that a Go caller supplies
	Numbered  []Numbered
	Levels    []Level // of precedence, loosest first
	Lexer     []int   // the lexical terminals of %lexer, in order
}

// A Level is a line of %left, %right or %nonassoc.
type Level struct {
	Left, Right     bool
	Literals, Names []string
}

// Root is the goal that covers the input. Its one sentence is `start → root`.
const Root = 0

// A Matcher gives the end of the match that starts at pos, or -1.
type Matcher func(src []byte, pos int) int

// A Subject is something that sentences make.
type Subject struct {
	Name string // for a helper, that of the subject which it serves
	// A Helper stands for a group, a repetition or a level of precedence.
	Helper bool
	// A Lexical subject is the copy of one that is used inside tokens.
	Lexical bool
	// The meaning of a Verbatim subject is the input that it covers.
	Verbatim  bool
	Token     bool // references to it are terminals
	Open      bool // earlier passes may add sentences to it
	Ambiguous bool // named by %ambiguous
	Twin      int  // its lexical copy, or 0
	Fallback  int  // the helper that has its fallback sentences, or 0
}

// A TerminalKind tells how a terminal matches.
type TerminalKind uint8

// The kinds of terminal.
const (
	Literal TerminalKind = iota
	Pattern
	Token
)

// A Terminal has one match, and gives nothing back.
type Terminal struct {
	Kind    TerminalKind
	Text    string // the literal, the pattern as typed, or the token's name
	Lexical bool   // inside a token or skipped text: no skipping, %word or %reserved
	AnyCase bool   // of a literal
	Word    bool   // a literal that must be a whole word
	Added   bool   // a literal that only added sentences have
	Subject int    // of a token: the lexical subject that it matches
	Rival   int    // its place in Lexer, from 1, if it must win there; or 0
	Longest bool   // a pattern that takes its longest match, for %lexer
	// Of a pattern: its matcher, the bytes that may begin it, and whether it may
	// match nothing.
	Match Matcher
	First Bytes
	Empty bool
}

// Bytes is a set of bytes.
type Bytes [4]uint64

// Add puts b into the set.
func (s *Bytes) Add(b byte) { s[b>>6] |= 1 << (b & 63) }

// Has tells whether b is in the set.
func (s *Bytes) Has(b byte) bool { return s[b>>6]&(1<<(b&63)) != 0 }

// A Component is a terminal or a subject, or a look-ahead for one.
type Component struct {
	Index    int // into Terminals or Subjects
	Terminal bool
	Ahead    byte // 0, '&' or '!'
}

// A Sentence is one alternative of a sentence or group in the spec, or Glue.
type Sentence struct {
	Subject    int
	Components []Component
	// Unless Defined, the meaning is that of the components, in order.
	Defined    bool
	Definition []Part
	Results    []Result
	// Shared tells which values are used more than once, and so must be kept:
	// bit r of Shared[i+1] is for result r of component i, and Shared[0] is for
	// the sentence's own results. Missing entries are 0.
	Shared []uint64
	// Level, from 1, is the precedence of a sentence that is still flat. Those of
	// Open subjects stay so until the added sentences have joined them.
	Level int
	// Glue was made by lowering: the root, repetitions, levels of precedence.
	Glue bool
	// Place and Text tell where and how the alternative was typed. The file is
	// relative to the folder of the spec. Copies of a sentence have one Place.
	Place diag.Position
	Text  string
	Line  string // the line at Place, if the definition may emit a sentence
	// An Added sentence came from an earlier pass. Scope numbers the span in
	// which it holds, from 1; 0 is everywhere.
	Added bool
	Scope int
}

// A Result is a named result's definition.
type Result struct {
	Index      int // from 1
	Definition []Part
}

// A Function is made by %define.
type Function struct {
	Name       string
	Parameters int
	Definition []Part
	// Uses and Shared tell which results of each parameter are used at all, and
	// more than once, with the bits of Sentence.Shared.
	Uses, Shared []uint64
}

// A Numbered is a binding made by %function.
type Numbered struct{ Number, Name string }

// An Op tells what a Part does.
type Op uint8

// The kinds of part.
const (
	Text      Op = iota // Text, which may hold marks
	Rho                 // a Result of component Index, or of the sentence if Index is Self
	Parameter           // a Result of parameter Index
	Builtin             // the built-in function Index
	Defined             // the function Functions[Index]
	External            // the function Externals[Index]
)

// Self is the Index of ρ0.
const Self = -1

// MaxResults is how many named results a pass may have.
const MaxResults = 63

// A Part is a piece of a definition.
type Part struct {
	Op     Op
	Text   string
	Index  int
	Result int // 0 is the meaning
	// A function's arguments; or, for Rho and Parameter, the two sides of each
	// substitution in turn.
	Arguments [][]Part
}

// Operand tells whether an argument is just a ρ, and so stands for a component.
func Operand(argument []Part) bool {
	if len(argument) != 1 {
		return false
	}
	p := &argument[0]
	return (p.Op == Rho && p.Index != Self || p.Op == Parameter) && p.Result == 0 && p.Arguments == nil
}

// Meaning gives the definition, spelling out the default one.
func (s *Sentence) Meaning() []Part {
	if s.Defined {
		return s.Definition
	}
	var parts []Part
	for i, c := range s.Components {
		if c.Ahead == 0 {
			parts = append(parts, Part{Op: Rho, Index: i})
		}
	}
	return parts
}

// Unit gives the subject that a component matches, be it a token's.
func (p *Pass) Unit(c Component) (subject int, ok bool) {
	if !c.Terminal {
		return c.Index, true
	}
	t := &p.Terminals[c.Index]
	return t.Subject, t.Kind == Token
}
