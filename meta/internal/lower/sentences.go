package lower

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/syntax"
)

func (b *builder) subject(name string) int {
	index, ok := b.subjects[name]
	if !ok {
		index = len(b.pass.Subjects)
		b.subjects[name] = index
		b.pass.Subjects = append(b.pass.Subjects, grammar.Subject{Name: name})
	}
	return index
}

func (b *builder) mention(a *syntax.Component) int {
	subject := b.subject(a.Text)
	if !b.defined[subject] {
		b.mentions = append(b.mentions, mention{subject, b.source, a.Core})
	}
	return subject
}

func (b *builder) helper(owner int) int {
	o := b.pass.Subjects[owner]
	b.pass.Subjects = append(b.pass.Subjects, grammar.Subject{Name: o.Name, Helper: true, Lexical: o.Lexical})
	return len(b.pass.Subjects) - 1
}

func (b *builder) text(span syntax.Span) string {
	return string(b.source.Text[span.Start:span.End])
}

// locate starts a sentence that was typed at span.
func (b *builder) locate(span syntax.Span, text string) grammar.Sentence {
	place := b.source.Position(span.Start)
	place.File = b.file
	return grammar.Sentence{Place: place, Text: text}
}

func (b *builder) glue(subject int, at grammar.Sentence, components ...grammar.Component) {
	b.pass.Sentences = append(b.pass.Sentences,
		grammar.Sentence{Subject: subject, Components: components, Glue: true, Place: at.Place, Text: at.Text})
}

func (b *builder) sentence(s *syntax.Sentence) {
	subject := b.subject(s.Subject.Text)
	b.defined[subject] = true
	if b.fallback = s.Fallback; s.Fallback {
		subject = b.fallbacks(subject)
	}
	meaning := b.read(s.Meaning)
	for _, a := range s.Alternatives {
		lowered := b.alternative(a, meaning, subject, s.Arrow, " "+b.text(s.Arrow)+" "+s.Subject.Text)
		lowered.Added, lowered.Scope = b.adding, b.scope
		if !s.Fallback {
			lowered.Level = b.levelOf(a, s.Subject.Text)
		}
		b.pass.Sentences = append(b.pass.Sentences, lowered)
	}
}

// alternative lowers a row of components. An empty row is placed at fallback.
func (b *builder) alternative(a *syntax.Alternative, m meaning, subject int, empty syntax.Span, suffix string) grammar.Sentence {
	span, text := empty, strings.TrimSpace(suffix)
	if n := len(a.Components); n > 0 {
		span = syntax.Span{Start: a.Components[0].Span.Start, End: a.Components[n-1].Span.End}
		text = b.text(span) + suffix
	}
	s := b.locate(span, text)
	if s.Subject = subject; m.defined && len(b.pass.Adds) > 0 && !b.adding {
		s.Line = b.source.Fault(span.Start, span.End, "").Line
	}
	for _, c := range a.Components {
		// Like groups after like components are one, so that such sentences share
		// their beginning. Others stay apart, so that what may follow each is exact.
		context := ""
		if c.Kind == syntax.Group || c.Repeat != 0 {
			if context = fmt.Sprint(s.Components); len(s.Components) == 0 {
				context = strconv.Itoa(subject)
			}
		}
		s.Components = append(s.Components, b.component(c, context, subject))
	}
	b.define(&s, m, a.Components)
	return s
}

func (b *builder) component(c *syntax.Component, context string, owner int) grammar.Component {
	lowered := b.atom(c, context, owner)
	at := func() grammar.Sentence { return b.locate(c.Span, b.text(c.Span)) }
	if c.Repeat == '+' || c.Repeat == '*' {
		item := lowered
		lowered = b.shared(fmt.Sprint(context, "+", item), owner, func(list int) {
			b.glue(list, at(), item)
			b.glue(list, at(), grammar.Component{Index: list}, item)
		})
	}
	if c.Repeat == '?' || c.Repeat == '*' {
		item := lowered
		lowered = b.shared(fmt.Sprint(context, "?", item), owner, func(option int) {
			b.glue(option, at(), item)
			b.glue(option, at())
		})
	}
	lowered.Ahead = c.Ahead
	return lowered
}

// shared gives the helper that has this key, and makes it if it is new.
func (b *builder) shared(key string, owner int, fill func(helper int)) grammar.Component {
	helper, ok := b.groups[key]
	if !ok {
		helper = b.helper(owner)
		b.groups[key] = helper
		fill(helper)
	}
	return grammar.Component{Index: helper}
}

func (b *builder) atom(c *syntax.Component, context string, owner int) grammar.Component {
	switch c.Kind {
	case syntax.Group:
		var key strings.Builder
		key.WriteString(context)
		b.spell(&key, c)
		return b.shared(key.String(), owner, func(group int) {
			for _, a := range c.Alternatives {
				lowered := b.alternative(a, b.read(a.Meaning), group, c.Core, "")
				b.pass.Sentences = append(b.pass.Sentences, lowered)
			}
		})
	case syntax.Subject:
		if subject := b.mention(c); !b.pass.Subjects[subject].Token {
			return grammar.Component{Index: subject}
		}
	}
	return grammar.Component{Index: b.terminal(c), Terminal: true}
}

// spell writes a component so that layout makes no difference.
func (b *builder) spell(key *strings.Builder, c *syntax.Component) {
	fmt.Fprintf(key, "(%d%q%t", c.Kind, c.Text, c.AnyCase)
	for _, a := range c.Alternatives {
		for _, inner := range a.Components {
			fmt.Fprintf(key, "%d:%d:%s", inner.Ahead, inner.Repeat, inner.Label.Text)
			b.spell(key, inner)
		}
		if d := a.Meaning.Definition; d != nil {
			fmt.Fprintf(key, "%q", b.text(d.Span))
		}
		for _, r := range a.Meaning.Results {
			fmt.Fprintf(key, ".%s%q", r.Name.Text, b.text(r.Definition.Span))
		}
		key.WriteByte('|')
	}
	key.WriteByte(')')
}
