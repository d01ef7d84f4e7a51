package machine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/value"
)

// shownStatements is how many statements a diagnosis lists.
const shownStatements = 12

// A Token lies on an operand when its procedure has come to rest.
type Token struct {
	graph.Port
	Value value.Value // needed only for a merge's control
}

// A Rest is an invocation in which nothing more can fire.
type Rest struct {
	Procedure *graph.Procedure
	Sources   []int32 // of Procedure
	Tokens    []Token
	Missing   int // an output that got no token, or -1
}

// SecondToken is the fault of an output that gets two tokens.
func SecondToken(p *graph.Procedure, output int) error {
	return &graph.Fault{Pos: p.Pos, Message: fmt.Sprintf("the output %s of %s gets a second token", p.ArcName(p.Outputs[output]), p.Name)}
}

// Check gives nil if the invocation was well behaved: it gave all its outputs,
// and left at most one token on each arc from a D-box, and none elsewhere.
func (r Rest) Check() error {
	slices.SortStableFunc(r.Tokens, func(a, b Token) int {
		return cmp.Or(cmp.Compare(a.Statement, b.Statement), cmp.Compare(a.Operand, b.Operand))
	})
	if r.Missing >= 0 {
		return r.deadlock()
	}
	var notes []graph.Fault
	for i, t := range r.Tokens {
		if r.isInitial(i) || len(notes) == shownStatements {
			continue
		}
		if note := r.note(t.Statement, "never takes a token on "+r.arcName(t.Port)); !slices.ContainsFunc(notes, note.same) {
			notes = append(notes, graph.Fault(note))
		}
	}
	if notes == nil {
		return nil
	}
	return &graph.Fault{Pos: r.Procedure.Pos, Message: r.Procedure.Name + " leaves tokens behind", Notes: notes}
}

// isInitial reports whether a token may be a D-box's initial one, restored.
func (r Rest) isInitial(i int) bool {
	t := r.Tokens[i]
	source := r.Sources[r.Procedure.Statements[t.Statement].In[t.Operand].Arc]
	return source >= 0 && r.Procedure.Statements[source].Kind == graph.DBox && (i == 0 || r.Tokens[i-1].Port != t.Port)
}

func (r Rest) deadlock() error {
	p := r.Procedure
	fault := &graph.Fault{Pos: p.Pos, Message: fmt.Sprintf("the output %s of %s gets no token", p.ArcName(p.Outputs[r.Missing]), p.Name)}
	for tokens := r.Tokens; len(tokens) > 0 && len(fault.Notes) < shownStatements; {
		n := 1
		for n < len(tokens) && tokens[n].Statement == tokens[0].Statement {
			n++
		}
		fault.Notes = append(fault.Notes, graph.Fault(r.note(tokens[0].Statement, r.awaited(tokens[:n]))))
		tokens = tokens[n:]
	}
	if fault.Notes != nil {
		fault.Message = "deadlock: " + fault.Message
	}
	return fault
}

// awaited says what a statement that holds some tokens waits for.
func (r Rest) awaited(held []Token) string {
	index := held[0].Statement
	s := r.Procedure.Statements[index]
	var arcs []string
	for i, in := range s.In {
		needed := in.Arc != graph.NoArc
		if s.Kind == graph.Merge && i > 0 {
			needed = held[0].Operand == 0 && held[0].Value.Bool() == (i == 1)
		}
		if needed && !slices.ContainsFunc(held, func(t Token) bool { return int(t.Operand) == i }) {
			arcs = append(arcs, r.Procedure.ArcName(in.Arc))
		}
	}
	if arcs == nil {
		return "waits for its last output to be taken"
	}
	return "waits on " + strings.Join(arcs, " and ")
}

type note graph.Fault

func (n note) same(f graph.Fault) bool { return n.Message == f.Message }

func (r Rest) note(index int32, text string) note {
	s := r.Procedure.Statements[index]
	return note{Pos: s.Pos, Message: fmt.Sprintf("statement %d (%s) %s", index+1, s.Label(), text)}
}

func (r Rest) arcName(port graph.Port) string {
	return r.Procedure.ArcName(r.Procedure.Statements[port.Statement].In[port.Operand].Arc)
}
