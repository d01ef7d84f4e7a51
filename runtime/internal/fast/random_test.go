package fast

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A generator writes DDF programs that end, and fault only in ordered
// operations. They alias, pass and append to tables with the selectors 0…4.
type generator struct {
	*rand.Rand
	names   int
	effects []effects // of the procedures so far
}

// effects say what code may do: each level allows those before it.
type effects int

const (
	pure effects = iota
	reading
	writing
)

// A scope is what is visible at some place.
type scope struct {
	effects
	depth                  int
	fixed, numbers, tables []string
	labels                 []string
}

func randomProgram(seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	text := "(ddf 1) (memory 8)\n"
	for i := range 3 {
		s := scope{effects: effects(g.IntN(3)), depth: 3, numbers: []string{"x"}, tables: []string{"s", "t"}}
		text += fmt.Sprintf("(procedure p%d (n x s t) (if (gt n 0) (do (var (a u) (call p%[1]d (sub n 1) x s t)) "+
			"(var (b v) (call p%[1]d (sub n 1) %s t %s)) (return (mod (add a b) 99) %s)) %s))\n",
			i, g.number(s), g.table(s), g.pick("u", "v", "s"), g.body(s))
		g.effects = append(g.effects, s.effects)
	}
	s := scope{effects: effects(g.IntN(3)), depth: 4, numbers: []string{"x", "y"}, tables: []string{"s", "t"}}
	return text + "(main (do (var (x y s t) 1 2 (append (list 1 2 3 4) 0 5) (append (list 6 7 8 9) 0 0))\n" + g.statements(s) + "(return x y s t)))"
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) name() string {
	g.names++
	return fmt.Sprint("v", g.names)
}

func (g *generator) body(s scope) string {
	return fmt.Sprintf("(do %s (return %s %s))", g.statements(s), g.number(s), g.table(s))
}

func (g *generator) selector(s scope) string { return "(mod (abs " + g.number(s) + ") 5)" }

func (g *generator) number(s scope) string {
	if s.depth--; s.depth < 0 || g.IntN(4) == 0 {
		return g.pick(slices.Concat(s.numbers, s.fixed, []string{fmt.Sprint(g.IntN(9) - 2)})...)
	}
	switch choice := g.IntN(10); {
	case choice < 2:
		return fmt.Sprintf("(select %s %s)", g.table(s), g.selector(s))
	case choice == 2:
		return fmt.Sprintf("(if %s %s %s)", g.test(s), g.number(s), g.number(s))
	case choice == 3:
		s.effects, s.labels = pure, nil
		sum, i := g.name(), g.name()
		s.fixed = append(slices.Clip(s.fixed), i)
		return fmt.Sprintf("(loop (initial (def %s 0)) (for %s %s) (body (def %[1]s (add %[1]s %[4]s))) (return (mod %[1]s 99)))",
			sum, i, g.pick("1 (to 9)", "6 (to -1) (step -2)", "3 (to 2)"), g.number(s))
	case choice == 4:
		return fmt.Sprintf("(do (var (n~ t~) %s) (return n~))", g.call(s))
	case choice == 5 && s.effects >= reading:
		return fmt.Sprintf("(load %s)", g.pick("3", "(index 1 "+g.selector(s)+" 0 4 1)"))
	case choice == 6 && s.effects >= reading:
		return fmt.Sprintf("(imod (%s %s %s) 99)", g.pick("iadd", "isub", "imul", "iadd", "isub", "imul", "idiv"), g.number(s), g.number(s))
	}
	return fmt.Sprintf("(mod (%s %s %s) 99)", g.pick("add", "sub", "mul", "min"), g.number(s), g.number(s))
}

func (g *generator) test(s scope) string {
	test := fmt.Sprintf("(%s %s %s)", g.pick("lt", "le", "gt", "ge", "eq", "ne", "ilt", "ile", "igt", "ige"), g.number(s), g.number(s))
	return g.pick(test, test, "(not "+test+")", "(or "+test+" (odd x))")
}

func (g *generator) table(s scope) string {
	if s.depth--; s.depth < 0 {
		return g.pick(s.tables...)
	}
	switch g.IntN(8) {
	case 0, 1, 2:
		return fmt.Sprintf("(append %s %s %s)", g.table(s), g.selector(s), g.number(s))
	case 3:
		return fmt.Sprintf("(if %s %s %s)", g.test(s), g.table(s), g.table(s))
	case 5: // an edit inside a table of tables, of which something older may be held
		return fmt.Sprintf("(do (var m (append (list %s) 1 0 1)) (var old %s) (return (select (if %s old (append m 1 %s 8)) 1)))",
			g.table(s), g.pick("m", "(list (select m 1))", "(append m 2 0)", "(list s)"), g.test(s), g.selector(s))
	case 4:
		return fmt.Sprintf("(select (append (list %s %s) 1 %s %s) %s)", g.table(s), g.table(s), g.selector(s), g.number(s), g.pick("1", "2"))
	}
	return g.pick(s.tables...)
}

// call gives a number and a table.
func (g *generator) call(s scope) string {
	if i := g.IntN(3); i < len(g.effects) && g.effects[i] <= s.effects {
		return fmt.Sprintf("(call p%d %d %s %s %s)", i, g.IntN(2), g.number(s), g.table(s), g.table(s))
	}
	return g.number(s) + " " + g.table(s)
}

func (g *generator) statements(s scope) string {
	var text strings.Builder
	for range 1 + g.IntN(4) {
		if g.IntN(4) > 0 {
			text.WriteString(g.statement(s) + "\n")
			continue
		}
		number, table := g.name(), g.name()
		fmt.Fprintf(&text, "(var (%s %s) %s)\n", number, table, g.call(s))
		s.numbers, s.tables = append(slices.Clip(s.numbers), number), append(slices.Clip(s.tables), table)
	}
	return text.String()
}

func (g *generator) statement(s scope) string {
	inner, name := s, g.name()
	inner.depth--
	switch choice := g.IntN(12); {
	case choice == 0 && s.effects == writing:
		return fmt.Sprintf("(store 1 %s %s)", g.selector(s), g.number(s))
	case choice == 1 && s.labels != nil:
		return fmt.Sprintf("(if %s (goto %s))", g.test(s), g.pick(s.labels...))
	case choice == 2:
		return fmt.Sprintf("(do (var %s %s) (set %[2]s %s) (set %[3]s %[1]s))", name, g.pick(s.tables...), g.pick(s.tables...))
	case choice < 5:
		return fmt.Sprintf("(set %s %s)", g.pick(s.tables...), g.table(s))
	case choice < 7 || s.depth < 2:
		return fmt.Sprintf("(set %s %s)", g.pick(s.numbers...), g.number(s))
	case choice == 7:
		return fmt.Sprintf("(if %s (do %s) (do %s))", g.test(s), g.statements(inner), g.statements(inner))
	case choice == 8:
		inner.labels = append(slices.Clip(s.labels), name)
		return fmt.Sprintf("(do %s (label %s))", g.statements(inner), name)
	case choice == 9:
		return fmt.Sprintf("(do (var %s 0) (repeat (set %[1]s (add %[1]s 1)) %s (until (gt %[1]s 1))))", name, g.statements(inner))
	}
	inner.fixed = append(slices.Clip(s.fixed), name)
	return fmt.Sprintf("(for %s %s %s)", name, g.pick("0 4 1", "3 1 -1"), g.statements(inner))
}
