package parse

import (
	"maps"
	"math/bits"
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/limit"
	"github.com/irons/irons/meta/internal/plan"
)

// A repair mends an input that has no diagram, one fault at a time. For each it
// tries the matches of fallback sentences that reach the fault, shortest first,
// as a patch: a unit that the tables may use at that one place. The tables are
// kept between trials, but for the entries that the patch lies in.
type repair struct {
	patches []patch
	at      positions         // where patches start
	wanted  map[int]positions // where each subject with fallbacks was looked for
	size    int
}

type patch struct {
	subject, start int
	end            *step
	fault          int
}

func (p patch) length() int { return int(p.end.last) - p.start }

const (
	maxRepairs = 100 // in one input
	maxTrials  = 64  // for one fault
)

type positions []uint64

func (p positions) add(pos int)      { p[pos>>6] |= 1 << (pos & 63) }
func (p positions) has(pos int) bool { return p[pos>>6]&(1<<(pos&63)) != 0 }

// before gives the greatest member below pos, or -1.
func (p positions) before(pos int) int {
	for i, mask := pos>>6, uint64(1)<<(pos&63)-1; i >= 0; i, mask = i-1, ^uint64(0) {
		if word := p[i] & mask; word != 0 {
			return i<<6 + bits.Len64(word) - 1
		}
	}
	return -1
}

func newRepair(m *Machine, src []byte, patches []patch) *repair {
	r := &repair{patches: patches, wanted: map[int]positions{}, size: len(src)/64 + 1}
	r.markPatches()
	for subject := range m.pass.Subjects {
		if m.pass.Subjects[subject].Fallback != 0 {
			r.wanted[subject] = make(positions, r.size)
		}
	}
	return r
}

func (r *repair) markPatches() {
	r.at = make(positions, r.size)
	for _, p := range r.patches {
		r.at.add(p.start)
	}
}

func (r *repair) note(g *plan.Goal, pos int) {
	for _, subject := range g.Fallbacks {
		r.wanted[subject].add(pos)
	}
}

func (m *Machine) hasFallbacks() bool {
	return slices.ContainsFunc(m.pass.Subjects, func(s grammar.Subject) bool { return s.Fallback != 0 })
}

func (m *Machine) patched(pos int) bool { return m.aside == 0 && m.repair.at.has(pos) }

// unpruned gives all of a state's options, since a patch may follow anything.
func (m *Machine) unpruned(s *plan.State, pos int) []plan.Option {
	var options []plan.Option
	for _, c := range s.Choices() {
		if c.Kind != plan.Match || pos < len(m.Src) || m.plan.Nullable(c.Component) {
			options = append(options, plan.Option{Choice: c, Sure: true})
		}
	}
	return options
}

// applyPatches lets a goal begin with the patches at its start.
func (m *Machine) applyPatches(e *entry, at *step) {
	g := at.state.Goal
	for _, p := range m.repair.patches {
		if p.start == int(at.pos) && slices.Contains(g.Fallbacks, p.subject) {
			m.advance(e, at, g.Arrival(p.subject), p.end, p.end.pos, p.end.last)
		}
	}
}

