package lower

import (
	"fmt"
	"slices"
	"strings"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/syntax"
)

// A form tells what a directive takes, and when it is read: each stage needs
// the ones before it.
type form struct {
	stage int
	count int // of arguments; 0 is one or more, -1 is checked elsewhere
	kinds []syntax.Kind
	usage string
}

const stages = 4

func formOf(name string) (form, bool) {
	names := []syntax.Kind{syntax.Subject}
	symbols := []syntax.Kind{syntax.Subject, syntax.Literal}
	switch name {
	case "nocase":
		return form{0, -1, nil, ""}, true
	case "token", "adds", "ambiguous", "result", "external":
		return form{0, 0, names, " name…"}, true
	case "reserved":
		return form{0, 0, []syntax.Kind{syntax.Literal}, ` "word"…`}, true
	case "word":
		return form{0, 1, []syntax.Kind{syntax.Pattern}, " /pattern/"}, true
	case "define":
		return form{0, -1, nil, " name[parameters] {definition}"}, true
	case "left", "right", "nonassoc":
		return form{1, 0, symbols, ` "operator"…, or with subjects or labels`}, true
	case "lexer":
		return form{1, 0, symbols, ` "literal"… name…`}, true
	case "function":
		return form{1, -1, nil, " 1 label"}, true
	case "skip":
		return form{2, 0, append(symbols, syntax.Pattern), ` "literal"… /pattern/… name…`}, true
	case "start", "pass":
		return form{3, 1, names, " name"}, true
	}
	return form{}, false
}

// Directives has the names of all directives.
var Directives = [...]string{
	"adds", "ambiguous", "define", "external", "function", "include", "left", "lexer", "nocase", "nonassoc",
	"pass", "reserved", "result", "right", "skip", "start", "token", "word",
}

// shaped checks a directive's arguments.
func (b *builder) shaped(d *syntax.Directive, count int, kinds ...syntax.Kind) bool {
	if len(d.Arguments) == 0 {
		b.misused(d, d.Span, "needs an argument")
		return false
	}
	for i, a := range d.Arguments {
		if count > 0 && i == count {
			b.misused(d, a.Span, "takes one argument")
			return false
		}
		if !slices.Contains(kinds, a.Kind) {
			b.misused(d, a.Span, "does not take this kind of argument")
			return false
		}
	}
	return true
}

func (b *builder) misused(d *syntax.Directive, at syntax.Span, problem string) {
	f, _ := formOf(d.Name.Text)
	b.fault(at, fmt.Sprintf("%%%s %s", d.Name.Text, problem)).Hint = "write %" + d.Name.Text + f.usage
}

// directives reads all of a pass's directives, and tells whether it has a %start.
func (b *builder) directives(common, own []Item) (started bool) {
	own, common = b.single(own), b.single(common)
	overridden := func(item Item) bool {
		name := item.Item.Directive.Name.Text
		return (name == "start" || name == "word") && slices.ContainsFunc(own, named(name))
	}
	all := append(slices.DeleteFunc(common, overridden), own...)
	for stage := range stages {
		for _, item := range all {
			b.enter(item)
			d := item.Item.Directive
			f, ok := formOf(d.Name.Text)
			switch {
			case f.stage != stage:
			case !ok:
				b.fault(d.Name.Span, fmt.Sprintf("there is no directive %%%s", d.Name.Text)).Hint =
					suggest(d.Name.Text, Directives[:], "%")
			case f.count < 0 || b.shaped(d, f.count, f.kinds...):
				b.directive(d)
			}
		}
	}
	b.functionBodies(all)
	return slices.ContainsFunc(all, named("start"))
}

func named(name string) func(Item) bool {
	return func(item Item) bool { return item.Item.Directive.Name.Text == name }
}

// single gives a section's directives, and refuses a second %start or %word.
func (b *builder) single(items []Item) []Item {
	var kept []Item
	for _, item := range items {
		d := item.Item.Directive
		if d == nil {
			continue
		}
		if name := d.Name.Text; (name == "start" || name == "word") && slices.ContainsFunc(kept, named(name)) {
			b.enter(item)
			b.fault(d.Span, fmt.Sprintf("this is a second %%%s", name)).Hint = "a pass has only one"
			continue
		}
		kept = append(kept, item)
	}
	return kept
}

func (b *builder) directive(d *syntax.Directive) {
	switch name := d.Name.Text; name {
	case "nocase":
		if len(d.Arguments) > 0 {
			b.misused(d, d.Arguments[0].Span, "takes no argument")
		}
		b.pass.NoCase = true
	case "define":
		b.declareFunction(d)
	case "function":
		b.numberFunction(d)
	case "left", "right", "nonassoc":
		b.pass.Levels = append(b.pass.Levels, grammar.Level{Left: name == "left", Right: name == "right"})
		fallthrough
	default:
		for _, a := range d.Arguments {
			b.argument(name, a)
		}
	}
}

func (b *builder) argument(directive string, a *syntax.Component) {
	p := b.pass
	switch directive {
	case "token":
		subject := b.mention(a)
		p.Subjects[subject].Token = true
	case "ambiguous":
		subject := b.mention(a)
		p.Subjects[subject].Ambiguous = true
	case "adds":
		p.Adds = append(p.Adds, a.Text)
	case "external":
		p.Externals = append(p.Externals, a.Text)
	case "reserved":
		p.Reserved = append(p.Reserved, a.Text)
	case "result":
		b.declareResult(a)
	case "word":
		p.Word, p.WordText = b.pattern(a).Match, a.Text
	case "left", "right", "nonassoc":
		b.rank(a)
	case "lexer":
		b.rival(a)
	case "skip":
		p.Skip = append(p.Skip, b.bare(a, b.rivals[b.rivalKey(a)]))
	case "start":
		p.Subjects[grammar.Root].Name = a.Text
		b.glue(grammar.Root, b.locate(a.Span, a.Text), b.atom(a, "", 0))
	}
}

func (b *builder) declareResult(a *syntax.Component) {
	switch {
	case slices.Contains(b.pass.Results, a.Text):
	case len(b.pass.Results) == grammar.MaxResults:
		b.fault(a.Span, fmt.Sprintf("a pass may have at most %d results", grammar.MaxResults))
	default:
		b.pass.Results = append(b.pass.Results, a.Text)
	}
}

func (b *builder) numberFunction(d *syntax.Directive) {
	if len(d.Arguments) != 2 || d.Arguments[0].Kind != syntax.Number || d.Arguments[1].Kind != syntax.Subject {
		b.misused(d, d.Span, "takes a number and a function's name")
		return
	}
	number, name := d.Arguments[0], d.Arguments[1]
	binding := grammar.Numbered{Number: strings.TrimLeft(number.Text, "0"), Name: name.Text}
	if _, ok := b.function(name.Text); !ok {
		b.unknownFunction(name.Span, name.Text)
	}
	for _, old := range b.pass.Numbered {
		if old.Number == binding.Number && old != binding {
			b.fault(number.Span, fmt.Sprintf("φ%s already is %s", number.Text, old.Name))
		}
	}
	b.pass.Numbered = append(b.pass.Numbered, binding)
}
