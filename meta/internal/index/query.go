package index

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/syntax"
)

// at gives the mention that a position is in, or else just after, or nil.
func (x *Index) at(position diag.Position) *mention {
	f := x.file(position.File)
	if f == nil {
		return nil
	}
	offset := f.Source.Offset(position.Line, position.Column)
	var before *mention
	for _, m := range f.mentions {
		switch {
		case m.start <= offset && offset < m.name.Span.End:
			return m
		case offset == m.name.Span.End:
			before = m
		}
	}
	return before
}

// mentions gives those that a test accepts, in the order of the text.
func (x *Index) mentions(accept func(*mention) bool) []*mention {
	var all []*mention
	for _, f := range x.files {
		first := len(all)
		for _, m := range f.mentions {
			if accept(m) {
				all = append(all, m)
			}
		}
		slices.SortFunc(all[first:], func(a, b *mention) int { return cmp.Compare(a.start, b.start) })
	}
	return all
}

func (x *Index) uses(of *mention) []*mention {
	symbol := x.symbols.find(of.key)
	return x.mentions(func(m *mention) bool { return x.symbols.find(m.key) == symbol })
}

func (x *Index) declarations(of *mention) []*mention {
	return slices.DeleteFunc(x.uses(of), func(m *mention) bool { return !m.declares })
}

func marks(mentions []*mention) []Mark {
	var all []Mark
	for _, m := range mentions {
		mark := m.file.mark(m.name.Span, m.key.kind)
		mark.Defines = m.declares
		all = append(all, mark)
	}
	return all
}

// Definitions gives the places that define what is named at a position.
func (x *Index) Definitions(position diag.Position) []Mark {
	switch m := x.at(position); {
	case m == nil:
		return nil
	case m.rho != nil:
		var components []Mark
		for _, row := range m.rho.rows {
			if c := pick(row, m.name.Text); c != nil {
				components = append(components, m.file.mark(c.Span, kindComponent))
			}
		}
		return components
	case x.file(m.included) != nil:
		return []Mark{x.file(m.included).mark(syntax.Span{}, kindLiteral)}
	default:
		return marks(x.declarations(m))
	}
}

// References gives every mention of what is named at a position.
func (x *Index) References(position diag.Position) []Mark {
	if m := x.at(position); m != nil {
		return marks(x.uses(m))
	}
	return nil
}

// Rename gives the places to change so that what is named at a position has a
// new name. It refuses a name that could change what the spec means.
func (x *Index) Rename(position diag.Position, name string) ([]Mark, error) {
	m := x.at(position)
	switch {
	case m == nil || !isName(m.name.Text) || m.key.kind == kindDirective || m.key.kind == kindLiteral:
		return nil, errors.New("there is no name here to change")
	case m.key.kind == kindFunction && len(x.declarations(m)) == 0:
		return nil, fmt.Errorf("the spec does not define the function %s", m.name.Text)
	case !isName(name):
		return nil, fmt.Errorf("%q is no name: a name has ASCII letters, digits and _, and starts with no digit", name)
	}
	if at, ok := x.smuggled(m.key); ok {
		return nil, fmt.Errorf("the text %s at %s may go into an added sentence; change it there first", m.name.Text, at)
	}
	uses := x.uses(m)
	if name != m.name.Text && x.taken(uses, name) {
		return nil, fmt.Errorf("the name %s is already in use", name)
	}
	return marks(uses), nil
}

func isName(text string) bool { return text != "" && syntax.NameLength([]byte(text)) == len(text) }

// taken tells whether these mentions would meet another symbol under a new name.
func (x *Index) taken(uses []*mention, name string) bool {
	// ρname and precedence directives look among both labels and subjects.
	rivals := map[string]string{kindLabel: kindSubject, kindSubject: kindLabel}
	symbol, kind := x.symbols.find(uses[0].key), uses[0].key.kind
	for k := range x.symbols {
		if k.name != name {
			continue
		}
		if k.kind == rivals[kind] || x.symbols.find(key{k.kind, symbol.name, k.scope}) == symbol {
			return true
		}
	}
	return kind == kindFunction && builtinUsage(name) != ""
}
