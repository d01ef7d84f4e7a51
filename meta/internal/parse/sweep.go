package parse

import (
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/plan"
)

// When a long unit fails, the input most likely has a syntax error. To prove that,
// the tables would keep every way through all the text before it. A sweep only
// asks where units can end, so it goes through the text once and forgets what lies
// behind it. It leaves to the quick way each unit that has a single end.
type sweep struct {
	m       *Machine
	horizon int
	spots   []spot        // for each goal under way, what is still to be tried, the nearest last
	tried   []*plan.State // for each goal under way, the states tried at its present place
	recent  map[start][]stop
	// The checkpoints let a later sweep, with a place from suspect on barred, skip
	// what does not depend on that.
	checkpoints map[start]checkpoint
	suspect     int
	steps       int
	overrun     int // how much the quick way has read of units that were too long for it
}

type start struct {
	goal *plan.Goal
	pos  int
}

// A stop is the end of a match.
type stop struct{ pos, last int32 }

type spot struct {
	state *plan.State
	at    stop
}

type checkpoint struct {
	spots []spot
	ends  []stop
}

const maxRecent = 1 << 10

// refutes tells whether the input certainly has no diagram. m.far is then its fault.
func (s *sweep) refutes() bool {
	s.recent, s.steps, s.overrun = map[start][]stop{}, 0, 0
	ends := s.ends(s.m.plan.Goal(grammar.Root), s.m.Skip(0, 0), 0)
	s.recent = nil
	return len(ends) == 0 && !s.futile()
}

// futile tells that the grammar is too ambiguous here for so short a memory.
func (s *sweep) futile() bool { return s.steps < 0 }

// ends gives all the ends of a goal, in the order of the text.
func (s *sweep) ends(g *plan.Goal, pos, depth int) (ends []stop) {
	if depth > s.m.hopAt {
		return s.endsOnNewStack(g, pos, depth)
	}
	if g.Searched {
		return s.search(g, pos, depth)
	}
	base, saved := len(s.spots), pos
	if from, ok := s.checkpoints[start{g, pos}]; ok && s.m.expected != nil {
		s.spots, ends = append(s.spots, from.spots...), slices.Clip(from.ends)
	} else {
		s.spots = append(s.spots, spot{g.Start, stop{int32(pos), int32(pos)}})
	}
	for len(s.spots) > base && !s.futile() {
		here := int(s.spots[len(s.spots)-1].at.pos)
		if here-saved > s.horizon+len(s.spots)-base && s.m.far < s.suspect && s.m.expected == nil {
			s.checkpoints[start{g, pos}], saved = checkpoint{slices.Clone(s.spots[base:]), ends}, here
		}
		if end, ok := s.visit(base, pos, here, depth); ok {
			ends = append(ends, end)
		}
	}
	s.spots = s.spots[:base]
	return ends
}

func (s *sweep) endsOnNewStack(g *plan.Goal, pos, depth int) (ends []stop) {
	s.m.hop(pos, depth, func() { ends = s.ends(g, pos, depth) })
	return ends
}

func (s *sweep) search(g *plan.Goal, pos, depth int) (ends []stop) {
	m := s.m
	m.tables.busy++
	for e := m.entry(g, pos); m.end(e, len(ends), depth) != nil; {
		ends = append(ends, stop{e.ends[len(ends)].pos, e.ends[len(ends)].last})
	}
	m.tables.busy--
	slices.SortFunc(ends, func(a, b stop) int { return int(a.pos - b.pos) })
	return ends
}

// visit tries all of a goal's spots at one place, and tells whether it can end there.
func (s *sweep) visit(base, from, here, depth int) (end stop, accepts bool) {
	m, mark := s.m, len(s.tried)
	m.stopIfCancelled()
	m.far, m.reached = max(m.far, here), max(m.reached, here)
	for len(s.spots) > base && int(s.spots[len(s.spots)-1].at.pos) == here {
		state, at := s.spots[len(s.spots)-1].state, s.spots[len(s.spots)-1].at
		if s.spots = s.spots[:len(s.spots)-1]; !m.barred(here) {
			state = state.Stride(m.class(here)).At
		}
		if slices.Contains(s.tried[mark:], state) {
			continue
		}
		s.tried = append(s.tried, state)
		if m.barred(here) && m.explore(state, here, depth) || !m.barred(here) && s.expand(base, from, spot{state, at}, depth) {
			end, accepts = at, true
		}
	}
	s.tried = s.tried[:mark]
	return end, accepts
}

