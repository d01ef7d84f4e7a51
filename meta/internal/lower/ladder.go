package lower

import (
	"maps"
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
)

// layer rewrites subjects with ranked sentences into the layered form that one
// would write by hand, and tells whether there were any.
func (b *builder) layer() bool {
	ranked := map[int]bool{}
	for i := range b.pass.Sentences {
		if s := &b.pass.Sentences[i]; s.Level != 0 && (b.adding || !b.pass.Subjects[s.Subject].Open) {
			ranked[s.Subject] = true
		}
	}
	if len(ranked) == 0 {
		return false
	}
	flat, indexes := b.pass.Sentences, bySubject(b.pass)
	replaced := make([][]grammar.Sentence, len(flat))
	b.pass.Sentences = nil
	for _, subject := range slices.Sorted(maps.Keys(ranked)) {
		l := ladder{builder: b, subject: subject, flat: flat, own: indexes[subject], replaced: replaced, rungs: map[[2]int]int{}}
		l.build()
	}
	var kept []grammar.Sentence
	for i, s := range flat {
		if ranked[s.Subject] {
			kept = append(kept, replaced[i]...)
		} else {
			kept = append(kept, s)
		}
	}
	b.pass.Sentences = append(kept, b.pass.Sentences...)
	return true
}

// A ladder layers one subject. A prefix operator and its operand are an atom.
// So is a postfix one, but only at the left of an expression that is loose
// enough for it; so each rung also depends on the loosest postfix level allowed.
type ladder struct {
	builder  *builder
	subject  int
	flat     []grammar.Sentence
	own      []int // into flat
	replaced [][]grammar.Sentence
	rungs    map[[2]int]int
	atoms    int
	tightest int // one above all levels
}

// outer gives the indexes of a sentence's first and last components, not
// counting look-aheads.
func outer(s *grammar.Sentence) (first, last int) {
	return ends(s.Components, func(c grammar.Component) bool { return c.Ahead == 0 })
}

// open tells at which ends a sentence has its own subject, which in a token
// stands as a terminal.
func (l *ladder) open(s *grammar.Sentence) (left, right bool) {
	own := func(i int) bool {
		subject, ok := l.builder.pass.Unit(s.Components[i])
		return ok && subject == l.subject
	}
	first, last := outer(s)
	return first < last && own(first), first < last && own(last)
}

// sides gives the loosest levels that a ranked sentence's operands may have.
func (l *ladder) sides(s *grammar.Sentence) (left, right int) {
	left, right = s.Level+1, s.Level+1
	if level := l.builder.pass.Levels[s.Level-1]; level.Left {
		left--
	} else if level.Right {
		right--
	}
	return left, right
}

func (l *ladder) build() {
	b := l.builder
	l.atoms, l.tightest = b.helper(l.subject), len(b.pass.Levels)+1
	// What stands in for an expression must do so for any operand.
	whole := &b.pass.Subjects[l.subject]
	b.pass.Subjects[l.atoms].Fallback, whole.Fallback = whole.Fallback, 0
	b.glue(l.subject, l.flat[l.own[0]], l.operand(1))
	for _, i := range l.own {
		s := l.flat[i]
		left, right := l.open(&s)
		if left {
			continue
		}
		s.Components = slices.Clone(s.Components)
		if right && s.Level != 0 {
			_, level := l.sides(&s)
			_, last := outer(&s)
			s.Components[last] = l.operand(level)
			if !b.pass.Levels[s.Level-1].Left {
				level = s.Level // without %left, not even its own level may follow
			}
			s.Components = append(s.Components, l.nothingTighter(level)...)
		}
		l.put(i, s, l.atoms)
	}
}

func (l *ladder) put(index int, s grammar.Sentence, subject int) {
	s.Subject, s.Level = subject, 0
	l.replaced[index] = append(l.replaced[index], s)
}

// nothingTighter keeps an operator's right operand from stopping before an
// operator of at least this level.
func (l *ladder) nothingTighter(level int) []grammar.Component {
	tails := 0
	for _, i := range l.own {
		s := &l.flat[i]
		left, right := l.open(s)
		if !left || s.Level != 0 && s.Level < level {
			continue
		}
		if tails == 0 {
			tails = l.builder.helper(l.subject)
		}
		first, last := outer(s)
		tail := s.Components[first+1:]
		if right { // it is enough to see that an operand begins
			tail = append(slices.Clone(s.Components[first+1:last]), grammar.Component{Index: l.atoms})
		}
		l.builder.glue(tails, *s, tail...)
	}
	if tails == 0 {
		return nil
	}
	return []grammar.Component{{Index: tails, Ahead: '!'}}
}

// hasPrefix tells whether an atom may end in an expression. Any operator may then
// seem to follow any operand, so a chain that groups to the right could end after
// each of its links, which at a syntax error takes quadratic time.
func (l *ladder) hasPrefix() bool {
	return slices.ContainsFunc(l.own, func(i int) bool {
		left, right := l.open(&l.flat[i])
		return right && !left
	})
}

// operand gives the subject for expressions whose operators have at least this level.
func (l *ladder) operand(level int) grammar.Component {
	postfix := l.tightest
	for _, i := range l.own {
		s := &l.flat[i]
		if left, right := l.open(s); left && !right && s.Level >= level {
			postfix = min(postfix, s.Level)
		}
	}
	return l.rung(postfix, level)
}

// stands gives the level at which a sentence stands on the rungs for a postfix
// level, or 0.
func (l *ladder) stands(s *grammar.Sentence, postfix int) int {
	switch left, right := l.open(s); {
	case !left:
		return 0
	case s.Level == 0, !right && s.Level >= postfix:
		return l.tightest
	case right:
		return s.Level
	}
	return 0
}

func (l *ladder) rung(postfix, level int) grammar.Component {
	if subject, ok := l.rungs[[2]int{postfix, level}]; ok {
		return grammar.Component{Index: subject}
	}
	if level > l.tightest {
		return grammar.Component{Index: l.atoms}
	}
	here := slices.DeleteFunc(slices.Clone(l.own), func(i int) bool { return l.stands(&l.flat[i], postfix) != level })
	if len(here) == 0 {
		return l.rung(postfix, level+1)
	}
	subject := l.builder.helper(l.subject)
	l.rungs[[2]int{postfix, level}] = subject
	l.builder.glue(subject, l.flat[here[0]], l.rung(postfix, level+1))
	for _, i := range here {
		s := l.flat[i]
		_, right := l.open(&s)
		s.Components = slices.Clone(s.Components)
		first, last := outer(&s)
		s.Components[first] = grammar.Component{Index: subject}
		if s.Level != 0 {
			leftLevel, rightLevel := l.sides(&s)
			s.Components[first] = l.rung(postfix, leftLevel)
			if right {
				s.Components[last] = l.operand(rightLevel)
			}
			if right && rightLevel == s.Level && l.hasPrefix() {
				s.Components = append(s.Components, l.nothingTighter(rightLevel)...)
			}
		}
		l.put(i, s, subject)
	}
	return grammar.Component{Index: subject}
}
