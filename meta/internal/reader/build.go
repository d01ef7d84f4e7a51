package reader

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/irons/irons/meta/internal/syntax"
)

// This file turns participle's tree into the model. An optional token that is
// absent has no Value.

func spanOf(t lexer.Token) syntax.Span {
	return syntax.Span{Start: t.Pos.Offset, End: t.Pos.Offset + len(t.Value)}
}

// nameOf gives a name, without the % or dot that its token may start with.
func nameOf(t lexer.Token) syntax.Name {
	name := syntax.Name{Span: spanOf(t), Text: t.Value}
	if t.Type != Name {
		name.Span.Start++
		name.Text = name.Text[1:]
	}
	return name
}

func (i *item) model(span syntax.Span) syntax.Item {
	switch {
	case i.Define != nil:
		return syntax.Item{Directive: i.Define.model(span)}
	case i.Directive != nil:
		return syntax.Item{Directive: i.Directive.model(span)}
	}
	return syntax.Item{Sentence: i.Sentence.model(span)}
}

func (d *directive) model(span syntax.Span) *syntax.Directive {
	model := &syntax.Directive{Span: span, Name: nameOf(d.Name)}
	for _, argument := range d.Arguments {
		model.Arguments = append(model.Arguments, atom(argument.Token))
	}
	return model
}

func (d *define) model(span syntax.Span) *syntax.Directive {
	model := &syntax.Directive{
		Span:       span,
		Name:       nameOf(d.Name),
		Arguments:  []*syntax.Component{atom(d.Function)},
		Definition: &syntax.Definition{Span: spanOf(d.Definition)},
	}
	for _, p := range d.Parameters {
		model.Parameters = append(model.Parameters, nameOf(p.Name))
	}
	return model
}

func (s *sentence) model(span syntax.Span) *syntax.Sentence {
	model := &syntax.Sentence{
		Span:         span,
		Alternatives: []*syntax.Alternative{{Components: components(s.First)}},
		Arrow:        spanOf(s.Arrow),
		Fallback:     strings.HasSuffix(s.Arrow.Value, "?"),
		Subject:      nameOf(s.Subject),
		Meaning:      meaning(s.Definition, s.Results),
	}
	for _, other := range s.Others {
		model.Alternatives = append(model.Alternatives, &syntax.Alternative{Components: components(other.Components)})
	}
	return model
}

func meaning(definition lexer.Token, results []result) syntax.Meaning {
	var model syntax.Meaning
	if definition.Value != "" {
		model.Definition = &syntax.Definition{Span: spanOf(definition)}
	}
	for _, r := range results {
		model.Results = append(model.Results,
			syntax.Result{Name: nameOf(r.Name), Definition: &syntax.Definition{Span: spanOf(r.Definition)}})
	}
	return model
}

func components(row []component) []*syntax.Component {
	var models []*syntax.Component
	for i := range row {
		models = append(models, row[i].model())
	}
	return models
}

func (c *component) model() *syntax.Component {
	var model *syntax.Component
	if c.Group != nil {
		model = c.Group.model()
	} else {
		model = atom(c.Atom)
	}
	if c.Label != nil {
		model.Label = nameOf(c.Label.Name)
		model.Span.Start = model.Label.Span.Start
	}
	if c.Ahead.Value != "" {
		model.Ahead, model.Span.Start = c.Ahead.Value[0], c.Ahead.Pos.Offset
	}
	if c.Repeat.Value != "" {
		model.Repeat, model.Span.End = c.Repeat.Value[0], spanOf(c.Repeat).End
	}
	return model
}

func (g *group) model() *syntax.Component {
	span := syntax.Span{Start: g.First.Open.Pos.Offset, End: spanOf(g.Close).End}
	model := &syntax.Component{Span: span, Core: span, Kind: syntax.Group}
	for _, a := range append([]alternative{g.First}, g.Others...) {
		model.Alternatives = append(model.Alternatives,
			&syntax.Alternative{Components: components(a.Components), Meaning: meaning(a.Definition, a.Results)})
	}
	return model
}

func atom(t lexer.Token) *syntax.Component {
	model := &syntax.Component{Span: spanOf(t), Core: spanOf(t), Kind: syntax.Subject, Text: t.Value}
	switch t.Type {
	case Number:
		model.Kind = syntax.Number
	case Pattern:
		model.Kind, model.Text = syntax.Pattern, t.Value[1:len(t.Value)-1]
	case Literal:
		quoted, anyCase := strings.CutSuffix(t.Value, "i")
		model.Kind, model.AnyCase = syntax.Literal, anyCase
		model.Text, _ = syntax.Unquote(quoted[1 : len(quoted)-1]) // the scanner has reported a faulty escape
	}
	return model
}
