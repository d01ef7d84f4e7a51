package check

import (
	"bytes"
	"regexp"
	"slices"
	"unicode/utf8"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/syntax"
)

// unprimed reports the designators that wait for a later pass only because an
// arrow happens to stand before their braces, as in {if (p->n) {ρ1}}.
func unprimed(spec Spec) diag.List {
	// A subject may be made of designators, and definitions and results may follow it.
	const afterArrow = `\??\s*(\\[nst]|[\w\sρφ$@'.]|\(\w+\)|\\?\{\\?\}|\[\])+$`
	head := `(→|->)` + afterArrow
	if !slices.ContainsFunc(spec.Passes, func(p *grammar.Pass) bool { return len(p.Adds) > 0 }) {
		// The output can still be a spec, but p->n is more likely C.
		head = `(→|\s->)` + afterArrow
	}
	c := primeCheck{head: regexp.MustCompile(head)}
	for _, file := range spec.Files {
		c.source = file.Source
		for _, item := range file.Items {
			if item.Directive != nil && item.Directive.Definition != nil {
				c.definition(item.Directive.Definition)
			}
		}
		eachTyped(file, func(t typed) {
			for _, d := range t.definitions() {
				c.definition(d)
			}
		})
	}
	return c.findings
}

type primeCheck struct {
	head     *regexp.Regexp // matches the end of what stands before an emitted sentence's definition
	source   *diag.Source
	findings diag.List
}

func (c *primeCheck) definition(definition *syntax.Definition) {
	parts, _ := syntax.ParseDefinition(c.source, definition, nil) // the spec has loaded
	eachTypedPart(parts, func(part syntax.Part) {
		if !part.Waiting || c.isEmitted(c.source.Text[definition.Span.Start+1:part.Span.Start]) {
			return
		}
		_, sign := utf8.DecodeRuneInString(part.Text)
		d := c.source.Fault(part.Span.Start, part.Span.End, part.Text+" is output as typed, though its braces are no emitted sentence's")
		d.Hint = "give it one prime for each pair of inner braces, as in " + part.Text[:sign] + "'" + part.Text[sign:] +
			`, or escape the braces as \{ and \}`
		c.findings = append(c.findings, d)
	})
}

// isEmitted tells whether a brace that is open at the end of this text begins
// a sentence's definition.
func (c *primeCheck) isEmitted(text []byte) bool {
	var outline []byte // the text without the insides of closed braces and brackets
	var open []int
	for i := 0; i < len(text); i++ {
		b := text[i]
		if n := len(open) - 1; n >= 0 && (b == '}' && outline[open[n]] == '{' || b == ']' && outline[open[n]] == '[') {
			outline, open = outline[:open[n]+1], open[:n]
		} else if b == '{' || b == '[' {
			open = append(open, len(outline))
		}
		if outline = append(outline, b); b == '\\' && i+1 < len(text) {
			i++
			outline = append(outline, text[i])
		}
	}
	return slices.ContainsFunc(open, func(at int) bool {
		line := outline[bytes.LastIndexByte(outline[:at], '\n')+1 : at]
		return outline[at] == '{' && c.head.Match(line)
	})
}
