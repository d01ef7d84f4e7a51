// Package unravel turns a diagram into its meaning. The parser has done the
// concatenations, so this is needed only for the sentences that it left as nodes.
//
// Everything is written at the end of one buffer, and a value is kept apart only
// if it may be needed twice.
package unravel

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/limit"
	"github.com/irons/irons/meta/internal/parse"
	"github.com/irons/irons/meta/internal/tree"
)

// A Job is a diagram to unravel.
type Job struct {
	Context  context.Context
	Pass     *grammar.Pass
	Src      []byte
	Diagram  parse.Result
	Room     []byte // for the output, if it fits
	Limits   limit.Limits
	Traced   bool // the diagram was made so, and the output gets runs
	Position func(offset int) diag.Position
	External func(name string, arguments []string) (string, error)
	// Record, if set, is given the meaning of each node that is used.
	Record func(node int, meaning string)
}

// An Output is a pass's text, or its faults.
type Output struct {
	Text   []byte
	Runs   []Run
	Spans  []parse.Span // of the calls of φlocal, without their Level
	Cuts   []Cut
	Faults []Fault
	// Stray tells that a private symbol is left. Only a traced run can say where,
	// and reports it as a fault.
	Stray bool
}

// A Cut tells that the sentences from At on hold in Spans[Scope-1], or everywhere.
type Cut struct{ At, Scope int }

// A Fault is an error in the input. Blame is the sentence whose definition
// failed, unless that reported the error on purpose.
type Fault struct {
	parse.Fault
	Blame *grammar.Sentence
}

type evaluator struct {
	Job
	tree    *tree.Tree
	out     buffer
	scratch buffer // never in use while something is evaluated
	kept    kept
	frames  []frame
	slots   []slot
	spine   []int32
	private substitutions
	table   table
	labels  int
	result  Output

	depth, hopAt, steps int
	room                int // how long out may get before it is looked at again
}

// A frame is one use of a definition: a sentence's, or a function's.
type frame struct {
	node   int32
	slots  int32 // where a function's arguments start
	calls  int32 // how many functions lie between it and the sentence
	labels []int
}

// Evaluate unravels a diagram. It panics with a limit.Stop at a limit.
func Evaluate(job Job) Output {
	e := &evaluator{Job: job, tree: &job.Diagram.Tree}
	e.hopAt = min(limit.HopDepth, e.deepest())
	e.out.text = slices.Grow(job.Room, len(job.Diagram.Draft))
	e.private.innermost = make([]int32, len(job.Pass.Privates))
	stop := limit.Catch(func() { e.draft(job.Diagram.Draft, 0) })
	// After an error, a spec's functions may lose their way; the error says more.
	if stop != nil && (stop.Cause != nil || len(e.result.Faults) == 0) {
		panic(stop)
	}
	if len(e.result.Faults) == 0 {
		e.finish()
	}
	return e.result
}

// draft writes one result of a draft. Its text belongs to the meaning alone.
func (e *evaluator) draft(draft []byte, result int) {
	if e.depth++; e.depth > e.hopAt {
		e.hop(func() { e.draft(draft, result) })
		return
	}
	for len(draft) > 0 {
		plain := bytes.IndexByte(draft, grammar.Escape)
		if plain < 0 {
			plain = len(draft)
		}
		if result == 0 {
			e.out.text = append(e.out.text, draft[:plain]...)
		}
		if draft = draft[plain:]; len(draft) == 0 {
			break
		}
		kind, a, b, ok := tree.Reference(draft)
		switch {
		case !ok:
			if result == 0 {
				e.symbol(grammar.Symbol(draft))
			}
			draft = draft[grammar.MarkSize:]
			continue
		case kind == tree.DraftReference:
			e.draft(e.tree.Drafts[a:b], result)
		case kind == tree.NodeReference && result == 0:
			e.meaning(int32(a))
		case kind == tree.NodeReference:
			e.own(int32(a), result)
		case result == 0:
			e.input(a, b)
		}
		draft = draft[tree.ReferenceSize:]
	}
	e.depth--
}

