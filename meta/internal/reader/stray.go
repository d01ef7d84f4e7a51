package reader

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"
)

const (
	smartQuotes  = "“”„‟‘’‚‛«»"
	sentenceForm = "a sentence is written: components → subject {definition}"
)

// windows1252 has the characters, beyond Latin-1, that word processors put in.
var windows1252 = map[byte]rune{0x91: '‘', 0x92: '’', 0x93: '“', 0x94: '”'}

// character decodes text's first character, taking a byte that is not UTF-8 for
// what it most likely was.
func character(text []byte) (r rune, size int) {
	r, size = utf8.DecodeRune(text)
	if r != utf8.RuneError || size != 1 {
		return r, size
	}
	if r, ok := windows1252[text[0]]; ok {
		return r, 1
	}
	return rune(text[0]), 1
}

// oddSpace reports and passes over a character that only looks like white space.
func (s *scanner) oddSpace() bool {
	r, size := character(s.text[s.at:])
	var name string
	switch {
	case r == '\u00a0' || r == '\u202f' || r == '\u2007':
		name = "a no-break space"
	case unicode.IsSpace(r):
		name = "an unusual space"
	case unicode.Is(unicode.Cf, r):
		name = "an invisible character"
	default:
		return false
	}
	s.fault(s.at, s.at+size, fmt.Sprintf("%s (%U) stands here", name, r), "replace it with a plain blank")
	s.at += size
	return true
}

// stray reports a character that starts no token.
func (s *scanner) stray() lexer.TokenType {
	start := s.at
	r, size := character(s.text[start:])
	s.at += size
	switch {
	case strings.ContainsRune(smartQuotes, r):
		s.fault(start, s.at, fmt.Sprintf("a smart quote (%c) stands here", r), `write a literal in plain quotes: "text"`)
		s.passQuoted(smartQuotes + `"`)
	case r == '\'' || r == '`':
		s.fault(start, s.at, "a literal needs double quotes", `write it as "text"`)
		s.passQuoted(string(r))
	case r >= utf8.RuneSelf && size == 1:
		s.fault(start, s.at, fmt.Sprintf("the byte 0x%02X is not UTF-8", s.text[start]), "save the spec as UTF-8")
	default:
		s.fault(start, s.at, fmt.Sprintf("unexpected character %q", r), strayHint(r))
		s.passWord()
	}
	return Bad
}

// passQuoted passes over what was meant as a literal, if it ends on this line.
func (s *scanner) passQuoted(closers string) {
	for at, end := s.at, s.lineEnd(); at < end; {
		r, size := character(s.text[at:])
		if at += size; strings.ContainsRune(closers, r) {
			s.at = at
			return
		}
	}
}

// passWord passes over the rest of a word, so that it makes only one fault.
func (s *scanner) passWord() {
	for s.at < len(s.text) {
		r, size := utf8.DecodeRune(s.text[s.at:])
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_=>", r) {
			return
		}
		s.at += size
	}
}

func strayHint(r rune) string {
	switch {
	case r == '}':
		return `it closes no definition; inside one, write a lone brace as \}`
	case r == '%':
		return "a directive's name follows its % at once, as in %start"
	case strings.ContainsRune("ρφ$@", r):
		return "designators belong in a definition, between braces"
	case strings.ContainsRune("=←<>⇒⟶–—−", r):
		return sentenceForm + "; the arrow is → or ->"
	case r == '-' || unicode.IsLetter(r):
		return "a name has only ASCII letters, digits and _"
	case unicode.IsGraphic(r):
		return fmt.Sprintf("to match it, write the literal %q", string(r))
	}
	return ""
}

func (s *scanner) unclosedLiteral(start int) {
	if n := bytes.IndexAny(s.text[start:s.at], smartQuotes); n >= 0 {
		r, size := character(s.text[start+n:])
		s.fault(start+n, start+n+size, fmt.Sprintf("a smart quote (%c) does not close a literal", r), `replace it with "`)
		return
	}
	s.fault(start, s.at, "this literal is not closed on its line", `end it with "; inside it, a quote is \" and a backslash \\`)
}
