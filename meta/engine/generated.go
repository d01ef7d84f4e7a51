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

// Pass is the grammar of a pass, for generated code.
type Pass = grammar.Pass

// Subject is what sentences make, for generated code.
type Subject = grammar.Subject

// Terminal is a literal, pattern or token, for generated code.
type Terminal = grammar.Terminal

// Bytes is a set of bytes, for generated code.
type Bytes = grammar.Bytes

// Sentence is one alternative, for generated code.
type Sentence = grammar.Sentence

// Component is a sentence's component, for generated code.
type Component = grammar.Component

// Part is a piece of a definition, for generated code.
type Part = grammar.Part

// Result is a named result's definition, for generated code.
type Result = grammar.Result

// SpecFunction is made by %define, for generated code.
type SpecFunction = grammar.Function

// Numbered is made by %function, for generated code.
type Numbered = grammar.Numbered

// Level is a level of precedence, for generated code.
type Level = grammar.Level

// Place is where a sentence stands, for generated code.
type Place = diag.Position

// Machine is the state of a pass, for generated code.
type Machine = parse.Machine

// Goal is the function for a subject, for generated code.
type Goal = parse.Goal

// Frame is what a goal notes when it starts, for generated code.
type Frame = parse.Frame

// Piece is a component that has been matched, for generated code.
type Piece = parse.Piece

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
