package parse

import (
	"github.com/irons/irons/meta/internal/limit"
	"github.com/irons/irons/meta/internal/plan"
)

// The tables have an entry for each goal and place that was asked about.
type tables struct {
	index   hash // into list, from 1
	list    []*entry
	visited hash // entry, state, place
	entries slab[entry]
	steps   slab[step]
	busy    int // how many calls of first are under way
	held    int // work since the tables were last emptied
	spent   int // work before that
}

// An entry has a goal's ends at a place, as far as they have been needed. It is
// a depth-first search that rests between ends.
type entry struct {
	goal     *plan.Goal
	ends     []*step
	top      *step                 // of the search's stack
	inner    map[*plan.Goal]*inner // for hidden left recursion
	id       int32
	pos      int32
	far      int32
	phase    phase
	stale    bool // a repair has changed what it depends on
	firstEnd [1]*step
}

type phase uint8

const (
	fresh     phase = iota
	probing         // the quick way is looking for the first end
	probed          // it found one, and there may be more
	resting         // the search has begun
	searching       // and is under way
	done
)

// A step is a state of the search, and the way that led to it.
type step struct {
	parent *step
	choice *plan.Choice // from the parent
	unit   *step        // the end of the goal that the choice called
	state  *plan.State  // nil for an end that the quick way found
	below  *step        // on the stack

	options  []plan.Option // not yet tried
	called   *entry        // for options[0]
	pos      int32
	last     int32
	taken    int32 // ends of called; or, without a state, where the draft starts
	draftEnd int32
	begun    bool
}

// An inner goal may call itself before taking text. It is searched within the
// entry that needs it, and its callers wait for its ends.
type inner struct {
	ends    []*step
	waiters []waiter
}

type waiter struct {
	at     *step
	choice *plan.Choice
}

// The work that it counts as to try a step, and to keep one.
const (
	tryWork    = 8
	memoryWork = 8
)

func (m *Machine) work(amount, pos int) {
	t, most := &m.tables, m.job.Limits.Work
	if t.held += amount; t.held > most || (t.spent+t.held-most)/512 > m.reached {
		m.giveUp(pos)
	}
	m.stopIfCancelled()
}

// giveUp names the farthest place that the search got to, as the likely fault.
func (m *Machine) giveUp(pos int) {
	for _, e := range m.tables.list {
		pos = max(pos, int(e.far))
	}
	pos = max(pos, m.far, m.reached)
	stop := limit.Exceeded(pos, "work", m.job.Limits.Work, "the search for a diagram got no farther, and takes too long")
	stop.Hint = "the input may be wrong here, or the spec very ambiguous, which irons check can show; or " + stop.Hint
	panic(stop)
}

// first matches a goal by the tables, and writes its draft.
func (m *Machine) first(subject, pos, depth int) (next, last int) {
	t := &m.tables
	e := m.entry(m.plan.Goal(subject), pos)
	if e.phase <= probing {
		m.beginSearch(e)
	}
	t.busy++
	end := m.end(e, 0, depth+1)
	if end != nil && m.Beyond != plan.Barred {
		m.replay(end, pos, depth+1)
	}
	if t.busy--; end == nil {
		return -1, 0
	}
	if e.phase != done || len(e.ends) > 1 {
		m.Open++
	}
	next, last = int(end.pos), int(end.last)
	if m.reached = max(m.reached, next); t.busy == 0 && m.repair == nil && !m.wasteful() {
		t.empty()
	}
	return next, last
}

// empty keeps the tables as small as the trouble is local.
func (t *tables) empty() {
	t.index.empty()
	t.visited.empty()
	clear(t.list)
	t.list, t.entries.used, t.steps.used = t.list[:0], 0, 0
	t.spent, t.held = t.spent+t.held, 0
}

func (m *Machine) entry(g *plan.Goal, pos int) *entry {
	t := &m.tables
	var aside int32
	if m.aside > 0 && (m.repair != nil || m.expected != nil || m.sweep != nil) {
		aside = 1
	}
	index := t.index.slot(key{int32(g.Subject), int32(pos), aside})
	if *index == 0 || t.list[*index-1].stale {
		e := t.entries.put(entry{goal: g, id: int32(len(t.list)), pos: int32(pos)})
		e.ends, t.list = e.firstEnd[:0], append(t.list, e)
		*index = int32(len(t.list))
		m.work(memoryWork, pos)
		return e
	}
	return t.list[*index-1]
}

// end gives an entry's end number i, or nil if it has no more.
func (m *Machine) end(e *entry, i, depth int) *step {
	if i >= len(e.ends) && e.phase != done && e.phase != searching {
		if depth > m.hopAt {
			return m.endOnNewStack(e, i, depth)
		}
		outer := m.far
		m.far = int(e.far)
		if e.phase == fresh && !e.goal.Searched && !m.wasteful() {
			m.probe(e, depth)
		}
		if i >= len(e.ends) && e.phase != done {
			m.search(e, i, depth)
		}
		e.far, m.far = max(e.far, int32(m.far)), outer
	}
	if m.far = max(m.far, int(e.far)); i < len(e.ends) {
		return e.ends[i]
	}
	return nil
}

func (m *Machine) endOnNewStack(e *entry, i, depth int) (end *step) {
	m.hop(int(e.pos), depth, func() { end = m.end(e, i, depth) })
	return end
}

// probe asks the quick way for an entry's first end, and keeps its draft.
func (m *Machine) probe(e *entry, depth int) {
	pos, out, open := int(e.pos), len(m.Out), m.Open
	e.phase = probing
	next, last := m.call(e.goal.Subject, pos, depth+1)
	if e.phase == probing { // or else it has come back to the tables
		if e.phase = done; next >= 0 {
			from := len(m.tree.Drafts)
			if from+len(m.Out)-out > cap(m.tree.Drafts) {
				m.growTree(0, len(m.Out)-out, next)
			}
			m.tree.Drafts = append(m.tree.Drafts, m.Out[out:]...)
			e.ends = append(e.ends, m.tables.steps.put(
				step{pos: int32(next), last: int32(last), taken: int32(from), draftEnd: int32(len(m.tree.Drafts))}))
			if m.wasted(pos, next); m.Open != open {
				e.phase = probed
			}
		}
	}
	m.Out, m.Open = m.Out[:out], open
}
