package check

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/irons/irons/meta/internal/grammar"
)

// A shadow is all that matters about some strings when one text is sought in
// them. State i of the search means that the first i units of the text have just
// been read; the first and the last state also stay as they are on any unit.
type shadow struct {
	moves [maxSought + 1]uint32 // the states to which a string can lead from each
	holds uint32                // which units of the text stand in any of the strings
}

// maxSought is how many units of a pattern count. If they cannot occur, nor can all.
const maxSought = 31

func (s shadow) or(t shadow) shadow {
	for i := range s.moves {
		s.moves[i] |= t.moves[i]
	}
	s.holds |= t.holds
	return s
}

func (s shadow) then(t shadow) shadow {
	joined := shadow{holds: s.holds | t.holds}
	for i, states := range s.moves {
		for ; states != 0; states &= states - 1 {
			joined.moves[i] |= t.moves[bits.TrailingZeros32(states)]
		}
	}
	return joined
}

// A probe works out the shadows of meanings, erring on the side of more strings.
type probe struct {
	*pass
	sought []string
	values map[value]shadow
	order  []value // of their first use
}

// A value is one result of a subject.
type value struct{ subject, result int }

func newProbe(p *pass, sought string) *probe {
	split := units(sought)
	return &probe{pass: p, sought: split[:min(len(split), maxSought)], values: map[value]shadow{}}
}

func (p *probe) mayOccur(s *grammar.Sentence, part grammar.Part) bool {
	p.part(s, &part)
	settle(func() (changed bool) {
		for i := 0; i < len(p.order); i++ { //nolint:intrange // the list grows meanwhile
			v := p.order[i]
			grown := p.values[v].or(p.subject(v))
			changed = changed || grown != p.values[v]
			p.values[v] = grown
		}
		return changed
	})
	result := p.part(s, &part)
	return result.moves[0]>>len(p.sought) != 0 || result.moves[0] == 0 // or there is no meaning at all
}

// where gives the units of the sought text that pass a test.
func (p *probe) where(test func(unit string) bool) (mask uint32) {
	for i, unit := range p.sought {
		if test(unit) {
			mask |= 1 << i
		}
	}
	return mask
}

// anyOf gives the shadow of all strings that hold no units of the text but these.
func (p *probe) anyOf(holds uint32) shadow {
	s := shadow{holds: holds}
	for i := len(p.sought); i >= 0; i-- {
		if s.moves[i] = 1 << i; holds>>i&1 != 0 {
			s.moves[i] |= s.moves[i+1]
		}
	}
	return s
}

func (p *probe) anything() shadow { return p.anyOf(1<<len(p.sought) - 1) }

func (p *probe) text(text string, anyCase bool) shadow {
	s, last := p.anyOf(0), len(p.sought)
	for _, unit := range units(text) {
		one := shadow{holds: p.where(func(u string) bool { return u == unit || anyCase && strings.EqualFold(u, unit) })}
		for i := range last {
			one.moves[i] = one.holds & (1 << i) << 1
		}
		one.moves[0] |= 1
		one.moves[last] = 1 << last
		s = s.then(one)
	}
	return s
}

func (p *probe) subject(v value) (s shadow) {
	if p.Subjects[v.subject].Open {
		return p.anything()
	}
	if fallback := p.Subjects[v.subject].Fallback; fallback != 0 {
		s = p.component(grammar.Component{Index: fallback}, v.result)
	}
	for _, i := range p.sentences[v.subject] {
		s = s.or(p.sentence(&p.Sentences[i], v.result))
	}
	return s
}

func (p *probe) sentence(s *grammar.Sentence, result int) shadow {
	if result == 0 {
		return p.parts(s, s.Meaning())
	}
	if i := slices.IndexFunc(s.Results, func(r grammar.Result) bool { return r.Index == result }); i >= 0 {
		return p.parts(s, s.Results[i].Definition)
	}
	joined := p.anyOf(0)
	for _, c := range s.Components {
		if c.Ahead == 0 {
			joined = joined.then(p.component(c, result))
		}
	}
	return joined
}

func (p *probe) component(c grammar.Component, result int) shadow {
	if subject, ok := p.Unit(c); ok {
		v := value{subject, result}
		if _, known := p.values[v]; !known {
			p.values[v], p.order = shadow{}, append(p.order, v)
		}
		return p.values[v]
	}
	switch t := &p.Terminals[c.Index]; {
	case result != 0:
		return p.anyOf(0)
	case t.Kind == grammar.Literal:
		return p.text(t.Text, t.AnyCase)
	}
	return p.anyOf(p.where(func(unit string) bool { return private(unit) < 0 && p.lexicon.shape(c.Index).mayHold(unit) }))
}

func (p *probe) parts(s *grammar.Sentence, parts []grammar.Part) shadow {
	joined := p.anyOf(0)
	for i := range parts {
		joined = joined.then(p.part(s, &parts[i]))
	}
	return joined
}

func (p *probe) part(s *grammar.Sentence, part *grammar.Part) shadow {
	switch {
	case part.Op == grammar.Text:
		return p.text(part.Text, false)
	case part.Op == grammar.Builtin:
		return p.builtin(s, part)
	case part.Op != grammar.Rho || part.Index == grammar.Self:
		return p.anything()
	}
	result := p.component(s.Components[part.Index], part.Result)
	for pair := range slices.Chunk(part.Arguments, 2) {
		gone, _ := constant(pair[0])
		result = p.anyOf(result.holds&^p.where(func(unit string) bool { return unit == gone }) | p.parts(s, pair[1]).holds)
	}
	return result
}

func (p *probe) builtin(s *grammar.Sentence, call *grammar.Part) shadow {
	among := func(characters string) shadow {
		return p.anyOf(p.where(func(unit string) bool { return strings.Contains(characters, unit) }))
	}
	switch call.Index {
	case grammar.FnError, grammar.FnBind, grammar.FnAssign, grammar.FnDo:
		return p.anyOf(0)
	case grammar.FnLabel, grammar.FnRecall:
		return among("L0123456789")
	case grammar.FnLength, grammar.FnCalc, grammar.FnBytes, grammar.FnPosition:
		return among("-: 0123456789")
	case grammar.FnIf:
		return p.parts(s, call.Arguments[2]).or(p.parts(s, call.Arguments[3]))
	case grammar.FnScope, grammar.FnJoin:
		return p.parts(s, slices.Concat(call.Arguments...))
	}
	return p.anything()
}
