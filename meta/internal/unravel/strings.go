package unravel

import (
	"bytes"
	"fmt"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/syntax"
)

// convert appends the value of a function of one string.
func convert(function int, dst, s []byte) []byte {
	switch function {
	case grammar.FnLength:
		count := 0
		for len(s) > 0 {
			size, counts := character(s)
			if s = s[size:]; counts {
				count++
			}
		}
		return strconv.AppendInt(dst, int64(count), 10)
	case grammar.FnUpper:
		return changeCase(dst, s, unicode.ToUpper)
	case grammar.FnLower:
		return changeCase(dst, s, unicode.ToLower)
	case grammar.FnQuote:
		return append(betweenSymbols(append(dst, '"'), s, func(text string) string {
			literal := syntax.Quote(text)
			return literal[1 : len(literal)-1]
		}), '"')
	case grammar.FnEscape:
		return betweenSymbols(dst, s, syntax.Escape)
	}
	for i, b := range decode(nil, s, func(dst []byte, _ int) []byte { return dst }) {
		if i > 0 {
			dst = append(dst, ' ')
		}
		dst = strconv.AppendInt(dst, int64(b), 10)
	}
	return dst
}

// changeCase leaves marks, and other bytes that are not UTF-8, as they are.
func changeCase(dst, s []byte, change func(rune) rune) []byte {
	for len(s) > 0 {
		r, size := utf8.DecodeRune(s)
		if r == utf8.RuneError {
			dst = append(dst, s[:size]...)
		} else {
			dst = utf8.AppendRune(dst, change(r))
		}
		s = s[size:]
	}
	return dst
}

// betweenSymbols changes the text of a meaning, and keeps its symbols.
func betweenSymbols(dst, s []byte, change func(string) string) []byte {
	rest := decode(nil, s, func(text []byte, symbol int) []byte {
		dst = grammar.AppendMark(grammar.AppendPlain(dst, []byte(change(string(text)))), symbol)
		return text[:0]
	})
	return grammar.AppendPlain(dst, []byte(change(string(rest))))
}

// excerpt evaluates the functions that give a part of their first argument.
func (e *evaluator) excerpt(f int32, function int, v values) {
	s, second := e.out.text[v[0]:v[1]], e.out.text[v[1]:v[2]]
	from, to := 0, len(s)
	if function == grammar.FnSlice {
		from = e.characterAt(f, s, second)
		to = max(from, e.characterAt(f, s, e.out.text[v[2]:]))
	} else {
		switch i := find(s, second); {
		case i < 0 && function == grammar.FnAfter:
			to = 0
		case function == grammar.FnAfter:
			from = i + len(second)
		case i >= 0:
			to = i
		}
	}
	if e.out.cut(v[0] + to); from > 0 {
		e.scratch.cut(0)
		e.scratch.move(&e.out, v[0]+from)
		e.out.cut(v[0])
		e.out.move(&e.scratch, 0)
	}
	e.unseal(v[0], e.private.floor)
}

// characterAt gives the offset of a character by its number, within the string.
func (e *evaluator) characterAt(f int32, s, number []byte) (offset int) {
	n, err := strconv.Atoi(string(number))
	if err != nil {
		e.fail(e.frames[f].node, fmt.Sprintf("φslice needs a number, not %q", e.show(number)))
	}
	for n > 0 && offset < len(s) {
		size, counts := character(s[offset:])
		if offset += size; counts {
			n--
		}
	}
	return offset
}

func (e *evaluator) indent(v values) {
	old := &e.scratch
	old.cut(0)
	old.move(&e.out, v[0])
	prefix := v[1] - v[0]
	for at := prefix; at < len(old.text); {
		line := old.text[at:]
		if i := bytes.IndexByte(line, '\n'); i >= 0 {
			line = line[:i+1]
		}
		if string(line) != "\n" && string(line) != "\r\n" {
			e.put(old, 0, prefix)
		}
		if e.put(old, at, at+len(line)); len(e.out.text) > e.Limits.Output {
			e.tooLong()
		}
		at += len(line)
	}
}
