package syntax

import (
	"fmt"

	"github.com/irons/irons/meta/diag"
)

// Decode builds the model of a source from its reading: its translation by
// specs/irons. Together they are the second reader of the notation. The error
// is a diag.List.
func Decode(source *diag.Source, reading []byte) (*File, error) {
	d := decoder{steps: steps{text: string(source.Text), reading: reading}}
	file := &File{Source: source}
	for d.next(); d.sign != signNone; d.take(signItemEnd, 0) {
		if d.sign == signDirective {
			file.Items = append(file.Items, Item{Directive: d.directive()})
		} else {
			file.Items = append(file.Items, Item{Sentence: d.sentence()})
		}
	}
	switch {
	case d.depth > MaxNesting:
		return nil, diag.List{source.Fault(d.span.Start, d.span.End, fmt.Sprintf("groups nest more than %d deep", MaxNesting))}
	case d.misfit || d.span.End != len(d.text):
		return nil, diag.List{source.Fault(d.span.Start, d.span.End, "the reading by specs/irons does not fit the text here")}
	}
	return file, nil
}

type decoder struct {
	steps
	depth int // of groups; it stays above MaxNesting once it gets there
}

func (d *decoder) directive() *Directive {
	directive := &Directive{Span: d.span}
	directive.Name = d.prefixedName(signDirective)
	for d.sign == signName || d.sign == signNumber || d.sign == signLiteral || d.sign == signPattern {
		directive.Arguments = append(directive.Arguments, d.atom())
	}
	for d.sign == signParameter {
		directive.Parameters = append(directive.Parameters, d.take(signParameter, 1))
	}
	if d.sign == signDefinition {
		directive.Definition = d.definition()
	}
	directive.Span.End = d.taken
	return directive
}

func (d *decoder) sentence() *Sentence {
	sentence := &Sentence{Span: d.span}
	sentence.Alternatives = []*Alternative{{Components: d.components()}}
	for d.sign == signBar {
		d.take(signBar, 1)
		sentence.Alternatives = append(sentence.Alternatives, &Alternative{Components: d.components()})
	}
	if sentence.Fallback = d.sign == signFallback; sentence.Fallback {
		sentence.Arrow = d.take(signFallback, 1).Span
	} else {
		sentence.Arrow = d.take(signArrow, 1).Span
	}
	sentence.Subject = d.take(signName, 1)
	sentence.Meaning = d.meaning()
	sentence.Span.End = d.taken
	return sentence
}

func (d *decoder) meaning() Meaning {
	var meaning Meaning
	if d.sign == signDefinition {
		meaning.Definition = d.definition()
	}
	for d.sign == signResult {
		meaning.Results = append(meaning.Results, Result{d.prefixedName(signResult), d.definition()})
	}
	return meaning
}

func (d *decoder) definition() *Definition { return &Definition{d.take(signDefinition, 2).Span} }

// prefixedName takes %name or .name.
func (d *decoder) prefixedName(sign byte) Name {
	name := d.take(sign, 2)
	name.Span.Start++
	name.Text = name.Text[1:]
	return name
}

func (d *decoder) components() []*Component {
	var components []*Component
	for {
		switch d.sign {
		case signAhead, signLabel, signName, signLiteral, signPattern, signOpen:
			components = append(components, d.component())
		default:
			return components
		}
	}
}

func (d *decoder) component() *Component {
	start := d.span.Start
	var ahead byte
	var label Name
	if d.sign == signAhead {
		ahead = d.take(signAhead, 1).Text[0]
	}
	if d.sign == signLabel {
		label = d.take(signLabel, 1)
	}
	c := d.atom()
	if d.sign == signRepeat {
		c.Repeat = d.take(signRepeat, 1).Text[0]
	}
	c.Span, c.Ahead, c.Label = Span{start, d.taken}, ahead, label
	return c
}

func (d *decoder) atom() *Component {
	c := &Component{Core: d.span}
	switch d.sign {
	case signOpen:
		c.Kind, c.Alternatives = Group, d.group()
	case signLiteral:
		text, bad := Unquote(inside(d.take(signLiteral, 2).Text))
		if bad >= 0 {
			d.stop()
		}
		if c.Kind, c.Text, c.AnyCase = Literal, text, d.sign == signAnyCase; c.AnyCase {
			d.take(signAnyCase, 1)
		}
	case signPattern:
		c.Kind, c.Text = Pattern, inside(d.take(signPattern, 2).Text)
	case signNumber:
		c.Kind, c.Text = Number, d.take(signNumber, 1).Text
	default:
		c.Kind, c.Text = Subject, d.take(signName, 1).Text
	}
	c.Core.End = d.taken
	c.Span = c.Core
	return c
}

func inside(delimited string) string { return delimited[1 : len(delimited)-1] }

func (d *decoder) group() []*Alternative {
	if d.depth++; d.depth > MaxNesting {
		d.stop()
		return nil
	}
	var alternatives []*Alternative
	for sign := byte(signOpen); d.sign == sign; sign = signBar {
		d.take(sign, 1)
		alternatives = append(alternatives, &Alternative{Components: d.components(), Meaning: d.meaning()})
	}
	if d.take(signClose, 1); !d.misfit {
		d.depth--
	}
	return alternatives
}
