package format

import (
	"bytes"
	"slices"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/reader"
	"github.com/irons/irons/meta/internal/syntax"
)

// A Spelling is a way to write the notation's four symbols.
type Spelling uint8

// The spellings.
const (
	AsTyped Spelling = iota
	Greek
	ASCII
)

var symbols = []map[Spelling]string{
	{Greek: "→", ASCII: "->"},
	{Greek: "←", ASCII: "<-"},
	{Greek: "ρ", ASCII: "$"},
	{Greek: "φ", ASCII: "@"},
}

// respell gives the file's text with the symbols that act in it in one spelling.
// Those that are output, even for a later pass, stay as they are.
func respell(file *syntax.File, spelling Spelling) ([]byte, diag.List) {
	s := speller{text: file.Source.Text, spelling: spelling}
	isResult := declaredResults(file)
	var faults diag.List
	for _, t := range reader.Tokens(file.Source) {
		switch t.Kind {
		case reader.Arrow:
			s.symbol(t.Span.Start)
		case reader.Definition:
			parts, found := syntax.ParseDefinition(file.Source, &syntax.Definition{Span: t.Span}, isResult)
			if faults = append(faults, found...); len(faults) == 0 {
				s.parts(parts)
			}
		}
	}
	return append(s.out, s.text[s.copied:]...), faults
}

// declaredResults knows only this file's results. The bracket after any other
// is taken for text, which is the safe guess.
func declaredResults(file *syntax.File) func(string) bool {
	var names []string
	for _, item := range file.Items {
		if d := item.Directive; d != nil && d.Name.Text == "result" {
			for _, argument := range d.Arguments {
				names = append(names, argument.Text)
			}
		}
	}
	return func(name string) bool { return slices.Contains(names, name) }
}

type speller struct {
	text, out []byte
	copied    int // how much of text is in out
	spelling  Spelling
}

// symbol respells the symbol that stands at an offset, after any white space.
func (s *speller) symbol(at int) {
	for syntax.IsSpace(s.text[at]) {
		at++
	}
	for _, symbol := range symbols {
		for _, typed := range symbol {
			if bytes.HasPrefix(s.text[at:], []byte(typed)) {
				s.out = append(append(s.out, s.text[s.copied:at]...), symbol[s.spelling]...)
				s.copied = at + len(typed)
				return
			}
		}
	}
}

func (s *speller) parts(parts []syntax.Part) {
	for _, part := range parts {
		if part.Kind == syntax.Rho || part.Kind == syntax.Phi {
			s.symbol(part.Span.Start)
		}
		for _, argument := range part.Arguments {
			s.parts(argument)
		}
		for _, substitution := range part.Substitutions {
			s.parts(substitution.From)
			s.symbol(substitution.From[len(substitution.From)-1].Span.End)
			s.parts(substitution.To)
		}
	}
}
