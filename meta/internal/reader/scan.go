package reader

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/irons/irons/meta/internal/syntax"
)

// A scanner cuts a spec into tokens. It is written by hand because definitions
// nest, and so that it can name a fault and go on.
type scanner struct {
	*report
	text        []byte
	at          int
	inDirective bool
	groups      int // open at this place
	comments    []syntax.Span
}

// Next implements lexer.Lexer. It never fails: faults go to the report. A token's
// Value is its text as typed, and of its position only the Offset is set.
func (s *scanner) Next() (lexer.Token, error) {
	s.skip()
	start := s.at
	kind := s.scan()
	return lexer.Token{Type: kind, Value: string(s.text[start:s.at]), Pos: lexer.Position{Offset: start}}, nil
}

func (s *scanner) skip() {
	for s.at < len(s.text) {
		switch c := s.text[s.at]; {
		case c == '\n' && s.inDirective:
			return
		case syntax.IsSpace(c):
			s.at++
		case c == '#':
			start := s.at
			s.at = s.lineEnd()
			s.comments = append(s.comments, syntax.Span{Start: start, End: s.at})
		case c < utf8.RuneSelf || !s.oddSpace():
			return
		}
	}
}

func (s *scanner) lineEnd() int {
	if n := bytes.IndexByte(s.text[s.at:], '\n'); n >= 0 {
		return s.at + n
	}
	return len(s.text)
}

func (s *scanner) take(text string) bool {
	if !bytes.HasPrefix(s.text[s.at:], []byte(text)) {
		return false
	}
	s.at += len(text)
	return true
}

func (s *scanner) scan() lexer.TokenType {
	rest := s.text[s.at:]
	switch {
	case s.inDirective && (len(rest) == 0 || rest[0] == '\n'):
		s.inDirective = false
		return LineEnd
	case len(rest) == 0 || s.full():
		return lexer.EOF
	case s.take("→") || s.take("->"):
		s.take("?")
		s.groups = 0
		return Arrow
	}
	if n := syntax.NameLength(rest); n > 0 {
		s.at += n
		return Name
	}
	if n := syntax.NumberLength(rest); n > 0 {
		s.at += n
		return Number
	}
	switch rest[0] {
	case '"':
		return s.literal()
	case '/':
		return s.pattern()
	case '{':
		return s.definition()
	case '%', '.':
		return s.prefixedName()
	case '(', ')', '|', '?', '*', '+', '&', '!', ':', '[', ']', ';':
		return s.mark()
	}
	return s.stray()
}

func (s *scanner) mark() lexer.TokenType {
	s.at++
	switch s.text[s.at-1] {
	case ')':
		s.groups = max(s.groups-1, 0)
	case '(':
		if s.groups++; s.groups > syntax.MaxNesting {
			s.fault(s.at-1, s.at, fmt.Sprintf("groups nest more than %d deep", syntax.MaxNesting),
				"give an inner group a subject of its own")
			s.at = len(s.text)
			return Bad
		}
	}
	return Mark
}

func (s *scanner) prefixedName() lexer.TokenType {
	start := s.at
	n := syntax.NameLength(s.text[start+1:])
	if n == 0 {
		return s.stray()
	}
	s.at += 1 + n
	if s.text[start] == '.' {
		return Result
	}
	s.inDirective = true
	if string(s.text[start:s.at]) == "%define" {
		return Define
	}
	return Directive
}

// delimited passes over text up to the next unescaped copy of its first byte,
// or else to the end of the line.
func (s *scanner) delimited() (closed bool) {
	delimiter, escaped := s.text[s.at], false
	for s.at++; s.at < len(s.text) && s.text[s.at] != '\n'; s.at++ {
		c := s.text[s.at]
		if c == delimiter && !escaped {
			s.at++
			return true
		}
		escaped = c == '\\' && !escaped
	}
	return false
}

func (s *scanner) literal() lexer.TokenType {
	start := s.at
	if !s.delimited() {
		s.unclosedLiteral(start)
		return Bad
	}
	inside := string(s.text[start+1 : s.at-1])
	if _, bad := syntax.Unquote(inside); bad >= 0 {
		_, size := utf8.DecodeRuneInString(inside[bad+1:])
		escape := inside[bad : bad+1+size]
		s.fault(start+1+bad, start+1+bad+len(escape), "this literal has a faulty escape, "+escape,
			`literals have Go's escapes, such as \n, \", \x41 and \u00e9; a backslash is \\`)
	}
	if syntax.NameLength(s.text[s.at:]) == 1 {
		s.take("i")
	}
	return Literal
}

func (s *scanner) pattern() lexer.TokenType {
	start := s.at
	if !s.delimited() {
		s.fault(start, s.at, "this pattern is not closed on its line", `end it with /; a slash inside it is \/`)
		return Bad
	}
	return Pattern
}

func (s *scanner) definition() lexer.TokenType {
	start := s.at
	for depth := 0; s.at < len(s.text); s.at++ {
		switch s.text[s.at] {
		case '\\':
			s.at++
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				s.at++
				return Definition
			}
		}
	}
	s.at = len(s.text)
	s.fault(start, start+1, "this definition is never closed", `braces in it must balance; write a lone one as \{ or \}`)
	return Bad
}
