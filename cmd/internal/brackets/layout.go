// Package brackets writes an input's diagram as text, JSON or SVG. The pictures
// are those of Irons' paper: the input on one line, and numbered brackets under
// it, the outermost last.
package brackets

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/irons/irons/meta"
)

// A picture is a diagram laid out in the cells of a monospaced grid.
type picture struct {
	input  []byte
	label  func(*box) int // the cells that a bracket needs for itself
	pieces []piece
	boxes  []*box // in the order of their numbers
}

// A piece is some of the input that no bracket divides.
type piece struct {
	x    int
	text string
}

// A box is a bracket with its place.
type box struct {
	*meta.Bracket
	number   int
	x, width int
	row      int // 0 is next to the input
	parts    []*box
}

// maxPiece is how many characters of a piece are shown.
const maxPiece = 60

func layOut(d *meta.Diagram, label func(*box) int) *picture {
	p := &picture{input: d.Input, label: label}
	// A list is as deep as it is long, so the open boxes are kept here, not on Go's stack.
	x, pos := 0, d.Root.Start
	for open := []*box{{Bracket: d.Root}}; len(open) > 0; {
		b := open[len(open)-1]
		if len(b.parts) < len(b.Children) {
			child := b.Children[len(b.parts)]
			x, pos = p.write(pos, child.Start, x), max(pos, child.Start)
			part := &box{Bracket: child, x: x}
			b.parts, open = append(b.parts, part), append(open, part)
			continue
		}
		p.close(b, p.write(pos, b.End, x))
		x, pos, open = b.x+b.width+1, max(pos, b.End), open[:len(open)-1]
	}
	return p
}

func (p *picture) root() *box { return p.boxes[len(p.boxes)-1] }

// close numbers and sizes a box whose contents end before a cell.
func (p *picture) close(b *box, x int) {
	p.boxes = append(p.boxes, b)
	b.number = len(p.boxes)
	b.width = max(x-1-b.x, p.label(b))
	for _, part := range b.parts {
		b.row = max(b.row, part.row+1)
	}
}

// write places some input, and gives the next free cell.
func (p *picture) write(start, end, x int) int {
	if start >= end {
		return x
	}
	text := clip(strings.Join(strings.Fields(string(p.input[start:end])), " "), maxPiece)
	if text == "" {
		return x
	}
	text = printable(text)
	p.pieces = append(p.pieces, piece{x, text})
	return x + cells(text) + 1
}

func cells(text string) int { return uniseg.StringWidth(text) }

// clip shortens a text to limit characters.
func clip(text string, limit int) string {
	for i := range text {
		if limit--; limit < 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// printable writes as escapes the characters that would not show, or would
// command a terminal.
func printable(text string) string {
	var shown strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 || !unicode.IsGraphic(r) {
			quoted := strconv.Quote(text[:size])
			shown.WriteString(quoted[1 : len(quoted)-1])
		} else {
			shown.WriteString(text[:size])
		}
		text = text[size:]
	}
	return shown.String()
}

// meaning gives a bracket's meaning as a Go string of at most limit characters.
func (b *box) meaning(limit int) string {
	if !b.Used {
		return "(not used)"
	}
	return strconv.Quote(clip(b.Meaning, limit))
}
