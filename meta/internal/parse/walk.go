package parse

import "github.com/irons/irons/meta/internal/plan"

// A walker is a goal under way.
type walker struct {
	frame     Frame
	goal      *plan.Goal
	pieces    int // where its own start on the stack
	pos, last int
}

// walk is the quick way, interpreted. The generator writes the same as code.
func (m *Machine) walk(g *plan.Goal, start, depth int) (next, last int) {
	if g.Searched || m.Deep(depth) {
		return m.Enter(g.Subject, start, depth)
	}
	var w walker // a literal would be built aside and copied, which stalls the processor
	w.frame, w.goal, w.pieces, w.pos, w.last = Frame{start, len(m.Out), m.Open}, g, len(m.pieces), start, start
	if m.repair != nil {
		m.repair.note(g, start)
	}
	for s := g.Start; ; {
		stride := &undecided
		if m.repair == nil {
			stride = m.stride(&w, s, depth)
			s = stride.At
		}
		var c *plan.Choice
		switch {
		case stride.Move == plan.Undecided:
			c = m.choose(&w, s, depth)
		case stride.Move == plan.AcceptGoal, stride.Move == plan.CallGoal && m.takeUnit(&w, stride.Choice, stride.Goal, depth):
			c = stride.Choice
		}
		if c == nil {
			return m.stuck(&w, s, depth)
		}
		if c.Kind == plan.Accept {
			m.pieces = m.pieces[:w.pieces]
			return w.pos, w.last
		}
		s = c.To
	}
}

// undecided stands for every stride while faults are being repaired.
var undecided plan.Stride

// stuck ends a goal that is stuck in a state.
func (m *Machine) stuck(w *walker, s *plan.State, depth int) (next, last int) {
	m.pieces = m.pieces[:w.pieces]
	sentence, matched := s.Place()
	return m.Fail(w.goal.Subject, sentence, matched, w.frame, w.pos, depth)
}

// stride takes terminals for as long as the next byte decides. It gives the stride
// whose step is of another kind, or has failed.
func (m *Machine) stride(w *walker, s *plan.State, depth int) *plan.Stride {
	for {
		pos := w.pos
		stride := s.Stride(m.class(pos))
		if stride.Finishes {
			m.finish(w, stride.Closes)
		}
		end := -1
		switch stride.Move {
		case plan.TakeByte:
			end = pos + 1
		case plan.TakePattern:
			if end = stride.Terminal.Match(m.Src, pos); !stride.Terminal.Lexical && m.Reserved(pos, end) {
				end = -1
			}
		case plan.TakeOther:
			end = m.Match(stride.Choice.Component.Index, pos, depth)
		}
		if end < 0 {
			return stride
		}
		if s, w.pos, w.last = stride.Choice.To, end, end; !w.goal.Lexical && m.skips(end) {
			w.pos = m.Skip(end, depth)
		}
		m.pieces = append(m.pieces, Piece{Start: pos, End: end})
	}
}

// finish closes a row of sentences, each the only component of the next.
func (m *Machine) finish(w *walker, closes []plan.Closure) {
	for i := range closes {
		c := &closes[i]
		if !c.First {
			m.pieces = append(m.pieces[:w.pieces], Piece{w.frame.Start, w.last, w.frame.Out, len(m.Out)})
		}
		if c.Style == plan.Streamed {
			m.write(c.Parts, m.pieces[w.pieces:])
		} else {
			m.Close(c.Sentence, w.frame.Out, w.frame.Start, w.last, m.pieces[w.pieces:]...)
		}
	}
	m.pieces = append(m.pieces[:w.pieces], Piece{w.frame.Start, w.last, w.frame.Out, len(m.Out)})
}

// takeUnit takes a choice of kind Call, if its goal matches.
func (m *Machine) takeUnit(w *walker, c *plan.Choice, g *plan.Goal, depth int) bool {
	out := len(m.Out)
	from := m.before(c, w.pieces)
	var next, end int
	if code := m.code(g.Subject); code != nil {
		next, end = code(m, w.pos, depth+1)
	} else {
		next, end = m.walk(g, w.pos, depth+1)
	}
	if next < 0 {
		m.Out = m.Out[:out]
		return false
	}
	m.push(c, w.pos, end, from)
	w.advance(next, end)
	return true
}

func (w *walker) advance(next, end int) {
	if next > w.pos {
		w.pos, w.last = next, end
	}
}

// choose takes the first choice at a junction that leads on, and gives it or nil.
func (m *Machine) choose(w *walker, s *plan.State, depth int) *plan.Choice {
	pos, scratch := w.pos, len(m.scratch)
	s.Ready()
	options := s.Only
	if options == nil {
		options = m.junction(s, place{w.frame.Start, pos, w.last}, depth)
	}
	for i := range options {
		c, rest := options[i].Choice, options[i+1:]
		switch c.Kind {
		case plan.Match, plan.MatchEmpty:
			end := m.terminal(c, s, pos, depth)
			if end < 0 {
				continue
			}
			next := end
			if !w.goal.Lexical {
				next = m.Skip(end, depth)
			}
			m.pushTerminal(c, w.pieces, pos, end, depth)
			w.advance(next, end)
		case plan.Call:
			if !m.takeUnit(w, c, m.plan.Goal(c.Component.Index), depth) {
				continue
			}
		case plan.Ahead:
			if !m.looksAhead(c.Component, pos, depth) {
				continue
			}
			m.push(c, pos, pos, len(m.Out))
		default:
			if len(rest) > 0 && !m.viable(&options[i], pos, depth) {
				continue
			}
		}
		if len(rest) > 0 && m.anyViable(c, rest, pos, depth) {
			m.Open++
		}
		if m.scratch = m.scratch[:scratch]; c.Kind == plan.Close {
			m.close(c.Sentence, w.pieces, w.frame.Out, w.frame.Start, w.last)
		}
		return c
	}
	m.scratch = m.scratch[:scratch]
	return nil
}

// junction gives the options for the quick way.
func (m *Machine) junction(s *plan.State, at place, depth int) []plan.Option {
	if m.repair != nil && m.patched(at.pos) {
		m.Open++ // only the tables know repairs
		return nil
	}
	given := s.Junction(m.class(at.pos))
	if s != s.Goal.Start && !s.Dynamic {
		return given
	}
	if len(given) > 0 && given[0].Choice.Via != nil {
		if via, late := plan.Lead(given); via != nil {
			mark := len(m.scratch)
			m.scratch = append(append(m.scratch, plan.Option{Choice: via, Sure: true}), late...)
			return m.scratch[mark:]
		}
	}
	options := m.options(s, given, at, depth)
	if len(given) > 1 && given[1].Choice.Kind == plan.Match && len(options) > 0 && options[0].Choice.Via != nil &&
		(len(options) == 1 || options[1].Choice.Kind != plan.Match) {
		options[0].Choice = options[0].Choice.Via
	}
	return options
}
