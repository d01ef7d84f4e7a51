package fi

import (
	"slices"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/machine"
	"github.com/irons/irons/runtime/internal/value"
)

// A plan numbers a procedure's ports: each statement's operands, and then the outputs.
type plan struct {
	*graph.Procedure
	fans      []machine.Fan
	sources   []int32
	first     []int32       // each statement's first port, and the first output
	constants []value.Value // by port
	idle      []processor
	dboxes    []int32
	spare     []*instance
}

// A processor is the state of one statement.
type processor struct {
	missing int32 // operands without a token
	untaken int32 // its tokens that still lie on arcs
	busy    bool
}

// An instance is the processors and arcs of one call.
type instance struct {
	*plan
	number     int64
	depth      int
	caller     activity
	values     []value.Value // by port
	full       []bool        // by port
	processors []processor
	busy       int // processors
}

func newPlan(p *graph.Procedure, fans []machine.Fan) *plan {
	pl := &plan{Procedure: p, fans: fans, sources: p.Sources(), idle: make([]processor, len(p.Statements))}
	for i, s := range p.Statements {
		pl.first = append(pl.first, int32(len(pl.constants)))
		for _, in := range s.In {
			if pl.constants = append(pl.constants, in.Constant); in.Arc != graph.NoArc {
				pl.idle[i].missing++
			}
		}
		if s.Kind == graph.DBox {
			pl.dboxes = append(pl.dboxes, int32(i))
		}
	}
	pl.first = append(pl.first, int32(len(pl.constants)))
	pl.constants = append(pl.constants, make([]value.Value, len(p.Outputs))...)
	return pl
}

func (pl *plan) instantiate() *instance {
	last := len(pl.spare) - 1
	if last < 0 {
		return &instance{plan: pl, values: slices.Clone(pl.constants), full: make([]bool, len(pl.constants)), processors: slices.Clone(pl.idle)}
	}
	n := pl.spare[last]
	pl.spare = pl.spare[:last]
	clear(n.full)
	copy(n.processors, pl.idle)
	return n
}

func (n *instance) free() { n.spare = append(n.spare, n) }

func (n *instance) operands(index int32) []value.Value {
	return n.values[n.first[index]:n.first[index+1]]
}

func (n *instance) outputs() []value.Value { return n.values[n.first[len(n.Statements)]:] }

// open starts a call, with the initial tokens and the inputs.
func (m *interpreter) open(p *graph.Procedure, caller activity, inputs []value.Value) {
	if m.plans[p.Index] == nil {
		m.plans[p.Index] = newPlan(p, m.Fans(p))
	}
	n := m.plans[p.Index].instantiate()
	m.instances++
	if n.number, n.caller, n.busy, n.depth = m.instances, caller, 1, 0; caller.instance != nil {
		n.depth = caller.instance.depth + 1
	}
	// No D-box may fire before its own initial token is out.
	for _, index := range n.dboxes {
		n.processors[index].busy = true
	}
	for _, index := range n.dboxes {
		m.send(n, p.Statements[index].Out[0], p.Statements[index].Initial)
	}
	for _, index := range n.dboxes {
		n.processors[index].busy = false
		m.poll(n, index)
	}
	for i, arc := range p.Inputs {
		m.send(n, arc, inputs[i])
	}
	m.finish(n)
}

// finish counts the end of some work, and after an instance's last lets it return.
func (m *interpreter) finish(n *instance) {
	if n.busy--; n.busy > 0 || m.err != nil {
		return
	}
	if m.err = m.check(n); n.caller.instance == nil {
		m.results = n.outputs()
		return
	}
	m.agenda.Add(activity{n.caller.instance, n.caller.statement, n})
}

func (m *interpreter) check(n *instance) error {
	outputs := n.first[len(n.Statements)]
	rest := machine.Rest{Procedure: n.Procedure, Sources: n.sources, Tokens: m.leftovers[:0], Missing: slices.Index(n.full[outputs:], false)}
	for port, full := range n.full[:outputs] {
		if !full {
			continue
		}
		next, _ := slices.BinarySearch(n.first, int32(port+1))
		at := graph.Port{Statement: int32(next - 1), Operand: int32(port) - n.first[next-1]}
		rest.Tokens = append(rest.Tokens, machine.Token{Port: at, Value: n.values[port]})
	}
	m.leftovers = rest.Tokens
	return rest.Check()
}
