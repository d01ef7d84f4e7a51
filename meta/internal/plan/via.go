package plan

import (
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
)

const (
	// maxCorners bounds the search for corners to call, which is quadratic.
	maxCorners = 500
	// maxInline is how many components a left corner may have, and still be
	// compiled into each goal that it begins.
	maxInline = 40
)

// findVias picks left corners to be called top-down: the items of a list, so
// that trouble in the first does not undo the whole list, and large ones in
// compiled code.
func (g *Goal) findVias() {
	if len(g.corners) > maxCorners {
		return
	}
	covered := map[int]bool{}
	for _, corner := range g.corners[1:] {
		if covered[corner] || !g.plan.Compiled && !g.repeats(corner) {
			continue
		}
		inner := g.plan.Goal(corner)
		if !g.repeats(corner) && inner.size() <= maxInline || g.plan.Span(grammar.Component{Index: corner}) && inner.size() <= maxInline {
			continue
		}
		if via := g.via(inner); via != nil {
			for _, c := range g.Start.choices {
				if c.Kind == Match && inner.isCorner[g.plan.Pass.Sentences[c.Sentence].Subject] {
					c.Via = via
				}
			}
			for _, subject := range inner.corners {
				covered[subject] = true
			}
		}
	}
}

// repeats tells whether a corner is the item of a list that begins the goal.
func (g *Goal) repeats(corner int) bool {
	p := g.plan
	n := p.trie.edges[edge{p.trie.root, grammar.Component{Index: corner}}]
	return slices.ContainsFunc(n.closes, func(i int) bool {
		list := p.Pass.Sentences[i].Subject
		return g.isCorner[list] && slices.ContainsFunc(p.sentences[list], func(k int) bool {
			c := p.Pass.Sentences[k].Components
			return len(c) == 2 && c[0] == grammar.Component{Index: list} && c[1] == n.component
		})
	})
}

func (g *Goal) size() int {
	size := 0
	for _, corner := range g.corners {
		for _, i := range g.plan.sentences[corner] {
			size += len(g.plan.Pass.Sentences[i].Components)
		}
	}
	return size
}

// sides tells whether the goal's sentences through a node lie inside or outside
// an inner goal.
func (g *Goal) sides(n *Node, inner *Goal) (inside, outside bool) {
	for _, i := range n.through {
		subject := g.plan.Pass.Sentences[i].Subject
		inside = inside || inner.isCorner[subject]
		outside = outside || g.isCorner[subject] && !inner.isCorner[subject]
	}
	return inside, outside
}

// sealed tells whether all that begins an inner goal must go on to finish it.
func (g *Goal) sealed(inner *Goal) bool {
	p := g.plan
	for _, corner := range inner.corners {
		if p.nullable.Subjects[corner] {
			return false
		}
		for _, n := range p.trie.starts[corner] {
			_, outside := g.sides(n, inner)
			if p.nullable.Has(n.component) || outside && n.component != (grammar.Component{Index: inner.Subject}) {
				return false
			}
		}
	}
	return !inner.isCorner[g.Subject]
}

// via gives the call of an inner goal, unless that could change the order of
// diagrams: the goal must prefer extending the corner to using it.
func (g *Goal) via(inner *Goal) *Choice {
	if !g.sealed(inner) {
		return nil
	}
	via := g.Arrival(inner.Subject)
	finished := via.To
	via.To = g.newState(finished.Node, inner.Subject)
	via.To.expanded = true
	for _, c := range finished.Choices() {
		inside := inner.isCorner[g.plan.Pass.Sentences[c.Sentence].Subject]
		outside := !inside
		if c.Kind != Close {
			inside, outside = g.sides(c.To.Node, inner)
		}
		if inside && (outside || len(via.To.choices) > 0) {
			return nil
		}
		if outside {
			via.To.choices = append(via.To.choices, c)
		}
	}
	if finished.Dynamic {
		return nil
	}
	return via
}
