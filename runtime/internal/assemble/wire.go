package assemble

import (
	"slices"

	"github.com/irons/irons/runtime/internal/deep"
	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/value"
)

// A wirer makes the graph of one procedure, and of the loops in it.
type wirer struct {
	*assembler
	procedure *procedure
	region    *region
	token     *variable
	readers   []reader  // of the token, that nothing waits for yet
	pending   *variable // the code of the jump under way, or 0
	guards    int       // how many of the innermost regions are guards
	jumps     int       // jumps that have been wired, and whose labels have not
}

var invalidValue = wired{Operand: graph.Operand{Arc: graph.NoArc}, invalid: true}

func anyInvalid(lists ...[]wired) bool {
	return slices.ContainsFunc(lists, func(list []wired) bool {
		return slices.ContainsFunc(list, func(v wired) bool { return v.invalid })
	})
}

func (a *assembler) wire(p *procedure) {
	g := p.graph
	top := &region{graph: g, pos: p.pos}
	w := &wirer{assembler: a, procedure: p, region: top, token: &variable{name: "token"}, pending: &variable{name: "jump"}}
	inputs, main := p.params, g == a.program.Main
	if p.takesToken() || main {
		inputs = append([]*variable{w.token}, inputs...)
	}
	for _, v := range inputs {
		g.Inputs = append(g.Inputs, g.NewArc())
		top.set(v, top.wired(g.Inputs[len(g.Inputs)-1]))
	}
	top.trigger = g.Inputs[0]
	results := w.settled(func() []wired { return w.expr(p.body) })
	if p.endless {
		results = append(results, literal(value.Int(0)))[:1]
	}
	if main && p.escapes {
		message := literal(value.String("an escape found no label"))
		w.box(p.pos, w.Ops["assert"], w.primitive(p.pos, "ieq", w.get(top, w.pending), noJump), message)
	}
	if !main && p.ordered {
		w.awaitReaders()
		results = slices.Insert(results, 0, w.get(top, w.token))
	}
	if !main && p.escapes {
		results = append(results, w.get(top, w.pending))
	}
	for _, v := range results {
		g.Outputs = append(g.Outputs, w.arc(top, v).Arc)
	}
}

// takesToken also holds for a procedure that would have no input to start it.
func (p *procedure) takesToken() bool { return p.ordered || p.arity == 0 }

// expr wires an expression. A jump may be pending afterwards, and the current
// region may be a new guard.
func (w *wirer) expr(e expr) []wired {
	switch e := e.(type) {
	case nil:
		return nil
	case *invalid:
		return []wired{invalidValue}
	case *constant:
		return []wired{literal(e.value)}
	case *read:
		return []wired{w.get(w.region, e.variable)}
	}
	return deep.Method(&w.stack, (*wirer).compound, w, e)
}

func (w *wirer) compound(e expr) []wired {
	switch e := e.(type) {
	case *values:
		return w.list(e.list)
	case *box:
		return w.operation(e)
	case *call:
		return w.call(e.position(), e.callee, w.arguments(e.args))
	case *invoke:
		args := append([]wired{w.one(e.args[0], "a procedure value")}, w.arguments(e.args[1:])...)
		return w.call(e.position(), w.switcher(e.position(), signature{len(args) - 1, e.results}), args)
	case *conditional:
		return w.conditional(e)
	case *sequence:
		return w.sequence(e)
	case *assign:
		w.assign(e)
	case *loop:
		w.loop(e)
	case *jump:
		code := w.one(e.code, "a key")
		w.region.set(w.pending, code)
		w.jumps++
	}
	return nil
}

func (w *wirer) list(list []expr) (results []wired) {
	for _, e := range list {
		w.proceed(e.position())
		results = append(results, w.expr(e)...)
	}
	return results
}

// arguments is list for values that are about to be used.
func (w *wirer) arguments(list []expr) []wired {
	results := w.list(list)
	w.proceed(w.region.pos)
	return results
}

// one wires an expression that is about to be used as a single value.
func (w *wirer) one(e expr, role string) wired {
	results := w.expr(e)
	w.proceed(e.position())
	if len(results) == 1 {
		return results[0]
	}
	if !anyInvalid(results) {
		w.fault(e.position(), "%s must be one value, but this gives %d", role, len(results))
	}
	return invalidValue
}

