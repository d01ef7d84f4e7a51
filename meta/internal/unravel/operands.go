package unravel

import (
	"fmt"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/limit"
)

// kept has the values that may be needed again. Each component and each node has
// a list of them.
type kept struct {
	store  buffer
	heads  []int32 // into values, from 1
	values []keptValue
	apart  int // how much is held in other buffers
}

type keptValue struct {
	result, next int32
	from, to     int32 // to is -1 while the value is being computed
}

// A slot is an argument of a spec's function. It stands for a component of the
// calling sentence, or else for the expression in the slot owner.
type slot struct {
	component    int32 // or -1
	owner        int32
	caller       int32
	shared, done bool
	parts        []grammar.Part
	value        buffer
}

func shares(s *grammar.Sentence, component, result int) bool {
	return component+1 < len(s.Shared) && s.Shared[component+1]>>result&1 != 0
}

// operand writes what a ρ names.
func (e *evaluator) operand(f int32, p *grammar.Part) {
	at := &e.frames[f]
	switch {
	case p.Op == grammar.Parameter:
		if s := &e.slots[int(at.slots)+p.Index]; s.component >= 0 {
			e.component(at.node, int(s.component), p.Result)
		} else if p.Result == 0 {
			e.argument(s.owner)
		}
	case p.Index == grammar.Self:
		e.own(at.node, p.Result)
	default:
		e.component(at.node, p.Index, p.Result)
	}
}

// extent gives the input that a plain ρ covers. An argument that is no component
// has that of the sentence.
func (e *evaluator) extent(f int32, operand [][]grammar.Part) (start, end int) {
	n, index := &e.tree.Nodes[e.frames[f].node], -1
	if len(operand) > 0 {
		p := &operand[0][0]
		if index = p.Index; p.Op == grammar.Parameter {
			index = int(e.slots[int(e.frames[f].slots)+p.Index].component)
		}
	}
	if index < 0 {
		return int(n.Start), int(n.End)
	}
	c := &e.tree.Components[int(n.First)+index]
	return int(c.Start), int(c.End)
}

func (e *evaluator) component(node int32, index, result int) {
	place := int(e.tree.Nodes[node].First) + index
	switch c := &e.tree.Components[place]; {
	case c.From < 0:
		if result == 0 {
			e.input(int(c.Start), int(c.End))
		}
	case !shares(e.sentence(node), index, result):
		e.draft(e.tree.Drafts[c.From:c.To], result)
	case !e.recall(node, place, result):
		value := len(e.kept.values) - 1
		from, floor := e.seal()
		e.draft(e.tree.Drafts[c.From:c.To], result)
		e.keep(value, from, floor)
	}
}

// own writes a named result of a node.
func (e *evaluator) own(node int32, result int) {
	switch {
	case !shares(e.sentence(node), grammar.Self, result):
		e.compute(node, result)
	case !e.recall(node, len(e.tree.Components)+int(node), result):
		value := len(e.kept.values) - 1
		from, floor := e.seal()
		e.compute(node, result)
		e.keep(value, from, floor)
	}
}

func (e *evaluator) compute(node int32, result int) {
	results := e.sentence(node).Results
	for i := range results {
		if results[i].Index == result {
			e.use(node, results[i].Definition)
			return
		}
	}
	e.collect(node, 0, result)
}

// recall writes a kept value; or it makes room for one, and gives false.
func (e *evaluator) recall(node int32, list, result int) bool {
	k := &e.kept
	if k.heads == nil {
		k.heads = make([]int32, len(e.tree.Components)+len(e.tree.Nodes))
	}
	for i := k.heads[list]; i != 0; i = k.values[i-1].next {
		switch v := &k.values[i-1]; {
		case int(v.result) != result:
			continue
		case v.to < 0:
			e.fail(node, fmt.Sprintf("the result %s depends on itself", e.Pass.Results[result-1]))
		default:
			e.put(&k.store, int(v.from), int(v.to))
		}
		return true
	}
	k.values = append(doubled(k.values, 1), keptValue{result: int32(result), next: k.heads[list], to: -1})
	k.heads[list] = int32(len(k.values))
	return false
}

func (e *evaluator) keep(value, from, floor int) {
	k := &e.kept
	if len(k.store.text)+len(e.out.text)-from > e.Limits.Output {
		e.tooLong()
	}
	k.values[value].from = int32(len(k.store.text))
	k.store.text = doubled(k.store.text, len(e.out.text)-from)
	k.store.take(&e.out, from, len(e.out.text))
	k.values[value].to = int32(len(k.store.text))
	e.unseal(from, floor)
}

// doubled makes room in larger steps than append does.
func doubled[T byte | keptValue](list []T, more int) []T {
	if len(list)+more <= cap(list) {
		return list
	}
	return append(make([]T, 0, max(2*len(list), len(list)+more)), list...)
}

// call evaluates a function of the spec.
func (e *evaluator) call(f int32, p *grammar.Part) {
	function, caller, base := &e.Pass.Functions[p.Index], &e.frames[f], len(e.slots)
	if int(caller.calls) >= e.Limits.Calls {
		panic(limit.Exceeded(e.place(), "calls", e.Limits.Calls, fmt.Sprintf("φ%s is called too deeply", function.Name)))
	}
	for len(e.slots) < base+len(p.Arguments) {
		if len(e.slots) < cap(e.slots) {
			e.slots = e.slots[:len(e.slots)+1] // with the buffer that it had
		} else {
			e.slots = append(e.slots, slot{})
		}
	}
	for i, a := range p.Arguments {
		switch s := &e.slots[base+i]; {
		case !grammar.Operand(a):
			s.component, s.owner, s.caller, s.parts = -1, int32(base+i), f, a
			s.shared, s.done = function.Shared[i]&1 != 0, false
		case a[0].Op == grammar.Rho:
			s.component = int32(a[0].Index)
		default:
			passed := &e.slots[int(caller.slots)+a[0].Index]
			s.component, s.owner = passed.component, passed.owner
		}
	}
	inner := e.push(caller.node, int32(base), caller.calls+1)
	e.parts(inner, function.Definition)
	e.frames, e.slots = e.frames[:inner], e.slots[:base]
}

func (e *evaluator) argument(index int32) {
	switch s := &e.slots[index]; {
	case !s.shared:
		e.parts(s.caller, s.parts)
	case s.done:
		e.put(&s.value, 0, len(s.value.text))
	default:
		from, floor := e.seal()
		e.parts(s.caller, s.parts)
		s = &e.slots[index]
		s.done = true
		e.hold(&s.value, from)
		e.unseal(from, floor)
	}
}

// hold copies the end of the output into a buffer that outlives it. All such
// copies together count as output too.
func (e *evaluator) hold(b *buffer, from int) {
	if e.kept.apart += max(len(e.out.text)-from-cap(b.text), 0); e.kept.apart > e.Limits.Output {
		e.tooLong()
	}
	b.cut(0)
	b.take(&e.out, from, len(e.out.text))
}
