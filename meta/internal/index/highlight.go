package index

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/irons/irons/meta/internal/reader"
	"github.com/irons/irons/meta/internal/syntax"
)

var tokenKinds = map[lexer.TokenType]string{
	reader.Name: kindSubject, reader.Number: kindNumber, reader.Literal: kindLiteral, reader.Pattern: kindPattern,
	reader.Result: kindResult, reader.Directive: kindDirective, reader.Define: kindDirective,
	reader.Arrow: kindOperator, reader.Mark: kindOperator, reader.Comment: kindComment,
}

// Highlights gives the kind of each piece of a file, in order. No piece overlaps
// another or runs over a line's end.
func (x *Index) Highlights(name string) []Mark {
	f := x.file(name)
	if f == nil {
		return nil
	}
	kinds, text := f.paint(), f.Source.Text
	var pieces []Mark
	for start, end := 0, 0; start < len(text); start = end {
		if end++; text[start] == '\n' || kinds[start] == "" {
			continue
		}
		for end < len(text) && kinds[end] == kinds[start] && text[end] != '\n' {
			end++
		}
		pieces = append(pieces, f.mark(syntax.Span{Start: start, End: end}, kinds[start]))
	}
	return pieces
}

// paint gives the kind of each byte. Tokens come first, as they are known even
// in an item with faults; what is known more exactly goes over them.
func (f *file) paint() []string {
	kinds := make([]string, len(f.Source.Text))
	fill := func(start, end int, kind string) {
		for i := start; i < end; i++ {
			kinds[i] = kind
		}
	}
	for _, t := range reader.Tokens(f.Source) {
		fill(t.Span.Start, t.Span.End, tokenKinds[t.Kind])
	}
	for _, span := range f.output {
		fill(span.Start, span.End, kindOutput)
	}
	for _, m := range f.mentions {
		switch end := m.name.Span.End; {
		case m.rho != nil:
			fill(m.start, end, kindComponent)
		case m.key.kind == kindPrivate && f.Source.Text[end] == '>':
			fill(m.start, end+1, kindPrivate)
		default:
			fill(m.start, end, m.key.kind)
		}
	}
	return kinds
}
