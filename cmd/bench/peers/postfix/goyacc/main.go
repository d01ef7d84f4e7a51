//go:build generated

// The postfix job by goyacc with a hand-written lexer.
package main

import (
	"fmt"

	"github.com/irons/irons/cmd/bench/peers/internal/cli"
	"github.com/irons/irons/cmd/bench/peers/internal/scan"
)

// span keeps the parser's stack entries small and free of pointers.
type span struct{ from, to uint32 }

var src, out []byte

func word(w span, end byte) {
	out = append(out, src[w.from:w.to]...)
	out = append(out, end)
}

type lexer struct {
	pos int
	err error
}

func (l *lexer) Error(msg string) { l.err = fmt.Errorf("%s at byte %d", msg, l.pos) }

func (l *lexer) Lex(v *yySymType) int {
	s := src
	i := scan.Space(s, l.pos)
	if i >= len(s) {
		return 0
	}
	switch c := s[i]; {
	case c-'a' < 26:
		l.pos = scan.Name(s, i+1)
		v.text = span{uint32(i), uint32(l.pos)}
		return NAME
	case c-'0' < 10:
		l.pos = scan.Digits(s, i+1)
		v.text = span{uint32(i), uint32(l.pos)}
		return NUMBER
	case c == 0: // would read as the end of the input
		return BAD
	default:
		l.pos = i + 1
		return int(c)
	}
}

func main() {
	cli.Main(func(buf, input []byte) ([]byte, error) {
		src, out = input, buf
		l := &lexer{}
		yyParse(l)
		return out, l.err
	})
}
