// Package diag holds the positions and diagnostics that translators and the
// runtime share. It uses only the standard library.
package diag

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Position is a place in a file. Line and Column count from 1, Column in
// characters; both are 0 when only the file is known.
type Position struct {
	File   string
	Line   int
	Column int
}

// String gives file:line:column, without the parts that are unknown.
func (p Position) String() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.File == "":
		return fmt.Sprintf("%d:%d", p.Line, p.Column)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// A Diagnostic is one fault or warning.
type Diagnostic struct { //nolint:errname // it may be a warning or a note
	Position Position
	Message  string
	Warning  bool
	Line     string       // the source line at Position, without its line break
	Length   int          // how many characters to mark; 0 marks one
	Hint     string       // how to mend it, if known
	Notes    []Diagnostic // other places that are involved
}

// Error gives the headline, file:line:column: message.
func (d Diagnostic) Error() string {
	message := d.Message
	if d.Warning {
		message = "warning: " + message
	}
	if at := d.Position.String(); at != "" {
		return at + ": " + message
	}
	return message
}

// A List is the error that bad specs, inputs and programs give. Find it with
// errors.As.
type List []Diagnostic //nolint:errname // it may hold only warnings

// Error gives the headlines, one to a line.
func (l List) Error() string {
	lines := make([]string, len(l))
	for i, d := range l {
		lines[i] = d.Error()
	}
	return strings.Join(lines, "\n")
}

// Sort orders the list by place, keeping files in their order of appearance.
func (l List) Sort() {
	files := map[string]int{}
	for _, d := range l {
		if _, ok := files[d.Position.File]; !ok {
			files[d.Position.File] = len(files)
		}
	}
	slices.SortStableFunc(l, func(a, b Diagnostic) int {
		p, q := a.Position, b.Position
		return cmp.Or(files[p.File]-files[q.File], p.Line-q.Line, p.Column-q.Column)
	})
}
