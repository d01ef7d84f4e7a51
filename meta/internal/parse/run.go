package parse

import (
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/limit"
	"github.com/irons/irons/meta/internal/plan"
)

// Run diagrams an input. It panics with a limit.Stop at a limit. The result holds
// until the machine runs again.
func Run(m *Machine, job Job) Result {
	defer m.release()
	if m.diagram(job) {
		return Result{Draft: m.Out, Tree: m.tree}
	}
	if m.hasFallbacks() {
		return mend(m, job, m.far)
	}
	return Result{Faults: []Fault{m.diagnose(job, m.far)}}
}

// longFailure ends an attempt, for a sweep to look into.
var longFailure = &limit.Stop{}

// backUp is called before the search looks for another way from pos.
func (m *Machine) backUp(pos int) {
	if m.doubtful && m.far-pos >= m.job.Limits.LongUnit && m.aside == 0 {
		panic(longFailure)
	}
}

// diagram tells whether the input has one. If not, m.far is its fault.
func (m *Machine) diagram(job Job) (found bool) {
	m.sweep, m.doubtful = nil, true
	stop := limit.Catch(func() { found = m.attempt(job, -1) })
	if m.doubtful = false; stop == nil {
		return found
	} else if stop != longFailure {
		panic(stop)
	}
	m.sweep = &sweep{m: m, horizon: job.Limits.Horizon, checkpoints: map[start]checkpoint{}, suspect: m.far}
	if m.refute(job, -1) {
		m.far = max(m.far, m.sweep.suspect)
		return false
	}
	m.sweep = nil
	return m.attempt(job, -1)
}

// attempt diagrams the whole input, with one place barred unless that is -1.
func (m *Machine) attempt(job Job, barred int) bool {
	defer m.begin(job)()
	m.bar(barred)
	next, _ := m.call(grammar.Root, m.Skip(0, 0), 0)
	return next >= 0
}

// refute is a failing attempt, made by the sweep. It tells whether that worked.
func (m *Machine) refute(job Job, barred int) bool {
	job.Dst = nil
	defer m.begin(job)()
	m.bar(barred)
	return m.sweep.refutes()
}

func (m *Machine) bar(place int) {
	if place >= 0 {
		m.Head, m.Beyond = m.Src[:place], plan.Barred
	}
}
