package index

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/syntax"
)

const (
	maxShown     = 12 // declarations or alternatives in a description
	maxComponent = 32 // characters of a component
)

// directives has a line about each directive.
var directives = map[string]string{
	"adds":      "this pass outputs sentences for these subjects",
	"ambiguous": "these subjects have several diagrams on purpose",
	"define":    "a function: %define name[parameters] {definition}",
	"external":  "functions that a Go caller supplies",
	"function":  "binds a number to a function",
	"include":   "that file's text, here",
	"left":      "a level of operators that group to the left",
	"lexer":     "terminals of which only the longest match counts",
	"nocase":    "literals ignore letter case",
	"nonassoc":  "a level of operators that do not group",
	"pass":      "begins a pass",
	"reserved":  "words that no pattern or token matches",
	"result":    "declares named results",
	"right":     "a level of operators that group to the right",
	"skip":      "what is skipped before each terminal",
	"start":     "the goal, which must cover the whole input",
	"token":     "subjects inside which nothing is skipped",
	"word":      "the pattern of a whole word",
}

func builtinUsage(name string) string {
	for _, builtin := range grammar.Builtins {
		if builtin.Name == name {
			return builtin.Usage
		}
	}
	return ""
}

// Describe gives what is named at a position, with Detail in Markdown.
func (x *Index) Describe(position diag.Position) (Mark, bool) {
	m := x.at(position)
	if m == nil {
		return Mark{}, false
	}
	mark := m.file.mark(syntax.Span{Start: m.start, End: m.name.Span.End}, m.key.kind)
	switch declarations := x.declarations(m); {
	case m.rho != nil:
		mark.Detail = m.file.describeRho(m.name.Text, m.rho)
	case len(declarations) > 0:
		mark.Detail = describeDeclarations(declarations)
	case m.key.kind == kindDirective:
		mark.Detail = directives[m.name.Text]
	case m.key.kind == kindPrivate:
		mark.Detail = "a private symbol, which input text never contains"
	case m.key.kind == kindFunction && builtinUsage(m.name.Text) != "":
		mark.Detail = fenced(builtinUsage(m.name.Text)) + "a built-in function"
	}
	return mark, mark.Detail != ""
}

func describeDeclarations(declarations []*mention) string {
	lines := declarations[0].file.commentAbove(declarations[0].context.Start)
	for _, m := range declarations[:min(len(declarations), maxShown)] {
		lines = append(lines, strings.TrimSpace(m.file.typed(m.context)))
	}
	if more := len(declarations) - maxShown; more > 0 {
		lines = append(lines, fmt.Sprintf("# and %d more", more))
	}
	return fenced(lines...)
}

// commentAbove gives the comment lines just above an item that starts its line.
func (f *file) commentAbove(offset int) []string {
	var lines []string
	above := bytes.TrimRight(f.Source.Text[:offset], " \t")
	for bytes.HasSuffix(above, []byte("\n")) {
		start := bytes.LastIndexByte(above[:len(above)-1], '\n') + 1
		if above[start] != '#' {
			break
		}
		lines, above = append(lines, string(above[start:len(above)-1])), above[:start]
	}
	slices.Reverse(lines)
	return lines
}

// describeRho shows each row with its components' numbers, and marks the one meant.
func (f *file) describeRho(name string, s *scope) string {
	if name == "0" {
		return "`ρ0` is this sentence itself: `ρ0.name` is one of its own results"
	}
	end, from := "", "the end of its alternative"
	if s.sentence != nil {
		end, from = f.typed(s.sentence.Arrow)+" "+s.sentence.Subject.Text, "the arrow"
	}
	var lines []string
	for _, row := range s.rows[:min(len(s.rows), maxShown)] {
		lines = append(lines, f.numbered(row, pick(row, name), end)...)
	}
	return fenced(lines...) + "ρ counts leftward from " + from
}

func (f *file) numbered(row *syntax.Alternative, meant *syntax.Component, end string) []string {
	var texts, numbers, marks strings.Builder
	n := len(counted(row))
	for _, c := range row.Components {
		text, number, mark := f.brief(c), "", " "
		if c.Ahead == 0 {
			number = fmt.Sprint("ρ", n)
			n--
		}
		if c == meant {
			mark = "^"
		}
		width := max(uniseg.StringWidth(text), uniseg.StringWidth(number))
		texts.WriteString(padded(text, width+1))
		numbers.WriteString(padded(number, width+1))
		marks.WriteString(strings.Repeat(mark, width) + " ")
	}
	if meant == nil {
		marks.WriteString("(no such component)")
	}
	return []string{
		strings.TrimRight(texts.String()+end, " "), strings.TrimRight(numbers.String(), " "), strings.TrimRight(marks.String(), " "),
	}
}

func padded(text string, width int) string {
	return text + strings.Repeat(" ", width-uniseg.StringWidth(text))
}

// brief gives a component on one short line.
func (f *file) brief(c *syntax.Component) string {
	text := []rune(strings.Join(strings.Fields(f.typed(c.Span)), " "))
	if len(text) > maxComponent {
		return string(text[:maxComponent-1]) + "…"
	}
	return string(text)
}

// fenced gives lines as a Markdown code block that none of them can end.
func fenced(lines ...string) string {
	text, fence := strings.Join(lines, "\n"), "```"
	for strings.Contains(text, fence) {
		fence += fence
	}
	return fence + "irons\n" + text + "\n" + fence + "\n"
}
