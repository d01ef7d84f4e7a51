package parse

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// found says what stands at a place: a word, or one character.
func (m *Machine) found(src []byte, at int) Fault {
	const longest = 40
	if at == len(src) {
		return Fault{Start: at, End: at, Message: "unexpected end of the input"}
	}
	r, size := utf8.DecodeRune(src[at:])
	f := Fault{Start: at, End: at + size}
	wordy := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }
	for wordy(r) && f.End < at+longest {
		next, size := utf8.DecodeRune(src[f.End:])
		if !wordy(next) {
			break
		}
		f.End += size
	}
	if end := m.lexeme(at); end > f.End && end <= at+longest {
		f.End = end
	}
	what := strconv.Quote(string(src[at:f.End]))
	if r == utf8.RuneError && f.End == at+1 {
		what, f.Hint = fmt.Sprintf("byte 0x%02X", src[at]), "this is not UTF-8; save the file as UTF-8"
		r = windows1252[src[at]]
	}
	switch {
	case r == '\n' || r == '\r':
		what = "line break"
	case strings.ContainsRune("“”„‟‘’‚‛", r):
		what, f.Hint = fmt.Sprintf("smart quote %c", r), `a word processor may have put it in; write a plain " or '`
	case r == '\u00a0' || r == '\u202f' || r == '\u2007':
		what, f.Hint = fmt.Sprintf("no-break space (%U)", r), "replace it with a plain blank"
	case unicode.Is(unicode.Cf, r):
		what, f.Hint = fmt.Sprintf("invisible character (%U)", r), "delete it"
	}
	f.Message = "unexpected " + what
	return f
}

// lexeme gives the end of what %lexer or %word sees at a place, or -1.
func (m *Machine) lexeme(at int) int {
	if winner := m.winner(at, 0); winner != 0 {
		return m.Probe(m.pass.Lexer[winner-1], at, 0)
	}
	if m.pass.Word != nil {
		return m.Word(at)
	}
	return -1
}

// windows1252 has what word processors put in, as single bytes.
var windows1252 = [256]rune{0x91: '‘', 0x92: '’', 0x93: '“', 0x94: '”', 0xa0: '\u00a0'}
