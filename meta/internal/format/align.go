package format

import (
	"iter"
	"strings"

	"github.com/rivo/uniseg"
)

// The cells of a line. Most lines with no arrow have only the first.
const (
	components = iota
	subject    // with the arrow
	meaning
	result // on a line that starts with a result's name, all after that
)

// Text wider than this stands out, and does not push its neighbours to the right.
const (
	widestComponents = 56
	widestCommented  = 80
)

// A line may hold line breaks, inside its definitions.
type line struct {
	indent  int
	cells   [4]strings.Builder
	comment string
	result  bool // it starts with a result's name
	apart   bool // it is blank or a directive, and so ends a paragraph
}

// align writes the lines, with the arrows, definitions and comments of each
// paragraph in columns.
func align(lines []*line) []byte {
	var out []byte
	for from, to := range runs(lines, func(l *line) bool { return l.apart }) {
		for _, text := range paragraph(lines[from:to]) {
			out = append(append(out, text...), '\n')
		}
	}
	return out
}

// runs gives the bounds of the stretches of lines that agree in a property.
func runs(lines []*line, property func(*line) bool) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for from, to := 0, 0; from < len(lines); from = to {
			for to < len(lines) && property(lines[to]) == property(lines[from]) {
				to++
			}
			if !yield(from, to) {
				return
			}
		}
	}
}

func paragraph(lines []*line) []string {
	texts := make([]string, len(lines))
	for i, l := range lines {
		texts[i] = strings.Repeat(" ", l.indent) + l.cells[components].String()
	}
	inColumns := make([]bool, len(lines))
	for i := range lines {
		inColumns[i] = fits(texts[i], widestComponents)
	}
	extend(texts, " ", func(i int) (string, bool) { return lines[i].cells[subject].String(), inColumns[i] })
	extend(texts, " ", func(i int) (string, bool) { return lines[i].cells[meaning].String(), inColumns[i] })
	for from, to := range runs(lines, func(l *line) bool { return l.result }) {
		extend(texts[from:to], " ", func(i int) (string, bool) { return lines[from+i].cells[result].String(), true })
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
		if addition, aligned := cell(i); aligned && addition != "" && !isBlank(text) {
			column = max(column, uniseg.StringWidth(text))
		}
	}
	for i, text := range texts {
		switch addition, aligned := cell(i); {
		case addition == "":
		case aligned && column > 0:
			texts[i] += strings.Repeat(" ", max(column+len(gap)-uniseg.StringWidth(text), 0)) + addition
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
