// Package format gives a spec its one layout. Like gofmt it keeps the author's
// line breaks and comments, and decides the blanks and the indentation. Of a
// definition it changes only what is not output.
package format

import (
	"bytes"
	"strings"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/reader"
	"github.com/irons/irons/meta/internal/syntax"
)

// step is the indentation of a continued line, of a group's inside, and of the
// text of a definition that has several lines.
const step = 4

// Format lays out one file of a spec. It refuses a file that cannot be read.
func Format(source *diag.Source, spelling Spelling) ([]byte, diag.List) {
	file, faults := reader.Read(source)
	if len(faults) > 0 {
		return nil, faults
	}
	if spelling != AsTyped {
		text, faults := respell(file, spelling)
		if len(faults) > 0 {
			return nil, faults
		}
		return Format(&diag.Source{Name: source.Name, Text: text}, AsTyped)
	}
	l := layout{text: source.Text, items: file.Items}
	for _, t := range reader.Tokens(source) {
		l.add(t)
	}
	// A definition's CR before a line break must survive the reading of CRLF as LF.
	return bytes.ReplaceAll(align(l.lines), []byte("\r\n"), []byte("\r\r\n")), nil
}

// A layout deals tokens into lines.
type layout struct {
	text   []byte
	items  []syntax.Item // those that have not ended
	lines  []*line
	last   reader.Token
	code   reader.Token // the last token that is no comment
	groups []int        // for each open group, the indentation of the line that opened it
	column int          // the cell being filled
}

func spanOf(item syntax.Item) syntax.Span {
	if item.Directive != nil {
		return item.Directive.Span
	}
	return item.Sentence.Span
}

func (l *layout) add(t reader.Token) {
	if len(l.items) > 0 && spanOf(l.items[0]).End <= t.Span.Start {
		l.items = l.items[1:]
	}
	l.breakBefore(t)
	if l.last = t; t.Kind == reader.Comment {
		l.lines[len(l.lines)-1].comment = strings.TrimRight(t.Text, " \t\r\f")
		return
	}
	l.write(t)
	l.code = t
	switch t.Text {
	case "(":
		l.groups = append(l.groups, l.lines[len(l.lines)-1].indent)
	case ")":
		l.groups = l.groups[:len(l.groups)-1]
	}
}

// breakBefore starts a line if t is to begin one.
func (l *layout) breakBefore(t reader.Token) {
	breaks := bytes.Count(l.text[l.last.Span.End:t.Span.Start], []byte("\n"))
	starts := len(l.items) > 0 && spanOf(l.items[0]).Start == t.Span.Start
	continues := len(l.items) > 0 && spanOf(l.items[0]).Start < t.Span.Start
	if breaks == 0 && !starts && len(l.lines) > 0 {
		return
	}
	next := &line{result: t.Kind == reader.Result}
	if continues {
		next.indent = l.indent(t)
	} else if breaks > 1 && len(l.lines) > 0 {
		l.lines = append(l.lines, &line{apart: true})
	}
	next.apart = starts && l.items[0].Directive != nil
	l.lines, l.column = append(l.lines, next), components
}

// indent gives the indentation of a line that continues a sentence with t.
func (l *layout) indent(t reader.Token) int {
	switch {
	case t.Text == ")":
		return l.groups[len(l.groups)-1]
	case len(l.groups) > 0:
		return l.groups[len(l.groups)-1] + step
	case l.code.Text == "|" && t.Kind != reader.Arrow:
		return 0 // each alternative is a sentence of its own
	}
	return step
}

func (l *layout) write(t reader.Token) {
	current := l.lines[len(l.lines)-1]
	switch {
	case t.Kind == reader.Arrow && !current.result:
		l.column = subject
	case l.column == subject && t.Kind != reader.Name:
		l.column = meaning
	case l.column == components && current.result && t.Kind == reader.Definition:
		l.column = result
	}
	cell := &current.cells[l.column]
	if cell.Len() > 0 && spaced(l.code.Text, t.Text) {
		cell.WriteByte(' ')
	}
	if t.Kind == reader.Definition {
		l.definition(cell, t, current.indent)
	} else {
		cell.WriteString(t.Text)
	}
}

func spaced(before, after string) bool {
	switch before {
	case "(", "[", "&", "!", ":":
		return false
	}
	switch after {
	case ")", "[", "]", ";", ":", "?", "*", "+":
		return false
	}
	return true
}

// definition writes a definition that opens on a line with this indentation.
func (l *layout) definition(out *strings.Builder, t reader.Token, indent int) {
	block, ok := (&syntax.Definition{Span: t.Span}).Block(l.text)
	body := l.text[block.Body.Start:block.Body.End]
	if !ok || len(bytes.Trim(body, " \t\n")) == 0 { // blank lines alone have no indentation to change
		out.WriteString(t.Text)
		return
	}
	out.WriteString("{\n")
	for text := range bytes.Lines(body) {
		if text = block.Dedent(text); text[0] != '\n' {
			out.WriteString(strings.Repeat(" ", indent+step))
		}
		out.Write(text)
	}
	if body[len(body)-1] == '\n' {
		out.WriteString(strings.Repeat(" ", indent))
	}
	out.WriteByte('}')
}
