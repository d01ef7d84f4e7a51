// Package parse diagrams an input.
//
// It has two ways. The quick one (walk, or compiled code) takes the first viable
// choice at each junction, and counts the junctions that it leaves open. When a
// unit fails with one open, the tables match that unit again. They remember, for
// each goal and place, its ends in order of preference, which is complete and
// polynomial; and they use the quick way for each inner unit's first end. Before
// they take on a long unit, a sweep looks whether the input has a diagram at all.
//
// Positions are always after skipped text. A match is a pair: next, where the
// following terminal starts, and last, where its own last one ended.
package parse

import (
	"context"
	"sync/atomic"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/limit"
	"github.com/irons/irons/meta/internal/plan"
	"github.com/irons/irons/meta/internal/tree"
)

// A Goal is compiled code that gives a subject's first match, or next -1. Unless
// the subject is verbatim, it appends the match's draft meaning to Out.
type Goal func(m *Machine, pos, depth int) (next, last int)

// A Machine is the state of one pass over one input. Its exported fields and
// methods are for generated code.
type Machine struct {
	// Src is the input. Junctions read Head instead, and take Beyond for what
	// follows it: to find what was expected at a fault, the pass is run again with
	// that place barred.
	Src, Head []byte
	Beyond    int
	// Out ends with the draft meanings of the units at hand.
	Out []byte
	// Open counts the junctions at which another choice might have led on.
	Open int

	ceiling   atomic.Int64
	cancelled atomic.Bool

	plan     *plan.Plan
	pass     *grammar.Pass
	compiled []Goal
	job      Job
	tree     tree.Tree
	lexer    lexer
	scopes   map[*plan.Node]*scopes
	pieces   []Piece       // a stack of the components matched so far
	scratch  []plan.Option // a stack of the junctions that depend on the input
	tables   tables
	repair   *repair
	expected *expected
	sweep    *sweep // that has found the input's fault
	doubtful bool   // a long unit's failure ends the attempt
	overran  bool   // the quick way has reached a sweep's horizon

	far     int // the farthest place where a terminal failed
	reached int // the farthest place where work was wasted
	waste   int // how much input the quick way has matched in vain
	hopAt   int // the depth at which a new stack is needed
	aside   int // above 0 in look-aheads, tokens and skipped text
}

// A Job is an input to diagram.
type Job struct {
	Context context.Context
	Src     []byte
	Dst     []byte // the draft is appended to it
	Limits  limit.Limits
	Spans   []Span // those of the added sentences, by Scope-1
	Level   int    // of Src, see Span
	// Back maps an offset in the text of one level to that of an earlier one.
	Back func(from, to, offset int) int
}

// A Result is a diagram, or the faults that prevent one.
type Result struct {
	Draft  []byte // Dst and the draft meaning
	Tree   tree.Tree
	Faults []Fault
	// Repaired gives the syntax error that the fallback sentence at a place mended.
	Repaired func(start int) (Fault, bool)
}

// A Fault is a syntax error.
type Fault struct {
	Start, End    int
	Message, Hint string
}

// New makes a machine, which can be used again and again. compiled has code for
// some of the subjects, or is nil.
func New(p *plan.Plan, compiled []Goal) *Machine {
	m := &Machine{plan: p, pass: p.Pass, compiled: compiled}
	m.lexer.prepare(p)
	return m
}

// begin sets the machine up for a job, until end is called.
func (m *Machine) begin(job Job) (end func()) {
	m.job, m.Src, m.Head, m.Beyond, m.Out = job, job.Src, job.Src, plan.End, job.Dst
	m.Open, m.far, m.reached, m.waste, m.aside, m.overran = 0, 0, 0, 0, 0, false
	m.tree = tree.Tree{Nodes: m.tree.Nodes[:0], Components: m.tree.Components[:0], Drafts: m.tree.Drafts[:0]}
	m.tables, m.pieces, m.scratch = tables{}, m.pieces[:0], m.scratch[:0]
	m.lexer.forget()
	m.hopAt = min(limit.HopDepth, job.Limits.Nesting)
	m.cancelled.Store(job.Context.Err() != nil)
	m.setCeiling()
	if job.Context.Done() == nil {
		return func() {}
	}
	told := make(chan struct{})
	stop := context.AfterFunc(job.Context, func() {
		m.cancelled.Store(true)
		m.ceiling.Store(-1)
		close(told)
	})
	return func() {
		if !stop() {
			<-told // or it could hit the machine's next job
		}
	}
}

// release lets go of the caller's memory, since the machine may be kept.
func (m *Machine) release() {
	m.job, m.Src, m.Head, m.Out, m.tables = Job{}, nil, nil, nil, tables{}
	m.scopes, m.expected = nil, nil
	if cap(m.pieces) > 1<<12 {
		m.pieces, m.scratch = nil, nil
	}
}

// Deep tells a goal to leave its work to Enter. It is the one test that compiled
// code makes for limits, cancellation and wasted work.
func (m *Machine) Deep(depth int) bool { return int64(depth) > m.ceiling.Load() }

