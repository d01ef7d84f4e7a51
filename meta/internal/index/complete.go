package index

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/reader"
	"github.com/irons/irons/meta/internal/syntax"
)

// Completions gives the names that can stand at a position. Each mark covers
// what has been typed of the name.
func (x *Index) Completions(position diag.Position) []Mark {
	f := x.file(position.File)
	if f == nil {
		return nil
	}
	offset := f.Source.Offset(position.Line, position.Column)
	if t := f.tokenAround(offset); t.Kind == reader.Bad && t.Text[0] == '{' {
		x = x.closed(f, offset)
		f = x.file(position.File)
	}
	start := offset
	for start > 0 && isName("_"+string(f.Source.Text[start-1:start])) {
		start--
	}
	c := completion{Index: x, file: f, typed: syntax.Span{Start: start, End: offset}, pass: x.passAt(f, offset)}
	c.collect(f.tokenAround(offset), string(f.Source.Text[:start]))
	return c.found
}

// closed indexes the spec as it will be when the definition being typed is closed.
func (x *Index) closed(f *file, offset int) *Index {
	return New(x.root, func(name string) ([]byte, error) {
		if name != f.Source.Name {
			return x.read(name)
		}
		return slices.Concat(f.Source.Text[:offset], []byte("}"), f.Source.Text[offset:]), nil
	})
}

// tokenAround gives the token that an offset is inside or at the end of, if any.
func (f *file) tokenAround(offset int) reader.Token {
	for _, t := range reader.Tokens(f.Source) {
		if t.Span.Start < offset && offset <= t.Span.End {
			return t
		}
	}
	return reader.Token{}
}

func (x *Index) passAt(f *file, offset int) int {
	pass := f.pass
	for _, e := range x.entries {
		if e.file == f && e.Directive != nil && e.Directive.Span.Start < offset {
			pass = e.pass
		}
	}
	return pass
}

type completion struct {
	*Index
	file  *file
	typed syntax.Span
	pass  int
	found []Mark
}

func (c *completion) collect(t reader.Token, before string) {
	sign := strings.TrimRight(strings.TrimSuffix(before, "("), "'")
	switch inDefinition := t.Kind == reader.Definition; {
	case t.Kind == reader.Comment || t.Kind == reader.Literal || t.Kind == reader.Pattern:
	case inDefinition && (strings.HasSuffix(sign, "ρ") || strings.HasSuffix(sign, "$")):
		c.components(t.Span)
	case inDefinition && (strings.HasSuffix(sign, "φ") || strings.HasSuffix(sign, "@")):
		c.declared(kindFunction)
		for _, builtin := range grammar.Builtins {
			c.offer(kindFunction, builtin.Name, builtin.Usage)
		}
	case strings.HasSuffix(before, "."):
		c.declared(kindResult)
	case inDefinition:
	case strings.HasSuffix(before, "%"):
		for _, name := range slices.Sorted(maps.Keys(directives)) {
			c.offer(kindDirective, name, directives[name])
		}
	case t.Kind != reader.Bad:
		c.declared(kindSubject)
	}
}

func (c *completion) offer(kind, name, detail string) {
	if !slices.ContainsFunc(c.found, func(m Mark) bool { return m.Text == name }) {
		mark := c.file.mark(c.typed, kind)
		mark.Text, mark.Detail = name, detail
		c.found = append(c.found, mark)
	}
}

// declared offers the names of a kind that this pass can use.
func (c *completion) declared(kind string) {
	for _, m := range c.mentions(func(m *mention) bool { return m.declares && m.key.kind == kind }) {
		if c.pass == 0 || c.symbols.find(key{kind, m.name.Text, c.pass}) == c.symbols.find(m.key) {
			c.offer(kind, m.name.Text, strings.Join(strings.Fields(m.file.typed(m.context)), " "))
		}
	}
}

// components offers what a ρ in a definition can refer to.
func (c *completion) components(span syntax.Span) {
	i := slices.IndexFunc(c.file.definitions, func(d definition) bool { return d.span == span })
	if i < 0 {
		return
	}
	s := c.file.definitions[i].scope
	if s.function != nil {
		for _, parameter := range s.function.Parameters {
			c.offer(kindParameter, parameter.Text, "")
		}
		return
	}
	components := counted(s.rows[0])
	for i, component := range components {
		text := c.file.brief(component)
		c.offer(kindComponent, strconv.Itoa(len(components)-i), text)
		if component.Label.Text != "" {
			c.offer(kindLabel, component.Label.Text, text)
		} else if isOnlyOne(component, components) {
			c.offer(kindSubject, component.Text, text)
		}
	}
}

// isOnlyOne tells whether c is a subject that its row has once.
func isOnlyOne(c *syntax.Component, row []*syntax.Component) bool {
	return c.Kind == syntax.Subject && !slices.ContainsFunc(row, func(other *syntax.Component) bool {
		return other != c && other.Kind == syntax.Subject && other.Text == c.Text
	})
}
