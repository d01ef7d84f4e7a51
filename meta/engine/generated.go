package engine

import (
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/parse"
	"github.com/irons/irons/meta/internal/pattern"
)

// Generated code holds its grammar as literals of these types.
type (
	Pass         = grammar.Pass      // the grammar of a pass
	Subject      = grammar.Subject   // what sentences make
	Terminal     = grammar.Terminal  // a literal, pattern or token
	Bytes        = grammar.Bytes     // a set of bytes
	Sentence     = grammar.Sentence  // one alternative
	Component    = grammar.Component // of a sentence
	Part         = grammar.Part      // of a definition
	Result       = grammar.Result    // a named result's definition
	SpecFunction = grammar.Function  // made by %define
	Numbered     = grammar.Numbered  // made by %function
	Level        = grammar.Level     // of precedence
	Place        = diag.Position     // of a sentence in its spec
)

// Generated code works with these.
type (
	Machine = parse.Machine // the state of a pass
	Goal    = parse.Goal    // the code for a subject
	Frame   = parse.Frame   // what a goal notes when it starts
	Piece   = parse.Piece   // a component that has been matched
)

// A Pattern is one that generated code has no automaton for.
type Pattern struct {
	Text    string
	Longest bool

	once     sync.Once
	compiled *pattern.Pattern
}

// Match gives the end of the match that starts at pos, or -1.
func (p *Pattern) Match(src []byte, pos int) int {
	p.once.Do(func() { p.compiled, _ = pattern.Compile(p.Text, p.Longest) }) // the generator has checked it
	return p.compiled.Match(src, pos)
}

// Classify gives the class of the character that starts text, and its size. The
// characters from bounds[i] up to the next bound have classes[i].
func Classify(text []byte, bounds []rune, classes []uint16) (class, size int) {
	r, size := utf8.DecodeRune(text)
	i, exact := slices.BinarySearch(bounds, r)
	if !exact {
		i--
	}
	return int(classes[i]), size
}
