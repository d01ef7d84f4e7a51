package sexpr

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/irons/irons/runtime/internal/value"
)

// quotedLength gives the length of the string that begins text, or -1.
func quotedLength(text string) int {
	quote := text[0]
	for i := 1; i < len(text); i++ {
		switch {
		case quote == '"' && text[i] == '\\', quote == '\'' && strings.HasPrefix(text[i:], "''"):
			i++
		case text[i] == quote:
			return i + 1
		}
	}
	return -1
}

var errEscape = errors.New("this string has a malformed escape")

func unquote(quoted string) (string, error) {
	rest := quoted[1 : len(quoted)-1]
	if quoted[0] == '\'' {
		return strings.ReplaceAll(rest, "''", "'"), nil
	}
	var text []byte
	for {
		plain, escape, found := strings.Cut(rest, `\`)
		if text = append(text, plain...); !found {
			return string(text), nil
		}
		var ok bool
		if text, rest, ok = unescape(text, escape); !ok {
			return "", errEscape
		}
	}
}

// unescape appends what follows a backslash, and gives the rest.
func unescape(text []byte, escape string) (_ []byte, rest string, ok bool) {
	if i := strings.IndexByte(`"\/bfnrt`, escape[0]); i >= 0 {
		return append(text, "\"\\/\b\f\n\r\t"[i]), escape[1:], true
	}
	if b, ok := hex(escape, "x", 2); ok {
		return append(text, byte(b)), escape[3:], true
	}
	r, ok := hex(escape, "u", 4)
	if !ok {
		return nil, "", false
	}
	if low, ok := hex(escape[5:], `\u`, 4); ok && utf16.DecodeRune(r, low) != utf8.RuneError {
		return utf8.AppendRune(text, utf16.DecodeRune(r, low)), escape[11:], true
	}
	return utf8.AppendRune(text, r), escape[5:], true
}

func hex(text, prefix string, digits int) (rune, bool) {
	text, ok := strings.CutPrefix(text, prefix)
	if !ok || len(text) < digits {
		return 0, false
	}
	n, err := strconv.ParseUint(text[:digits], 16, 16)
	return rune(n), err == nil
}

// Format spells a constant so that it reads back, and is safe to show.
func Format(v value.Value) string {
	switch v.Kind() {
	case value.KindStructure:
		return "nil"
	case value.KindString:
		return quote(v.Text())
	}
	return v.String()
}

func quote(s string) string {
	text := []byte{'"'}
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == '"' || r == '\\':
			text = append(text, '\\', s[0])
		case r == utf8.RuneError || !unicode.IsPrint(r):
			for i := range size {
				text = fmt.Appendf(text, `\x%02x`, s[i])
			}
		default:
			text = append(text, s[:size]...)
		}
		s = s[size:]
	}
	return string(append(text, '"'))
}
