// The postfix job by hand-written recursive descent.
package main

import (
	"fmt"

	"github.com/irons/irons/cmd/bench/peers/internal/cli"
	"github.com/irons/irons/cmd/bench/peers/internal/scan"
)

// The parsing methods take an offset and return the first byte that they did
// not consume, white space skipped, with its offset.
type translator struct{ src, out []byte }

func fail(i int) { cli.Fail(fmt.Errorf("syntax error at byte %d", i)) }

// peek returns the next byte that is not white space (0 at the end) and its offset.
func (t *translator) peek(i int) (byte, int) {
	s := t.src
	if i = scan.Space(s, i); uint(i) < uint(len(s)) {
		return s[i], i
	}
	return 0, i
}

func (t *translator) word(w []byte, end byte) {
	t.out = append(t.out, w...)
	t.out = append(t.out, end)
}

func (t *translator) expr(i int) (byte, int) {
	c, i := t.term(i)
	for c == '+' || c == '-' {
		op := c
		c, i = t.term(i + 1)
		t.out = append(t.out, op, ' ')
	}
	return c, i
}

func (t *translator) term(i int) (byte, int) {
	c, i := t.factor(i)
	for c == '*' || c == '/' {
		op := c
		c, i = t.factor(i + 1)
		t.out = append(t.out, op, ' ')
	}
	return c, i
}

func (t *translator) factor(i int) (byte, int) {
	c, i := t.peek(i)
	switch {
	case c-'a' < 26:
		j := scan.Name(t.src, i+1)
		name := t.src[i:j]
		if c, i = t.peek(j); c != '(' {
			t.word(name, ' ')
			return c, i
		}
		for c, i = t.expr(i + 1); c == ','; {
			c, i = t.expr(i + 1)
		}
		t.out = append(t.out, '@')
		t.word(name, ' ')
	case c-'0' < 10:
		j := scan.Digits(t.src, i+1)
		t.word(t.src[i:j], ' ')
		return t.peek(j)
	case c == '(':
		c, i = t.expr(i + 1)
	default:
		fail(i)
	}
	if c != ')' {
		fail(i)
	}
	return t.peek(i + 1)
}

func main() {
	cli.Main(func(out, src []byte) ([]byte, error) {
		t := &translator{src, out}
		for c, i := t.peek(0); i < len(src); c, i = t.peek(i + 1) {
			if c-'a' >= 26 {
				fail(i)
			}
			j := scan.Name(src, i+1)
			name := src[i:j]
			if c, i = t.peek(j); c != '=' {
				fail(i)
			}
			if c, i = t.expr(i + 1); c != ';' {
				fail(i)
			}
			t.out = append(t.out, '=')
			t.word(name, '\n')
		}
		return t.out, nil
	})
}
