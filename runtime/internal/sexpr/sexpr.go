// Package sexpr reads the lists, names, constants and positions of DDF text.
package sexpr

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/value"
)

// A Kind is the type of a Node.
type Kind uint8

// The kinds of nodes.
const (
	List Kind = iota
	Name
	Constant
)

// A Node is an item of the text.
type Node struct {
	Kind  Kind
	Pos   graph.Pos
	Name  string
	Value value.Value
	Items []Node
}

// Head gives the name that begins a list, or "".
func (n *Node) Head() string {
	if len(n.Items) == 0 {
		return ""
	}
	return n.Items[0].Name
}

// Limits bound a text.
type Limits struct {
	Nesting    int
	Statements int // in the graph; the text may have itemsPerStatement times as many items
}

// itemsPerStatement lets a text that is far too large be refused before it fills the memory.
const itemsPerStatement = 8

// TooLarge is the message for a program with too many statements.
func (l Limits) TooLarge() string {
	return fmt.Sprintf("the program's graph is larger than the statements limit of %d", l.Statements)
}

type reader struct {
	Limits
	finished int // items in the lists that are closed
	text     string
	at       int
	here     graph.Pos // the place of text[at]
	given    graph.Pos // a position that waits for its item
	items    []Node    // the finished items of all open lists
	open     []openList
	faults   []graph.Fault
}

type openList struct {
	pos, inText graph.Pos
	first       int // in reader.items
}

// Read gives the items of a text. A bad constant is a fault that reads as 0;
// after any other fault there are no items, nor if ctx ends.
func Read(ctx context.Context, text string, limits Limits) ([]Node, []graph.Fault) {
	r := reader{Limits: limits, text: text, here: graph.Pos{Line: 1, Column: 1}}
	for r.skip(); r.at < len(text); r.skip() {
		if !r.item() || ctx.Err() != nil {
			return nil, r.faults
		}
	}
	if len(r.open) > 0 {
		r.fault(r.open[len(r.open)-1].inText, "this ( is never closed")
		return nil, r.faults
	}
	return r.items, r.faults
}

func (r *reader) fault(pos graph.Pos, format string, args ...any) {
	r.faults = append(r.faults, graph.Fault{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

// take consumes n bytes.
func (r *reader) take(n int) string {
	taken := r.text[r.at : r.at+n]
	r.at += n
	for _, c := range taken {
		if r.here.Column++; c == '\n' {
			r.here.Line, r.here.Column = r.here.Line+1, 1
		}
	}
	return taken
}

// span counts the bytes before the first at which stop holds.
func (r *reader) span(stop func(c byte) bool) int {
	end := r.at
	for end < len(r.text) && !stop(r.text[end]) {
		end++
	}
	return end - r.at
}

func (r *reader) skip() {
	for {
		r.take(r.span(func(c byte) bool { return c > ' ' }))
		if !strings.HasPrefix(r.text[r.at:], "#") {
			return
		}
		r.take(r.span(func(c byte) bool { return c == '\n' }))
	}
}

// position gives the place of the item that starts here.
func (r *reader) position() graph.Pos {
	pos := r.given
	r.given = graph.Pos{}
	if !pos.InSource && len(r.open) > 0 {
		pos = r.open[len(r.open)-1].pos
	}
	if !pos.InSource {
		return r.here
	}
	return pos
}

// item reads a parenthesis or an atom, and reports whether reading can go on.
func (r *reader) item() bool {
	if len(r.items) == cap(r.items) {
		r.items = slices.Grow(r.items, len(r.items)) // append would copy a long list more often
	}
	inText := r.here
	pos := r.position()
	if (r.finished+len(r.items))/itemsPerStatement > r.Statements {
		r.fault(pos, "%s", r.TooLarge())
		return false
	}
	switch r.text[r.at] {
	case '(':
		if len(r.open) >= r.Nesting {
			r.fault(pos, "the program is nested deeper than the nesting limit of %d", r.Nesting)
			return false
		}
		r.take(1)
		r.open = append(r.open, openList{pos, inText, len(r.items)})
	case ')':
		if len(r.open) == 0 {
			r.fault(inText, "this ) closes nothing")
			return false
		}
		r.take(1)
		list := r.open[len(r.open)-1]
		r.open = r.open[:len(r.open)-1]
		items := slices.Clone(r.items[list.first:])
		r.finished += len(items)
		r.items = append(r.items[:list.first], Node{Kind: List, Pos: list.pos, Items: items})
	case '"', '\'':
		n := quotedLength(r.text[r.at:])
		if n < 0 {
			r.fault(inText, "this string is never closed")
			return false
		}
		text, err := unquote(r.take(n))
		r.constant(pos, value.String(text), err)
	default:
		r.word(pos, r.take(r.span(func(c byte) bool { return c <= ' ' || c == '(' || c == ')' })))
	}
	return true
}

func (r *reader) constant(pos graph.Pos, v value.Value, err error) {
	if err != nil {
		r.fault(pos, "%v", err)
		v = value.Value{}
	}
	r.items = append(r.items, Node{Kind: Constant, Pos: pos, Value: v})
}

func (r *reader) word(pos graph.Pos, word string) {
	switch digits := strings.TrimPrefix(word, "-"); {
	case word == "true" || word == "false":
		r.constant(pos, value.Bool(word == "true"), nil)
	case word == "nil":
		r.constant(pos, value.Empty(), nil)
	case digits == "" || digits[0] < '0' || digits[0] > '9':
		r.items = append(r.items, Node{Kind: Name, Pos: pos, Name: word})
	default:
		if r.given = parsePosition(word); !r.given.InSource {
			v, err := value.ParseNumber(word)
			r.constant(pos, v, err)
		}
	}
}

// parsePosition reads line:column, or gives the zero Pos.
func parsePosition(word string) graph.Pos {
	before, after, found := strings.Cut(word, ":")
	if !found {
		return graph.Pos{}
	}
	line, lineErr := strconv.ParseUint(before, 10, 31)
	column, columnErr := strconv.ParseUint(after, 10, 31)
	if lineErr != nil || columnErr != nil {
		return graph.Pos{}
	}
	return graph.Pos{Line: int32(line), Column: int32(column), InSource: true}
}
