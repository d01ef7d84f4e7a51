package parse

import (
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/plan"
)

func (m *Machine) beginSearch(e *entry) {
	for _, end := range e.ends {
		m.tables.visited.add(key{e.id, -e.goal.Start.ID, end.pos})
	}
	if e.phase = resting; e.goal.Cycle != 0 {
		e.inner = map[*plan.Goal]*inner{e.goal: {}}
	}
	m.beginGoal(e, e.goal)
}

func (m *Machine) beginGoal(e *entry, g *plan.Goal) {
	if m.repair != nil {
		m.repair.note(g, int(e.pos))
	}
	e.top = m.tables.steps.put(step{state: g.Start, pos: e.pos, last: e.pos, below: e.top})
}

// search goes on until an entry has an end number i, or is done.
func (m *Machine) search(e *entry, i, depth int) {
	if e.phase < resting {
		m.beginSearch(e)
	}
	e.phase = searching
	for i >= len(e.ends) && e.top != nil {
		at := e.top
		m.work(tryWork, int(at.pos))
		switch {
		case at.choice != nil && at.choice.Kind == plan.Accept:
			e.top, e.ends = at.below, append(e.ends, at)
		case !at.begun:
			m.findOptions(e, at, depth)
		case len(at.options) == 0:
			m.backUp(int(at.pos))
			e.top = at.below
		default:
			m.try(e, at, depth)
		}
	}
	for e.top != nil && e.top.begun && len(e.top.options) == 0 {
		e.top = e.top.below
	}
	if e.phase = resting; e.top == nil {
		e.phase = done
	}
}

func (m *Machine) findOptions(e *entry, at *step, depth int) {
	s, pos := at.state, int(at.pos)
	at.begun, m.far = true, max(m.far, pos) // if all fails, something has failed here or later
	s.Ready()
	switch {
	case m.barred(pos):
		if m.explore(s, pos, depth) {
			m.accept(e, at, &plan.Choice{Kind: plan.Accept, To: s})
		}
		return
	case s.Only != nil:
		at.options = s.Only
		return
	}
	given := s.Junction(m.class(pos))
	patched := m.repair != nil && m.patched(pos)
	if patched {
		given = m.unpruned(s, pos)
	}
	mark := len(m.scratch)
	if at.options = m.options(s, given, place{int(e.pos), pos, int(at.last)}, depth); len(m.scratch) > mark {
		at.options, m.scratch = slices.Clone(at.options), m.scratch[:mark]
	}
	if patched && s == s.Goal.Start {
		m.applyPatches(e, at)
	}
}

// try takes the next option of a step, or the next end of the goal that it calls.
func (m *Machine) try(e *entry, at *step, depth int) {
	o := &at.options[0]
	if o.Choice.Kind == plan.Call {
		m.tryCall(e, at, depth)
		return
	}
	at.options = at.options[1:]
	switch next, end := m.take(o, at.state, int(at.pos), depth); {
	case next < 0:
	case o.Choice.Kind == plan.Accept:
		m.accept(e, at, o.Choice)
	default:
		m.advance(e, at, o.Choice, nil, int32(next), int32(end))
	}
}

// take gives the match of an option that calls no goal, or next -1.
func (m *Machine) take(o *plan.Option, from *plan.State, pos, depth int) (next, end int) {
	switch c := o.Choice; {
	case c.Kind == plan.Match || c.Kind == plan.MatchEmpty:
		if end = m.terminal(c, from, pos, depth); end < 0 || from.Goal.Lexical {
			return end, end
		}
		return m.Skip(end, depth), end
	case c.Kind == plan.Ahead && m.looksAhead(c.Component, pos, depth), c.Kind != plan.Ahead && m.viable(o, pos, depth):
		return pos, pos
	}
	return -1, pos
}

func (m *Machine) tryCall(e *entry, at *step, depth int) {
	c := at.options[0].Choice
	g := m.plan.Goal(c.Component.Index)
	if g.Cycle != 0 && g.Cycle == e.goal.Cycle && at.pos == e.pos {
		at.options = at.options[1:]
		m.await(e, g, waiter{at, c})
		return
	}
	if at.called == nil || at.called.stale {
		at.called = m.entry(g, int(at.pos))
	}
	end := m.end(at.called, int(at.taken), depth+2)
	if at.taken++; end == nil || at.called.phase == done && int(at.taken) == len(at.called.ends) && m.repair == nil {
		at.options, at.called, at.taken = at.options[1:], nil, 0
	}
	if end != nil {
		m.advance(e, at, c, end, end.pos, end.last)
	}
}

// advance pushes the step after a choice, unless the search has been there: what
// follows from a state and a place does not depend on the way to them.
func (m *Machine) advance(e *entry, from *step, c *plan.Choice, unit *step, next, last int32) {
	if !m.tables.visited.add(key{e.id, c.To.ID, next}) {
		return
	}
	if next == from.pos {
		last = from.last
	}
	m.work(memoryWork, int(next))
	e.top = m.tables.steps.put(step{parent: from, choice: c, unit: unit, state: c.To, pos: next, last: last, below: e.top})
}

// accept notes an end. The entry gets it only after those who wait for it have
// tried to extend it.
func (m *Machine) accept(e *entry, at *step, c *plan.Choice) {
	g := at.state.Goal
	if g.Subject == grammar.Root && int(at.pos) < len(m.Src) || !m.tables.visited.add(key{e.id, -g.Start.ID, at.pos}) {
		return
	}
	m.work(memoryWork, int(at.pos))
	end := m.tables.steps.put(step{parent: at, choice: c, state: at.state, pos: at.pos, last: at.last, below: e.top})
	if g == e.goal {
		e.top = end
	}
	if in := e.inner[g]; in != nil {
		in.ends = append(in.ends, end)
		for _, w := range slices.Backward(in.waiters) {
			m.advance(e, w.at, w.choice, end, end.pos, end.last)
		}
	}
}

func (m *Machine) await(e *entry, g *plan.Goal, w waiter) {
	in := e.inner[g]
	if in == nil {
		in = &inner{}
		e.inner[g] = in
		m.beginGoal(e, g)
	}
	in.waiters = append(in.waiters, w)
	for _, end := range slices.Backward(in.ends) {
		m.advance(e, w.at, w.choice, end, end.pos, end.last)
	}
}
