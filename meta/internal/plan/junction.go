package plan

import (
	"slices"
	"strings"

	"github.com/irons/irons/meta/internal/grammar"
)

// An Option is a choice that the next byte allows. It can lead on only if it is
// Sure, or one of Tests matches, or with Added an added literal does.
type Option struct {
	Choice *Choice
	Tests  []int
	Sure   bool
	Added  bool
}

// Ready prepares a state for use. The root looks even when it has no choice,
// since that is the test for the end of the input.
func (s *State) Ready() {
	if s.Only == nil && s.junctions == nil {
		s.ready()
	}
}

func (s *State) ready() {
	switch choices := s.Choices(); {
	case len(choices) == 1 && !s.Dynamic && s != s.Goal.Start && s.Finished != grammar.Root:
		s.Only = []Option{{Choice: choices[0], Sure: true}}
	case len(choices) == 0:
		s.junctions = [][]Option{}
	default:
		s.junctions = make([][]Option, len(s.Goal.plan.samples))
	}
}

// Junction gives the options of a Ready state before a byte of this class.
func (s *State) Junction(class uint16) []Option {
	if int(class) >= len(s.junctions) {
		return nil
	}
	if options := s.junctions[class]; options != nil {
		return options
	}
	return s.findJunction(class)
}

func (s *State) findJunction(class uint16) []Option {
	options := []Option{}
	for _, c := range s.choices {
		if option, ok := s.Goal.plan.Option(c, class); ok {
			options = append(options, option)
		}
	}
	s.junctions[class] = options
	return options
}

// Option tells whether a choice can lead on before a byte of this class.
func (p *Plan) Option(c *Choice, class uint16) (Option, bool) {
	o, b := Option{Choice: c}, p.samples[class]
	if b == Barred {
		return o, false
	}
	next := p.next(c)
	if o.Sure = next.has(bitAny) || b == End && next.has(bitEnd); o.Sure || b == End {
		return o, o.Sure
	}
	for bit := range next.bits {
		switch {
		case !p.sets.starts[bit].Has(byte(b)):
		case bit == bitAdded:
			o.Added = true
		case p.Certain(p.sets.terminal[bit]):
			return Option{Choice: c, Sure: true}, true
		default:
			o.Tests = append(o.Tests, p.sets.terminal[bit])
		}
	}
	return o, o.Added || o.Tests != nil
}

// Certain tells whether a terminal matches wherever its first byte stands.
func (p *Plan) Certain(terminal int) bool {
	t := &p.Pass.Terminals[terminal]
	return t.Kind == grammar.Literal && len(t.Text) == 1 && !t.Word && !t.AnyCase && t.Rival == 0
}

// passes tells whether a choice may be taken without taking text.
func (p *Plan) passes(c *Choice) bool {
	atStart := c.Kind == Match && c.To.Node.depth == 1 // MatchEmpty stands for it
	return c.Kind != Accept && !atStart && (c.Kind == Close || p.nullable.Has(c.Component))
}

func (p *Plan) addOwn(to set, c *Choice, goal *Goal) {
	switch c.Kind {
	case Match, Call:
		p.addFirst(to, c.Component)
	case Accept:
		to.union(p.sets.follow[goal.Subject])
	}
}

// next gives the terminals that may be the next after taking a choice.
func (p *Plan) next(c *Choice) set {
	if c.Kind == Close {
		return c.To.reach()
	}
	next := p.newSets(1)[0]
	if p.addOwn(next, c, c.To.Goal); p.passes(c) {
		next.union(c.To.reach())
	}
	return next
}

// reach gives the terminals that may be the next in a state. It follows the
// goal's own automaton, which is sharper than what may follow each subject.
func (s *State) reach() set {
	if s.next != nil {
		return s.next
	}
	g, p := s.Goal, s.Goal.plan
	next := p.newSets(1)[0]
	seen := map[*State]bool{}
	for work := []*State{s}; len(work) > 0; {
		at := work[len(work)-1]
		if work = work[:len(work)-1]; seen[at] || at.next != nil {
			next.union(at.next)
			continue
		}
		seen[at] = true
		for _, c := range at.Choices() {
			if p.addOwn(next, c, g); p.passes(c) {
				work = append(work, c.To)
			}
		}
		if at.Dynamic {
			if len(at.AddedSubjects()) > 0 {
				next.add(bitAdded)
			}
			for _, subject := range at.Node.ending {
				if g.isCorner[subject] {
					work = append(work, g.after(subject))
				}
			}
		}
	}
	s.next = next
	return next
}

// Lead gives the one call that stands for all the terminals among a start's
// options, if there is one, and the options that come after the terminals.
func Lead(options []Option) (via *Choice, late []Option) {
	n := slices.IndexFunc(options, func(o Option) bool { return o.Choice.Kind != Match })
	if n < 0 {
		n = len(options)
	}
	if n > 0 && !slices.ContainsFunc(options[1:n], func(o Option) bool { return o.Choice.Via != options[0].Choice.Via }) {
		via = options[0].Choice.Via
	}
	return via, options[n:]
}

// Excludes tells whether another choice cannot lead on where one is taken. That is
// so for "<" beside "<=", unless something may start with "=".
func (p *Plan) Excludes(taken, other *Choice) bool {
	if taken.Kind != Match || other.Kind != Match {
		return false
	}
	long, short := &p.Pass.Terminals[taken.Component.Index], &p.Pass.Terminals[other.Component.Index]
	if long.Kind != grammar.Literal || short.Kind != grammar.Literal || long.AnyCase || short.AnyCase {
		return false
	}
	rest, begins := strings.CutPrefix(long.Text, short.Text)
	if !begins || rest == "" {
		return !begins && !strings.HasPrefix(short.Text, long.Text)
	}
	for bit := range other.To.reach().bits {
		if p.sets.starts[bit].Has(rest[0]) {
			return false
		}
	}
	return !slices.ContainsFunc(p.Pass.Skip, func(t int) bool { return p.Starts(t).Has(rest[0]) })
}
