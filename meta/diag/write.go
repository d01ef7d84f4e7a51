package diag

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Write shows err to a person. Each diagnostic in it gets its headline, its
// source line with a mark under the place, its notes and its hint; any other
// error gets one line. Control characters are shown as escapes, so that no text
// can command a terminal. colour adds ANSI colours.
func Write(w io.Writer, err error, colour bool) {
	var list List
	var one Diagnostic
	switch {
	case err == nil:
	case errors.As(err, &list):
	case errors.As(err, &one):
		list = List{one}
	default:
		list = List{{Message: err.Error()}}
	}
	p := printer{colour: colour}
	for _, d := range list {
		p.Reset()
		p.diagnostic(d)
		if _, err := io.WriteString(w, p.String()); err != nil {
			return // there is nowhere left to report it
		}
	}
}

// ANSI styles.
const (
	bold   = "1"
	red    = "1;31"
	yellow = "1;33"
	cyan   = "1;36"
)

type printer struct {
	strings.Builder
	colour bool
	latest cursor // many faults may share a very long line
}

// A cursor is a character of a line, by number and by offset.
type cursor struct {
	line           string
	number, offset int
}

// skip gives a line without its first n characters.
func (p *printer) skip(line string, n int) string {
	at := &p.latest
	if at.number > n || at.line != line {
		*at = cursor{line: line}
	}
	for ; at.number < n && at.offset < len(line); at.number++ {
		_, size := utf8.DecodeRuneInString(line[at.offset:])
		at.offset += size
	}
	return line[at.offset:]
}

func (p *printer) paint(style, text string) string {
	if !p.colour {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

func (p *printer) diagnostic(d Diagnostic) {
	style := red
	if d.Warning {
		style = yellow
	}
	p.place(d, style)
	for _, note := range d.Notes {
		note.Message, note.Warning = "note: "+note.Message, false
		p.place(note, cyan)
		p.hint(note.Hint)
	}
	p.hint(d.Hint)
}

func (p *printer) hint(hint string) {
	if hint != "" {
		fmt.Fprintf(p, "  %s %s\n", p.paint(cyan, "hint:"), harmless(hint))
	}
}

func (p *printer) place(d Diagnostic, style string) {
	fmt.Fprintln(p, p.paint(bold, harmless(d.Error())))
	if d.Position.Line == 0 || d.Line == "" {
		return
	}
	line, indent, width := p.excerpt(d.Line, d.Position.Column-1, max(d.Length, 1))
	number := fmt.Sprintf("%5d", d.Position.Line)
	fmt.Fprintf(p, "%s | %s\n", number, line)
	fmt.Fprintf(p, "%*s | %*s%s\n", len(number), "", indent, "", p.paint(style, strings.Repeat("^", width)))
}

// harmless gives a message as it can be shown. Its later lines are indented, so
// that none can pass for a headline.
func harmless(text string) string {
	var out strings.Builder
	for text != "" {
		shown, _, size := show(text)
		if text[0] == '\n' {
			shown = "\n    "
		}
		out.WriteString(shown)
		text = text[size:]
	}
	return out.String()
}

// A line of more than excerptLength characters is cut down to that many, with
// at most excerptLead of them before the mark.
const (
	excerptLength = 120
	excerptLead   = 60
)

// excerpt gives the line as it is shown, and the indentation and width in cells
// of a mark under length characters from the one numbered first.
func (p *printer) excerpt(line string, first, length int) (text string, indent, width int) {
	var out strings.Builder
	from := 0
	if head := line[:min(len(line), (excerptLength+1)*utf8.UTFMax)]; utf8.RuneCountInString(head) > excerptLength && first > excerptLead {
		from, indent = first-excerptLead, len("...")
		line = p.skip(line, from)
		out.WriteString("...")
	}
	for n := from; line != ""; n++ {
		if n == from+excerptLength {
			out.WriteString("...")
			break
		}
		shown, cells, size := show(line)
		out.WriteString(shown)
		line = line[size:]
		if n < first {
			indent += cells
		} else if n-first < length {
			width += cells
		}
	}
	return out.String(), indent, max(width, 1)
}

// show gives the first character of text as it is shown, the cells that this
// takes on a terminal, and the character's size in text.
func show(text string) (shown string, cells, size int) {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case r == '\t':
		return "    ", 4, size
	case r == utf8.RuneError && size == 1, !unicode.IsGraphic(r) && !isWide(r):
		quoted := strconv.Quote(text[:size])
		return quoted[1 : len(quoted)-1], len(quoted) - 2, size
	case unicode.In(r, unicode.Mn, unicode.Me):
		return text[:size], 0, size
	case isWide(r):
		return text[:size], 2, size
	}
	return text[:size], 1, size
}
