package lower

import (
	"fmt"
	"maps"
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/syntax"
)

// rank puts a literal or name on the latest level.
func (b *builder) rank(a *syntax.Component) {
	if b.listed(a.Kind, a.Text) != 0 {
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

func (b *builder) listed(kind syntax.Kind, text string) int {
	return 1 + slices.IndexFunc(b.pass.Levels, func(l grammar.Level) bool {
		return kind == syntax.Literal && slices.Contains(l.Literals, text) ||
			kind == syntax.Subject && slices.Contains(l.Names, text)
	})
}

// levelOf gives the level of a row that begins or ends with its subject, or 0.
func (b *builder) levelOf(a *syntax.Alternative, subject string) int {
	own := func(c *syntax.Component) bool {
		return c.Kind == syntax.Subject && c.Text == subject && c.Ahead == 0 && c.Repeat == 0
	}
	if n := len(a.Components); len(b.pass.Levels) == 0 || n < 2 || !own(a.Components[0]) && !own(a.Components[n-1]) {
		return 0
	}
	return b.rowLevel(a)
}

func (b *builder) rowLevel(a *syntax.Alternative) int {
	for _, c := range a.Components {
		if level := b.listed(syntax.Subject, c.Label.Text); level != 0 {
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
		return b.listed(c.Kind, c.Text)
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

// open tells at which ends a sentence has its own subject.
func (l *ladder) open(s *grammar.Sentence) (left, right bool) {
	own, n := grammar.Component{Index: l.subject}, len(s.Components)
	return n > 1 && s.Components[0] == own, n > 1 && s.Components[n-1] == own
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
			s.Components[len(s.Components)-1] = l.operand(level)
			s.Components = append(s.Components, l.nothingTighter(level)...)
		}
		l.put(i, s, l.atoms)
	}
}

func (l *ladder) put(index int, s grammar.Sentence, subject int) {
	s.Subject, s.Level = subject, 0
	l.replaced[index] = append(l.replaced[index], s)
}

// nothingTighter keeps a prefix operator's operand from stopping before an
// operator that belongs inside it.
func (l *ladder) nothingTighter(level int) []grammar.Component {
	tails := 0
	for _, i := range l.own {
		s := &l.flat[i]
		if left, _ := l.open(s); left && (s.Level == 0 || s.Level >= level) {
			if tails == 0 {
				tails = l.builder.helper(l.subject)
			}
			l.builder.glue(tails, *s, s.Components[1:]...)
		}
	}
	if tails == 0 {
		return nil
	}
	return []grammar.Component{{Index: tails, Ahead: '!'}}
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
		s.Components[0].Index = subject
		if s.Level != 0 {
			leftLevel, rightLevel := l.sides(&s)
			s.Components[0] = l.rung(postfix, leftLevel)
			if right {
				s.Components[len(s.Components)-1] = l.operand(rightLevel)
			}
		}
		l.put(i, s, subject)
	}
	return grammar.Component{Index: subject}
}
