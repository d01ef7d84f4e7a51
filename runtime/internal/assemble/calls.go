package assemble

import (
	"strconv"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/sexpr"
	"github.com/irons/irons/runtime/internal/value"
)

func (r *resolver) callee(n *sexpr.Node) *procedure {
	p := r.callable.lookup(n.Name)
	if p == nil {
		r.fault(n.Pos, "there is no procedure %s here", graph.Display(n.Name))
	}
	return p
}

func (r *resolver) call(n *sexpr.Node) expr {
	if !r.shape(n, "(call NAME E…)", "n*") {
		return nil
	}
	p, args := r.callee(&n.Items[1]), r.exprs(n.Items[2:])
	if p == nil {
		return nil
	}
	if p.builtin != nil {
		b := r.box(n.Pos, p.builtin, args...)
		b.spread = true
		return b
	}
	r.calls++
	p.callers = append(p.callers, r.current)
	c := &call{at(n.Pos), p, args}
	if r.orderFree > 0 {
		r.freeCalls = append(r.freeCalls, c)
	}
	return c
}

func (r *resolver) procedureValue(n *sexpr.Node) expr {
	if !r.shape(n, "(proc NAME)", "n") {
		return nil
	}
	p := r.callee(&n.Items[1])
	switch {
	case p == nil:
		return nil
	case p.builtin != nil:
		r.fault(n.Pos, "%s is built in, so it cannot be a value", graph.Display(n.Items[1].Name))
		return nil
	case p.number == 0:
		r.taken = append(r.taken, p)
		p.number, p.callers = len(r.taken), append(p.callers, &r.indirect)
	}
	return integer(n.Pos, int64(p.number))
}

func (r *resolver) invoke(n *sexpr.Node) expr {
	if !r.shape(n, "(invoke N P E…)", "i.*") {
		return nil
	}
	results := int(max(0, min(n.Items[1].Value.Int(), int64(r.Statements))))
	r.needOrder(n.Pos, "invoke")
	r.calls++
	r.indirect.callers = append(r.indirect.callers, r.current)
	return &invoke{at(n.Pos), results, r.exprs(n.Items[2:])}
}

// A signature counts a procedure's arguments and results.
type signature struct{ arity, results int }

// switcher gives the procedure that calls any procedure value of a signature.
// With it, the graph needs no apply of an unknown procedure.
func (a *assembler) switcher(pos graph.Pos, sig signature) *procedure {
	if p := a.switchers[sig]; p != nil {
		return p
	}
	a.spend(pos, sig.results+len(a.taken))
	p := &procedure{
		name: "invoke", pos: pos, graph: a.newGraph("invoke", pos),
		arity: sig.arity + 1, results: sig.results, ordered: true, writes: true, escapes: a.indirect.escapes,
	}
	reads := make([]expr, p.arity)
	for i := range reads {
		p.params = append(p.params, &variable{name: "p" + strconv.Itoa(i)})
		reads[i] = &read{at(pos), p.params[i]}
	}
	var cases []switchCase
	for _, callee := range a.taken {
		if (signature{callee.arity, callee.results}) == sig {
			cases = append(cases, switchCase{[]int64{int64(callee.number)}, &call{at(pos), callee, reads[1:]}})
		}
	}
	message := "this is not a procedure with " + plural(sig.arity, "parameter") + " and " + plural(sig.results, "result")
	failure := []expr{a.basic(pos, "fail", &constant{at(pos), value.String(message)})}
	for range sig.results {
		failure = append(failure, integer(pos, 0))
	}
	p.body = a.lowerSwitch(pos, reads[0], cases, &values{at(pos), failure})
	a.switchers[sig], a.procedures = p, append(a.procedures, p)
	return p
}
