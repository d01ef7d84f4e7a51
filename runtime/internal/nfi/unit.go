package nfi

import (
	"slices"
	"strconv"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/machine"
	"github.com/irons/irons/runtime/internal/value"
)

// A part is what a unit does: the whole of a statement, or one part of it.
type part uint8

const (
	function part = iota
	gate
	dbox
	mergeControl
	mergeTrue // takes a value, and from mergeControl a dummy token with the output's number
	mergeFalse
	activate
	terminate
	begin
	end
)

// A unit is the s of an activity name u.P.s.i.
type unit struct {
	part      part
	passes    bool // the control value at which a gate passes its token
	needs     int32
	dummy     int32 // a gate's or mergeControl's index in domain.dummies, else -1
	index     int32 // of the statement
	hash      uint64
	statement *graph.Statement
	operands  []value.Value // the constants, and absent where a token must come
	outputs   []fan
	others    [2]*unit // mergeControl's true and false parts; activate's terminate
}

// A fan is where an arc leads.
type fan struct {
	targets []target
	copies  bool
}

// A target is an operand of a unit.
type target struct {
	unit    *unit
	operand int32
}

// A plan is a procedure, split into units.
type plan struct {
	*graph.Procedure
	begin, end *unit
	dboxes     []*unit
	dummies    int32
	sources    []int32
	spare      *domain // freed domains, linked by parent
}

// absent marks an operand whose token has not come.
var absent = value.String("absent")

func (m *interpreter) plan(p *graph.Procedure) *plan {
	if m.plans[p.Index] == nil {
		m.plans[p.Index] = newPlan(p, m.Fans(p))
	}
	return m.plans[p.Index]
}

func newUnit(part part, s *graph.Statement, index, tokens int) *unit {
	return &unit{
		part: part, statement: s, index: int32(index), dummy: -1,
		hash:  uint64(index*16+int(part)+1) * 0xC2B2AE3D27D4EB4F,
		needs: int32(tokens), operands: slices.Repeat([]value.Value{absent}, tokens),
	}
}

func newPlan(p *graph.Procedure, fans []machine.Fan) *plan {
	whole, n := &graph.Statement{Pos: p.Pos}, len(p.Statements)
	pl := &plan{Procedure: p, sources: p.Sources(), begin: newUnit(begin, whole, n, len(p.Inputs)), end: newUnit(end, whole, n, len(p.Outputs))}
	units := make([]*unit, n, n+1)
	for i, s := range p.Statements {
		units[i] = pl.split(s, i)
	}
	units = append(units, pl.end)
	targets := func(arcs []graph.Arc) []fan {
		lists := make([]fan, len(arcs))
		for i, arc := range arcs {
			lists[i].copies = fans[arc].Copies
			for _, port := range fans[arc].Ports {
				lists[i].targets = append(lists[i].targets, units[port.Statement].target(port.Operand))
			}
		}
		return lists
	}
	pl.begin.outputs = targets(p.Inputs)
	for _, u := range units[:n] {
		u.outputs = targets(u.statement.Out)
		for _, other := range u.others {
			if other != nil {
				other.outputs = u.outputs
			}
		}
	}
	return pl
}

func (u *unit) target(operand int32) target {
	if u.part == mergeControl && operand > 0 {
		return target{u.others[operand-1], 0}
	}
	return target{u, operand}
}

// split gives the unit that takes a statement's first operand.
func (pl *plan) split(s *graph.Statement, index int) *unit {
	u := newUnit(function, s, index, len(s.In))
	for i, in := range s.In {
		if in.Arc == graph.NoArc {
			u.operands[i] = in.Constant
			u.needs--
		}
	}
	switch s.Kind {
	case graph.GateTrue, graph.GateFalse:
		u.part, u.passes, u.dummy = gate, s.Kind == graph.GateTrue, pl.dummies
		pl.dummies++
	case graph.Merge:
		u = newUnit(mergeControl, s, index, 1)
		u.others, u.dummy = [2]*unit{newUnit(mergeTrue, s, index, 2), newUnit(mergeFalse, s, index, 2)}, pl.dummies
		pl.dummies++
	case graph.DBox:
		u.part, pl.dboxes = dbox, append(pl.dboxes, u)
	case graph.Apply:
		u.part, u.others[0] = activate, newUnit(terminate, s, index, len(s.Out))
	}
	return u
}

// name gives the s of an activity name, and what the unit does.
func (u *unit) name() (s, label string) {
	switch u.part {
	case begin:
		return "begin", ""
	case end:
		return "end", ""
	}
	suffix := [...]string{mergeControl: "C", mergeTrue: "T", mergeFalse: "F", activate: "A", terminate: "T"}[u.part]
	return strconv.Itoa(int(u.index)+1) + suffix, u.statement.Label()
}
