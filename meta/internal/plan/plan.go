// Package plan decides how a pass is diagrammed. Each goal has an automaton over
// the trie of the sentences, whose choices stand in the order of Irons' DIAGRAM
// and know which terminals may come next. The interpreter walks these automata,
// and the generator compiles them.
//
// A Plan is built as it is used, and so is not safe for concurrent use.
package plan

import "github.com/irons/irons/meta/internal/grammar"

// A Mode tells how much of the diagram a run keeps.
type Mode uint8

// The modes.
const (
	Plain  Mode = iota // as little as the meanings need
	Traced             // and where each piece of output came from
	Full               // every sentence that the author wrote
)

// Options tell what a plan is for.
type Options struct {
	Mode Mode
	// Compiled plans call large left corners as goals of their own, to keep the
	// code small, and allow for any sentence that may be added later.
	Compiled bool
	// Recovering plans can match the fallback sentences.
	Recovering bool
}

// A Plan has the automata of a pass.
type Plan struct {
	Pass *grammar.Pass
	Options
	// Class groups the bytes, End and Barred, so that all in a class begin the
	// same terminals.
	Class [Barred + 1]uint16
	// Added has the literals that only added sentences use.
	Added []int

	nullable  grammar.Nullable
	sentences [][]int // of each subject
	reached   []bool
	sets      sets
	samples   []int // a member of each class
	trie      trie
	cycle     []int  // of each subject: its number if it has hidden left recursion
	looping   []bool // the subject may make itself without taking text
	goals     []*Goal
	closings  []*Closing
	states    int32
}

// What stands at a position, besides the bytes.
const (
	End    = 256 // the end of the input
	Barred = 257 // a place where no choice may be taken
)

// New analyses a pass.
func New(pass *grammar.Pass, options Options) *Plan {
	p := &Plan{
		Pass: pass, Options: options, nullable: grammar.FindNullable(pass),
		sentences: make([][]int, len(pass.Subjects)),
		goals:     make([]*Goal, len(pass.Subjects)),
		closings:  make([]*Closing, len(pass.Sentences)),
	}
	for i := range pass.Sentences {
		subject := pass.Sentences[i].Subject
		p.sentences[subject] = append(p.sentences[subject], i)
	}
	p.findReached()
	p.findSets()
	p.findCycles()
	p.buildTrie()
	return p
}

// Bare gives the terminals that directives list.
func (p *Plan) Bare() []int {
	return append(append([]int(nil), p.Pass.Skip...), p.Pass.Lexer...)
}

// findReached leaves out the sentences that take no part, since they would
// blur what may follow the others' components.
func (p *Plan) findReached() {
	p.reached = make([]bool, len(p.Pass.Subjects))
	work := []int{grammar.Root}
	for _, t := range p.Bare() {
		work = append(work, p.Pass.Terminals[t].Subject)
	}
	for len(work) > 0 {
		subject := work[len(work)-1]
		if work = work[:len(work)-1]; p.reached[subject] {
			continue
		}
		p.reached[subject] = true
		if p.Recovering {
			work = append(work, p.Pass.Subjects[subject].Fallback)
		}
		for _, i := range p.sentences[subject] {
			for _, c := range p.Pass.Sentences[i].Components {
				if inner, ok := p.Pass.Unit(c); ok && !p.reached[inner] {
					work = append(work, inner)
				}
			}
		}
	}
}

func (p *Plan) findCycles() {
	p.cycle, p.looping = make([]int, len(p.Pass.Subjects)), make([]bool, len(p.Pass.Subjects))
	parts := p.nullable.LeftCycles()
	hidden := map[int]bool{}
	for i := range p.Pass.Sentences {
		s := &p.Pass.Sentences[i]
		for k, c := range p.nullable.Leading(s) {
			if k > 0 && !c.Terminal && parts[c.Index] == parts[s.Subject] {
				hidden[parts[c.Index]] = true
			}
		}
	}
	for subject, part := range parts {
		if hidden[part] {
			p.cycle[subject] = part
		}
	}
	for _, i := range p.nullable.EmptyLoops() {
		p.looping[p.Pass.Sentences[i].Subject] = true
	}
}

// Nullable tells whether a component may match nothing.
func (p *Plan) Nullable(c grammar.Component) bool { return p.nullable.Has(c) }

// Span tells whether a component's meaning is just its input. Matching such a
// component writes nothing: whoever needs its meaning copies it.
func (p *Plan) Span(c grammar.Component) bool {
	subject, ok := p.Pass.Unit(c)
	return !ok || c.Ahead != 0 || p.Mode != Full && p.Pass.Subjects[subject].Verbatim
}

// Changeable tells which subjects may come to contain an added sentence.
func (p *Plan) Changeable() []bool {
	users := make([][]int, len(p.Pass.Subjects))
	for i := range p.Pass.Sentences {
		s := &p.Pass.Sentences[i]
		for _, c := range s.Components {
			if inner, ok := p.Pass.Unit(c); ok {
				users[inner] = append(users[inner], s.Subject)
			}
		}
	}
	changeable := make([]bool, len(users))
	var work []int
	for subject := range p.Pass.Subjects {
		if p.Pass.Subjects[subject].Open {
			work = append(work, subject)
		}
	}
	for len(work) > 0 {
		subject := work[len(work)-1]
		if work = work[:len(work)-1]; !changeable[subject] {
			changeable[subject], work = true, append(work, users[subject]...)
		}
	}
	return changeable
}
