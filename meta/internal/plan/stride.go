package plan

import "github.com/irons/irons/meta/internal/grammar"

// A Stride is all that the next byte decides from a state: some closings, which
// take no text, and then one step. It spares the interpreter the junctions between.
type Stride struct {
	// Finishes tells that a sentence is closed. Closes has those that have work to do.
	Finishes bool
	Closes   []Closure
	At       *State // after the closings
	Move     Move
	Choice   *Choice
	Terminal *grammar.Terminal // of the choice
	Goal     *Goal             // that it calls
}

// A Closure is the closing of one sentence in a stride.
type Closure struct {
	Closing
	Sentence int
	First    bool // no other comes before it
}

// A Move is a stride's step.
type Move uint8

// The moves.
const (
	Undecided   Move = iota // the junction has to be looked at
	TakeByte                // a literal that is the next byte
	TakePattern             // a pattern that is never empty, and has no rival
	TakeOther               // any other terminal that is its own meaning
	CallGoal
	AcceptGoal
)

// Stride gives the stride before a byte of this class.
func (s *State) Stride(class uint16) *Stride {
	if int(class) < len(s.strides) && s.strides[class] != nil {
		return s.strides[class]
	}
	return s.findStride(class)
}

func (s *State) findStride(class uint16) *Stride {
	p, stride := s.Goal.plan, &Stride{At: s}
	c := s.decided(class)
	for ; c != nil && c.Kind == Close; c = c.To.decided(class) {
		if closing := p.Closing(c.Sentence); closing.Style != Streamed || len(closing.Parts) > 0 {
			stride.Closes = append(stride.Closes, Closure{*closing, c.Sentence, !stride.Finishes})
		}
		stride.Finishes, stride.At = true, c.To
	}
	switch stride.Choice = c; {
	case c == nil:
	case c.Kind == Accept:
		stride.Move = AcceptGoal
	case c.Kind == Call:
		stride.Move, stride.Goal = CallGoal, p.Goal(c.Component.Index)
	case c.Kind == Match && c.Span && !p.Nullable(c.Component):
		stride.Terminal = &p.Pass.Terminals[c.Component.Index]
		stride.Move = p.taking(c.Component.Index, p.samples[class])
	}
	if s.strides == nil {
		s.strides = make([]*Stride, len(p.samples))
	}
	s.strides[class] = stride
	return stride
}

// decided gives the one choice that the state has before a byte of this class, or nil.
func (s *State) decided(class uint16) *Choice {
	if s.Ready(); s.Only != nil {
		return s.Only[0].Choice
	}
	options := s.Junction(class)
	if via, late := Lead(options); s.Dynamic {
		return nil
	} else if via != nil && len(late) == 0 {
		return via
	}
	if len(options) != 1 {
		return nil
	}
	return options[0].Choice
}

// taking tells how to take a terminal where next is a byte, End or Barred.
func (p *Plan) taking(terminal, next int) Move {
	switch t := &p.Pass.Terminals[terminal]; {
	case p.Certain(terminal) && next == int(t.Text[0]):
		return TakeByte
	case t.Kind == grammar.Pattern && t.Rival == 0:
		return TakePattern
	}
	return TakeOther
}