func (w *wirer) operation(b *box) []wired {
	var args []wired
	if b.spread {
		if args = w.arguments(b.args); anyInvalid(args) {
			return []wired{invalidValue}
		}
	} else {
		args = make([]wired, 0, len(b.args))
		for _, arg := range b.args {
			args = append(args, w.one(arg, "an operand"))
		}
	}
	if !w.checkOperands(b.position(), b.op, len(args)) {
		return []wired{invalidValue}
	}
	switch {
	case len(args) == 0 && (b.op.Name == "list" || b.op.Name == "set.empty"):
		return []wired{literal(value.Empty())}
	case len(args) == 0 && !b.op.Ordered:
		args = []wired{literal(value.Int(0))} // a box needs an operand, to start it
	case b.op.Name == "ord" && args[0].isConstant():
		return []wired{literal(value.Int(args[0].Constant.Int()))}
	}
	return w.box(b.position(), b.op, args...)
}

func (w *wirer) box(pos graph.Pos, o *op.Op, args ...wired) []wired {
	s := &graph.Statement{Kind: graph.Function, Pos: pos, Op: o}
	if o.Predicate {
		s.Kind = graph.Predicate
	}
	defer w.bind(s)
	if !o.Ordered {
		return w.emit(s, args, o.Out)
	}
	return w.emitOrdered(s, args, o.Out, o.Effect == op.Writes)
}

// primitive makes a box of one of package scalar's operations with one result.
func (w *wirer) primitive(pos graph.Pos, name string, args ...wired) wired {
	return w.box(pos, w.Ops[name], args...)[0]
}

func (w *wirer) call(pos graph.Pos, p *procedure, args []wired) []wired {
	if len(args) != p.arity && !anyInvalid(args) {
		w.fault(pos, "%s takes %s, but gets %d", graph.Display(p.name), plural(p.arity, "argument"), len(args))
	}
	if p.endless && w.faults != nil {
		return []wired{invalidValue} // it may be a fault that hides its results
	}
	apply := &graph.Statement{Kind: graph.Apply, Pos: pos, Callee: p.graph}
	switch {
	case p.escapes:
		results := w.emitOrdered(apply, args, p.results+1, true)
		w.region.set(w.pending, results[p.results])
		w.jumps++
		return results[:p.results]
	case p.ordered:
		return w.emitOrdered(apply, args, p.results, p.writes)
	case len(args) == 0:
		args = []wired{w.region.wired(w.trigger(w.region))}
	}
	return w.emit(apply, args, p.results)
}

func (w *wirer) assign(a *assign) {
	results := w.arguments([]expr{a.from})
	if len(results) != len(a.targets) {
		if !anyInvalid(results) {
			w.fault(a.position(), "expected %s here, but this gives %d", plural(len(a.targets), "value"), len(results))
		}
		results = make([]wired, len(a.targets))
	}
	for i, v := range a.targets {
		if results[i].invalid || results[i] == (wired{}) {
			results[i] = literal(value.Int(0))
		}
		w.region.set(v, results[i])
	}
}

// control gives a condition a predicate of its own. That checks its type, and
// lets a scheduler tell one conditional's gates from another's.
func (w *wirer) control(pos graph.Pos, test expr, v wired) graph.Arc {
	for {
		s, ok := test.(*sequence)
		if !ok {
			break
		}
		test = s.result
	}
	statements := w.region.graph.Statements
	if _, fresh := test.(*box); fresh && v.region == w.region && len(statements) > 0 {
		if last := statements[len(statements)-1]; last.Kind == graph.Predicate && last.Out[0] == v.Arc {
			return v.Arc
		}
	}
	return w.primitive(pos, "test", v).Arc
}

func (w *wirer) conditional(c *conditional) []wired {
	pos := c.position()
	control := w.control(c.test.position(), c.test, w.one(c.test, "a condition"))
	yes, no := w.region.side(pos, control, graph.GateTrue), w.region.side(pos, control, graph.GateFalse)
	side := func(r *region, e expr) []wired {
		w.moveTo(r)
		return w.settled(func() []wired { return w.expr(e) })
	}
	a, b := side(yes, c.yes), side(no, c.no)
	switch {
	case anyInvalid(a, b):
	case len(a) == len(b):
		return w.join(yes, no, a, b)
	case c.no == nil:
		w.fault(pos, "this conditional gives a value, so it needs an else")
	default:
		w.fault(pos, "the sides of this conditional must give equally many values, but give %d and %d", len(a), len(b))
	}
	w.join(yes, no, nil, nil)
	return []wired{invalidValue}
}

func (w *wirer) loop(l *loop) {
	head := w.openLoop(l.position())
	if !l.leaves && (!l.calls || !w.procedure.escapes) {
		head.know(w.pending, noJump)
	}
	test := w.settled(func() []wired {
		w.proceed(l.position())
		return []wired{w.one(l.test, "a condition")}
	})
	body := head.side(l.position(), w.control(l.test.position(), l.test, test[0]), graph.GateTrue)
	w.moveTo(body)
	body.know(w.pending, noJump)
	w.settled(func() []wired { return w.expr(l.body) })
	w.closeLoop(head, body)
}
