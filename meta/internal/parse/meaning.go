package parse

import (
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/limit"
	"github.com/irons/irons/meta/internal/plan"
	"github.com/irons/irons/meta/internal/tree"
)

// A Piece is a component that has been matched: a range of the input, and unless
// that is its meaning, the range of Out that has its draft.
type Piece struct{ Start, End, From, To int }

// maxCopy is how many bytes may be moved to put a meaning in order. More stay in
// a node, or a deep diagram would copy them at every level.
const maxCopy = 256

// Copy appends a range of the input to Out. Most are short, and moving a fixed
// amount saves the branches on their length.
func (m *Machine) Copy(start, end int) {
	const short = 32
	from, to := m.Src[start:], m.Out[len(m.Out):cap(m.Out)]
	if end-start > short || len(from) < short || len(to) < short {
		m.Out = append(m.Out, from[:end-start]...)
		return
	}
	block := [short]byte(from)
	*(*[short]byte)(to) = block
	m.Out = m.Out[:len(m.Out)+end-start]
}

// copyTraceably is Copy for any mode.
func (m *Machine) copyTraceably(start, end int) {
	if m.plan.Mode == plan.Plain {
		m.Copy(start, end)
	} else if end > start {
		m.Out = tree.AppendReference(m.Out, tree.InputReference, start, end)
	}
}

// write appends text and spans.
func (m *Machine) write(parts []grammar.Part, pieces []Piece) {
	for i := range parts {
		if p := &parts[i]; p.Op == grammar.Text {
			m.Out = append(m.Out, p.Text...)
		} else {
			m.copyTraceably(pieces[p.Index].Start, pieces[p.Index].End)
		}
	}
}

// before writes what precedes a unit's meaning, and gives where that will start.
func (m *Machine) before(c *plan.Choice, pieces int) int {
	if c.Action != nil {
		m.write(c.Action.Before, m.pieces[pieces:])
	}
	return len(m.Out)
}

func (m *Machine) push(c *plan.Choice, start, end, from int) {
	if c.Action != nil && c.Action.Drop {
		m.Out = m.Out[:from]
	}
	m.pieces = append(m.pieces, Piece{start, end, from, len(m.Out)})
}

func (m *Machine) pushTerminal(c *plan.Choice, pieces, start, end, depth int) {
	if c.Span {
		m.pieces = append(m.pieces, Piece{Start: start, End: end})
		return
	}
	from := m.before(c, pieces)
	m.Take(c.Component.Index, start, depth)
	m.push(c, start, end, from)
}

// close turns a sentence's pieces into one, the first of the next sentence.
func (m *Machine) close(sentence, pieces, out, start, last int) {
	if closing := m.plan.Closing(sentence); closing.Style != plan.Streamed {
		m.Close(sentence, out, start, last, m.pieces[pieces:]...)
	} else if len(closing.Parts) > 0 {
		m.write(closing.Parts, m.pieces[pieces:])
	}
	m.pieces = append(m.pieces[:pieces], Piece{start, last, out, len(m.Out)})
}

// Close replaces all that a sentence's components wrote, from out on, by the
// sentence's own draft.
func (m *Machine) Close(sentence, out, start, last int, pieces ...Piece) {
	if len(m.Out)-len(m.job.Dst) > m.job.Limits.Output {
		m.tooLong(start)
	}
	components := m.pass.Sentences[sentence].Components
	if closing := m.plan.Closing(sentence); closing.Style == plan.Reordered && m.reorder(closing.Parts, components, out, pieces) {
		return
	}
	t := &m.tree
	if len(t.Nodes) == cap(t.Nodes) || len(t.Components)+len(pieces) > cap(t.Components) || len(t.Drafts)+len(m.Out)-out > cap(t.Drafts) {
		m.growTree(len(pieces), len(m.Out)-out, last)
	}
	t.Nodes = append(t.Nodes, tree.Node{Sentence: int32(sentence), Start: int32(start), End: int32(last), First: int32(len(t.Components))})
	for i, p := range pieces {
		c := tree.Component{Start: int32(p.Start), End: int32(p.End), From: -1}
		if !m.plan.Span(components[i]) {
			c.From, t.Drafts = int32(len(t.Drafts)), append(t.Drafts, m.Out[p.From:p.To]...)
			c.To = int32(len(t.Drafts))
		}
		t.Components = append(t.Components, c)
	}
	m.Out = tree.AppendReference(m.Out[:out], tree.NodeReference, len(t.Nodes)-1, 0)
}

func (m *Machine) reorder(parts []grammar.Part, components []grammar.Component, out int, pieces []Piece) bool {
	unit := func(p *grammar.Part) bool { return p.Op == grammar.Rho && !m.plan.Span(components[p.Index]) }
	for len(parts) > 0 && unit(&parts[0]) && pieces[parts[0].Index].From == out {
		out, parts = pieces[parts[0].Index].To, parts[1:]
	}
	moved := 0
	for i := range parts {
		if p := &parts[i]; unit(p) {
			moved += pieces[p.Index].To - pieces[p.Index].From
		}
	}
	if moved > maxCopy {
		return false
	}
	end := len(m.Out)
	for i := range parts {
		if p := &parts[i]; unit(p) {
			m.Out = append(m.Out, m.Out[pieces[p.Index].From:pieces[p.Index].To]...)
		} else {
			m.write(parts[i:i+1], pieces)
		}
	}
	m.Out = append(m.Out[:out], m.Out[end:]...)
	return true
}

func (m *Machine) tooLong(pos int) {
	panic(limit.Exceeded(pos, "output", m.job.Limits.Output, "the output is too long"))
}

// growTree makes room for a node. Growing in small steps would cost more than the
// parse, so it guesses the need from how much of the input is left.
func (m *Machine) growTree(components, draft, pos int) {
	t := &m.tree
	size := 16*(len(t.Nodes)+len(t.Components)) + len(t.Drafts) + draft
	most := 2 * int64(m.job.Limits.Output)
	if int64(size) > most || len(t.Drafts)+draft > limit.MaxBytes/10*9 {
		m.tooLong(pos)
	}
	factor := max(min(float64(len(m.Src))/float64(pos+1)*1.1, 16), 1.5)
	factor = max(min(factor, float64(most)/float64(size+1), limit.MaxBytes/float64(len(t.Drafts)+draft+1)-1), 1.1)
	t.Nodes, t.Components, t.Drafts = grown(t.Nodes, 1, factor), grown(t.Components, components, factor), grown(t.Drafts, draft, factor)
}

func grown[T tree.Node | tree.Component | byte](list []T, more int, factor float64) []T {
	if len(list)+more <= cap(list) {
		return list
	}
	return append(make([]T, 0, int(float64(len(list))*factor)+more+16), list...)
}
