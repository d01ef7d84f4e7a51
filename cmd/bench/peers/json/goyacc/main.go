//go:build generated

// The json job by goyacc with a hand-written lexer.
package main

import (
	"fmt"

	"github.com/irons/irons/cmd/bench/peers/internal/cli"
	"github.com/irons/irons/cmd/bench/peers/internal/scan"
)

type lexer struct {
	src, out []byte
	pos      int
	err      error
}

func (l *lexer) Error(msg string) { l.err = fmt.Errorf("%s at byte %d", msg, l.pos) }

func (l *lexer) Lex(*yySymType) int {
	s := l.src
	i := scan.Space(s, l.pos)
	if i >= len(s) {
		return 0
	}
	var j int
	kind := SCALAR
	switch c := s[i]; c {
	case '{', '}', '[', ']', ':', ',':
		l.out = append(l.out, c)
		l.pos = i + 1
		return int(c)
	case '"':
		j, kind = scan.String(s, i), STRING
	case 't':
		j = scan.Word(s, i, "true")
	case 'f':
		j = scan.Word(s, i, "false")
	case 'n':
		j = scan.Word(s, i, "null")
	default:
		j = scan.Number(s, i)
	}
	if j < 0 {
		return BAD
	}
	l.out = append(l.out, s[i:j]...)
	l.pos = j
	return kind
}

func main() {
	cli.Main(func(out, src []byte) ([]byte, error) {
		l := &lexer{src: src, out: out}
		yyParse(l)
		return l.out, l.err
	})
}
