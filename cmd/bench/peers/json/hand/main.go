// The json job by hand-written recursive descent.
package main

import (
	"fmt"

	"github.com/irons/irons/cmd/bench/peers/internal/cli"
	"github.com/irons/irons/cmd/bench/peers/internal/scan"
)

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

// value translates the value at or after i and returns the offset after it.
func (t *translator) value(i int) int {
	c, i := t.peek(i)
	j := -1
	switch c {
	case '{':
		return t.object(i + 1)
	case '[':
		return t.array(i + 1)
	case '"':
		j = scan.String(t.src, i)
	case 't':
		j = scan.Word(t.src, i, "true")
	case 'f':
		j = scan.Word(t.src, i, "false")
	case 'n':
		j = scan.Word(t.src, i, "null")
	case 0:
	default:
		j = scan.Number(t.src, i)
	}
	if j < 0 {
		fail(i)
	}
	t.out = append(t.out, t.src[i:j]...)
	return j
}

func (t *translator) object(i int) int {
	t.out = append(t.out, '{')
	c, i := t.peek(i)
	for more := c != '}'; more; {
		if c != '"' {
			fail(i)
		}
		j := scan.String(t.src, i)
		if j < 0 {
			fail(i)
		}
		t.out = append(t.out, t.src[i:j]...)
		if c, i = t.peek(j); c != ':' {
			fail(i)
		}
		t.out = append(t.out, ':')
		c, i = t.peek(t.value(i + 1))
		if more = c == ','; more {
			t.out = append(t.out, ',')
			c, i = t.peek(i + 1)
		}
	}
	if c != '}' {
		fail(i)
	}
	t.out = append(t.out, '}')
	return i + 1
}

func (t *translator) array(i int) int {
	t.out = append(t.out, '[')
	c, i := t.peek(i)
	if c != ']' {
		for c, i = t.peek(t.value(i)); c == ','; c, i = t.peek(t.value(i + 1)) {
			t.out = append(t.out, ',')
		}
		if c != ']' {
			fail(i)
		}
	}
	t.out = append(t.out, ']')
	return i + 1
}

func main() {
	cli.Main(func(out, src []byte) ([]byte, error) {
		t := &translator{src, out}
		if _, i := t.peek(t.value(0)); i != len(src) {
			fail(i)
		}
		return t.out, nil
	})
}