// mend diagrams an input whose first fault is at far, with fallback sentences.
func mend(plain *Machine, job Job, far int) Result {
	m := New(plan.New(plain.pass, plan.Options{Mode: plain.plan.Mode, Recovering: true}), nil)
	m.repair = newRepair(m, job.Src, nil)
	var mended []patch
	var root *step
	defer m.begin(job)()
	m.job.Limits.Work /= 2 // the first fault is known, so the rest may be given up sooner
	stop := limit.Catch(func() {
		m.trial()
		for root == nil && len(mended) < maxRepairs && m.mendAt(far) {
			mended = slices.Clone(m.repair.patches)
			if root = m.trial(); root == nil {
				far = m.far
			}
		}
		if root != nil {
			m.replay(root, m.Skip(0, 0), 0)
		}
	})
	if stop != nil && (stop.Cause != nil || root != nil) {
		panic(stop)
	}
	job.Dst = nil
	explain := func(mendedBefore, at int) Fault {
		if mendedBefore == 0 {
			return plain.diagnose(job, at)
		}
		again := New(m.plan, nil)
		again.repair = newRepair(again, job.Src, mended[:mendedBefore])
		return again.diagnose(job, at)
	}
	if root == nil {
		var faults []Fault
		for i, p := range mended {
			faults = append(faults, explain(i, p.fault))
		}
		return Result{Faults: append(faults, explain(len(mended), far))}
	}
	return Result{Draft: m.Out, Tree: m.tree, Repaired: func(start int) (Fault, bool) {
		for i, p := range slices.Backward(mended) {
			if p.start == start {
				return explain(i, p.fault), true
			}
		}
		return Fault{}, false
	}}
}

// trial diagrams the input with the present patches.
func (m *Machine) trial() *step {
	m.far = 0
	m.tables.busy++
	e := m.entry(m.plan.Goal(grammar.Root), m.Skip(0, 0))
	if e.phase == fresh {
		m.beginSearch(e)
	}
	return m.end(e, 0, 0)
}

// setPatches changes the last patch, which starts at start.
func (m *Machine) setPatches(patches []patch, start int) {
	m.repair.patches = patches
	m.repair.markPatches()
	m.work(len(m.tables.list)/4, start)
	for _, e := range m.tables.list {
		if !e.stale && int(e.pos) <= start {
			e.stale = int(e.far) >= start || slices.ContainsFunc(e.ends, func(end *step) bool { return int(end.pos) >= start })
		}
	}
}

// mendAt adds the shortest patch after which the input goes on. One that leads
// straight to another fault counts if another of its kind may stand there, or
// if there is no better.
func (m *Machine) mendAt(fault int) bool {
	old := slices.Clip(m.repair.patches)
	var lesser []patch
	trials := 0
	for p := range m.candidates(fault) {
		m.setPatches(append(old, p), p.start)
		next := int(p.end.pos)
		if m.trial() != nil || m.far > next || m.far == next && next > fault && m.repair.wanted[p.subject].has(next) {
			return true
		}
		if m.far > fault {
			lesser = append(lesser, p)
		}
		m.setPatches(old, p.start)
		if trials++; trials == maxTrials {
			break
		}
	}
	if len(lesser) > 0 {
		m.setPatches(append(old, lesser[0]), lesser[0].start)
	}
	return len(lesser) > 0
}

// candidates gives the matches of fallback sentences that reach a fault,
// shortest first.
func (m *Machine) candidates(fault int) func(yield func(patch) bool) {
	subjects := slices.Sorted(maps.Keys(m.repair.wanted))
	return func(yield func(patch) bool) {
		var found []patch
		for start := fault; start >= 0; {
			earlier := -1
			for _, subject := range subjects {
				if wanted := m.repair.wanted[subject]; start == fault || wanted.has(start) {
					found = m.covers(found, patch{subject: subject, start: start, fault: fault})
				}
				earlier = max(earlier, m.repair.wanted[subject].before(start))
			}
			slices.SortStableFunc(found, func(a, b patch) int { return a.length() - b.length() })
			found = found[:min(len(found), maxTrials)]
			for start = earlier; len(found) > 0 && (start < 0 || found[0].length() <= fault-start); found = found[1:] {
				if !yield(found[0]) {
					return
				}
			}
		}
	}
}

func (m *Machine) covers(found []patch, p patch) []patch {
	v := m.stepAside()
	defer m.stepBack(v)
	e := m.entry(m.plan.Goal(m.pass.Subjects[p.subject].Fallback), p.start)
	for i := 0; ; i++ {
		if p.end = m.end(e, i, 0); p.end == nil {
			return found
		}
		if m.work(1, p.start); int(p.end.pos) >= p.fault {
			found = append(found, p)
		}
	}
}
