package check

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
)

const (
	maxSamples = 16 // of one terminal or lexical subject
	// With more patterns and tokens than this, they are not compared in pairs.
	maxCompared = 60
)

// A lexicon knows sample texts for the terminals of a pass.
type lexicon struct {
	pass     *pass
	shapes   map[int]*shape
	patterns map[int][]string // the samples of each pattern
	subjects [][]string       // those of each lexical subject
}

func newLexicon(p *pass) *lexicon {
	l := &lexicon{pass: p, shapes: map[int]*shape{}, patterns: map[int][]string{}, subjects: make([][]string, len(p.Subjects))}
	grow := func() (more bool) {
		for i := range p.Sentences {
			if s := &p.Sentences[i]; p.Subjects[s.Subject].Lexical {
				had := l.subjects[s.Subject]
				l.subjects[s.Subject] = plainest(slices.Concat(had, l.combine(s.Components)))
				more = more || len(had) == 0 && len(l.subjects[s.Subject]) > 0
			}
		}
		return more
	}
	settle(grow)
	grow()
	return l
}

func plainest(texts []string) []string {
	slices.SortFunc(texts, plainer)
	texts = slices.Compact(texts)
	return texts[:min(len(texts), maxSamples)]
}

// combine gives texts for a row of components, varying one at a time.
func (l *lexicon) combine(components []grammar.Component) []string {
	const maxLength = 200
	texts := []string{""}
	for _, c := range components {
		if c.Ahead != 0 {
			continue
		}
		samples := l.samples(c)
		if len(samples) == 0 || len(texts[0]) > maxLength {
			return nil
		}
		base := texts[0]
		for i := range texts {
			texts[i] += samples[0]
		}
		for _, sample := range samples[1:min(len(samples), 4)] {
			texts = append(texts, base+sample)
		}
	}
	return texts
}

// samples gives texts that a terminal or a lexical subject probably matches,
// the plainest first.
func (l *lexicon) samples(c grammar.Component) []string {
	if subject, ok := l.pass.Unit(c); ok {
		return l.subjects[subject]
	}
	t := &l.pass.Terminals[c.Index]
	if t.Kind == grammar.Literal {
		return []string{t.Text}
	}
	if _, known := l.patterns[c.Index]; !known {
		s := l.shape(c.Index)
		texts := slices.Collect(s.examples(s.representatives()))
		if t.Empty {
			texts = append(texts, "")
		}
		l.patterns[c.Index] = plainest(texts)
	}
	return l.patterns[c.Index]
}

// atoms gives the literals and patterns among which a component chooses, or
// nothing if it does more than that.
func (l *lexicon) atoms(c grammar.Component) []int {
	if subject, ok := l.pass.Unit(c); ok {
		return l.pass.choices(subject, func(t *grammar.Terminal) bool { return t.Kind != grammar.Token })
	}
	return []int{c.Index}
}

// choices gives a subject's terminals if each of its sentences is a suitable one alone.
func (p *pass) choices(subject int, suitable func(*grammar.Terminal) bool) []int {
	var terminals []int
	for _, i := range p.sentences[subject] {
		row := p.Sentences[i].Components
		if p.Subjects[subject].Open || len(row) != 1 || !row[0].Terminal || row[0].Ahead != 0 || !suitable(&p.Terminals[row[0].Index]) {
			return nil
		}
		terminals = append(terminals, row[0].Index)
	}
	return terminals
}

func (l *lexicon) shape(index int) *shape {
	if l.shapes[index] != nil {
		return l.shapes[index]
	}
	s := &shape{}
	switch t := &l.pass.Terminals[index]; {
	case t.Kind == grammar.Pattern:
		s = newShape(t.Text, t.Longest)
	case t.Kind == grammar.Literal && t.AnyCase:
		s = newShape("(?i)"+regexp.QuoteMeta(t.Text), false)
	case t.Kind == grammar.Literal:
		s = newShape(regexp.QuoteMeta(t.Text), false)
	default:
		if atoms := l.atoms(terminal(index)); len(atoms) == 1 {
			s = l.shape(atoms[0])
		}
	}
	l.shapes[index] = s
	return s
}

// A word is a text that some terminal matches as a whole.
type word struct {
	text    string
	matches []match // of all terminals outside tokens, at its start
}

type match struct{ terminal, end int }

// words gives one word for each way in which the terminals can share a text,
// as far as samples show them.
func (l *lexicon) words() []word {
	var outer []int
	for i := range l.pass.Terminals {
		if !l.pass.Terminals[i].Lexical {
			outer = append(outer, i)
		}
	}
	texts := l.overlaps(outer)
	for _, i := range outer {
		texts = append(texts, l.samples(terminal(i))...)
	}
	slices.SortFunc(texts, plainer)
	var words []word
	for _, text := range slices.Compact(texts) {
		w, in := word{text: text}, l.pass.read(text)
		if text == "" || in.skip(0) > 0 {
			continue
		}
		for _, i := range outer {
			if end := in.match(i, 0); end > 0 {
				w.matches = append(w.matches, match{i, end})
			}
		}
		if slices.ContainsFunc(w.matches, func(m match) bool { return m.end == len(text) }) {
			words = append(words, w)
		}
	}
	return distinct(words, func(w word) string { return fmt.Sprint(len(w.text), w.matches) })
}

// overlaps gives texts that two patterns may both match, and those in which a
// pattern may run on past a literal.
func (l *lexicon) overlaps(terminals []int) []string {
	open := slices.DeleteFunc(slices.Clone(terminals), func(i int) bool { return l.pass.Terminals[i].Kind == grammar.Literal })
	if len(open) > maxCompared {
		return nil
	}
	var texts []string
	for n, i := range open {
		for _, j := range open[:n] {
			texts = append(texts, l.shape(i).shared(l.shape(j))...)
		}
		samples := l.samples(terminal(i))
		for _, j := range terminals {
			if t := &l.pass.Terminals[j]; t.Kind == grammar.Literal && !t.Word && len(samples) > 0 {
				texts = append(texts, t.Text+samples[0])
			}
		}
	}
	return texts
}

// shared gives a shortest text that both match, if there is one.
func (s *shape) shared(other *shape) []string {
	if s.Automaton == nil || other.Automaton == nil {
		return nil
	}
	meetings, _ := s.meet(other)
	for _, m := range meetings[1:] {
		if s.accepts(m.own) && other.accepts(m.others) {
			return []string{m.text}
		}
	}
	return nil
}
