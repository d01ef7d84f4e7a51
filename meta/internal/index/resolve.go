package index

import (
	"slices"
	"strconv"

	"github.com/irons/irons/meta/internal/syntax"
)

// A scope is what the ρs of a definition can refer to.
type scope struct {
	number   int
	rows     []*syntax.Alternative // the sentence's, or the one of a group
	sentence *syntax.Sentence      // nil in a group or a function
	function *syntax.Directive     // in %define
}

type definition struct {
	span  syntax.Span
	scope *scope
	pass  int
	parts []syntax.Part
}

// counted gives the components that ρ counts, from left to right.
func counted(row *syntax.Alternative) []*syntax.Component {
	return slices.DeleteFunc(slices.Clone(row.Components), func(c *syntax.Component) bool { return c.Ahead != 0 })
}

// pick gives the component of a row that ρ with this number or name means, or nil.
func pick(row *syntax.Alternative, name string) *syntax.Component {
	components := counted(row)
	if n, err := strconv.Atoi(name); err == nil && 1 <= n && n <= len(components) {
		return components[len(components)-n]
	}
	i := slices.IndexFunc(components, func(c *syntax.Component) bool { return c.Label.Text == name })
	if i < 0 {
		i = slices.IndexFunc(components, func(c *syntax.Component) bool { return c.Kind == syntax.Subject && c.Text == name })
	}
	if i < 0 {
		return nil
	}
	return components[i]
}

// A resolver notes the mentions of one entry after another.
type resolver struct {
	*Index
	entry
	scopes  int
	results map[string]bool
	levels  map[string]bool // the names that precedence directives list
}

func (x *Index) resolve() {
	r := resolver{Index: x, results: x.listed("result"), levels: x.listed("left", "right", "nonassoc")}
	for _, r.entry = range x.entries {
		if r.Directive != nil {
			r.directive(r.Directive)
		} else {
			r.sentence(r.Sentence)
		}
	}
	x.resolveEmitted()
}

// listed gives the arguments of all these directives.
func (x *Index) listed(directives ...string) map[string]bool {
	names := map[string]bool{}
	for _, e := range x.entries {
		for _, argument := range arguments(e.Item, directives...) {
			names[argument.Text] = true
		}
	}
	return names
}

func (r *resolver) newScope(s scope) *scope {
	r.scopes++
	s.number = r.scopes
	return &s
}

// named gives a mention of a name that belongs to the pass.
func (r *resolver) named(kind string, name syntax.Name) mention {
	return r.entry.file.mention(name, r.inPass(kind, name.Text, r.pass))
}

// local gives a mention of a name that belongs to a scope, or to the whole spec
// if that is 0.
func (r *resolver) local(kind string, name syntax.Name, scope int) mention {
	return r.entry.file.mention(name, key{kind, name.Text, scope})
}

func (r *resolver) declare(m mention, context syntax.Span) {
	m.declares, m.context = true, context
	r.note(m)
}

// prefixed gives m with the %, dot or \< before its name.
func prefixed(m mention, start int) mention {
	m.start = start
	return m
}

func nameOf(c *syntax.Component) syntax.Name { return syntax.Name{Span: c.Core, Text: c.Text} }

func (r *resolver) directive(d *syntax.Directive) {
	r.note(prefixed(r.local(kindDirective, d.Name, 0), d.Span.Start))
	for i, argument := range d.Arguments {
		name := nameOf(argument)
		switch directive := d.Name.Text; {
		case directive == "include":
			m := r.local(kindLiteral, name, 0)
			m.included = r.entry.file.neighbour(name.Text)
			r.note(m)
		case argument.Kind == syntax.Literal || argument.Kind == syntax.Pattern:
		case directive == "define":
			r.define(d)
		case directive == "function" && i > 0:
			r.note(r.named(kindFunction, name))
		case directive == "function" || directive == "external":
			r.declare(r.named(kindFunction, name), d.Span)
		case directive == "result":
			r.declare(r.named(kindResult, name), d.Span)
		case directive == "pass":
			r.declare(r.local(kindPass, name, 0), d.Span)
		case directive == "adds":
			r.declare(r.entry.file.mention(name, r.fromPass(kindSubject, name.Text, r.pass+1)), d.Span)
		case argument.Kind == syntax.Subject:
			r.note(r.named(kindSubject, name))
		}
	}
}

