package lower

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/syntax"
)

// rank puts a literal or name on the latest level.
func (b *builder) rank(a *syntax.Component) {
	if b.listed(a) != 0 {
		b.fault(a.Span, fmt.Sprintf("%s already has a precedence", b.text(a.Span))).Hint =
			`to give one sentence another level, list a label, as in minus:"-" e → e`
	}
	level := &b.pass.Levels[len(b.pass.Levels)-1]
	if a.Kind == syntax.Literal {
		level.Literals = append(level.Literals, a.Text)
	} else {
		level.Names = append(level.Names, a.Text)
	}
}

// listed gives the level of a literal or name, or 0.
func (b *builder) listed(c *syntax.Component) int {
	same := func(text string) bool {
		return text == c.Text || (c.AnyCase || b.pass.NoCase) && strings.EqualFold(text, c.Text)
	}
	return 1 + slices.IndexFunc(b.pass.Levels, func(l grammar.Level) bool {
		return c.Kind == syntax.Literal && slices.ContainsFunc(l.Literals, same) ||
			c.Kind == syntax.Subject && slices.Contains(l.Names, c.Text)
	})
}

// levelOf gives the level of a row that begins or ends with its subject, or 0.
func (b *builder) levelOf(a *syntax.Alternative, subject string) int {
	if len(b.pass.Levels) == 0 {
		return 0
	}
	own := func(c *syntax.Component) bool { return c.Kind == syntax.Subject && c.Text == subject && c.Repeat == 0 }
	first, last := ends(a.Components, func(c *syntax.Component) bool { return c.Ahead == 0 })
	if first == last || !own(a.Components[first]) && !own(a.Components[last]) {
		return 0
	}
	return b.rowLevel(a)
}

// ends gives the indexes of the first and the last component that counts, or -1.
func ends[C any](components []C, counts func(C) bool) (first, last int) {
	last = len(components) - 1
	for last >= 0 && !counts(components[last]) {
		last--
	}
	return slices.IndexFunc(components, counts), last
}

func (b *builder) rowLevel(a *syntax.Alternative) int {
	for _, c := range a.Components {
		if level := b.listed(&syntax.Component{Kind: syntax.Subject, Text: c.Label.Text}); level != 0 {
			return level
		}
	}
	for _, c := range a.Components {
		if level := b.componentLevel(c); level != 0 && c.Ahead == 0 {
			return level
		}
	}
	return 0
}

func (b *builder) componentLevel(c *syntax.Component) int {
	if c.Kind != syntax.Group {
		return b.listed(c)
	}
	var levels []int
	for _, a := range c.Alternatives {
		levels = append(levels, b.rowLevel(a))
	}
	if levels = slices.Compact(levels); len(levels) > 1 && slices.Max(levels) > 0 {
		b.fault(c.Core, "the alternatives of this group differ in precedence").Hint = "write a sentence for each level"
	}
	return levels[0]
}

// checkRanked refuses a listed name that is no subject and no label, since an
// operator would silently go without its level. Where sentences are added, the
// label may be one of theirs.
func checkRanked(items []Item, subjects map[string]bool) (faults diag.List) {
	known := maps.Clone(subjects)
	var levels []Item
	for _, item := range items {
		switch d := item.Item.Directive; {
		case d == nil:
			noteLabels(known, item.Item.Sentence.Alternatives)
		case d.Name.Text == "adds":
			return nil
		case d.Name.Text == "left" || d.Name.Text == "right" || d.Name.Text == "nonassoc":
			levels = append(levels, item)
		}
	}
	for _, item := range levels {
		for _, a := range item.Item.Directive.Arguments {
			if a.Kind == syntax.Subject && !known[a.Text] {
				fault := item.Source.Fault(a.Span.Start, a.Span.End, fmt.Sprintf("%s is no subject and no label", a.Text))
				fault.Hint = cmp.Or(suggest(a.Text, slices.Sorted(maps.Keys(known)), ""), fmt.Sprintf("a literal is written %q", a.Text))
				faults = append(faults, fault)
			}
		}
	}
	return faults
}

func noteLabels(labels map[string]bool, alternatives []*syntax.Alternative) {
	for _, a := range alternatives {
		for _, c := range a.Components {
			labels[c.Label.Text] = true
			noteLabels(labels, c.Alternatives)
		}
	}
}
