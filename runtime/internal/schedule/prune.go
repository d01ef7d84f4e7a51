package schedule

import (
	"cmp"
	"slices"

	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/value"
)

// prune drops the token, the boxes whose results are constants, and the gates, merges,
// arguments and results whose values nothing needs. It counts the uses that are
// left, and then finds the sections.
func (p *procedure) prune() {
	p.Params = whereNeeded(slices.Clone(p.Routine.Inputs), p.Routine.Inputs)
	last := p.Body
	if p.Loop {
		last = p.loopChoice().Sides[1]
	}
	last.Results = whereNeeded(last.Results, last.Results)
	p.pruneBlock(p.Body)
}

// whereNeeded keeps each name whose counterpart is needed, in place.
func whereNeeded(names, counterparts []*Name) []*Name {
	left := names[:0]
	for i, name := range names {
		if counterparts[i].flow&needed != 0 {
			left = append(left, name)
		}
	}
	return left
}

func (p *procedure) pruneBlock(b *Block) (all traits) {
	for _, inner := range b.Imports {
		inner.Constant = cmp.Or(inner.Constant, inner.Outer.Constant)
	}
	b.Nodes = slices.DeleteFunc(b.Nodes, func(n *Node) bool { return isWiring(n.Statement) || fold(n) })
	for _, n := range b.Nodes {
		switch s := n.Statement; {
		case n.Sides != nil:
			p.stack.Call(func() { p.pruneConditional(n) })
		case s.Callee != nil:
			callee := p.all[s.Callee.Index]
			n.In, n.Out = whereNeeded(n.In, callee.Routine.Inputs), whereNeeded(n.Out, callee.namesOf(callee.Outputs))
			n.traits = callee.traits
		case s.Op.Ordered:
			n.In, n.Out, n.traits = n.In[1:], n.Out[1:], traitsOf(s.Op)
		}
		all |= n.traits
		use(n.In)
	}
	use(b.Results)
	b.Imports = slices.DeleteFunc(b.Imports, func(n *Name) bool { return n.Uses == 0 || n.Constant != nil })
	if p.Loop && b == p.loopChoice().Sides[0] {
		p.findIterations(b)
	}
	end := len(b.Nodes)
	if p.Loop && b == p.Body {
		end-- // the loop's choice is all the rest of the loop, and must stay its last node
	}
	b.Nodes = append(findSiblings(b.Nodes[:end]), b.Nodes[end:]...)
	return all
}

// fold computes a box of constants, unless it faults or would give a structure,
// which could then not be edited in place.
func fold(n *Node) bool {
	s := n.Statement
	if s.Op == nil || s.Op.Out != 1 || traitsOf(s.Op)&reads != 0 {
		return false
	}
	in := n.In[len(n.In)-len(s.Operands()):]
	if !allKnown(in, nil) {
		return false
	}
	operands, result := make([]value.Value, len(in)), make([]value.Value, 1)
	for i, name := range in {
		operands[i] = *name.Constant
	}
	if s.Run(&op.Env{}, operands, result) != nil || result[0].Kind() == value.KindStructure {
		return false
	}
	n.Out[len(n.Out)-1].Constant = &result[0]
	return true
}

func (p *procedure) pruneConditional(n *Node) {
	for i, side := range n.Sides {
		if !p.Loop || n != p.loopChoice() {
			side.Results = whereNeeded(side.Results, n.Out)
		} else if i == 0 {
			side.Results = whereNeeded(side.Results, p.Routine.Inputs)
		}
		n.traits |= p.pruneBlock(side)
		for _, inner := range side.Imports {
			n.In = append(n.In, inner.Outer)
		}
	}
	n.Out = whereNeeded(n.Out, n.Out)
}

func use(names []*Name) {
	for _, name := range names {
		name.Uses++
	}
}
