package unravel

import (
	"bytes"
	"sort"
	"unicode/utf8"

	"github.com/irons/irons/meta/internal/grammar"
)

// A Run tells where the output from At up to the next run came from.
type Run struct {
	At       int32
	Origin   int32 // in the input
	Sentence int32 // whose definition wrote it, or Copied
}

// Copied is the Sentence of a run whose bytes are the input's, one for one.
const Copied = -1

// RunAt gives the index of the run that holds an offset.
func RunAt(runs []Run, offset int) int {
	return max(sort.Search(len(runs), func(i int) bool { return int(runs[i].At) > offset })-1, 0)
}

// From gives the rest of a run, from an offset in it.
func (r Run) From(offset int) Run {
	if r.Sentence == Copied {
		r.Origin += int32(offset) - r.At
	}
	r.At = int32(offset)
	return r
}

// A buffer holds meanings, and their runs if they are traced.
type buffer struct {
	text []byte
	runs []Run
}

// begin starts a run at the end of the text.
func (b *buffer) begin(r Run) {
	r.At = int32(len(b.text))
	switch n := len(b.runs) - 1; {
	case n >= 0 && b.runs[n].At == r.At:
		b.runs[n] = r
	case n < 0 || b.runs[n].From(len(b.text)) != r:
		b.runs = append(b.runs, r)
	}
}

// take appends a range of another buffer, or of this one.
func (b *buffer) take(other *buffer, from, to int) {
	if len(other.runs) == 0 {
		b.text = append(b.text, other.text[from:to]...)
		return
	}
	runs := other.runs
	for i := RunAt(runs, from); from < to; i++ {
		end := to
		if i+1 < len(runs) {
			end = min(to, int(runs[i+1].At))
		}
		b.begin(runs[i].From(from))
		b.text, from = append(b.text, other.text[from:end]...), end
	}
}

// cut drops the text from an offset on.
func (b *buffer) cut(offset int) {
	b.text = b.text[:offset]
	for len(b.runs) > 0 && int(b.runs[len(b.runs)-1].At) >= offset {
		b.runs = b.runs[:len(b.runs)-1]
	}
}

// move takes the end of another buffer away from it.
func (b *buffer) move(other *buffer, from int) {
	b.take(other, from, len(other.text))
	other.cut(from)
}

// character gives the size of what starts a meaning, and whether that is a
// character: the marks of φlocal are none.
func character(text []byte) (size int, counts bool) {
	if text[0] == grammar.Escape {
		return grammar.MarkSize, grammar.Symbol(text) == grammar.SymbolEscape || isPrivate(grammar.Symbol(text))
	}
	_, size = utf8.DecodeRune(text)
	return size, true
}

func isPrivate(symbol int) bool {
	return symbol >= grammar.SymbolPrivate && symbol < grammar.SymbolDigit
}

// find is bytes.Index for meanings: no match starts inside a mark.
func find(text, pattern []byte) int {
	for from := 0; ; {
		i := bytes.Index(text[from:], pattern)
		if i < 0 {
			return -1
		}
		if i += from; len(pattern) == 0 || utf8.RuneStart(pattern[0]) ||
			bytes.IndexByte(text[max(i-grammar.MarkSize+1, 0):i], grammar.Escape) < 0 {
			return i
		}
		from = i + 1
	}
}

// decode appends a meaning as text, with what show gives for each symbol.
func decode(dst, meaning []byte, show func(dst []byte, symbol int) []byte) []byte {
	for {
		i := bytes.IndexByte(meaning, grammar.Escape)
		if i < 0 {
			return append(dst, meaning...)
		}
		dst = append(dst, meaning[:i]...)
		if symbol := grammar.Symbol(meaning[i:]); symbol == grammar.SymbolEscape {
			dst = append(dst, grammar.Escape)
		} else {
			dst = show(dst, symbol)
		}
		meaning = meaning[i+grammar.MarkSize:]
	}
}