// input writes a range of the input.
func (e *evaluator) input(start, end int) {
	for e.Traced && start < end {
		e.out.begin(Run{Origin: int32(start), Sentence: Copied})
		i := bytes.IndexByte(e.Src[start:end], grammar.Escape)
		if i < 0 {
			break
		}
		e.out.text, start = grammar.AppendPlain(e.out.text, e.Src[start:start+i+1]), start+i+1
	}
	e.out.text = append(e.out.text, e.Src[start:end]...)
}

func (e *evaluator) sentence(node int32) *grammar.Sentence {
	return &e.Pass.Sentences[e.tree.Nodes[node].Sentence]
}

// meaning writes a node's meaning. A left-recursive list is as deep as it is
// long, so it goes down the left side in a loop.
func (e *evaluator) meaning(node int32) {
	if e.Record != nil {
		e.recorded(node)
		return
	}
	base := len(e.spine)
	for draft := e.leading(node); draft != nil; draft = e.leading(node) {
		_, inner, _, _ := tree.Reference(draft)
		e.spine, node = append(e.spine, node), int32(inner)
	}
	e.define(node, 0)
	for len(e.spine) > base {
		node, e.spine = e.spine[len(e.spine)-1], e.spine[:len(e.spine)-1]
		e.draft(e.leading(node)[tree.ReferenceSize:], 0)
		e.define(node, 1)
	}
}

// leading gives the draft that a node's meaning starts with, if that starts with
// another node.
func (e *evaluator) leading(node int32) []byte {
	s := e.sentence(node)
	if len(s.Components) == 0 || shares(s, 0, 0) ||
		s.Defined && (len(s.Definition) == 0 || !grammar.Operand(s.Definition[:1]) || s.Definition[0].Index != 0) {
		return nil
	}
	c := &e.tree.Components[e.tree.Nodes[node].First]
	if c.From < 0 || c.From == c.To || e.tree.Drafts[c.From] != grammar.Escape || e.tree.Drafts[c.From+1] != tree.NodeReference {
		return nil
	}
	return e.tree.Drafts[c.From:c.To]
}

// define writes a node's meaning, but for the parts that are done.
func (e *evaluator) define(node int32, done int) {
	if s := e.sentence(node); s.Defined {
		e.use(node, s.Definition[done:])
	} else {
		e.collect(node, done, 0)
	}
}

// collect writes one result of a node's components, from the first given on.
func (e *evaluator) collect(node int32, first, result int) {
	components := e.sentence(node).Components
	for i := first; i < len(components); i++ {
		if components[i].Ahead == 0 {
			e.component(node, i, result)
		}
	}
}

func (e *evaluator) recorded(node int32) {
	from, floor := e.seal()
	e.define(node, 0)
	if e.kept.apart += len(e.out.text) - from; e.kept.apart > e.Limits.Output {
		e.tooLong()
	}
	e.Record(int(node), e.show(e.out.text[from:]))
	e.unseal(from, floor)
}

// use evaluates a definition of a node's sentence.
func (e *evaluator) use(node int32, parts []grammar.Part) {
	f := e.push(node, 0, 0)
	e.parts(f, parts)
	e.frames = e.frames[:f]
}

func (e *evaluator) push(node, slots, calls int32) int32 {
	f := len(e.frames)
	if f < cap(e.frames) {
		e.frames = e.frames[:f+1]
	} else {
		e.frames = append(e.frames, frame{})
	}
	top := &e.frames[f]
	top.node, top.slots, top.calls, top.labels = node, slots, calls, top.labels[:0]
	if e.steps++; e.steps%1024 == 0 {
		e.checkProgress(node)
	}
	return int32(f)
}

