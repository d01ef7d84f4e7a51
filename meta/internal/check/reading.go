package check

import (
	"context"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/limit"
	"github.com/irons/irons/meta/internal/parse"
)

// sampleLimits are ample for the short texts that the checks try.
var sampleLimits = limit.Limits{Nesting: 10_000, Output: 1 << 20, Work: 100_000, LongUnit: 1 << 16}

// A reading asks the engine about one text, so that no check has its own idea
// of skipping, words and tokens.
type reading struct {
	machine *parse.Machine
	text    string
}

func (p *pass) read(text string) reading { return reading{p.machine, text} }

// ask gives an answer of the machine, or -1 if that meets a limit.
func (r reading) ask(question func(*parse.Machine) int) (answer int) {
	if r.machine.Src == nil || string(r.machine.Src) != r.text {
		parse.Sample(r.machine, parse.Job{Context: context.Background(), Src: []byte(r.text), Limits: sampleLimits})
	}
	if limit.Catch(func() { answer = question(r.machine) }) != nil {
		r.machine.Src = nil // it must be set up afresh
		return -1
	}
	return answer
}

// skip gives the place after the skipped text at pos.
func (r reading) skip(pos int) int {
	return max(pos, r.ask(func(m *parse.Machine) int { return m.Skip(pos, 0) }))
}

// match gives the end of a terminal that starts exactly at pos, or -1.
func (r reading) match(terminal, pos int) int {
	return r.ask(func(m *parse.Machine) int { return m.Probe(terminal, pos, 0) })
}

// allows tells whether a look-ahead holds exactly at pos.
func (r reading) allows(c grammar.Component, pos int) bool {
	found := r.ask(func(m *parse.Machine) int {
		switch {
		case c.Terminal:
			return m.Probe(c.Index, pos, 0)
		case m.Starts(c.Index, pos, 0):
			return pos
		}
		return -1
	})
	return found >= 0 == (c.Ahead == '&')
}
