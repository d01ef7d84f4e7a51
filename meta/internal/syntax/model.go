// Package syntax is the model of a spec as it was typed. Both readers build it.
// It uses only the standard library, because generated translators need it for
// the sentences that a pass adds.
package syntax

import "github.com/irons/irons/meta/diag"

// A Span is a range of bytes in a file's text.
type Span struct{ Start, End int }

// A File is one file of a spec, with its includes unresolved.
type File struct {
	Source *diag.Source // CRLF already read as LF
	Items  []Item
}

// An Item is a directive or a sentence: exactly one field is set.
type Item struct {
	Directive *Directive
	Sentence  *Sentence
}

// A Name is a name and its place. The zero Name stands for none.
type Name struct {
	Span Span
	Text string
}

// A Directive is a line that starts with %. Readers accept any name with any
// arguments; lowering knows which are right.
type Directive struct {
	Span      Span
	Name      Name         // without the %
	Arguments []*Component // names, numbers, literals and patterns
	// Only %define has these. Its one argument is the function's name.
	Parameters []Name
	Definition *Definition
}

// A Sentence is `alternatives → subject {definition} .result {definition}`.
type Sentence struct {
	Span         Span
	Alternatives []*Alternative // at least one; they have no Meaning of their own
	Arrow        Span
	Fallback     bool // the arrow is →?
	Subject      Name
	Meaning      Meaning
}

// An Alternative is a row of components, in a sentence or a group.
type Alternative struct {
	Components []*Component
	Meaning    Meaning
}

// A Meaning is what follows a subject, or ends an alternative in a group.
type Meaning struct {
	Definition *Definition // nil if there is none
	Results    []Result
}

// A Result is a further named result, `.name {definition}`.
type Result struct {
	Name       Name // without the dot
	Definition *Definition
}

// A Definition is the text in braces. ParseDefinition reads its inside.
type Definition struct {
	Span Span // with the braces
}

// A Kind tells what a component is.
type Kind uint8

// The kinds of component.
const (
	Subject Kind = iota // Text is the name
	Literal             // Text has its escapes decoded
	Pattern             // Text is for package regexp: as typed between the slashes
	Group
	Number // in directives only
)

// A Component is `&x`, `!x` or `label:x`, where x may end in ?, * or +.
type Component struct {
	Span         Span // all of it
	Core         Span // without look-ahead mark, label and repetition
	Ahead        byte // 0, '&' or '!'
	Label        Name
	Kind         Kind
	Text         string
	AnyCase      bool           // a literal's i
	Alternatives []*Alternative // of a Group
	Repeat       byte           // 0, '?', '*' or '+'
}

// A PartKind tells what a part of a definition is.
type PartKind uint8

// The kinds of part.
const (
	Text    PartKind = iota // Text is output, its escapes decoded
	Private                 // \<Text>
	Rho                     // Text is the number or name
	Phi                     // Text is the number or name
)

// A Part is a piece of a definition. Designators that wait for a later pass are
// Text.
type Part struct {
	Span          Span // with its brackets
	Kind          PartKind
	Text          string
	TextSpan      Span // of a designator's number or name
	Result        Name // of ρ1.type
	Substitutions []Substitution
	Arguments     [][]Part // nil without brackets; φf[] has one, empty
	// Waiting marks Text that is the head of a designator with too few primes.
	Waiting bool
}

// A Substitution is `From ← To`.
type Substitution struct{ From, To []Part }
