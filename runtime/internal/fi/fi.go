// Package fi is the feedback interpreter. Each statement has a processor, and
// each arc holds at most one token, so a statement fires only when its last
// outputs have been taken, and an apply runs one call at a time. It runs any
// graph, at the cost of a copy of the graph's state for each open call.
package fi

import (
	"fmt"
	"slices"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/machine"
	"github.com/irons/irons/runtime/internal/scalar"
	"github.com/irons/irons/runtime/internal/value"
)

type interpreter struct {
	*machine.Config
	plans     []*plan
	agenda    machine.Agenda[activity]
	instances int64
	results   []value.Value // of main
	scratch   []value.Value
	leftovers []machine.Token
	err       error
}

// An activity is a firing of a statement, or the return of its call.
type activity struct {
	instance  *instance
	statement int32
	callee    *instance // that has come to rest, or nil
}

// Run gives the outputs of a program's main for its inputs.
func Run(program *graph.Program, inputs []value.Value, config *machine.Config) ([]value.Value, error) {
	m := &interpreter{Config: config, plans: make([]*plan, len(program.Procedures)), agenda: machine.NewAgenda[activity](config)}
	m.open(program.Main, activity{}, inputs)
	for m.err == nil && !m.agenda.Empty() {
		a := m.agenda.Next()
		if err := m.Env.Stopped(); err != nil {
			return nil, machine.Fail(a.instance.Statements[a.statement].Pos, err)
		}
		if m.Trace != nil {
			m.err = m.log(a)
		}
		m.fire(a)
	}
	return m.results, m.err
}

func (m *interpreter) fire(a activity) {
	n, index := a.instance, a.statement
	s, in := n.Statements[index], n.operands(index)
	switch {
	case a.callee != nil:
		m.sendAll(n, index, a.callee.outputs())
		a.callee.free()
	case s.Kind == graph.Apply:
		// The statement stays busy until its call returns.
		m.call(a)
		return
	case s.Op != nil:
		m.scratch = slices.Grow(m.scratch[:0], len(s.Out))[:len(s.Out)]
		if err := machine.Compute(m.Env, s, in, m.scratch); err != nil {
			m.err = err
			return
		}
		m.takeAll(n, index)
		m.sendAll(n, index, m.scratch)
	case s.Kind == graph.DBox:
		m.send(n, s.Out[0], m.take(n, index, 0))
	default:
		m.steer(n, index)
	}
	n.processors[index].busy = false
	m.poll(n, index)
	m.finish(n)
}

// steer fires a gate or a merge.
func (m *interpreter) steer(n *instance, index int32) {
	s, control := n.Statements[index], m.take(n, index, 0)
	switch {
	case !control.IsBool():
		m.err = machine.Fail(s.Pos, scalar.CheckControl(control))
	case s.Kind == graph.Merge:
		m.send(n, s.Out[0], m.take(n, index, chosen(control)))
	case control.Bool() == (s.Kind == graph.GateTrue):
		m.send(n, s.Out[0], m.take(n, index, 1))
	default:
		m.take(n, index, 1)
	}
}

// chosen gives the operand that a merge's control names.
func chosen(control value.Value) int32 {
	if control.Bool() {
		return 1
	}
	return 2
}

func (m *interpreter) call(a activity) {
	n, s := a.instance, a.instance.Statements[a.statement]
	if n.depth >= m.Depth {
		m.err = m.TooDeep(s.Pos)
		return
	}
	m.open(s.Callee, a, n.operands(a.statement))
	m.takeAll(n, a.statement)
}

// poll enables a statement if it can fire.
func (m *interpreter) poll(n *instance, index int32) {
	p := &n.processors[index]
	if p.busy || p.untaken > 0 {
		return
	}
	if first := n.first[index]; n.Statements[index].Kind == graph.Merge {
		if control := n.values[first]; !n.full[first] || control.IsBool() && !n.full[first+chosen(control)] {
			return
		}
	} else if p.missing > 0 {
		return
	}
	p.busy = true
	n.busy++
	m.agenda.Add(activity{instance: n, statement: index})
}

// take removes a token, and acknowledges it to its sender.
func (m *interpreter) take(n *instance, index, operand int32) value.Value {
	port := n.first[index] + operand
	n.full[port] = false
	n.processors[index].missing++
	if source := n.sources[n.Statements[index].In[operand].Arc]; source >= 0 {
		n.processors[source].untaken--
		m.poll(n, source)
	}
	return n.values[port]
}

func (m *interpreter) takeAll(n *instance, index int32) {
	for i, in := range n.Statements[index].In {
		if in.Arc != graph.NoArc {
			m.take(n, index, int32(i))
		}
	}
}

func (m *interpreter) sendAll(n *instance, index int32, values []value.Value) {
	for i, arc := range n.Statements[index].Out {
		m.send(n, arc, values[i])
	}
}

func (m *interpreter) send(n *instance, arc graph.Arc, v value.Value) {
	if n.fans[arc].Copies {
		v.Share()
	}
	for _, to := range n.fans[arc].Ports {
		port := n.first[to.Statement] + to.Operand
		if n.full[port] { // only an output can be, as it acknowledges at once
			m.err = machine.SecondToken(n.Procedure, int(to.Operand))
		}
		if n.values[port], n.full[port] = v, true; int(to.Statement) == len(n.Statements) {
			continue
		}
		if source := n.sources[arc]; source >= 0 {
			n.processors[source].untaken++
		}
		n.processors[to.Statement].missing--
		m.poll(n, to.Statement)
	}
}

// log names an activity P.s, after a number for the call.
func (m *interpreter) log(a activity) error {
	n, s := a.instance, a.instance.Statements[a.statement]
	name, tokens := fmt.Sprintf("u%d.%s.%d", n.number, n.Name, a.statement+1), n.operands(a.statement)
	switch {
	case a.callee != nil:
		name, tokens = name+"T", a.callee.outputs()
	case s.Kind == graph.Apply:
		name += fmt.Sprintf("A = u%d", m.instances+1)
	case s.Kind == graph.Merge:
		tokens = []value.Value{tokens[0], tokens[chosen(tokens[0])]}
	}
	return m.Log(m.agenda.Step, name, s.Label(), tokens)
}
