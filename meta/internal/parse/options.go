package parse

import (
	"slices"

	"github.com/irons/irons/meta/internal/plan"
)

// A place is where an automaton stands in the input.
type place struct{ start, pos, last int }

// options gives a junction's options in order. If they depend on more than the
// next byte they lie on the scratch stack, which the caller must pop.
func (m *Machine) options(s *plan.State, given []plan.Option, at place, depth int) []plan.Option {
	starting := s == s.Goal.Start
	if !s.Dynamic && (!starting || len(given) < 2 || given[1].Choice.Kind != plan.Match) {
		return given
	}
	mark := len(m.scratch)
	m.scratch = append(m.scratch, given...)
	if s.Dynamic && !m.barred(at.pos) {
		m.addDynamic(s, at, depth)
		if len(m.scratch) > mark+max(len(given), 1) {
			slices.SortStableFunc(m.scratch[mark:], func(a, b plan.Option) int { return s.Compare(a.Choice, b.Choice) })
		}
	}
	if starting {
		m.sortByLength(mark, at.pos, depth)
	}
	return m.scratch[mark:]
}

func (m *Machine) addDynamic(s *plan.State, at place, depth int) {
	for _, terminal := range m.added(at.pos, depth) {
		if c := s.AddedEdge(terminal); c != nil {
			m.scratch = append(m.scratch, plan.Option{Choice: c, Sure: true})
		}
	}
	for _, sentence := range m.holding(s.Node, at) {
		if c := s.ScopedClosing(sentence); c != nil {
			m.scratch = append(m.scratch, plan.Option{Choice: c, Sure: true})
		}
	}
}

// sortByLength keeps the terminals that match, the longest first.
func (m *Machine) sortByLength(mark, pos, depth int) {
	var room [8]int
	ends, i := room[:0], mark
	for ; i < len(m.scratch) && m.scratch[i].Choice.Kind == plan.Match; i++ {
		c := m.scratch[i].Choice
		end := m.Match(c.Component.Index, pos, depth)
		if end <= pos {
			continue
		}
		k := len(ends)
		for ends = append(ends, end); k > 0 && ends[k-1] < end; k-- {
			ends[k], m.scratch[mark+k] = ends[k-1], m.scratch[mark+k-1]
		}
		ends[k], m.scratch[mark+k] = end, plan.Option{Choice: c, Sure: true}
	}
	m.scratch = append(m.scratch[:mark+len(ends)], m.scratch[i:]...)
}

// viable tells whether the next terminal allows an option.
func (m *Machine) viable(o *plan.Option, pos, depth int) bool {
	return o.Sure || o.Added && len(m.added(pos, depth)) > 0 || m.Viable(pos, depth, o.Tests...)
}

// anyViable tells whether another option than the one taken might lead on.
func (m *Machine) anyViable(taken *plan.Choice, options []plan.Option, pos, depth int) bool {
	for i := range options {
		if o := &options[i]; m.viable(o, pos, depth) && !m.plan.Excludes(taken, o.Choice) && m.passesLookAheads(o.Choice, pos, depth) {
			return true
		}
	}
	return false
}

// passesLookAheads tests the look-aheads that a choice has to go through.
func (m *Machine) passesLookAheads(c *plan.Choice, pos, depth int) bool {
	for c.Kind == plan.Ahead {
		if !m.looksAhead(c.Component, pos, depth) {
			return false
		}
		if c.To.Ready(); c.To.Only == nil {
			break
		}
		c = c.To.Only[0].Choice
	}
	return true
}

// terminal takes a choice of kind Match or MatchEmpty, and gives its end or -1.
func (m *Machine) terminal(c *plan.Choice, from *plan.State, pos, depth int) int {
	end := m.Match(c.Component.Index, pos, depth)
	if from == from.Goal.Start && (end == pos) != (c.Kind == plan.MatchEmpty) {
		return -1
	}
	return end
}
