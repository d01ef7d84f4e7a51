package schedule

import (
	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/op"
)

// A flow says where an arc's value may go, through gates, merges and calls.
type flow uint8

const (
	needed flow = 1 << iota // to an operand, a control or a result of main; the token never does
	edited                  // to an append, as the structure
	kept                    // to an append or to an output, before its procedure returns
)

// Traits say what a node or procedure does, with all that it calls.
type traits uint8

const (
	ordered traits = 1 << iota
	reads
	writes
	heavy // it may take long
)

// A mark is a flow that is still to be passed on to an arc's sources.
type mark struct {
	procedure *procedure
	arc       graph.Arc
	flow      flow
}

type follower struct {
	work        []mark
	tokenNeeded bool
}

// follow finds all flows and traits. It fails if the token is used as a value.
func follow(all []*procedure, main *procedure) bool {
	for _, p := range all {
		p.survey()
	}
	var f follower
	for _, p := range all {
		for _, s := range p.Statements {
			f.seed(p, s)
		}
		for _, arc := range p.Outputs {
			if f.follow(p, arc, kept); p == main {
				f.follow(p, arc, needed)
			}
		}
	}
	inherit(all)
	return !f.tokenNeeded
}

func (f *follower) follow(p *procedure, arc graph.Arc, flow flow) {
	for f.mark(p, arc, flow); len(f.work) > 0; {
		m := f.work[len(f.work)-1]
		f.work = f.work[:len(f.work)-1]
		f.passOn(m)
	}
}

func (f *follower) mark(p *procedure, arc graph.Arc, flow flow) {
	if arc == graph.NoArc {
		return
	}
	if flow &^= p.names[arc].flow; flow != 0 {
		p.names[arc].flow |= flow
		f.work = append(f.work, mark{p, arc, flow})
	}
}

func (f *follower) seed(p *procedure, s *graph.Statement) {
	switch {
	case s.Callee != nil || isWiring(s):
	case s.Op == nil:
		f.follow(p, s.In[0].Arc, needed)
	default:
		for _, in := range s.Operands() {
			f.follow(p, in.Arc, needed)
		}
		if is(s, "append") {
			f.follow(p, s.In[0].Arc, edited|kept)
		}
	}
}

// survey notes a procedure's own traits, and its calls.
func (p *procedure) survey() {
	for _, s := range p.Statements {
		if s.Op != nil {
			p.traits |= traitsOf(s.Op)
		} else if s.Callee != nil {
			callee := p.all[s.Callee.Index]
			callee.callers = append(callee.callers, site{p, s})
		}
		if s.Callee != nil || s.Kind == graph.DBox {
			p.traits |= heavy
		}
	}
}

func traitsOf(o *op.Op) traits {
	if !o.Ordered {
		return 0
	}
	return ordered | [...]traits{op.Writes: reads | writes, op.Reads: reads, op.Checks: 0}[o.Effect]
}

func (f *follower) passOn(m mark) {
	p := m.procedure
	source, index := p.sources[m.arc], p.names[m.arc].index
	if source < 0 {
		for _, c := range p.callers {
			f.mark(c.caller, c.apply.In[index].Arc, m.flow)
		}
		return
	}
	switch s := p.Statements[source]; s.Kind {
	case graph.Apply:
		f.mark(p.all[s.Callee.Index], s.Callee.Outputs[index], m.flow)
	case graph.GateTrue, graph.GateFalse, graph.Merge:
		for _, in := range s.In[1:] {
			f.mark(p, in.Arc, m.flow)
		}
	case graph.Function:
		f.tokenNeeded = f.tokenNeeded || s.Op.Ordered && index == 0 && m.flow&needed != 0
	}
}

// inherit gives each procedure the traits of those that it calls.
func inherit(all []*procedure) {
	for work := append([]*procedure(nil), all...); len(work) > 0; work = work[1:] {
		for _, c := range work[0].callers {
			if work[0].traits&^c.caller.traits != 0 {
				c.caller.traits |= work[0].traits
				work = append(work, c.caller)
			}
		}
	}
}
