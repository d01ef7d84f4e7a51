package value

import (
	"bufio"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// String gives the value as compact JSON.
func (v Value) String() string {
	var text strings.Builder
	w := bufio.NewWriterSize(&text, 64)
	_ = v.Print(w) // a Builder does not fail
	_ = w.Flush()
	return text.String()
}

// Print writes the value as compact JSON: a structure whose selectors are
// exactly 1…n as an array, and any other as an object.
func (v Value) Print(w *bufio.Writer) error {
	// Structures can be deeper than Go's stack.
	var open []listing
	for {
		text := w.AvailableBuffer()
		if v.Kind() == KindStructure {
			open = append(open, newListing(v))
			text = append(text, open[len(open)-1].brackets[0])
		} else {
			text = v.appendScalar(text)
		}
		for len(open) > 0 && open[len(open)-1].finished() {
			text = append(text, open[len(open)-1].brackets[1])
			open = open[:len(open)-1]
		}
		if len(open) > 0 {
			text, v = open[len(open)-1].advance(text)
		}
		if _, err := w.Write(text); err != nil || len(open) == 0 {
			return err
		}
	}
}

// A listing is a structure that is being printed.
type listing struct {
	entries  []entry
	next     int
	brackets string
}

func newListing(v Value) listing {
	entries := v.ref.entries()
	if n := len(entries); n == 0 || entries[0].key == Int(1) && entries[n-1].key == Int(int64(n)) {
		return listing{entries: entries, brackets: "[]"}
	}
	return listing{entries: entries, brackets: "{}"}
}

func (l *listing) finished() bool { return l.next == len(l.entries) }

// advance appends what precedes the next element, and gives that element.
func (l *listing) advance(text []byte) ([]byte, Value) {
	e := l.entries[l.next]
	if l.next++; l.next > 1 {
		text = append(text, ',')
	}
	switch {
	case l.brackets == "[]":
		return text, e.element
	case e.key.IsInt():
		text = append(strconv.AppendInt(append(text, '"'), e.key.bits, 10), '"')
	default:
		text = appendQuoted(text, e.key.Text())
	}
	return append(text, ':'), e.element
}

func (v Value) appendScalar(text []byte) []byte {
	switch v.Kind() {
	case KindInt:
		return strconv.AppendInt(text, v.bits, 10)
	case KindReal:
		return appendReal(text, v.Real())
	case KindBool:
		return strconv.AppendBool(text, v.Bool())
	case KindString:
		return appendQuoted(text, v.Text())
	}
	return appendQuoted(text, fmt.Sprint(v.ref.payload))
}

func appendReal(text []byte, x float64) []byte {
	if size := math.Abs(x); size != 0 && (size < 1e-4 || size >= 1e16) {
		return strconv.AppendFloat(text, x, 'e', -1, 64)
	}
	text = strconv.AppendFloat(text, x, 'f', -1, 64)
	if x == math.Trunc(x) {
		text = append(text, ".0"...)
	}
	return text
}

func appendQuoted(text []byte, s string) []byte {
	text = append(text, '"')
	for i := range len(s) {
		switch short := strings.IndexByte("\"\\\b\f\n\r\t", s[i]); {
		case short >= 0:
			text = append(text, '\\', `"\bfnrt`[short])
		case s[i] < ' ':
			text = fmt.Appendf(text, `\u%04x`, s[i])
		default:
			text = append(text, s[i])
		}
	}
	return append(text, '"')
}