func (r *resolver) define(d *syntax.Directive) {
	head := syntax.Span{Start: d.Span.Start, End: d.Definition.Span.Start}
	r.declare(r.named(kindFunction, nameOf(d.Arguments[0])), head)
	s := r.newScope(scope{function: d})
	for _, parameter := range d.Parameters {
		r.declare(r.local(kindParameter, parameter, s.number), head)
	}
	r.definition(d.Definition, s)
}

func (r *resolver) sentence(sentence *syntax.Sentence) {
	head := syntax.Span{Start: sentence.Span.Start, End: sentence.Subject.Span.End}
	r.declare(r.named(kindSubject, sentence.Subject), head)
	r.rows(r.newScope(scope{rows: sentence.Alternatives, sentence: sentence}), sentence.Meaning)
}

func (r *resolver) rows(s *scope, meaning syntax.Meaning) {
	for _, row := range s.rows {
		for _, c := range row.Components {
			r.component(c, s)
		}
	}
	if meaning.Definition != nil {
		r.definition(meaning.Definition, s)
	}
	for _, result := range meaning.Results {
		r.note(prefixed(r.named(kindResult, result.Name), result.Name.Span.Start-1))
		r.definition(result.Definition, s)
	}
}

func (r *resolver) component(c *syntax.Component, s *scope) {
	if c.Label.Text != "" {
		label := r.local(kindLabel, c.Label, s.number)
		r.declare(label, c.Span)
		if r.levels[c.Label.Text] { // a precedence directive cannot tell labels from subjects
			r.symbols.join(label.key, r.inPass(kindSubject, c.Label.Text, r.pass))
		}
	}
	if c.Kind == syntax.Subject {
		r.note(r.named(kindSubject, nameOf(c)))
	}
	for _, row := range c.Alternatives {
		r.rows(r.newScope(scope{rows: []*syntax.Alternative{row}}), row.Meaning)
	}
}

func (r *resolver) definition(d *syntax.Definition, s *scope) {
	f := r.entry.file
	parts, _ := syntax.ParseDefinition(f.Source, d, func(name string) bool { return r.results[name] })
	f.definitions = append(f.definitions, definition{d.Span, s, r.pass, parts})
	eachRow(parts, func(row []syntax.Part) {
		for _, part := range row {
			r.part(part, s)
		}
	})
}

// eachRow visits parts, and the rows of parts in their brackets.
func eachRow(parts []syntax.Part, visit func([]syntax.Part)) {
	visit(parts)
	for _, part := range parts {
		for _, argument := range part.Arguments {
			eachRow(argument, visit)
		}
		for _, substitution := range part.Substitutions {
			eachRow(substitution.From, visit)
			eachRow(substitution.To, visit)
		}
	}
}

func (r *resolver) part(part syntax.Part, s *scope) {
	name := syntax.Name{Span: part.TextSpan, Text: part.Text}
	switch part.Kind {
	case syntax.Text:
		r.entry.file.output = append(r.entry.file.output, part.Span)
	case syntax.Private:
		name.Span.Start = part.Span.Start + len(`\<`)
		name.Span.End = name.Span.Start + len(name.Text)
		r.note(prefixed(r.local(kindPrivate, name, 0), part.Span.Start))
	case syntax.Phi:
		r.note(prefixed(r.named(kindFunction, name), part.Span.Start))
	case syntax.Rho:
		r.note(prefixed(r.rho(name, s), part.Span.Start))
		if part.Result.Text != "" {
			r.note(prefixed(r.named(kindResult, part.Result), part.Result.Span.Start-1))
		}
	}
}

func (r *resolver) rho(name syntax.Name, s *scope) mention {
	if s.function != nil {
		return r.local(kindParameter, name, s.number)
	}
	m := r.local(kindComponent, name, s.number)
	for _, row := range s.rows {
		var next mention
		switch c := pick(row, name.Text); {
		case c == nil:
			continue
		case c.Label.Text == name.Text:
			next = r.local(kindLabel, name, s.number)
		case c.Kind == syntax.Subject && c.Text == name.Text:
			next = r.named(kindSubject, name)
		default:
			continue
		}
		if m.key.kind != kindComponent { // it is a label in one row and a subject in another
			r.symbols.join(m.key, next.key)
		}
		m = next
	}
	m.rho = s
	return m
}
