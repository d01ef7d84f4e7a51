package format

import (
	"slices"
	"strings"

	"github.com/rivo/uniseg"
)

// The cells of a line. A line with no arrow has only the first.
const (
	components = iota
	subject    // with the arrow
	meaning
)

// Text wider than this stands out, and does not push its neighbours to the right.
const (
	widestComponents = 56
	widestCommented  = 80
)

// A line may hold line breaks, inside its definitions.
type line struct {
	indent    int
	cells     [3]strings.Builder
	comment   string
	continued bool // it is not its sentence's first
	apart     bool // it is blank or a directive, and so ends a paragraph
}

// align writes the lines, with the arrows, definitions and comments of each
// paragraph in columns.
func align(lines []*line) []byte {
	var out []byte
	for len(lines) > 0 {
		n := slices.IndexFunc(lines, func(l *line) bool { return l.apart != lines[0].apart })
		if n < 0 {
			n = len(lines)
		}
		for _, text := range paragraph(lines[:n]) {
			out = append(append(out, text...), '\n')
		}
		lines = lines[n:]
	}
	return out
}

func paragraph(lines []*line) []string {
	texts := make([]string, len(lines))
	for i, l := range lines {
		texts[i] = strings.Repeat(" ", l.indent) + l.cells[components].String()
	}
	inColumns := make([]bool, len(lines))
	for i, l := range lines {
		leadingArrow := l.continued && l.cells[components].Len() == 0
		inColumns[i] = !leadingArrow && fits(texts[i], widestComponents)
	}
	for _, cell := range []int{subject, meaning} {
		extend(texts, " ", func(i int) (string, bool) { return lines[i].cells[cell].String(), inColumns[i] })
	}
	extend(texts, "  ", func(i int) (string, bool) {
		return lines[i].comment, !isBlank(texts[i]) && fits(texts[i], widestCommented)
	})
	return texts
}

// extend adds a cell to each text that has one. Those that are to be aligned
// all start in one column.
func extend(texts []string, gap string, cell func(i int) (text string, aligned bool)) {
	column := 0
	for i, text := range texts {
		if addition, aligned := cell(i); aligned && addition != "" {
			column = max(column, uniseg.StringWidth(text))
		}
	}
	for i, text := range texts {
		switch addition, aligned := cell(i); {
		case addition == "":
		case aligned && column > 0:
			texts[i] += strings.Repeat(" ", column-uniseg.StringWidth(text)) + gap + addition
		case isBlank(text):
			texts[i] += addition
		default:
			texts[i] += gap + addition
		}
	}
}

func fits(text string, width int) bool {
	return !strings.Contains(text, "\n") && uniseg.StringWidth(text) <= width
}

func isBlank(text string) bool { return strings.TrimLeft(text, " ") == "" }
