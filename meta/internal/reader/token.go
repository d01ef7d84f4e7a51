package reader

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/syntax"
)

// The kinds of token.
const (
	Name lexer.TokenType = iota + 1
	Number
	Literal
	Pattern
	Definition
	Result    // .name
	Directive // %name
	Define    // %define
	LineEnd   // empty, at the end of a directive; only the parser sees it
	Arrow
	Mark    // one of ( ) | ? * + & ! : [ ] ;
	Comment // the parser does not see it
	Bad     // already reported
)

var symbols = map[string]lexer.TokenType{
	"EOF": lexer.EOF, "Name": Name, "Number": Number, "Literal": Literal, "Pattern": Pattern,
	"Definition": Definition, "Result": Result, "Directive": Directive, "Define": Define,
	"LineEnd": LineEnd, "Arrow": Arrow, "Mark": Mark,
}

// A Token is a piece of a spec's text.
type Token struct {
	Kind lexer.TokenType
	Span syntax.Span
	Text string
}

// Tokens gives all of a file but its white space, for tools that must see
// comments and punctuation, or a file with faults.
func Tokens(source *diag.Source) []Token {
	var tokens []Token
	s := scanner{report: &report{source: source}, text: source.Text}
	for {
		t, _ := s.Next() // it never fails
		for _, span := range s.comments {
			tokens = append(tokens, Token{Comment, span, string(source.Text[span.Start:span.End])})
		}
		s.comments = s.comments[:0]
		switch t.Type {
		case lexer.EOF:
			return tokens
		case LineEnd:
		default:
			tokens = append(tokens, Token{t.Type, spanOf(t), t.Value})
		}
	}
}
