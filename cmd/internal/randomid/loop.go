package randomid

import "fmt"

// A frame is what every kind of loop has.
type frame struct {
	outer, inner scope      // without and with the circulating names
	locals       []variable // belong to one iteration
	targets      []variable // what the body assigns
}

// A construct is the part of a loop between initial and return.
type construct struct {
	text string
	sees scope                      // at return
	run  func(outer, first env) env // gives what return sees
}

func (g generator) loop(s scope, kinds []kind) expr {
	state := g.variables(append(g.kinds(2), kinds[0]))
	for i := range state {
		state[i].deferred = true
	}
	initial := g.statements(s, state)
	f := frame{outer: s, locals: g.variables(g.kinds(2), state...)}
	f.inner = s.without(f.locals...).with(state...)
	f.targets = append(f.targets, f.locals...)
	for _, v := range state[g.IntN(2):] {
		v.circulates = true
		f.targets = append(f.targets, v)
	}
	c := pick(g, g.forFrom, g.forFrom, g.forIn, g.while, g.repeat, module)(f)
	results := join([]expr{use(state[len(state)-1].name)})
	if len(kinds) > 1 {
		results = join([]expr{results, g.list(c.sees, kinds[1:]...)})
	}
	return expr{fmt.Sprintf("(initial %s\n%s\nreturn %s)", initial.text, c.text, results.text), func(e env) []value {
		return results.eval(c.run(e, e.with(initial.run(e))))
	}}
}

func module(f frame) construct {
	return construct{"", f.inner, func(_, first env) env { return first }}
}

var index = variable{name: "i"}

func (g generator) forFrom(f frame) construct {
	from, to, step := constant(int64(g.IntN(3))), g.small(f.outer), constant(int64(1))
	inner := f.inner.with(index)
	text, going := fmt.Sprintf("for i from %s to %s", from.text, to.text), constant(true)
	if g.oneIn(3) {
		step = g.divisor(f.outer)
		text += " step " + step.text
	}
	if g.oneIn(3) {
		going = g.list(inner, boolean)
		text += " while " + going.text
	}
	body := g.statements(inner, f.targets)
	return construct{text + " do " + body.text, inner, func(outer, e env) env {
		e["i"] = from.one(outer)
		bound, by := to.one(outer), step.one(outer)
		direction := compare(by, int64(0))
		require(direction != 0)
		for compare(e["i"], bound) != direction && going.holds(e) {
			e = e.with(body.run(e))
			e["i"] = arithmetic("+", e["i"], by)
		}
		return e
	}}
}

func (g generator) forIn(f frame) construct {
	items := g.list(f.outer, make([]kind, 1+g.IntN(3))...)
	body := g.statements(f.inner.with(index), f.targets)
	return construct{"for i in " + items.text + " do " + body.text, f.inner.without(index), func(outer, e env) env {
		for _, item := range items.eval(outer) {
			e["i"] = item
			e = e.with(body.run(e))
		}
		return e
	}}
}

// counted gives a body that also counts its iterations in k, to end the loop.
func (g generator) counted(f *frame) statement {
	f.inner = f.inner.with(variable{name: "k"})
	body := g.statements(f.inner, f.targets)
	return statement{"k ← k + 1; " + body.text, func(e env) env {
		return e.with(body.run(e)).with(env{"k": asInteger(e["k"]) + 1})
	}}
}

func (g generator) while(f frame) construct {
	body := g.counted(&f)
	going := relate(use("k"), "<", g.small(f.inner))
	return construct{"; k ← 0 while " + going.text + " do " + body.text, f.inner, func(_, e env) env {
		for e["k"] = int64(0); going.holds(e); {
			e = body.run(e)
		}
		return e
	}}
}

func (g generator) repeat(f frame) construct {
	body := g.counted(&f)
	after := f.inner.with(f.locals...)
	done := relate(use("k"), ">=", g.small(after))
	return construct{"; k ← 0 repeat " + body.text + " until " + done.text, after, func(_, e env) env {
		e["k"] = int64(0)
		for e = body.run(e); !done.holds(e); {
			e = body.run(e)
		}
		return e
	}}
}
