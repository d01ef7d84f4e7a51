package passes

import (
	"bytes"
	"slices"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/limit"
	"github.com/irons/irons/meta/internal/parse"
	"github.com/irons/irons/meta/internal/plan"
	"github.com/irons/irons/meta/internal/unravel"
)

// A stage is a pass at work.
type stage struct {
	*Translation
	index int
	pass  *grammar.Pass // with the added sentences
	goals []parse.Goal
	level int // how many text passes came before
	input []byte
	final bool

	output  unravel.Output
	whole   []byte // the caller's dst, and the output
	traced  bool
	emitted *diag.Source // the output, if it is sentences
	// Go functions are called once. A second run gets the same answers.
	answers  []answer
	answered int
}

type answer struct {
	text string
	err  error
}

func (s *stage) run(dst []byte, traced bool) {
	mode, observer := plan.Plain, s.translator.Observe
	switch {
	case observer != nil:
		mode = plan.Full
	case traced:
		mode = plan.Traced
	case len(dst) == cap(dst) && len(s.pass.Adds) == 0:
		dst = slices.Grow(dst, len(s.input)) // a good guess, and untouched memory costs nothing
	}
	s.traced, s.answered = mode != plan.Plain, 0
	m, release := s.machine(mode)
	diagram := parse.Run(m, parse.Job{Context: s.Context, Src: s.input, Dst: dst, Limits: s.Limits, Spans: s.spans, Level: s.level, Back: s.back})
	defer release()
	if diagram.Faults != nil {
		s.output = unravel.Output{Faults: faultsOf(diagram.Faults...)}
		return
	}
	s.whole, diagram.Draft = diagram.Draft, diagram.Draft[len(dst):]
	s.output = unravel.Output{Text: diagram.Draft}
	if observer != nil || bytes.IndexByte(diagram.Draft, grammar.Escape) >= 0 {
		room := diagram.Draft[:0]
		diagram.Draft = bytes.Clone(diagram.Draft)
		s.unravel(diagram, room)
		if s.whole = s.whole[:len(dst)]; len(dst) == 0 {
			s.whole = s.output.Text
		} else {
			s.whole = append(s.whole, s.output.Text...) // where it most likely is
		}
	}
	if most := s.Limits.Output; len(s.output.Text) > most {
		panic(limit.Exceeded(0, "output", most, "the output is too long"))
	}
}

// machine gives a machine for the stage, and the way to hand it on to a later
// translation, with the automata that it has built.
func (s *stage) machine(mode plan.Mode) (m *parse.Machine, release func()) {
	if mode != plan.Plain {
		return parse.New(plan.New(s.pass, plan.Options{Mode: mode}), nil), func() {}
	}
	pool := &s.translator.machines[s.index]
	m, ok := pool.Get().(*parse.Machine)
	if !ok {
		m = parse.New(plan.New(s.pass, plan.Options{Compiled: s.goals != nil}), s.goals)
	}
	return m, func() {
		if s.pass == s.translator.Passes[s.index] {
			pool.Put(m)
		}
	}
}

func (s *stage) unravel(diagram parse.Result, room []byte) {
	job := unravel.Job{
		Context: s.Context, Pass: s.pass, Src: s.input, Diagram: diagram, Room: room, Limits: s.Limits, Traced: s.traced, External: s.call,
		Position: func(offset int) diag.Position { return s.source.Position(s.back(s.level, 0, offset)) },
	}
	observer, meanings := s.translator.Observe, map[int]string{}
	if observer != nil && observer.Meanings && s.final {
		job.Record = func(node int, meaning string) { meanings[node] = meaning }
	}
	if s.output = unravel.Evaluate(job); observer != nil {
		observer.See(Diagram{Index: s.index, Pass: s.pass, Input: s.input, Brackets: brackets(s.pass, diagram, meanings)})
	}
}

func (s *stage) call(name string, arguments []string) (string, error) {
	if s.answered == len(s.answers) {
		text, err := s.External(name, arguments)
		s.answers = append(s.answers, answer{text, err})
	}
	s.answered++
	return s.answers[s.answered-1].text, s.answers[s.answered-1].err
}

// origin tells where a byte of the stage's output came from. Its end comes from
// the input's.
func (s *stage) origin(offset int) unravel.Run {
	if !s.traced {
		s.run(nil, true)
	}
	if runs := s.output.Runs; offset < len(s.output.Text) {
		return runs[unravel.RunAt(runs, offset)].From(offset)
	}
	return unravel.Run{At: int32(offset), Origin: int32(len(s.input)), Sentence: unravel.Copied}
}

// back maps an offset in the text of one level to that of an earlier one.
func (r *Translation) back(from, to, offset int) int {
	for ; from > to; from-- {
		offset = int(r.texts[from-1].origin(offset).Origin)
	}
	return offset
}
