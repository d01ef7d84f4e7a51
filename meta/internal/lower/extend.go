package lower

import (
	"fmt"
	"slices"
	"strings"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/syntax"
)

// An Addition is the output of a pass that adds sentences.
type Addition struct {
	File     *syntax.File
	Subjects []string // that pass's %adds
	Scopes   []int    // of each item
}

// maxAddedFaults bounds the report on a pass that gets every sentence wrong.
const maxAddedFaults = 20

// Extend gives a copy of a pass with sentences added. intact tells that the old
// sentences keep their numbers, and that nothing new may follow an old subject,
// so that code compiled for the subjects that did not change is still right.
func Extend(base *grammar.Pass, additions []Addition) (extended *grammar.Pass, intact bool, faults diag.List) {
	b := resume(base, additions)
	for _, a := range additions {
		b.enter(Item{Source: a.File.Source, File: a.File.Source.Name})
		for i, item := range a.File.Items {
			if len(b.faults) < maxAddedFaults && b.mayAdd(item, a.Subjects) {
				b.scope = a.Scopes[i]
				b.sentence(item.Sentence)
			}
		}
	}
	b.mentions = slices.DeleteFunc(b.mentions, func(m mention) bool { return b.defined[m.subject] })
	if b.mentions = b.mentions[:min(len(b.mentions), maxAddedFaults)]; len(b.mentions) > 0 {
		known := map[string]bool{}
		for subject := range b.defined {
			known[b.pass.Subjects[subject].Name] = true
		}
		b.checkNames(known)
	}
	intact = !b.finish() && !slices.ContainsFunc(b.pass.Sentences[b.oldSentences:], func(s grammar.Sentence) bool {
		return len(s.Components) == 0 || slices.ContainsFunc(s.Components, func(c grammar.Component) bool {
			return !c.Terminal || c.Ahead != 0 || b.pass.Terminals[c.Index].Kind != grammar.Literal
		})
	})
	return b.pass, intact, tidy(b.faults)
}

func resume(base *grammar.Pass, additions []Addition) *builder {
	pass, count := *base, 0
	for _, a := range additions {
		count += len(a.File.Items)
	}
	pass.Subjects, pass.Terminals = slices.Clone(base.Subjects), slices.Clip(base.Terminals)
	pass.Sentences, pass.Privates = slices.Grow(slices.Clip(base.Sentences), count), slices.Clip(base.Privates)
	b := newBuilder(&pass)
	b.adding, b.oldSubjects, b.oldSentences = true, len(base.Subjects), len(base.Sentences)
	for i, s := range base.Subjects {
		if !s.Helper && !s.Lexical {
			b.subjects[s.Name], b.defined[i] = i, true
		}
	}
	for i := range base.Terminals {
		b.terminals[keyOf(&base.Terminals[i])] = i
	}
	for i, t := range base.Lexer {
		b.rivals[rivalKeyOf(&base.Terminals[t])] = i + 1
	}
	for i, name := range base.Privates {
		b.privates[name] = grammar.SymbolPrivate + i
	}
	return b
}

func (b *builder) mayAdd(item syntax.Item, allowed []string) bool {
	s := item.Sentence
	if s == nil {
		b.fault(item.Directive.Span, "a pass can add sentences, but no directive")
		return false
	}
	name := s.Subject.Text
	if subject, ok := b.subjects[name]; ok && subject < b.oldSubjects && !slices.Contains(allowed, name) {
		b.fault(s.Subject.Span, fmt.Sprintf("this pass may not add to the subject %s", name)).Hint =
			"write %adds " + strings.Join(allowed, " ") + " " + name
		return false
	}
	if s.Fallback {
		b.fault(s.Arrow, "a pass cannot add a fallback sentence")
	}
	return !s.Fallback
}