func (m *Machine) setCeiling() {
	if !m.wasteful() {
		m.ceiling.Store(int64(m.hopAt))
	}
	if m.wasteful() || m.cancelled.Load() {
		m.ceiling.Store(-1)
	}
}

// The quick way remembers nothing, so it could take exponential time. It is
// given up while its waste is out of proportion to the input seen.
func (m *Machine) wasteful() bool { return m.waste > 16*m.reached+4096 }

func (m *Machine) wasted(from, to int) {
	m.waste += to - from + 1
	if m.reached = max(m.reached, to); m.wasteful() {
		m.ceiling.Store(-1)
	}
}

// Enter matches a goal that is Deep, or that has no code.
func (m *Machine) Enter(subject, pos, depth int) (next, last int) {
	m.stopIfCancelled()
	switch {
	case depth > m.hopAt:
		return m.enterOnNewStack(subject, pos, depth)
	case m.wasteful() || m.plan.Goal(subject).Searched:
		return m.first(subject, pos, depth)
	}
	m.setCeiling()
	return m.call(subject, pos, depth)
}

// maxCompiledDepth is where the interpreter takes over. A large goal's code needs
// several times its stack, too much to reach the nesting limit with.
const maxCompiledDepth = 10 * limit.HopDepth

func (m *Machine) enterOnNewStack(subject, pos, depth int) (next, last int) {
	if compiled := m.compiled; depth > maxCompiledDepth {
		m.compiled = nil
		defer func() { m.compiled = compiled }()
	}
	m.hop(pos, depth, func() { next, last = m.Enter(subject, pos, depth) })
	return next, last
}

func (m *Machine) stopIfCancelled() {
	if m.cancelled.Load() {
		panic(&limit.Stop{Cause: context.Cause(m.job.Context)})
	}
}

func (m *Machine) hop(pos, depth int, f func()) {
	most := m.job.Limits.Nesting
	if depth > most {
		panic(limit.Exceeded(pos, "nesting", most, "the input is nested too deeply"))
	}
	outer := m.hopAt
	m.hopAt = min(depth+limit.HopDepth, most)
	m.setCeiling()
	limit.Hop(f)
	m.hopAt = outer
	m.setCeiling()
}

func (m *Machine) call(subject, pos, depth int) (next, last int) {
	if code := m.code(subject); code != nil {
		return code(m, pos, depth)
	}
	return m.walk(m.plan.Goal(subject), pos, depth)
}

func (m *Machine) code(subject int) Goal {
	if subject < len(m.compiled) {
		return m.compiled[subject]
	}
	return nil
}

// A Frame is what a goal notes when it starts.
type Frame struct{ Start, Out, Open int }

// Fail ends a goal that is stuck at pos, after matching some components of a
// sentence. It gives what the goal must return.
func (m *Machine) Fail(subject, sentence, matched int, f Frame, pos, depth int) (next, last int) {
	m.Out, m.far = m.Out[:f.Out], max(m.far, pos)
	if m.barred(pos) && m.explore(m.plan.Goal(subject).At(sentence, matched), pos, depth) {
		return pos, pos
	}
	m.wasted(f.Start, pos)
	if m.Open == f.Open || m.overran && m.aside == 0 {
		return -1, 0
	}
	m.backUp(f.Start)
	m.Open = f.Open
	return m.first(subject, f.Start, depth)
}

func (m *Machine) barred(pos int) bool { return m.Beyond == plan.Barred && pos >= len(m.Head) }

// Peek gives what a junction sees at pos: a byte, or Beyond.
func (m *Machine) Peek(pos int) int {
	if uint(pos) < uint(len(m.Head)) {
		return int(m.Head[pos])
	}
	return m.Beyond
}

func (m *Machine) class(pos int) uint16 { return m.plan.Class[m.Peek(pos)] }

// A view is what a match made aside must not disturb.
type view struct {
	head                   []byte
	beyond, far, open, out int
}

// stepAside begins a match that sees neither the barred place nor repairs, and
// whose failures and open junctions do not count.
func (m *Machine) stepAside() view {
	v := view{m.Head, m.Beyond, m.far, m.Open, len(m.Out)}
	m.Head, m.Beyond, m.far = m.Src, plan.End, 0
	m.aside++
	return v
}

func (m *Machine) stepBack(v view) {
	m.Head, m.Beyond, m.far, m.Open, m.Out = v.head, v.beyond, v.far, v.open, m.Out[:v.out]
	m.aside--
}

// Starts tells whether a subject matches at pos, for a look-ahead.
func (m *Machine) Starts(subject, pos, depth int) bool {
	v := m.stepAside()
	next, _ := m.call(subject, pos, depth+1)
	m.stepBack(v)
	m.wasted(pos, max(next, pos))
	return next >= 0
}

func (m *Machine) looksAhead(c grammar.Component, pos, depth int) bool {
	if c.Terminal {
		return m.Probe(c.Index, pos, depth) >= 0 == (c.Ahead == '&')
	}
	return m.Starts(c.Index, pos, depth) == (c.Ahead == '&')
}
