package schedule

import (
	"container/heap"
	"slices"

	"github.com/irons/irons/runtime/internal/graph"
)

// A place is what ordering knows of a node. Nodes keep the order of the text,
// except that one which edits a structure yields to those that read it, so that
// it can edit in place.
type place struct {
	rank    int
	waits   int     // operands that are still to be made
	yields  int     // uses that should come first
	editors []*Node // that yield to it
	placed  bool
}

// order sorts each block. It fails if a conditional needs its own results.
func (p *procedure) order() bool {
	for arc, ports := range p.destinations {
		name := &p.names[arc]
		editor := p.editor(name, ports)
		for _, port := range ports {
			n := p.consumers[port.Statement]
			if n == nil {
				continue
			}
			if name.source != nil {
				n.waits++
			}
			if editor != nil && n != editor {
				editor.yields++
				n.editors = append(n.editors, editor)
			}
		}
	}
	var s sorter
	for _, choice := range p.choices {
		if choice != nil && (!s.sort(p, choice.Sides[0]) || !s.sort(p, choice.Sides[1])) {
			return false
		}
	}
	if !s.sort(p, p.Body) {
		return false
	}
	if p.Loop {
		p.Body.Nodes = moveLast(p.Body.Nodes, p.loopChoice())
	}
	return true
}

func moveLast(nodes []*Node, last *Node) []*Node {
	return append(slices.DeleteFunc(nodes, func(n *Node) bool { return n == last }), last)
}

// editor gives a node that may edit the value on an arc, or nil.
func (p *procedure) editor(name *Name, ports []graph.Port) *Node {
	if !name.Edited() {
		return nil
	}
	for _, port := range ports {
		n := p.consumers[port.Statement]
		if n == nil {
			continue
		}
		s := p.Statements[port.Statement]
		if is(s, "append") && port.Operand == 0 ||
			s.Callee != nil && p.all[s.Callee.Index].Routine.Inputs[port.Operand].Edited() ||
			n.Sides != nil && p.names[s.Out[0]].Edited() {
			return n
		}
	}
	return nil
}

// A sorter holds the nodes whose operands have been made.
type sorter struct{ ready, yielding queue }

func (s *sorter) sort(p *procedure, b *Block) bool {
	for _, n := range b.Nodes {
		s.offer(n)
	}
	for i := range b.Nodes {
		n := s.next()
		if b.Nodes[i] = n; n == nil {
			return false
		}
		for _, editor := range n.editors {
			if editor.yields--; editor.yields == 0 {
				s.offer(editor)
			}
		}
		for _, out := range n.Out {
			for _, port := range p.destinations[out.ID-p.names[0].ID] {
				if user := p.consumers[port.Statement]; user != nil {
					user.waits--
					s.offer(user)
				}
			}
		}
	}
	return true
}

func (s *sorter) offer(n *Node) {
	switch {
	case n.waits > 0:
	case n.yields > 0:
		heap.Push(&s.yielding, n)
	default:
		heap.Push(&s.ready, n)
	}
}

func (s *sorter) next() *Node {
	for _, q := range []*queue{&s.ready, &s.yielding} {
		for len(*q) > 0 {
			if n := heap.Pop(q).(*Node); !n.placed {
				n.placed = true
				return n
			}
		}
	}
	return nil
}

// A queue is a heap of nodes by rank.
type queue []*Node

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].rank < q[j].rank }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(n any)        { *q = append(*q, n.(*Node)) }

func (q *queue) Pop() any {
	last := len(*q) - 1
	n := (*q)[last]
	*q = (*q)[:last]
	return n
}
