package syntax

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/irons/irons/meta/diag"
)

// MaxNesting is how deep groups, and designators' brackets, may nest in a spec.
// It lets every later walk over the model be recursive.
const MaxNesting = 1000

// NewSource decodes a spec as it was saved: as diag.NewSource does, and with
// CRLF read as LF.
func NewSource(name string, saved []byte) *diag.Source {
	source := diag.NewSource(name, saved)
	if bytes.IndexByte(source.Text, '\r') >= 0 {
		source.Text = bytes.ReplaceAll(source.Text, []byte("\r\n"), []byte("\n"))
	}
	return source
}

// Quote gives s as a literal.
func Quote(s string) string { return strconv.Quote(s) }

// Unquote decodes the inside of a literal. Unlike strconv.Unquote it keeps
// bytes that are not UTF-8. bad is the offset of a faulty escape, or -1.
func Unquote(inside string) (text string, bad int) {
	if !strings.Contains(inside, `\`) {
		return inside, -1
	}
	decoded := make([]byte, 0, len(inside))
	for rest := inside; rest != ""; {
		if rest[0] != '\\' {
			decoded, rest = append(decoded, rest[0]), rest[1:]
			continue
		}
		r, multibyte, tail, err := strconv.UnquoteChar(rest, '"')
		switch {
		case err != nil:
			return inside, len(inside) - len(rest)
		case multibyte:
			decoded = utf8.AppendRune(decoded, r)
		default:
			decoded = append(decoded, byte(r))
		}
		rest = tail
	}
	return string(decoded), -1
}

// Escape gives definition text whose value is s, also inside brackets and in a
// definition of several lines.
func Escape(s string) string {
	var out strings.Builder
	out.Grow(len(s))
	for i := 0; i < len(s); {
		r, size := utf8.DecodeRuneInString(s[i:])
		switch {
		case r == '\n':
			out.WriteString(`\n`)
		case r == '\t':
			out.WriteString(`\t`)
		case r == ' ' && (i == 0 || i == len(s)-1):
			out.WriteString(`\s`)
		case needsBackslash(s[:i], r, size):
			out.WriteByte('\\')
			fallthrough
		default:
			out.WriteString(s[i : i+size])
		}
		i += size
	}
	return out.String()
}

func needsBackslash(before string, r rune, size int) bool {
	switch r {
	case '\\', '{', '}', '[', ']', ';', '$', '@', 'ρ', 'φ', '←', '\r', '\f':
		return true
	case '-':
		return before == "" || before[len(before)-1] == '<'
	case '\'', '(', '.', '_': // these could continue a designator typed just before
		return before == ""
	}
	return r == utf8.RuneError && size == 1 // it could join its neighbour to form ρ
}

// NameLength gives the length of the name that text starts with, or 0.
func NameLength(text []byte) int {
	if len(text) == 0 || isDigit(text[0]) {
		return 0
	}
	n := 0
	for n < len(text) && (isLetter(text[n]) || isDigit(text[n]) || text[n] == '_') {
		n++
	}
	return n
}

// NumberLength gives the number of digits that text starts with.
func NumberLength(text []byte) int {
	n := 0
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}

// IsSpace tells whether c is white space in a spec.
func IsSpace(c byte) bool { return isBlank(c) || c == '\n' || c == '\r' || c == '\f' }

func isBlank(c byte) bool  { return c == ' ' || c == '\t' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
