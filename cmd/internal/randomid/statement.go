package randomid

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A statement, or a list of them, gives the values that it assigns.
type statement struct {
	text string
	run  func(env) env
}

// statements assigns each target once. They are made in an order in which they
// can run, and written in any.
func (g generator) statements(s scope, targets []variable) statement {
	var steps []func(seen, assigned env)
	var texts []string
	for len(targets) > 0 {
		group := targets[:1+g.IntN(1+g.IntN(len(targets)))]
		targets = targets[len(group):]
		next := g.statement(s, group)
		shown := slices.DeleteFunc(slices.Clone(group), func(v variable) bool { return v.deferred })
		s = s.with(shown...)
		texts = slices.Insert(texts, g.IntN(len(texts)+1), next.text)
		steps = append(steps, func(seen, assigned env) {
			maps.Copy(assigned, next.run(seen))
			for _, v := range shown {
				seen[v.name] = assigned[v.name]
			}
		})
	}
	return statement{strings.Join(texts, ";\n"), func(e env) env {
		seen, assigned := maps.Clone(e), env{}
		for _, step := range steps {
			step(seen, assigned)
		}
		return assigned
	}}
}

func (g generator) statement(s scope, targets []variable) statement {
	first := targets[0]
	switch {
	case s.depth > 0 && g.oneIn(4):
		return g.conditional(s.deeper(), targets)
	case len(targets) == 1 && first.circulates && first.kind == table && !g.oneIn(4):
		selector, item := g.small(s), g.list(s, integer)
		return statement{fmt.Sprintf("%s[%s] ← %s", first.name, selector.text, item.text), func(e env) env {
			return env{first.name: e[first.name].(structure).with(selector.one(e), item.one(e))}
		}}
	}
	right := g.list(s, kindsOf(targets)...)
	return statement{namesOf(targets) + pick(g, " ← ", "<-") + right.text, func(e env) env {
		return bind(targets, right.eval(e))
	}}
}

// conditional may leave a circulating name out of a side, and lets each side
// assign in its own order.
func (g generator) conditional(s scope, targets []variable) statement {
	side := func() statement {
		some := slices.DeleteFunc(slices.Clone(targets), func(v variable) bool { return v.circulates && g.oneIn(3) })
		g.Shuffle(len(some), func(i, j int) { some[i], some[j] = some[j], some[i] })
		return g.statements(s, some)
	}
	condition, yes, no := g.list(s, boolean), side(), side()
	layout := pick(g, "(if %s then %s else %s)", "(case :%s: %s else %s)")
	if no.text == "" {
		layout = "(if %s then %s%s)"
	}
	return statement{fmt.Sprintf(layout, condition.text, yes.text, no.text), func(e env) env {
		if condition.holds(e) {
			return yes.run(e)
		}
		return no.run(e)
	}}
}

func (g generator) block(s scope, kinds []kind) expr {
	targets := g.variables(g.kinds(4))
	s = s.without(targets...)
	declaration := ""
	if s.depth > 1 && g.oneIn(2) {
		s, declaration = g.procedure(s, pick(g, kinds[:1], kindsOf(targets[:1]), kinds))
	}
	body, results := g.statements(s, targets), g.list(s.with(targets...), kinds...)
	layout := pick(g, "(%[1]s;\n%[2]s\nreturn %[3]s)", "(%[2]s;\n%[1]s\nreturn %[3]s)")
	return expr{fmt.Sprintf(layout, declaration, body.text, results.text), func(e env) []value {
		return results.eval(e.with(body.run(e)))
	}}
}

// procedure declares one that may call itself, with less fuel each time.
func (g generator) procedure(s scope, results []kind) (scope, string) {
	parameters := g.variables(g.kinds(3))
	all := append([]variable{{name: "fuel"}}, parameters...)
	var body expr
	p := procedure{
		name:       pick(g, "f", "g", "in", "abs"),
		parameters: kindsOf(parameters),
		results:    results,
		call:       func(arguments []value) []value { return body.eval(bind(all, arguments)) },
		fuel:       calculate(use("fuel"), "-", constant(int64(1))),
	}
	// Another procedure's body has no fuel of this one to pass on.
	inner := scope{depth: s.depth - 2, variables: all}
	for _, outer := range s.procedures {
		if outer.name != p.name && outer.fuel.text != p.fuel.text {
			inner = inner.declare(outer)
		}
	}
	body = choose(relate(use("fuel"), ">", constant(int64(0))),
		g.list(inner.declare(p), results...), g.list(inner, results...), "(if %s then %s else %s)")
	p.fuel = constant(int64(g.IntN(4)))
	return s.declare(p), fmt.Sprintf("procedure %s(%s) %s", p.name, namesOf(all), body.text)
}
