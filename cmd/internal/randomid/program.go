// Package randomid makes random ID programs for tests, each with the results
// that the language's rules give it. It shares nothing with the ID translator
// or the machines, so it catches a fault that all three machines have.
package randomid

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
)

// A Program always ends, and has no inputs.
type Program struct {
	Text   string
	Output string // what it prints
	Fails  bool   // it stops with a run-time error instead
}

// New gives the program for a seed.
func New(seed uint64) (program Program) {
	g := generator{rand.New(rand.NewPCG(seed, 0))}
	root := g.block(scope{depth: 5}, g.kinds(3))
	program.Text = root.text + "\n"
	defer func() {
		if stop := recover(); stop != nil {
			if _, program.Fails = stop.(fault); !program.Fails {
				panic(stop)
			}
		}
	}()
	for _, result := range root.eval(env{}) {
		program.Output += format(result) + "\n"
	}
	return program
}

// A kind is what an expression is known to give.
type kind int

const (
	integer kind = iota
	number       // an integer or a real
	boolean
	table // a structure of integers
)

// An env holds the values of the visible names.
type env map[string]value

func (e env) with(changes env) env {
	merged := maps.Clone(e)
	maps.Copy(merged, changes)
	return merged
}

// An expr is an expression or a list of them, with its meaning.
type expr struct {
	text string
	eval func(env) []value
}

func (x expr) one(e env) value  { return x.eval(e)[0] }
func (x expr) holds(e env) bool { return x.one(e).(bool) }

type variable struct {
	name       string
	kind       kind
	deferred   bool // its neighbours do not see what is assigned to it
	circulates bool
}

type procedure struct {
	name                string
	parameters, results []kind
	call                func(arguments []value) []value
	fuel                expr // the first argument, which ends its recursion
}

// A scope is what an expression may use.
type scope struct {
	depth      int // how much deeper it may nest
	variables  []variable
	procedures []procedure
}

func (s scope) deeper() scope {
	s.depth--
	return s
}

func (s scope) without(hidden ...variable) scope {
	s.variables = slices.DeleteFunc(slices.Clone(s.variables), func(v variable) bool {
		return slices.ContainsFunc(hidden, func(h variable) bool { return h.name == v.name })
	})
	return s
}

func (s scope) with(added ...variable) scope {
	s = s.without(added...)
	s.variables = append(s.variables, added...)
	return s
}

func (s scope) declare(p procedure) scope {
	s.procedures = slices.DeleteFunc(slices.Clone(s.procedures), func(q procedure) bool { return q.name == p.name })
	s.procedures = append(s.procedures, p)
	return s
}

type generator struct{ *rand.Rand }

func (g generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func pick[T any](g generator, from ...T) T { return from[g.IntN(len(from))] }

func (g generator) kinds(most int) []kind {
	kinds := make([]kind, 1+g.IntN(most))
	for i := range kinds {
		kinds[i] = pick(g, integer, integer, integer, number, boolean, table, table)
	}
	return kinds
}

// names are few, so that they often hide each other.
var names = []string{"a", "b", "c", "x'", "in", "λ", "size", "f"}

// variables gives different names to some kinds, avoiding those that are taken.
func (g generator) variables(kinds []kind, taken ...variable) []variable {
	var made []variable
	for len(made) < len(kinds) {
		name := pick(g, names...)
		if !slices.ContainsFunc(slices.Concat(made, taken), func(v variable) bool { return v.name == name }) {
			made = append(made, variable{name: name, kind: kinds[len(made)]})
		}
	}
	return made
}

func namesOf(variables []variable) string {
	var list []string
	for _, v := range variables {
		list = append(list, v.name)
	}
	return strings.Join(list, ", ")
}

func kindsOf(variables []variable) (kinds []kind) {
	for _, v := range variables {
		kinds = append(kinds, v.kind)
	}
	return kinds
}

func bind(variables []variable, values []value) env {
	bound := env{}
	for i, v := range variables {
		bound[v.name] = values[i]
	}
	return bound
}
