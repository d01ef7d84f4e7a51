package plan

import (
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
)

// An input may add any number of literals and scoped sentences, so states do not
// list the choices for them. They are looked up by what stands at the place.

// AddedSubjects gives the subjects whose sentences go on with an added literal.
func (s *State) AddedSubjects() []int {
	g := s.Goal
	switch {
	case s.Node == nil || len(g.plan.Added) == 0:
		return nil
	case s == g.Start:
		return slices.DeleteFunc(slices.Clone(g.corners), func(subject int) bool { return !g.plan.trie.named[subject] })
	}
	return slices.DeleteFunc(slices.Clone(s.Node.named), func(subject int) bool { return !g.isCorner[subject] })
}

// Vacant gives the subjects that may begin the goal, and that got no sentence from
// the pass which adds to them.
func (g *Goal) Vacant() []int {
	return slices.DeleteFunc(slices.Clone(g.corners), func(subject int) bool {
		return !g.plan.Pass.Subjects[subject].Open || len(g.plan.sentences[subject]) > 0
	})
}

// AddedEdge gives the choice of going on with an added literal, or nil.
func (s *State) AddedEdge(terminal int) *Choice {
	g := s.Goal
	n := g.plan.trie.edges[edge{s.Node, grammar.Component{Index: terminal, Terminal: true}}]
	if n == nil {
		return nil
	}
	c, ok := g.edges[n]
	if !ok {
		if g.edges == nil {
			g.edges = map[*Node]*Choice{}
		}
		c = g.edge(n)
		g.edges[n] = c
	}
	return c
}

// ScopedClosing gives the choice of closing one of Node.Scoped, or nil.
func (s *State) ScopedClosing(sentence int) *Choice {
	g := s.Goal
	c, ok := g.closings[sentence]
	if !ok {
		if g.closings == nil {
			g.closings = map[int]*Choice{}
		}
		c = g.closing(sentence)
		g.closings[sentence] = c
	}
	return c
}
