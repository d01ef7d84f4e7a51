package randomid

import (
	"fmt"
	"slices"
	"strings"
)

// operation applies a function to the results of its operands. The layout has
// a %s for each.
func operation(layout string, apply func(v []value) value, operands ...expr) expr {
	texts := make([]any, len(operands))
	for i, operand := range operands {
		texts[i] = operand.text
	}
	all := join(operands)
	return expr{fmt.Sprintf(layout, texts...), func(e env) []value { return []value{apply(all.eval(e))} }}
}

func join(parts []expr) expr {
	var texts []string
	for _, part := range parts {
		texts = append(texts, part.text)
	}
	return expr{strings.Join(texts, ", "), func(e env) (results []value) {
		for _, part := range parts {
			results = append(results, part.eval(e)...)
		}
		return results
	}}
}

func constant(v value) expr {
	return operation("("+format(v)+")", func([]value) value { return v })
}

func use(name string) expr {
	return expr{name, func(e env) []value { return []value{e[name]} }}
}

func calculate(a expr, operator string, b expr) expr {
	return operation("(%s "+operator+" %s)", func(v []value) value { return arithmetic(operator, v[0], v[1]) }, a, b)
}

func relate(a expr, relation string, b expr) expr {
	signs := map[string][]int{"<": {-1}, "≤": {-1, 0}, "=": {0}, "<>": {-1, 1}, ">=": {0, 1}, ">": {1}}[relation]
	return operation("(%s "+relation+" %s)", func(v []value) value { return slices.Contains(signs, compare(v[0], v[1])) }, a, b)
}

func choose(condition, yes, no expr, layout string) expr {
	return expr{fmt.Sprintf(layout, condition.text, yes.text, no.text), func(e env) []value {
		if condition.holds(e) {
			return yes.eval(e)
		}
		return no.eval(e)
	}}
}

// list gives expressions with these results between them.
func (g generator) list(s scope, kinds ...kind) expr {
	var parts []expr
	for len(kinds) > 0 {
		n := 1
		if s.depth > 0 && g.oneIn(3) {
			n += g.IntN(len(kinds))
			parts = append(parts, g.compound(s.deeper(), kinds[:n]))
		} else {
			parts = append(parts, g.single(s, kinds[0]))
		}
		kinds = kinds[n:]
	}
	return join(parts)
}

// compound gives one expression with these results.
func (g generator) compound(s scope, kinds []kind) expr {
	for _, p := range s.procedures {
		if slices.Equal(p.results, kinds) && !g.oneIn(3) {
			return g.call(s, p)
		}
	}
	switch g.IntN(6) {
	case 0:
		return choose(g.list(s, boolean), g.list(s, kinds...), g.list(s, kinds...), "(if %s then %s else %s)")
	case 1:
		rest := choose(g.list(s, boolean), g.list(s, kinds...), g.list(s, kinds...), ":%s: %s else %s")
		return choose(g.list(s, boolean), g.list(s, kinds...), rest, "(case :%s: %s %s)")
	case 2, 3:
		return g.block(s, kinds)
	}
	return g.loop(s, kinds)
}

func (g generator) call(s scope, p procedure) expr {
	arguments := join([]expr{p.fuel, g.list(s, p.parameters...)})
	return expr{p.name + "(" + arguments.text + ")", func(e env) []value { return p.call(arguments.eval(e)) }}
}

func (g generator) single(s scope, k kind) expr {
	if s.depth <= 0 || g.oneIn(2) {
		return g.leaf(s, k)
	}
	s = s.deeper()
	switch k {
	case integer:
		return g.integer(s)
	case number:
		if g.oneIn(4) {
			return calculate(g.list(s, number), "/", g.divisor(s))
		}
		return calculate(g.list(s, number), pick(g, "+", "-", "×"), g.list(s, pick(g, integer, number)))
	case boolean:
		return g.boolean(s)
	}
	return operation("(%s + [%s](%s))", func(v []value) value { return v[0].(structure).with(v[1], v[2]) },
		g.list(s, table), g.small(s), g.list(s, integer))
}

func (g generator) leaf(s scope, k kind) expr {
	for _, i := range g.Perm(len(s.variables)) {
		if v := s.variables[i]; (v.kind == k || v.kind == integer && k == number) && !g.oneIn(5) {
			return use(v.name)
		}
	}
	switch k {
	case boolean:
		return constant(g.oneIn(2))
	case table:
		return operation("Λ", func([]value) value { return structure{} })
	case number:
		return constant(float64(g.IntN(40)) / 8)
	}
	return constant(int64(g.IntN(12) - 2))
}

func (g generator) integer(s scope) expr {
	switch g.IntN(8) {
	case 0:
		return calculate(g.list(s, integer), pick(g, "div", "mod"), g.divisor(s))
	case 1:
		return operation("size(%s)", func(v []value) value { return int64(len(v[0].(structure))) }, g.list(s, table))
	case 2:
		return operation("max(%s)", func(v []value) value { return max(asInteger(v[0]), asInteger(v[1])) }, g.list(s, integer, integer))
	case 3, 4:
		return operation("(item ← %s[%s] return (if item = nil then 0 else item))", func(v []value) value {
			item, _ := v[0].(structure).at(v[1]).(int64)
			return item
		}, g.list(s, table), g.small(s))
	}
	return calculate(g.list(s, integer), pick(g, "+", "+", "-", "×"), g.list(s, integer))
}

// divisor is seldom zero.
func (g generator) divisor(s scope) expr {
	if g.oneIn(8) {
		return g.list(s, integer)
	}
	return constant(pick[int64](g, -3, 2, 3, 7))
}

// small gives an integer from -4 to 4.
func (g generator) small(s scope) expr {
	if g.oneIn(3) {
		return constant(int64(1 + g.IntN(4)))
	}
	return calculate(g.list(s, integer), "mod", constant(int64(5)))
}

func (g generator) boolean(s scope) expr {
	switch g.IntN(8) {
	case 0:
		return operation("(not %s)", func(v []value) value { return !v[0].(bool) }, g.list(s, boolean))
	case 1:
		return operation("(%s ∧ %s)", func(v []value) value { return v[0].(bool) && v[1].(bool) }, g.list(s, boolean), g.list(s, boolean))
	case 2:
		return operation("(%s = %s)", func(v []value) value { return format(v[0]) == format(v[1]) }, g.list(s, table), g.list(s, table))
	}
	return relate(g.list(s, pick(g, integer, number)), pick(g, "<", "≤", "=", "<>", ">=", ">"), g.list(s, integer))
}
