// Package nfi is the non-feedback, or unraveling, interpreter. A token bears
// the name u.P.s.i of the activity that it is for, and an activity may fire as
// soon as its tokens have met, whatever happens to the statement's other
// initiations. It runs any graph, at the cost of a look-up for most tokens.
package nfi

import (
	"fmt"
	"slices"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/machine"
	"github.com/irons/irons/runtime/internal/scalar"
	"github.com/irons/irons/runtime/internal/value"
)

// window bounds how far a loop unravels, except in a profile: a D-box holds
// back every window-th token until all else in its domain has finished.
const window = 128

type interpreter struct {
	*machine.Config
	plans     []*plan
	agenda    machine.Agenda[*activity]
	store     store
	domains   int64
	results   []value.Value // of main
	scratch   []value.Value
	leftovers []machine.Token
	err       error
}

// Run gives the outputs of a program's main for its inputs.
func Run(program *graph.Program, inputs []value.Value, config *machine.Config) ([]value.Value, error) {
	m := &interpreter{
		Config: config, plans: make([]*plan, len(program.Procedures)),
		agenda: machine.NewAgenda[*activity](config), store: newStore(),
	}
	m.open(program.Main, 0, inputs)
	for m.err == nil && !m.agenda.Empty() {
		a := m.agenda.Next()
		if err := m.Env.Stopped(); err != nil {
			return nil, machine.Fail(a.unit.statement.Pos, err)
		}
		if m.Trace != nil {
			m.err = m.log(a)
		}
		d := a.domain
		m.fire(a)
		m.store.release(a)
		if d.busy--; d.busy == 0 && m.err == nil {
			m.err = m.rest(d)
		}
	}
	return m.results, m.err
}

func (m *interpreter) fire(a *activity) {
	d, u, in := a.domain, a.unit, a.operands
	switch u.part {
	case function:
		m.scratch = slices.Grow(m.scratch[:0], len(u.outputs))[:len(u.outputs)]
		if err := machine.Compute(m.Env, u.statement, in, m.scratch); err != nil {
			m.err = err
			return
		}
		m.sendAll(d, u, a.i, m.scratch)
	case gate:
		if passed := m.advance(a, u.passes); in[0].Bool() == u.passes {
			m.send(d, u.outputs[0], passed, in[1])
		}
	case mergeControl:
		if trues := m.advance(a, true); in[0].Bool() {
			m.deliver(d, target{u.others[0], 1}, trues, value.Int(a.i))
		} else {
			m.deliver(d, target{u.others[1], 1}, a.i-trues, value.Int(a.i))
		}
	case mergeTrue, mergeFalse:
		m.send(d, u.outputs[0], in[1].Int(), in[0])
	case dbox:
		m.send(d, u.outputs[0], a.i+1, in[0])
	case activate:
		m.activate(a)
	case begin:
		m.begin(d, in)
	case end:
		if d.returned = true; d.parent != nil {
			m.start(d.parent, d.terminate, d.i, in)
		} else {
			m.results = slices.Clone(in)
		}
	case terminate:
		m.sendAll(d, u, a.i, in)
	}
}

// advance sends the dummy token on to the next initiation, and gives how often
// the control has been as counted, this time included.
func (m *interpreter) advance(a *activity, counted bool) int64 {
	d, u, control := a.domain, a.unit, a.operands[0]
	if !control.IsBool() {
		m.err = machine.Fail(u.statement.Pos, scalar.CheckControl(control))
	}
	token := &d.dummies[u.dummy]
	if token.fired++; control.Bool() == counted {
		token.trues++
	}
	if link := m.store.find(d, u, a.i+1); *link != nil {
		m.arrive(link)
	}
	return token.trues
}

func (m *interpreter) activate(a *activity) {
	d, s := a.domain, a.unit.statement
	if d.depth >= m.Depth {
		m.err = m.TooDeep(s.Pos)
		return
	}
	inner := m.open(s.Callee, d.depth+1, a.operands)
	inner.parent, inner.terminate, inner.i = d, a.unit.others[0], a.i
	d.busy++
}

// begin sends the inputs and initial tokens; open has sent the dummy ones.
func (m *interpreter) begin(d *domain, inputs []value.Value) {
	m.sendAll(d, d.plan.begin, 1, inputs)
	for _, u := range d.plan.dboxes {
		m.send(d, u.outputs[0], 1, u.statement.Initial)
	}
	if len(d.plan.Outputs) == 0 {
		m.start(d, d.plan.end, 1, nil)
	}
}

func (m *interpreter) sendAll(d *domain, u *unit, i int64, values []value.Value) {
	for j, to := range u.outputs {
		m.send(d, to, i, values[j])
	}
}

func (m *interpreter) send(d *domain, to fan, i int64, v value.Value) {
	if to.copies {
		v.Share()
	}
	for _, t := range to.targets {
		m.deliver(d, t, i, v)
	}
}

// deliver gives a token to the activity of its name, which it creates if it is the first.
func (m *interpreter) deliver(d *domain, t target, i int64, v value.Value) {
	u := t.unit
	if u.part == end && i > 1 {
		m.err = machine.SecondToken(d.plan.Procedure, int(t.operand))
		return
	}
	early := u.dummy >= 0 && d.dummies[u.dummy].fired+1 != i // its dummy token is still to come
	if u.needs == 1 && !early {
		a := m.store.create(d, u, i)
		a.operands[t.operand] = v
		m.enable(a)
		return
	}
	link := m.store.find(d, u, i)
	if a := *link; a != nil {
		a.operands[t.operand] = v
		m.arrive(link)
		return
	}
	a := m.store.create(d, u, i)
	if a.operands[t.operand] = v; !early {
		a.missing--
	}
	m.store.insert(link, a)
}

// arrive counts a token for a waiting activity.
func (m *interpreter) arrive(link **activity) {
	a := *link
	if a.missing--; a.missing == 0 {
		m.store.remove(link)
		m.enable(a)
	}
}

// start enables an activity whose tokens all come at once.
func (m *interpreter) start(d *domain, u *unit, i int64, values []value.Value) {
	a := m.store.create(d, u, i)
	copy(a.operands, values)
	m.enable(a)
}

func (m *interpreter) enable(a *activity) {
	d := a.domain
	if a.unit.part == dbox && a.i%window == 0 && m.Profile == nil {
		a.chain, d.held = d.held, a
		return
	}
	d.busy++
	m.agenda.Add(a)
}

// log names each context by a number, which an activate's line defines.
func (m *interpreter) log(a *activity) error {
	s, label := a.unit.name()
	name := fmt.Sprintf("u%d.%s.%s.%d", a.domain.number, a.domain.plan.Name, s, a.i)
	if a.unit.part == activate {
		name += fmt.Sprintf(" = u%d", m.domains+1)
	}
	return m.Log(m.agenda.Step, name, label, a.operands)
}
