// Package lower checks a spec as it was typed, and turns it into the plain
// sentences of package grammar. It does the same, at run time, for the
// sentences that a pass adds. It reports every fault that it finds.
package lower

import (
	"fmt"
	"slices"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/syntax"
)

// An Item is a directive or sentence of a spec whose includes are resolved.
type Item struct {
	Source *diag.Source
	File   string // relative to the folder of the spec
	Item   syntax.Item
}

// A builder makes one pass.
type builder struct {
	pass   *grammar.Pass
	faults diag.List

	source  *diag.Source // of the item at hand
	file    string
	sources map[string]*diag.Source

	subjects  map[string]int
	defined   map[int]bool
	mentions  []mention
	terminals map[terminalKey]int
	groups    map[string]int
	privates  map[string]int
	rivals    map[rivalKey]int

	// The sentence at hand.
	scope    int
	fallback bool

	// How much of the pass was there before, when sentences are added to it.
	adding                    bool
	oldSubjects, oldSentences int
}

// A mention is a use of a subject's name.
type mention struct {
	subject int
	source  *diag.Source
	span    syntax.Span
}

func newBuilder(pass *grammar.Pass) *builder {
	return &builder{
		pass: pass, sources: map[string]*diag.Source{}, subjects: map[string]int{}, defined: map[int]bool{},
		terminals: map[terminalKey]int{}, groups: map[string]int{}, privates: map[string]int{},
		rivals: map[rivalKey]int{},
	}
}

func (b *builder) enter(item Item) {
	b.source, b.file = item.Source, item.File
	b.sources[item.File] = item.Source
}

// A reported fault can still be given a hint.
type reported diag.Diagnostic

// fault reports a fault in the item at hand.
func (b *builder) fault(span syntax.Span, message string) *reported {
	b.faults = append(b.faults, b.source.Fault(span.Start, span.End, message))
	return (*reported)(&b.faults[len(b.faults)-1])
}

// faultIn reports a fault in a lowered sentence.
func (b *builder) faultIn(s *grammar.Sentence, message string) *reported {
	source := b.sources[s.Place.File]
	if source == nil {
		b.faults = append(b.faults, diag.Diagnostic{Position: s.Place, Message: message})
	} else {
		at := source.Offset(s.Place.Line, s.Place.Column)
		b.faults = append(b.faults, source.Fault(at, at+len(s.Text), message))
	}
	return (*reported)(&b.faults[len(b.faults)-1])
}

// A section is a pass's own part of a spec.
type section struct {
	head  Item // the %pass line, if there is one
	name  string
	items []Item
}

// Spec lowers a whole spec, whose first file is root. externals names the
// functions that a Go caller supplies. The list has warnings too.
func Spec(root *diag.Source, items []Item, externals []string) ([]*grammar.Pass, diag.List) {
	common, sections, faults := split(items)
	known := subjectNames(items)
	faults = append(faults, checkRanked(items, known)...)
	var passes []*grammar.Pass
	var open []string
	for _, own := range sections {
		b := newBuilder(&grammar.Pass{Name: own.name, Externals: slices.Clone(externals)})
		b.build(root, common, own, open)
		b.checkNames(known)
		b.finish()
		b.warn()
		open = append(open, b.pass.Adds...)
		passes, faults = append(passes, b.pass), append(faults, b.faults...)
	}
	return passes, tidy(faults)
}

func split(items []Item) (common []Item, sections []section, faults diag.List) {
	for _, item := range items {
		d := item.Item.Directive
		switch {
		case d != nil && d.Name.Text == "pass":
			b := newBuilder(nil)
			b.enter(item)
			next := section{head: item}
			if b.shaped(d, 1, syntax.Subject) {
				next.name = d.Arguments[0].Text
				if slices.ContainsFunc(sections, func(s section) bool { return s.name == next.name }) {
					b.fault(d.Arguments[0].Span, fmt.Sprintf("there already is a pass %s", next.name))
				}
			}
			sections, faults = append(sections, next), append(faults, b.faults...)
		case len(sections) == 0:
			common = append(common, item)
		default:
			last := &sections[len(sections)-1]
			last.items = append(last.items, item)
		}
	}
	if len(sections) == 0 {
		sections = []section{{}}
	}
	return common, sections, faults
}

// subjectNames gives the names that are subjects in some pass.
func subjectNames(items []Item) map[string]bool {
	names := map[string]bool{}
	for _, item := range items {
		if s := item.Item.Sentence; s != nil {
			names[s.Subject.Text] = true
		} else if d := item.Item.Directive; d.Name.Text == "adds" {
			for _, a := range d.Arguments {
				names[a.Text] = true
			}
		}
	}
	return names
}

func (b *builder) build(root *diag.Source, common []Item, own section, open []string) {
	b.pass.Subjects = []grammar.Subject{{Helper: true}}
	for _, name := range open {
		subject := b.subject(name)
		b.pass.Subjects[subject].Open, b.defined[subject] = true, true
	}
	const hint = "name the subject that covers the whole input: %start name"
	switch started := b.directives(common, own.items); {
	case started:
	case own.head.Source == nil:
		b.source = root
		b.fault(syntax.Span{}, "the spec has no %start").Hint = hint
	case own.name != "": // a pass with no name has a fault already
		b.enter(own.head)
		b.fault(own.head.Item.Directive.Span, fmt.Sprintf("pass %s has no %%start", own.name)).Hint = hint
	}
	for _, item := range slices.Concat(common, own.items) {
		if s := item.Item.Sentence; s != nil {
			b.enter(item)
			b.sentence(s)
		}
	}
}

// finish does what needs all of the pass's sentences.
func (b *builder) finish() (layered bool) {
	b.copyLexical()
	b.standInForTokens()
	layered = b.layer()
	b.findVerbatim()
	b.checkLookAheads()
	return layered
}

// tidy sorts faults, and drops the repeats that come from common sentences.
func tidy(faults diag.List) diag.List {
	type key struct {
		at      diag.Position
		message string
	}
	seen := map[key]bool{}
	faults = slices.DeleteFunc(faults, func(d diag.Diagnostic) bool {
		k := key{d.Position, d.Message}
		repeat := seen[k]
		seen[k] = true
		return repeat
	})
	faults.Sort()
	return faults
}