func (e *evaluator) parts(f int32, parts []grammar.Part) {
	if e.depth++; e.depth > e.hopAt {
		e.hop(func() { e.parts(f, parts) })
		return
	}
	for i := range parts {
		switch p := &parts[i]; p.Op {
		case grammar.Text:
			e.text(f, p.Text)
		case grammar.Rho, grammar.Parameter:
			if p.Arguments == nil {
				e.operand(f, p)
			} else {
				e.substitute(f, p)
			}
		case grammar.Builtin:
			e.builtin(f, p)
		case grammar.Defined:
			e.call(f, p)
		case grammar.External:
			e.external(f, p)
		}
		if len(e.out.text) > e.room {
			e.makeRoom()
		}
	}
	e.depth--
}

// makeRoom doubles the output's buffer before it is full, since append takes
// smaller steps.
func (e *evaluator) makeRoom() {
	const spare = 1 << 10
	text, most := e.out.text, e.Limits.Output
	if len(text) > most {
		e.tooLong()
	}
	if len(text) > cap(text)-spare {
		e.out.text = append(make([]byte, 0, min(2*len(text), most)+2*spare), text...)
	}
	e.room = min(cap(e.out.text)-spare, most)
}

// written gives the run for what a definition writes itself.
func (e *evaluator) written(f int32) Run {
	n := &e.tree.Nodes[e.frames[f].node]
	return Run{Origin: n.Start, Sentence: n.Sentence}
}

func (e *evaluator) text(f int32, text string) {
	from := len(e.out.text)
	if e.Traced {
		e.out.begin(e.written(f))
	}
	if e.out.text = append(e.out.text, text...); e.private.active() {
		e.replacePrivate(from)
	}
}

// deepest bounds the depth, in which a unit counts twice or more. Twice a large
// nesting limit would take too much stack.
func (e *evaluator) deepest() int { return e.Limits.Nesting + min(3*e.Limits.Nesting, 1<<18) }

// hop takes over a call that has just gone one level too deep for this stack.
func (e *evaluator) hop(call func()) {
	most, outer := e.deepest(), e.hopAt
	if e.depth > most {
		panic(limit.Exceeded(e.place(), "nesting", e.Limits.Nesting, "the input is nested too deeply"))
	}
	e.depth--
	e.hopAt = min(e.depth+1+limit.HopDepth, most)
	limit.Hop(call)
	e.hopAt = outer
}

// place gives the start of the sentence at hand.
func (e *evaluator) place() int {
	if len(e.frames) == 0 {
		return 0
	}
	return int(e.tree.Nodes[e.frames[len(e.frames)-1].node].Start)
}

// callWork is the work that the use of a definition counts as.
const callWork = 4

func (e *evaluator) stopIfCancelled() {
	if e.Context.Err() != nil {
		panic(&limit.Stop{Cause: context.Cause(e.Context)})
	}
}

func (e *evaluator) checkProgress(node int32) {
	e.stopIfCancelled()
	if e.steps-256*len(e.Src) > e.Limits.Work/callWork {
		panic(limit.Exceeded(int(e.tree.Nodes[node].Start), "work", e.Limits.Work, "the spec's functions take too long"))
	}
}

func (e *evaluator) tooLong() {
	panic(limit.Exceeded(e.place(), "output", e.Limits.Output, "the output is too long"))
}

// fail reports that a definition cannot be evaluated.
func (e *evaluator) fail(node int32, message string) {
	n := &e.tree.Nodes[node]
	fault := parse.Fault{Start: int(n.Start), End: int(n.End), Message: message}
	e.result.Faults = append(e.result.Faults, Fault{fault, e.sentence(node)})
}

// show gives a meaning as people should read it.
func (e *evaluator) show(meaning []byte) string {
	return string(decode(nil, meaning, func(dst []byte, symbol int) []byte {
		if !isPrivate(symbol) {
			return dst
		}
		return fmt.Appendf(dst, `\<%s>`, e.Pass.Privates[symbol-grammar.SymbolPrivate])
	}))
}
