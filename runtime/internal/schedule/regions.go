package schedule

import (
	"slices"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/value"
)

// findRegions gives each arc the block in whose every run it carries one token.
// It fails if some statement would take tokens from different blocks, or if a
// cycle is not the procedure's one loop.
func (p *procedure) findRegions() bool {
	p.Body, p.Routine.Inputs = &Block{}, p.namesOf(p.Procedure.Inputs)
	p.consumers, p.choices = make([]*Node, len(p.Statements)+1), make([]*Node, len(p.Arcs))
	known := slices.Clone(p.Procedure.Inputs)
	if i := slices.IndexFunc(p.Statements, func(s *graph.Statement) bool { return s.Kind == graph.DBox }); i >= 0 {
		if p.delay, p.Loop = p.Statements[i], true; !p.openLoop(known) {
			return false
		}
	}
	for _, arc := range known {
		p.names[arc].block = p.Body
	}
	if !p.spread(known) {
		return false
	}
	last := p.Body
	if p.Loop {
		if !p.closeLoop() {
			return false
		}
		last = p.loopChoice().Sides[1]
	}
	last.Results = p.namesOf(p.Outputs)
	return within(last, last.Results)
}

// circulates reports whether a statement is one of the loop's merges.
func (p *procedure) circulates(s *graph.Statement) bool {
	return p.Loop && s.Kind == graph.Merge && s.In[0].Arc == p.delay.Out[0]
}

func (p *procedure) loopChoice() *Node { return p.choices[p.delay.In[0].Arc] }

// openLoop replaces each input with the output of the merge that it starts.
func (p *procedure) openLoop(inputs []graph.Arc) bool {
	merges := 0
	for i, arc := range inputs {
		ports := p.destinations[arc]
		if len(ports) == 0 {
			continue
		}
		at := int(ports[0].Statement)
		if len(ports) > 1 || at == len(p.Statements) || ports[0].Operand != 2 || !p.circulates(p.Statements[at]) {
			return false
		}
		inputs[i] = p.Statements[at].Out[0]
		merges++
	}
	p.Routine.Inputs = p.namesOf(inputs)
	return p.delay.Initial == value.Bool(false) && merges == len(p.destinations[p.delay.Out[0]])
}

func (p *procedure) closeLoop() bool {
	choice := p.loopChoice()
	if choice == nil || p.name(&p.delay.In[0]).block != p.Body || len(choice.Out) > 0 {
		return false
	}
	body := choice.Sides[0]
	for _, arc := range p.Procedure.Inputs {
		next := &Name{block: body} // for an input that leads nowhere
		if ports := p.destinations[arc]; len(ports) > 0 {
			next = p.name(&p.Statements[ports[0].Statement].In[1])
		}
		body.Results = append(body.Results, next)
	}
	return within(body, body.Results)
}

func within(b *Block, names []*Name) bool {
	return !slices.ContainsFunc(names, func(n *Name) bool { return n.block != b })
}

// spread places each statement once the blocks of all its operands are known.
func (p *procedure) spread(known []graph.Arc) bool {
	missing, left := make([]int32, len(p.Statements)+1), 0
	for i, s := range p.Statements {
		if s == p.delay || p.circulates(s) {
			continue
		}
		left++
		for _, in := range s.In {
			if in.Arc != graph.NoArc {
				missing[i]++
			}
		}
	}
	for ; len(known) > 0; known = known[1:] {
		for _, port := range p.destinations[known[0]] {
			if missing[port.Statement]--; missing[port.Statement] != 0 {
				continue
			}
			if left--; !p.placeStatement(int(port.Statement), p.names[known[0]].block) {
				return false
			}
			known = append(known, p.Statements[port.Statement].Out...)
		}
	}
	return left == 0
}

// placeStatement is given the block of one of the statement's operands.
func (p *procedure) placeStatement(index int, b *Block) bool {
	s := p.Statements[index]
	if s.Kind == graph.Merge {
		return p.placeMerge(s)
	}
	if s.Kind == graph.DBox || slices.ContainsFunc(s.In, func(in graph.Operand) bool {
		return in.Arc != graph.NoArc && p.names[in.Arc].block != b
	}) {
		return false
	}
	if s.Kind == graph.GateTrue || s.Kind == graph.GateFalse {
		p.consumers[index] = p.placeGate(s, b)
		return true
	}
	n := &Node{Statement: s, In: make([]*Name, len(s.In)), Out: p.namesOf(s.Out), place: place{rank: 2 * index}}
	for i := range s.In {
		n.In[i] = p.name(&s.In[i])
	}
	for _, out := range n.Out {
		out.block, out.source = b, n
	}
	if isConstant(s) {
		n.Out[0].Constant = n.In[1].Constant
	}
	b.Nodes, p.consumers[index] = append(b.Nodes, n), n
	return true
}

var controlValues = [2]value.Value{value.Bool(true), value.Bool(false)}

func (p *procedure) placeGate(s *graph.Statement, b *Block) *Node {
	control := s.In[0].Arc
	choice := p.choices[control]
	if choice == nil {
		// It ranks just after its predicate.
		choice = &Node{Statement: s, In: []*Name{&p.names[control]}, Sides: []*Block{{}, {}}, place: place{rank: 2*int(p.sources[control]) + 1}}
		p.choices[control], b.Nodes = choice, append(b.Nodes, choice)
	}
	which := s.Kind - graph.GateTrue
	side, inner := choice.Sides[which], &p.names[s.Out[0]]
	inner.block, inner.Outer = side, p.name(&s.In[1])
	if s.In[1].Arc == control {
		inner.Constant = &controlValues[which]
	}
	side.Imports = append(side.Imports, inner)
	return choice
}

func (p *procedure) placeMerge(s *graph.Statement) bool {
	choice := p.choices[s.In[0].Arc]
	if choice == nil {
		return false
	}
	for i, side := range choice.Sides {
		result := p.name(&s.In[1+i])
		if side.Results = append(side.Results, result); result.block != side {
			return false
		}
	}
	out := &p.names[s.Out[0]]
	out.block, out.source, choice.Out = choice.In[0].block, choice, append(choice.Out, out)
	return true
}
