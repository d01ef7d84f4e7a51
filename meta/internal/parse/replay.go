package parse

import (
	"slices"

	"github.com/irons/irons/meta/internal/plan"
	"github.com/irons/irons/meta/internal/tree"
)

// replay writes the draft of an end that the tables found, as walk would have.
func (m *Machine) replay(end *step, start, depth int) {
	if end.state == nil {
		if from, to := int(end.taken), int(end.draftEnd); to-from > maxCopy {
			m.Out = tree.AppendReference(m.Out, tree.DraftReference, from, to)
		} else {
			m.Out = append(m.Out, m.tree.Drafts[from:to]...)
		}
		return
	}
	if depth > m.hopAt {
		m.hop(start, depth, func() { m.replay(end, start, depth) })
		return
	}
	var room [16]*step
	path := room[:0]
	for at := end.parent; at.parent != nil; at = at.parent {
		path = append(path, at)
	}
	m.work(len(path), start)
	pieces, out := len(m.pieces), len(m.Out)
	for _, at := range slices.Backward(path) {
		c, pos := at.choice, int(at.parent.pos)
		last := max(int(at.last), pos)
		switch c.Kind {
		case plan.Match, plan.MatchEmpty:
			m.pushTerminal(c, pieces, pos, last, depth)
		case plan.Close:
			m.close(c.Sentence, pieces, out, start, int(at.last))
		default:
			from := m.before(c, pieces)
			if c.Kind == plan.Call {
				m.replay(at.unit, pos, depth+1)
			}
			m.push(c, pos, last, from)
		}
	}
	m.pieces = m.pieces[:pieces]
}
