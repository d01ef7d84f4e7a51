package unravel

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/parse"
)

// builtin evaluates the functions that decide what else is evaluated. They are
// the ones that a deep diagram recurs through, so this keeps a small frame.
func (e *evaluator) builtin(f int32, p *grammar.Part) {
	switch arguments := p.Arguments; p.Index {
	case grammar.FnIf, grammar.FnCase:
		e.parts(f, e.branch(f, arguments))
	case grammar.FnJoin:
		for _, a := range arguments {
			e.parts(f, a)
		}
	case grammar.FnDo:
		from := len(e.out.text)
		e.value(f, arguments[0])
		e.out.cut(from)
	case grammar.FnScope:
		outer := e.table.open()
		e.parts(f, arguments[0])
		e.table.close(outer)
	case grammar.FnLocal:
		e.local(f, arguments[0])
	case grammar.FnSource:
		e.input(e.extent(f, arguments))
	default:
		e.strict(f, p)
	}
}

// branch chooses among a subject, pairs of a value and a branch, and a last branch.
func (e *evaluator) branch(f int32, arguments [][]grammar.Part) []grammar.Part {
	from := len(e.out.text)
	end, chosen := e.value(f, arguments[0]), len(arguments)-1
	for i := 1; i < chosen; i += 2 {
		if a := arguments[i]; len(a) == 1 && a[0].Op == grammar.Text {
			if string(e.out.text[from:end]) == a[0].Text {
				chosen = i + 1
			}
			continue
		}
		if e.value(f, arguments[i]); bytes.Equal(e.out.text[from:end], e.out.text[end:]) {
			chosen = i + 1
		}
		e.out.cut(end)
	}
	e.out.cut(from)
	return arguments[chosen]
}

func (e *evaluator) local(f int32, sentences []grammar.Part) {
	n, number := &e.tree.Nodes[e.frames[f].node], len(e.result.Spans)
	e.result.Spans = append(e.result.Spans, parse.Span{Start: int(n.Start), End: int(n.End)})
	e.mark(f, grammar.SymbolOpen)
	e.mark(f, grammar.SymbolDigit+number/grammar.DigitBase)
	e.mark(f, grammar.SymbolDigit+number%grammar.DigitBase)
	e.parts(f, sentences)
	e.mark(f, grammar.SymbolClose)
}

func (e *evaluator) mark(f int32, symbol int) {
	if e.Traced {
		e.out.begin(e.written(f))
	}
	e.out.text = grammar.AppendMark(e.out.text, symbol)
}

// values tells where a function's arguments lie in the output: the nth is
// between the bounds n and n+1.
type values [4]int

// strict evaluates the functions that need the values of their arguments.
func (e *evaluator) strict(f int32, p *grammar.Part) {
	v, arguments := values{len(e.out.text)}, p.Arguments
	if place := grammar.Builtins[p.Index].Place; place > 0 {
		arguments = arguments[:min(place-1, len(arguments))]
	}
	for i, a := range arguments {
		v[i+1] = e.value(f, a)
	}
	if len(e.out.text)-v[0] > long {
		e.stopIfCancelled()
	}
	switch p.Index {
	case grammar.FnError:
		e.report(f, p, v[0])
	case grammar.FnBind, grammar.FnAssign, grammar.FnLookup, grammar.FnOwn:
		e.tabulate(p.Index, v)
	case grammar.FnBefore, grammar.FnAfter, grammar.FnSlice:
		e.excerpt(f, p.Index, v)
	case grammar.FnIndent:
		e.indent(v)
	default:
		e.scratch.cut(0)
		e.scratch.text = e.derive(f, p, e.scratch.text, e.out.text[v[0]:])
		e.yield(f, v[0])
	}
}

// yield puts the scratch text in the place of a function's arguments.
func (e *evaluator) yield(f int32, from int) {
	if e.out.cut(from); e.Traced {
		e.scratch.runs = append(e.scratch.runs, e.written(f))
	}
	e.put(&e.scratch, 0, len(e.scratch.text))
}

// derive appends the value of a function that makes new text of at most one.
func (e *evaluator) derive(f int32, p *grammar.Part, dst, s []byte) []byte {
	at := &e.frames[f]
	switch p.Index {
	case grammar.FnLabel:
		e.labels++
		at.labels = append(at.labels, e.labels)
		return appendLabel(dst, e.labels)
	case grammar.FnRecall:
		if n, err := strconv.Atoi(string(s)); err == nil && n >= 1 && n <= len(at.labels) {
			return appendLabel(dst, at.labels[len(at.labels)-n])
		}
		e.fail(at.node, fmt.Sprintf("φrecall[%s] names no label: this definition has made %d", e.show(s), len(at.labels)))
		return dst
	case grammar.FnPosition:
		start, _ := e.extent(f, p.Arguments)
		position := e.Position(start)
		return strconv.AppendInt(append(strconv.AppendInt(dst, int64(position.Line), 10), ':'), int64(position.Column), 10)
	case grammar.FnCalc:
		n, problem := calculate(s)
		if problem != "" {
			e.fail(at.node, fmt.Sprintf("%s in φcalc[%s]", problem, e.show(s)))
		}
		return strconv.AppendInt(dst, n, 10)
	}
	return convert(p.Index, dst, s)
}

func appendLabel(dst []byte, n int) []byte {
	if dst = append(dst, 'L'); n < 10 {
		dst = append(dst, '0')
	}
	return strconv.AppendInt(dst, int64(n), 10)
}

// report is φerror. Without a message it gives the syntax error that the fallback
// sentence at hand has mended.
func (e *evaluator) report(f int32, p *grammar.Part, from int) {
	start, end := e.extent(f, p.Arguments[min(1, len(p.Arguments)):])
	fault := parse.Fault{Start: start, End: end, Message: e.show(e.out.text[from:])}
	if e.out.cut(from); len(p.Arguments) == 0 {
		fault.Message = "syntax error"
		if e.Diagram.Repaired != nil {
			if mended, ok := e.Diagram.Repaired(start); ok {
				fault = mended
			}
		}
	}
	e.result.Faults = append(e.result.Faults, Fault{Fault: fault})
}
