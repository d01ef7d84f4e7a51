package unravel

import (
	"bytes"

	"github.com/irons/irons/meta/internal/grammar"
)

// A substitution for a private symbol travels down the diagram as a binding, and
// acts where the symbol is written, so no text is copied once per level. Whatever
// looks at a value seals the outer bindings off, and applies them afterwards.
type substitutions struct {
	bindings  []binding
	floor     int     // the bindings below it are sealed off
	innermost []int32 // of each symbol: its binding, from 1
	parts     buffer  // the two sides of the substitutions at hand
	links     []link
}

type binding struct {
	symbol, hidden int32
	from, to       int // the replacement, in parts
	links, endLink int
	// Once it has been written, the output has it with the outer bindings applied.
	written, end int
}

// A link is a symbol in a replacement, for which an outer binding holds.
type link struct {
	at      int
	binding int32
}

func (s *substitutions) active() bool { return len(s.bindings) > s.floor }

// bound gives the binding that holds for a symbol, from 1; or 0.
func (s *substitutions) bound(symbol int) int32 {
	if !isPrivate(symbol) || int(s.innermost[symbol-grammar.SymbolPrivate]) <= s.floor {
		return 0
	}
	return s.innermost[symbol-grammar.SymbolPrivate]
}

// next finds the first symbol in text, from an offset on, that has a binding.
func (s *substitutions) next(text []byte, from int) (found link) {
	for s.active() {
		i := bytes.IndexByte(text[from:], grammar.Escape)
		if i < 0 {
			break
		}
		if b := s.bound(grammar.Symbol(text[from+i:])); b != 0 {
			return link{from + i, b}
		}
		from += i + grammar.MarkSize
	}
	return link{at: len(text)}
}

func (s *substitutions) bind(symbol, from, to int) {
	b := binding{symbol: int32(symbol - grammar.SymbolPrivate), from: from, to: to, links: len(s.links), written: -1}
	for l := s.next(s.parts.text[:to], from); l.binding != 0; l = s.next(s.parts.text[:to], l.at+grammar.MarkSize) {
		s.links = append(s.links, l)
	}
	b.endLink, b.hidden = len(s.links), s.innermost[b.symbol]
	s.bindings = append(s.bindings, b)
	s.innermost[b.symbol] = int32(len(s.bindings))
}

func (s *substitutions) unbind() {
	b := &s.bindings[len(s.bindings)-1]
	s.innermost[b.symbol], s.links, s.bindings = b.hidden, s.links[:b.links], s.bindings[:len(s.bindings)-1]
}

// seal begins a value that the outer bindings must not touch yet.
func (e *evaluator) seal() (from, floor int) {
	floor, e.private.floor = e.private.floor, len(e.private.bindings)
	return len(e.out.text), floor
}

// unseal ends it, and applies them.
func (e *evaluator) unseal(from, floor int) {
	if e.private.floor = floor; e.private.active() {
		e.replacePrivate(from)
	}
}

// value evaluates something to be looked at, and gives where in the output it ends.
func (e *evaluator) value(f int32, parts []grammar.Part) int {
	if len(parts) > 0 {
		_, floor := e.seal()
		e.parts(f, parts)
		e.private.floor = floor
	}
	return len(e.out.text)
}

// replacePrivate applies the bindings to the end of the output.
func (e *evaluator) replacePrivate(from int) {
	if first := e.private.next(e.out.text, from); first.binding != 0 {
		e.scratch.cut(0)
		e.scratch.move(&e.out, first.at)
		e.put(&e.scratch, 0, len(e.scratch.text))
	}
}

// put writes a range of a buffer, with the bindings applied.
func (e *evaluator) put(b *buffer, from, to int) {
	if len(e.out.text)+to-from > e.Limits.Output {
		e.tooLong()
	}
	for {
		l := e.private.next(b.text[:to], from)
		if e.out.take(b, from, l.at); l.binding == 0 {
			return
		}
		e.expand(l.binding)
		from = l.at + grammar.MarkSize
	}
}

func (e *evaluator) symbol(symbol int) {
	if b := e.private.bound(symbol); b != 0 {
		e.expand(b)
	} else {
		e.out.text = grammar.AppendMark(e.out.text, symbol)
	}
}

func (e *evaluator) expand(number int32) {
	b := &e.private.bindings[number-1]
	if b.written >= 0 {
		if len(e.out.text)+b.end-b.written > e.Limits.Output {
			e.tooLong()
		}
		e.out.take(&e.out, b.written, b.end)
		return
	}
	if e.depth++; e.depth > e.hopAt {
		e.hop(func() { e.expand(number) })
		return
	}
	written, from := len(e.out.text), b.from
	for _, l := range e.private.links[b.links:b.endLink] {
		e.out.take(&e.private.parts, from, l.at)
		e.expand(l.binding)
		from = l.at + grammar.MarkSize
	}
	e.out.take(&e.private.parts, from, b.to)
	b.written, b.end = written, len(e.out.text)
	e.depth--
}

// substitute writes a ρ with substitutions.
func (e *evaluator) substitute(f int32, p *grammar.Part) {
	parts := &e.private.parts
	var room [5]int
	bounds := append(room[:0], len(parts.text))
	for _, side := range p.Arguments {
		from := len(e.out.text)
		if e.value(f, side); len(parts.text) > e.Limits.Output {
			e.tooLong()
		}
		parts.move(&e.out, from)
		bounds = append(bounds, len(parts.text))
	}
	e.depth += len(bounds) - 1 // for the stack that each substitution takes
	e.apply(f, p, bounds)
	e.depth -= len(bounds) - 1
	parts.cut(bounds[0])
}

// apply writes a ρ with the substitutions whose sides lie between these bounds.
func (e *evaluator) apply(f int32, p *grammar.Part, bounds []int) {
	n := len(bounds) - 3
	if n < 0 {
		e.operand(f, p)
		return
	}
	switch pattern := e.private.parts.text[bounds[n]:bounds[n+1]]; {
	case len(pattern) == 0:
		e.fail(e.frames[f].node, "the pattern of a substitution is empty")
	case len(pattern) == grammar.MarkSize && pattern[0] == grammar.Escape && isPrivate(grammar.Symbol(pattern)):
		e.private.bind(grammar.Symbol(pattern), bounds[n+1], bounds[n+2])
		e.apply(f, p, bounds[:n+1])
		e.private.unbind()
	default:
		from, floor := e.seal()
		e.apply(f, p, bounds[:n+1])
		e.replace(from, bounds[n:])
		e.unseal(from, floor)
	}
}

// long is a length of text that takes a noticeable time to go through.
const long = 1 << 16

// replace makes one substitution in the end of the output.
func (e *evaluator) replace(from int, sides []int) {
	parts, old := &e.private.parts, &e.scratch
	pattern := parts.text[sides[0]:sides[1]]
	if len(e.out.text)-from > long {
		e.stopIfCancelled()
	}
	first := find(e.out.text[from:], pattern)
	if first < 0 {
		return
	}
	old.cut(0)
	old.move(&e.out, from+first)
	for at := 0; at < len(old.text); {
		if e.out.take(parts, sides[1], sides[2]); len(e.out.text) > e.Limits.Output {
			e.tooLong()
		}
		at += len(pattern)
		gap := find(old.text[at:], pattern)
		if gap < 0 {
			gap = len(old.text) - at
		}
		e.out.take(old, at, at+gap)
		at += gap
	}
}
