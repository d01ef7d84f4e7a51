package assemble

import (
	"slices"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/value"
)

// A graph has no jumps. A goto makes its label's code pending, and all that
// could follow it stands in a guard: a side that fires only if nothing is
// pending. A label clears its own code, and one that is reached from behind
// heads a loop.

var noJump = literal(value.Int(0))

func (w *wirer) mayBeJumping() bool { return w.get(w.region, w.pending) != noJump }

// proceed opens a guard, if a jump may be pending.
func (w *wirer) proceed(pos graph.Pos) {
	if !w.mayBeJumping() {
		return
	}
	control := w.primitive(pos, "ieq", w.get(w.region, w.pending), noJump)
	w.moveTo(w.region.side(pos, control.Arc, graph.GateTrue))
	w.region.know(w.pending, noJump)
	w.guards++
}

// settle closes guards until only some are left. Results that a jump skipped are false.
func (w *wirer) settle(guards int, results []wired) []wired {
	for ; w.guards > guards; w.guards-- {
		yes := w.region
		no := yes.parent.side(yes.pos, yes.control, graph.GateFalse)
		results = w.join(yes, no, results, slices.Repeat([]wired{literal(value.Bool(false))}, len(results)))
	}
	return results
}

// settled runs f, and closes the guards that it opens.
func (w *wirer) settled(f func() []wired) []wired {
	guards := w.guards
	return w.settle(guards, f())
}

func (w *wirer) sequence(s *sequence) []wired {
	for _, v := range s.locals {
		v.dead = false // a cell's address is wired at each use
	}
	results := w.settled(func() []wired {
		jumps := w.jumps
		again := slices.IndexFunc(s.statements, func(e expr) bool {
			l, ok := e.(*label)
			return ok && l.backward
		})
		if again < 0 {
			w.statements(s.statements, jumps)
		} else {
			w.settled(func() []wired { w.statements(s.statements[:again], jumps); return nil })
			w.labelLoop(s.statements[again:], jumps)
		}
		if s.result == nil {
			return nil
		}
		return w.list([]expr{s.result})
	})
	if s.finally != nil {
		w.despiteJump(s.finally)
	}
	for _, v := range s.locals {
		v.dead = true
	}
	return results
}

// despiteJump wires an expression, which cannot jump, with no guard.
func (w *wirer) despiteJump(e expr) []wired {
	pending := w.get(w.region, w.pending)
	w.region.know(w.pending, noJump)
	defer w.region.know(w.pending, pending)
	return w.expr(e)
}

// statements keeps at most one guard open between statements, so that many
// jumps do not nest deeply. jumps is w.jumps at the start of their sequence.
func (w *wirer) statements(list []expr, jumps int) {
	guards := w.guards
	for _, e := range list {
		if l, ok := e.(*label); ok {
			w.settle(guards, nil)
			w.label(l, jumps)
			continue
		}
		w.list([]expr{e})
		if w.guards > guards+1 || w.guards > guards && w.mayBeJumping() {
			w.settle(guards, nil)
		}
	}
}

// reached tests whether the pending jump is one to l.
func (w *wirer) reached(l *label) wired {
	pos, pending := l.position(), w.get(w.region, w.pending)
	test := w.primitive(pos, "ieq", pending, literal(value.Int(l.code)))
	if l.escape == nil {
		return test
	}
	return w.primitive(pos, "or", test, w.primitive(pos, "ieq", pending, w.despiteJump(l.escape)[0]))
}

func (w *wirer) label(l *label, jumps int) {
	if !l.backward {
		w.jumps -= l.gotos
	}
	switch {
	case !w.mayBeJumping():
	case w.jumps == jumps:
		w.region.set(w.pending, noJump)
	default:
		control := w.reached(l).Arc
		yes, no := w.region.side(l.position(), control, graph.GateTrue), w.region.side(l.position(), control, graph.GateFalse)
		yes.set(w.pending, noJump)
		w.join(yes, no, nil, nil)
	}
}

// labelLoop repeats statements while a jump to one of their labels is pending.
func (w *wirer) labelLoop(list []expr, jumps int) {
	pos := list[0].position()
	head := w.openLoop(pos)
	w.jumps++ // for the jump that may start an iteration
	w.settled(func() []wired { w.statements(list, jumps); return nil })
	w.jumps--
	var again wired
	for i, e := range list {
		if l, ok := e.(*label); ok && l.backward {
			w.jumps -= l.gotos
			if i == 0 {
				again = w.reached(l)
			} else {
				again = w.primitive(pos, "or", again, w.reached(l))
			}
		}
	}
	w.closeLoop(head, head.side(pos, again.Arc, graph.GateTrue))
	if w.jumps == jumps {
		w.region.set(w.pending, noJump)
	}
}
