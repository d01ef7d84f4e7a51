package parse

import "github.com/irons/irons/meta/internal/plan"

// walk is the quick way, interpreted. The generator writes the same as code.
func (m *Machine) walk(g *plan.Goal, start, depth int) (next, last int) {
	if g.Searched || m.Deep(depth) {
		return m.Enter(g.Subject, start, depth)
	}
	frame := Frame{start, len(m.Out), m.Open}
	pieces, scratch := len(m.pieces), len(m.scratch)
	s, pos, last := g.Start, start, start
	if m.repair != nil {
		m.repair.note(g, start)
	}
junction:
	for {
		s.Ready()
		options := s.Only
		if options == nil {
			options = m.junction(s, place{start, pos, last}, depth)
		}
		for i := range options {
			c, rest := options[i].Choice, options[i+1:]
			next, end, out := pos, last, len(m.Out)
			switch c.Kind {
			case plan.Match, plan.MatchEmpty:
				if end = m.terminal(c, s, pos, depth); end < 0 {
					continue
				}
				if next = end; !m.pass.Subjects[g.Subject].Lexical {
					next = m.Skip(end, depth)
				}
				m.pushTerminal(c, pieces, pos, end, depth)
			case plan.Call:
				from := m.before(c, pieces)
				if next, end = m.call(c.Component.Index, pos, depth+1); next < 0 {
					m.Out = m.Out[:out]
					continue
				}
				m.push(c, pos, end, from)
			case plan.Ahead:
				if !m.looksAhead(c.Component, pos, depth) {
					continue
				}
				m.push(c, pos, pos, out)
			default:
				if len(rest) > 0 && !m.viable(&options[i], pos, depth) {
					continue
				}
			}
			if len(rest) > 0 && m.anyViable(c, rest, pos, depth) {
				m.Open++
			}
			m.scratch = m.scratch[:scratch]
			if c.Kind == plan.Accept {
				m.pieces = m.pieces[:pieces]
				return pos, last
			}
			if c.Kind == plan.Close {
				m.close(c.Sentence, pieces, frame.Out, start, last)
			} else if next > pos {
				pos, last = next, end
			}
			s = c.To
			continue junction
		}
		m.pieces, m.scratch = m.pieces[:pieces], m.scratch[:scratch]
		sentence, matched := s.Place()
		return m.Fail(g.Subject, sentence, matched, frame, pos, depth)
	}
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
