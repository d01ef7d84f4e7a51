package lower

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/syntax"
)

func (b *builder) declareFunction(d *syntax.Directive) {
	if d.Definition == nil || len(d.Arguments) != 1 {
		b.misused(d, d.Span, "takes a name and a definition")
		return
	}
	name := d.Arguments[0]
	if old, ok := b.function(name.Text); ok && old.Op == grammar.Defined {
		b.fault(name.Span, fmt.Sprintf("φ%s is defined twice", name.Text))
	}
	for i, p := range d.Parameters {
		if slices.ContainsFunc(d.Parameters[:i], func(old syntax.Name) bool { return old.Text == p.Text }) {
			b.fault(p.Span, fmt.Sprintf("the parameter %s stands twice", p.Text))
		}
	}
	n := len(d.Parameters)
	b.pass.Functions = append(b.pass.Functions,
		grammar.Function{Name: name.Text, Parameters: n, Uses: make([]uint64, n), Shared: make([]uint64, n)})
}

// functionBodies resolves the definitions of %define, once all are declared.
func (b *builder) functionBodies(directives []Item) {
	index := 0
	b.fallback = true // any sentence may call them
	for _, item := range directives {
		if d := item.Item.Directive; d.Name.Text == "define" && d.Definition != nil && len(d.Arguments) == 1 {
			b.enter(item)
			b.pass.Functions[index].Definition = b.resolve(b.parse(d.Definition), operands{parameters: d.Parameters, function: true})
			index++
		}
	}
	b.functionSharing()
}

// function finds a function. The spec's hide a Go caller's, and those the built-in ones.
func (b *builder) function(name string) (grammar.Part, bool) {
	for i := range b.pass.Functions {
		if b.pass.Functions[i].Name == name {
			return grammar.Part{Op: grammar.Defined, Index: i}, true
		}
	}
	if i := slices.Index(b.pass.Externals, name); i >= 0 {
		return grammar.Part{Op: grammar.External, Index: i}, true
	}
	for i := range grammar.Builtins {
		if grammar.Builtins[i].Name == name {
			return grammar.Part{Op: grammar.Builtin, Index: i}, true
		}
	}
	return grammar.Part{}, false
}

func (b *builder) unknownFunction(at syntax.Span, name string) {
	names := slices.Clone(b.pass.Externals)
	for i := range b.pass.Functions {
		names = append(names, b.pass.Functions[i].Name)
	}
	for i := range grammar.Builtins {
		names = append(names, grammar.Builtins[i].Name)
	}
	fault := b.fault(at, fmt.Sprintf("there is no function %s", name))
	if fault.Hint = suggestDesignator(name, names, "φ"); fault.Hint == "" {
		fault.Hint = `make it with %define, or name a Go caller's with %external; a plain φ or @ is written \φ or \@`
	}
}

func (b *builder) phi(p *syntax.Part, scope operands) grammar.Part {
	var arguments [][]grammar.Part
	for _, a := range p.Arguments {
		arguments = append(arguments, b.resolve(a, scope))
	}
	name, numbered := p.Text, syntax.NumberLength([]byte(p.Text)) > 0
	if numbered {
		number := strings.TrimLeft(name, "0")
		i := slices.IndexFunc(b.pass.Numbered, func(n grammar.Numbered) bool { return n.Number == number })
		if i < 0 {
			b.fault(p.Span, fmt.Sprintf("φ%s is bound to no function", name)).Hint = "bind it, as in %function " + name + " label"
			return grammar.Part{}
		}
		name = b.pass.Numbered[i].Name
	}
	call, ok := b.function(name)
	if !ok && !numbered {
		b.unknownFunction(p.TextSpan, name)
	}
	if call.Arguments = arguments; !ok || !b.fits(p, name, call) {
		return grammar.Part{}
	}
	return call
}

// fits checks a call's arguments.
func (b *builder) fits(p *syntax.Part, name string, call grammar.Part) bool {
	var want grammar.Signature
	switch call.Op {
	case grammar.Builtin:
		want = grammar.Builtins[call.Index]
	case grammar.Defined:
		want.Min = b.pass.Functions[call.Index].Parameters
		want.Max = want.Min
	default:
		return true
	}
	var problem string
	switch n := len(call.Arguments); {
	case n < want.Min || want.Max >= 0 && n > want.Max || want.Max < 0 && n%2 != 0:
		problem = fmt.Sprintf("φ%s takes %s, not %d", name, arity(want), n)
	case want.Place > 0 && n >= want.Place && !grammar.Operand(call.Arguments[want.Place-1]):
		problem = fmt.Sprintf("argument %d of φ%s must be just a ρ", want.Place, name)
	case call.Op == grammar.Builtin && call.Index == grammar.FnError && n == 0 && !b.fallback:
		problem = "φerror needs a message, except in a fallback sentence"
	default:
		return true
	}
	if fault := b.fault(p.Span, problem); want.Usage != "" {
		fault.Hint = "write " + want.Usage
	}
	return false
}

func arity(s grammar.Signature) string {
	switch {
	case s.Max < 0:
		return fmt.Sprintf("%d, %d, %d… arguments", s.Min, s.Min+2, s.Min+4)
	case s.Max == 0:
		return "no arguments"
	case s.Min < s.Max:
		return "at most " + arity(grammar.Signature{Min: s.Max, Max: s.Max})
	case s.Max == 1:
		return "1 argument"
	}
	return strconv.Itoa(s.Max) + " arguments"
}
