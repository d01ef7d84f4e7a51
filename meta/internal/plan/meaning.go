package plan

import (
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
)

// Each unit writes its meaning at the end of one buffer while it is matched. A
// sentence that keeps its units in order only has to write its own text, and
// the spans that it copies, between them.

// An Action goes with matching a unit that is not a sentence's first component.
// A nil one writes nothing and keeps the unit's meaning.
type Action struct {
	Before []grammar.Part // text and spans
	Drop   bool           // the meaning is not used
}

func (a *Action) equal(b *Action) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Drop == b.Drop && slices.EqualFunc(a.Before, b.Before, func(x, y grammar.Part) bool {
		return x.Op == y.Op && x.Text == y.Text && x.Index == y.Index
	})
}

// A Style tells what closing a sentence takes.
type Style uint8

// The styles, cheapest first.
const (
	Streamed  Style = iota // write Parts, which are text and spans
	Reordered              // replace what the units wrote by Parts
	Deferred               // keep a node, to be unravelled once the diagram is known
)

// A Closing tells how a sentence gets its meaning.
type Closing struct {
	Style Style
	Parts []grammar.Part
}

// A schedule is what a sentence would like, were it alone in the trie.
type schedule struct {
	closing Closing
	actions []*Action
}

func (s *schedule) action(k int) *Action {
	if s.actions == nil {
		return nil
	}
	return s.actions[k]
}

func (p *Plan) schedule(s *grammar.Sentence) *schedule {
	if p.Span(grammar.Component{Index: s.Subject}) {
		return &schedule{}
	}
	parts := s.Meaning()
	if !p.concatenates(s, parts) {
		return &schedule{closing: Closing{Style: Deferred}}
	}
	reordered := &schedule{closing: Closing{Reordered, parts}}
	actions := make([]*Action, len(s.Components))
	for k, c := range s.Components {
		if !p.Span(c) {
			actions[k] = &Action{Drop: true}
		}
	}
	written, unit := 0, -1
	for i, part := range parts {
		if part.Op == grammar.Text || p.Span(s.Components[part.Index]) {
			continue
		}
		before := parts[written:i]
		unread := func(b grammar.Part) bool { return b.Op == grammar.Rho && b.Index > part.Index }
		if part.Index < unit || part.Index == 0 && len(before) > 0 || slices.ContainsFunc(before, unread) {
			return reordered
		}
		if written, unit, actions[part.Index] = i+1, part.Index, nil; len(before) > 0 {
			actions[unit] = &Action{Before: before}
		}
	}
	if len(actions) > 0 && actions[0] != nil {
		return reordered
	}
	return &schedule{Closing{Streamed, parts[written:]}, actions}
}

// concatenates tells whether a sentence's meaning can be put together from its
// units' before they are unravelled.
func (p *Plan) concatenates(s *grammar.Sentence, parts []grammar.Part) bool {
	if len(s.Results) > 0 || p.Mode == Full && !s.Glue {
		return false
	}
	var used []int
	for _, part := range parts {
		switch {
		case part.Op == grammar.Text && p.Mode == Plain:
		case part.Op != grammar.Rho || part.Result != 0 || part.Arguments != nil:
			return false
		case p.Span(s.Components[part.Index]):
		case slices.Contains(used, part.Index):
			return false
		default:
			used = append(used, part.Index)
		}
	}
	// Named results pass through all units, in their order.
	units := 0
	for _, c := range s.Components {
		if !p.Span(c) {
			units++
		}
	}
	return len(p.Pass.Results) == 0 || len(used) == units && slices.IsSorted(used)
}

// Closing tells how to close a sentence.
func (p *Plan) Closing(sentence int) *Closing {
	if c := p.closings[sentence]; c != nil {
		return c
	}
	return p.findClosing(sentence)
}

func (p *Plan) findClosing(sentence int) *Closing {
	s := &p.Pass.Sentences[sentence]
	wanted := p.schedule(s)
	closing := wanted.closing
	for k, at := 0, p.trie.root; closing.Style == Streamed && k < len(s.Components); k++ {
		if at = p.trie.edges[edge{at, s.Components[k]}]; at == nil || !at.action.equal(wanted.action(k)) {
			closing = Closing{Reordered, s.Meaning()}
		}
	}
	p.closings[sentence] = &closing
	return &closing
}
