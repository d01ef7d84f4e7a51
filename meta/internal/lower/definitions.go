package lower

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/syntax"
)

// A meaning is read once, and resolved for each alternative that has it.
type meaning struct {
	defined    bool
	definition []syntax.Part
	results    []namedResult
}

type namedResult struct {
	index int
	parts []syntax.Part
}

// operands is what a ρ can name: a sentence's components or a function's parameters.
type operands struct {
	components []*syntax.Component
	parameters []syntax.Name
	function   bool
}

func (b *builder) resultIndex(name string) int {
	return slices.Index(b.pass.Results, name) + 1
}

func (b *builder) parse(d *syntax.Definition) []syntax.Part {
	parts, faults := syntax.ParseDefinition(b.source, d, func(name string) bool { return b.resultIndex(name) > 0 })
	if b.faults = append(b.faults, faults...); len(faults) > 0 {
		return nil
	}
	return parts
}

func (b *builder) read(m syntax.Meaning) meaning {
	var read meaning
	if m.Definition != nil {
		read.defined, read.definition = true, b.parse(m.Definition)
	}
	for _, r := range m.Results {
		index := b.resultIndex(r.Name.Text)
		switch {
		case index == 0:
			fault := b.fault(r.Name.Span, fmt.Sprintf("there is no result %s", r.Name.Text))
			if fault.Hint = suggest(r.Name.Text, b.pass.Results, "."); fault.Hint == "" {
				fault.Hint = "declare it: %result " + r.Name.Text
			}
		case slices.ContainsFunc(read.results, func(old namedResult) bool { return old.index == index }):
			b.fault(r.Name.Span, fmt.Sprintf("the result %s is given twice", r.Name.Text))
		default:
			read.results = append(read.results, namedResult{index, b.parse(r.Definition)})
		}
	}
	return read
}

func (b *builder) define(s *grammar.Sentence, m meaning, components []*syntax.Component) {
	for i, c := range components {
		same := func(other *syntax.Component) bool { return other.Label.Text == c.Label.Text }
		if c.Label.Text != "" && slices.ContainsFunc(components[:i], same) {
			b.fault(c.Label.Span, fmt.Sprintf("the label %s stands twice in this sentence", c.Label.Text))
		}
	}
	scope := operands{components: components}
	s.Defined, s.Definition = m.defined, b.resolve(m.definition, scope)
	for _, r := range m.results {
		s.Results = append(s.Results, grammar.Result{Index: r.index, Definition: b.resolve(r.parts, scope)})
	}
	s.Shared = b.sharing(s)
}

func (b *builder) resolve(parts []syntax.Part, scope operands) []grammar.Part {
	var resolved []grammar.Part
	var text []byte
	flush := func() {
		if len(text) > 0 {
			resolved, text = append(resolved, grammar.Part{Text: string(text)}), text[:0]
		}
	}
	for i := range parts {
		switch p := &parts[i]; p.Kind {
		case syntax.Text:
			text = grammar.AppendPlain(text, []byte(p.Text))
		case syntax.Private:
			text = grammar.AppendMark(text, b.private(p))
		case syntax.Rho:
			flush()
			resolved = append(resolved, b.rho(p, scope))
		case syntax.Phi:
			flush()
			resolved = append(resolved, b.phi(p, scope))
		}
	}
	flush()
	return resolved
}

func (b *builder) private(p *syntax.Part) int {
	symbol, ok := b.privates[p.Text]
	if !ok {
		if symbol = grammar.SymbolPrivate + len(b.pass.Privates); symbol == grammar.SymbolDigit {
			b.fault(p.Span, fmt.Sprintf("a pass may have at most %d private symbols", len(b.pass.Privates)))
			return grammar.SymbolEscape
		}
		b.privates[p.Text] = symbol
		b.pass.Privates = append(b.pass.Privates, p.Text)
	}
	return symbol
}

func (b *builder) rho(p *syntax.Part, scope operands) grammar.Part {
	part := grammar.Part{Op: grammar.Rho, Result: b.resultIndex(p.Result.Text)}
	var ok bool
	switch {
	case scope.function:
		part.Op = grammar.Parameter
		part.Index, ok = b.parameter(p, scope.parameters)
	case syntax.NumberLength([]byte(p.Text)) > 0:
		part.Index, ok = b.numbered(p, scope.components)
	default:
		part.Index, ok = b.labelled(p, scope.components)
	}
	for _, s := range p.Substitutions {
		part.Arguments = append(part.Arguments, b.resolve(s.From, scope), b.resolve(s.To, scope))
	}
	if !ok {
		return grammar.Part{}
	}
	return part
}

func (b *builder) parameter(p *syntax.Part, parameters []syntax.Name) (int, bool) {
	var names []string
	for _, name := range parameters {
		names = append(names, name.Text)
	}
	index := slices.Index(names, p.Text)
	if index < 0 {
		b.fault(p.Span, fmt.Sprintf("ρ%s is no parameter of this function", p.Text)).Hint = suggest(p.Text, names, "ρ")
	}
	return index, index >= 0
}

func (b *builder) numbered(p *syntax.Part, components []*syntax.Component) (int, bool) {
	n, err := strconv.Atoi(p.Text)
	if err == nil && n == 0 && p.Result.Text != "" {
		return grammar.Self, true
	}
	count := 0
	for i, c := range slices.Backward(components) {
		if c.Ahead == 0 {
			if count++; count == n {
				return i, true
			}
		}
	}
	fault := b.fault(p.Span, fmt.Sprintf("ρ%s names nothing: there %s", p.Text, quantity(count, "component")))
	switch {
	case err == nil && n == 0:
		fault.Hint = "ρ1 is the component next to the arrow; ρ0 needs a result, as in ρ0.type"
	case b.source.Text[p.Span.Start] == '$' && count == 0:
		fault.Hint = `a plain $ is written \$`
	case count < len(components):
		fault.Hint = "ρ does not count look-aheads"
	case len(p.Text) > 1:
		fault.Hint = fmt.Sprintf("to end the number early, write ρ(%s)%s", p.Text[:1], p.Text[1:])
	default:
		fault.Hint = "ρ counts leftward from the arrow; a group or repetition is one component"
	}
	return 0, false
}

func quantity(n int, noun string) string {
	if n == 1 {
		return "is 1 " + noun
	}
	return fmt.Sprintf("are %d %ss", n, noun)
}

func (b *builder) labelled(p *syntax.Part, components []*syntax.Component) (int, bool) {
	var found []int
	var names []string
	for i, c := range components {
		if c.Ahead != 0 {
			continue
		}
		if c.Label.Text == p.Text {
			return i, true
		}
		if c.Label.Text != "" {
			names = append(names, c.Label.Text)
		}
		if c.Kind == syntax.Subject {
			if names = append(names, c.Text); c.Text == p.Text {
				found = append(found, i)
			}
		}
	}
	switch len(found) {
	case 1:
		return found[0], true
	case 0:
		fault := b.fault(p.Span, fmt.Sprintf("ρ%s names no component of this sentence", p.Text))
		fault.Hint = cmp.Or(suggestDesignator(p.Text, names, "ρ"),
			`it must be in every alternative, outside groups and look-aheads; a plain ρ or $ is written \ρ or \$`)
	default:
		b.fault(p.Span, fmt.Sprintf("ρ%s is not clear: %s stands %d times in this sentence", p.Text, p.Text, len(found))).Hint =
			fmt.Sprintf("use a number, or a label as in left:%s", p.Text)
	}
	return 0, false
}
