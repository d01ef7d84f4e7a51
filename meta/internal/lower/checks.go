package lower

import (
	"fmt"
	"maps"
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
)

// checkNames refuses names that are no subjects. A sentence that is common to
// the passes may use a subject of another pass, where this one does not reach it.
func (b *builder) checkNames(known map[string]bool) {
	var reached []bool
	var names []string
	for _, m := range b.mentions {
		if b.defined[m.subject] {
			continue
		}
		name := b.pass.Subjects[m.subject].Name
		if b.source = m.source; known[name] {
			if reached == nil {
				reached = b.reachable()
			}
			if reached[m.subject] && !slices.Contains(b.pass.Adds, name) {
				b.fault(m.span, fmt.Sprintf("no sentence of pass %s has the subject %s", b.pass.Name, name)).Hint =
					"sentences that stand before the first %pass belong to every pass"
			}
			continue
		}
		if names == nil {
			names = slices.Sorted(maps.Keys(known))
		}
		fault := b.fault(m.span, fmt.Sprintf("no sentence has the subject %s", name))
		if fault.Hint = suggest(name, names, ""); fault.Hint == "" {
			fault.Hint = fmt.Sprintf("add a sentence that ends in → %s; a literal is written %q", name, name)
		}
	}
}

func (b *builder) reachable() []bool {
	p := b.pass
	reached, sentences := make([]bool, len(p.Subjects)), bySubject(p)
	work := []int{grammar.Root}
	visit := func(c grammar.Component) {
		if !c.Terminal {
			work = append(work, c.Index)
		} else if t := &p.Terminals[c.Index]; t.Kind == grammar.Token {
			work = append(work, b.subjects[t.Text])
		}
	}
	for _, t := range p.Skip {
		visit(grammar.Component{Index: t, Terminal: true})
	}
	for len(work) > 0 {
		subject := work[len(work)-1]
		if work = work[:len(work)-1]; reached[subject] {
			continue
		}
		reached[subject] = true
		work = append(work, p.Subjects[subject].Fallback)
		for _, i := range sentences[subject] {
			for _, c := range p.Sentences[i].Components {
				visit(c)
			}
		}
	}
	return reached
}

// checkLookAheads refuses a look-ahead whose answer depends on itself.
func (b *builder) checkLookAheads() {
	var nullable grammar.Nullable
	var cycles []int
	for i := range b.pass.Sentences {
		s := &b.pass.Sentences[i]
		if !slices.ContainsFunc(s.Components, func(c grammar.Component) bool { return c.Ahead != 0 }) {
			continue
		}
		if cycles == nil {
			nullable = grammar.FindNullable(b.pass)
			cycles = nullable.LeftCycles()
		}
		for _, c := range nullable.Leading(s) {
			if subject, ok := b.pass.Unit(c); ok && c.Ahead != 0 && cycles[subject] == cycles[s.Subject] {
				name := b.pass.Subjects[s.Subject].Name
				b.faultIn(s, fmt.Sprintf("%s begins with a look-ahead that depends on %s at the same place", name, name)).Hint =
					"look ahead for something else, or after a terminal"
			}
		}
	}
}

// warn reports cycles and repetitions of nothing. They are harmless, but give
// an input endless diagrams.
func (b *builder) warn() {
	loops := grammar.FindNullable(b.pass).EmptyLoops()
	warned := map[string]bool{}
	for _, i := range loops {
		s := &b.pass.Sentences[i]
		name := b.pass.Subjects[s.Subject].Name
		switch {
		case s.Glue && len(s.Components) == 2:
			b.faultIn(s, "this repeats something that may be empty").Warning = true
		case !s.Glue && !warned[name]:
			warned[name] = true
			b.faultIn(s, fmt.Sprintf("%s is in a cycle: it can make itself without taking any text", name)).Warning = true
		}
	}
}