// expand takes all the choices of a spot, and tells whether accepting is one.
func (s *sweep) expand(base, from int, here spot, depth int) (accepts bool) {
	m, pos, scratch := s.m, int(here.at.pos), len(s.m.scratch)
	options := here.state.Only
	if options == nil {
		options = m.junction(here.state, place{from, pos, int(here.at.last)}, depth)
	}
	for i := range options {
		c := options[i].Choice
		if c.Kind == plan.Call {
			s.call(base, here, c, depth+1)
		} else if next, end := m.take(&options[i], here.state, pos, depth); next >= 0 && c.Kind == plan.Accept {
			accepts = true
		} else if next >= 0 {
			s.add(base, here, c, stop{int32(next), int32(end)})
		}
	}
	m.scratch = m.scratch[:scratch]
	return accepts
}

func (s *sweep) call(base int, here spot, c *plan.Choice, depth int) {
	unit := start{s.m.plan.Goal(c.Component.Index), int(here.at.pos)}
	if end, sure := s.probe(unit, depth); sure {
		if end.pos >= 0 {
			s.add(base, here, c, end)
		}
		return
	}
	ends, ok := s.recent[unit]
	if !ok {
		if ends = s.ends(unit.goal, unit.pos, depth); len(s.recent) == maxRecent {
			clear(s.recent)
		}
		s.recent[unit] = ends
	}
	for _, end := range slices.Backward(ends) {
		s.add(base, here, c, end)
	}
}

// add notes the spot after a choice.
func (s *sweep) add(base int, from spot, c *plan.Choice, to stop) {
	if to.pos == from.at.pos {
		to.last = from.at.last
	}
	i := len(s.spots)
	for s.spots = append(s.spots, spot{}); i > base && s.spots[i-1].at.pos < to.pos; i-- {
		s.spots[i] = s.spots[i-1]
	}
	s.spots[i], s.m.far = spot{c.To, to}, max(s.m.far, int(to.pos))
	s.spend(len(s.spots) - i)
}

func (s *sweep) spend(steps int) {
	if s.futile() || s.steps+steps > 64*s.m.far+1<<16 {
		s.steps = -1
	} else {
		s.steps += steps
	}
}

// probe asks the quick way for a unit's end, or -1. It is sure unless a junction is
// left open, or the unit reaches the horizon or the barred place.
func (s *sweep) probe(unit start, depth int) (end stop, sure bool) {
	m := s.m
	if s.overrun > 4*m.far+16*s.horizon {
		return end, false // as in a right-recursive list
	}
	head, beyond, far, expected := m.Head, m.Beyond, m.far, m.expected
	if horizon := unit.pos + s.horizon; horizon < len(head) {
		m.Head, m.Beyond = head[:horizon], plan.Barred
	}
	m.forgetUnits()
	m.expected, m.far = nil, 0
	next, last := m.call(unit.goal.Subject, unit.pos, depth)
	switch {
	case m.overran || m.barred(m.far):
		s.overrun += s.horizon
	case m.Open == 0:
		sure, far = true, max(far, m.far)
	default:
		s.overrun += max(next-unit.pos, 0) / 4
	}
	m.far = far
	s.spend(max(next-unit.pos, 0) / 8)
	m.forgetUnits()
	m.Head, m.Beyond, m.expected = head, beyond, expected
	return stop{int32(next), int32(last)}, sure
}

// forgetUnits drops what the machine has made of the units so far.
func (m *Machine) forgetUnits() {
	if len(m.tables.list) > 0 {
		m.tables.empty()
	}
	m.Out, m.Open, m.overran = m.Out[:0], 0, false
	m.tree.Nodes, m.tree.Components, m.tree.Drafts = m.tree.Nodes[:0], m.tree.Components[:0], m.tree.Drafts[:0]
}
