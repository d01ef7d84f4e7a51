package assemble

import "github.com/irons/irons/runtime/internal/graph"

// unknown is the number of results of what is not yet known to return.
const unknown = -1

// infer finds what a procedure's callers must know.
func (a *assembler) infer() {
	a.indirect.ordered, a.indirect.writes = true, true
	a.propagate(append([]*procedure{&a.indirect}, a.procedures...))
	for _, c := range a.freeCalls {
		if c.callee.ordered {
			a.fault(c.position(), "%s is ordered, so it cannot be called in an order-free form", graph.Display(c.callee.name))
		}
	}
	a.countResults()
}

// propagate makes the callers of an ordered, writing or escaping procedure so too.
func (a *assembler) propagate(work []*procedure) {
	for len(work) > 0 {
		p := work[len(work)-1]
		work = work[:len(work)-1]
		for _, caller := range p.callers {
			if p.ordered && !caller.ordered || p.writes && !caller.writes || p.escapes && !caller.escapes {
				caller.ordered, caller.writes, caller.escapes = caller.ordered || p.ordered, caller.writes || p.writes, caller.escapes || p.escapes
				work = append(work, caller)
			}
		}
	}
}

// countResults tries each procedure again when one that it calls becomes known.
func (a *assembler) countResults() {
	queue := append([]*procedure(nil), a.procedures...)
	queued := make(map[*procedure]bool, len(queue))
	for _, p := range queue {
		queued[p] = true
	}
	for ; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		a.spend(p.pos, 0)
		queued[p] = false
		if p.results = a.count(p.body); p.results == unknown {
			continue
		}
		for _, caller := range p.callers {
			if caller.results == unknown && !queued[caller] {
				queue, queued[caller] = append(queue, caller), true
			}
		}
	}
	for _, p := range a.procedures {
		if p.results == unknown {
			p.results, p.endless = 1, true
		}
	}
}

// count gives an expression's number of results, or unknown.
func (a *assembler) count(e expr) (n int) {
	switch e := e.(type) {
	case *invalid:
		return unknown
	case *constant, *read:
		return 1
	case *box:
		return e.op.Out
	case *call:
		return e.callee.results
	case *invoke:
		return e.results
	case *sequence:
		a.stack.Call(func() { n = a.count(e.result) })
	case *conditional:
		a.stack.Call(func() {
			if n = a.count(e.yes); n == unknown {
				n = a.count(e.no)
			}
		})
	case *values:
		a.stack.Call(func() { n = a.countAll(e.list) })
	}
	return n
}

func (a *assembler) countAll(list []expr) (sum int) {
	for _, e := range list {
		n := a.count(e)
		if n == unknown {
			return unknown
		}
		// Counts can double from one procedure to the next; the wirer refuses such a one.
		sum = min(sum+n, a.Statements)
	}
	return sum
}
