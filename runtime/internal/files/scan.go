package files

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// maxNumber is in characters, and far beyond any number that can be told apart.
const maxNumber = 1 << 12

// A scanner collects a number's characters. A line's end always follows the
// last one, so it never meets the end of the file.
type scanner struct {
	*File
	text []byte
	err  error
}

// scan passes the white space before a number, and its sign.
func (f *File) scan() scanner {
	s := scanner{File: f, text: f.scratch[:0]}
	s.err = f.skip(func(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' })
	s.accept("+-")
	return s
}

func (s *scanner) accept(chars string) bool {
	if s.err != nil || strings.IndexByte(chars, s.char) < 0 {
		return false
	}
	s.text = append(s.text, s.char)
	s.scratch = s.text
	s.advance()
	if s.err = s.current(); len(s.text) > maxNumber {
		s.err = s.fault("a number has more than %d characters", maxNumber)
	}
	return true
}

func (s *scanner) digits() (found bool) {
	for s.accept("0123456789") {
		found = true
	}
	return found
}

// ReadInt reads a signed integer from a text file.
func (f *File) ReadInt() (int32, error) {
	s := f.scan()
	if !s.digits() || s.err != nil {
		return 0, s.expected("an integer")
	}
	n, err := strconv.ParseInt(string(s.text), 10, 32)
	if err != nil {
		return 0, s.fault("the integer %.40s is too large", s.text)
	}
	return int32(n), nil
}

func (f *File) readReal() (float64, error) {
	s := f.scan()
	complete := s.digits()
	if s.accept(".") {
		complete = s.digits() || complete
	}
	if complete && s.accept("eE") {
		s.accept("+-")
		complete = s.digits()
	}
	if !complete || s.err != nil {
		return 0, s.expected("a number")
	}
	x, err := strconv.ParseFloat(string(s.text), 64)
	if err != nil {
		return 0, s.fault("the number %.40s is too large", s.text)
	}
	return x, nil
}

func (s *scanner) expected(what string) error {
	if s.err != nil {
		return s.err
	}
	return s.fault("expected %s, found %s", what, s.describe())
}

// lookalikes come with text that is pasted from a typeset page.
var lookalikes = map[rune]string{
	'\u00a0': "a no-break space", '\u202f': "a no-break space",
	'\u2212': "a typeset minus sign", '\u2013': "a dash",
	'\u2018': "a smart quote", '\u2019': "a smart quote", '\u201c': "a smart quote", '\u201d': "a smart quote",
}

// describe names the character at the cursor, and may pass it.
func (s *scanner) describe() string {
	if s.char == '\n' {
		return "the end of the line"
	}
	encoded := []byte{s.char}
	for !utf8.FullRune(encoded) && s.get() == nil && s.current() == nil && s.char != '\n' {
		encoded = append(encoded, s.char)
	}
	r, size := utf8.DecodeRune(encoded)
	if size == 1 {
		r = rune(encoded[0]) // Latin-1, if it is not ASCII
	}
	if name := lookalikes[r]; name != "" {
		return fmt.Sprintf("%s (%U)", name, r)
	}
	return strconv.QuoteRune(r)
}

func (s *scanner) fault(format string, args ...any) error {
	return fmt.Errorf("line %d of %v: %s", s.lines+1, s.File, fmt.Sprintf(format, args...))
}
