package arrays

import (
	"math"
	"slices"

	"github.com/irons/irons/runtime/internal/vector"
)

// A node is a value of the formula in one worker, with its latest row.
type node struct {
	row
	step   step // nil if the row is set from outside
	turn   int  // the worker's turn in which the row was computed
	buffer []int32
}

// A step computes the worker's current row of a node. It leaves the cells in
// n.space, unless they already lie somewhere.
type step interface {
	compute(w *worker, n *node, into []int32) error
}

// eval brings a node up to date, preferably in the given cells.
func (w *worker) eval(n *node, into []int32) error {
	if n.step == nil || n.turn == w.turn {
		return nil
	}
	n.turn = w.turn
	return n.step.compute(w, n, into)
}

// space makes the node's row the cells that a step is about to fill.
func (n *node) space(w *worker, into []int32, bounds interval) []int32 {
	if into == nil {
		if n.buffer == nil {
			n.buffer = newRow(w.over.Columns())
		}
		into = n.buffer
	}
	n.cells, n.interval, n.tight = into, bounds, false
	return into
}

// A constant becomes a row only if some step needs it as one.
type constant int32

func (c constant) compute(w *worker, n *node, _ []int32) error {
	if n.cells == nil {
		n.row = filled(w.over.Columns(), int32(c))
	}
	return nil
}

// A tap reads a source at an offset.
type tap struct {
	window *window
	dx, dy int
}

func (t tap) compute(w *worker, n *node, _ []int32) error {
	t.window.tap(&n.row, w.x, t.dx, t.dy)
	return nil
}

// A sieve zeroes the cells that fail a test.
type sieve struct {
	value, zero *node
	test        vector.Test
	possible    bool
}

func (s *sieve) compute(w *worker, n *node, into []int32) error {
	if err := w.evalBoth(s.value, s.zero); err != nil {
		return err
	}
	if !s.possible {
		n.row = s.zero.row
		return nil
	}
	v := s.value
	vector.Select(n.space(w, into, v.union(interval{})), v.cells, s.test, v.cells, identity, s.zero.cells)
	return nil
}

var identity = vector.Affine{Scale: 1}

func (w *worker) evalBoth(a, b *node) error {
	if err := w.eval(a, nil); err != nil {
		return err
	}
	return w.eval(b, nil)
}

// A pair applies an operator to two rows.
type pair struct {
	op          operator
	left, right *node
	divisor     *vector.Divisor // if the right one is a constant other than 0
}

var kernels = [...]func(dst, a, b []int32){
	add: vector.Add, sub: vector.Sub, mul: vector.Mul, div: vector.Div, mod: vector.Mod, and: vector.And, or: vector.Or,
}

func (p *pair) compute(w *worker, n *node, into []int32) error {
	if err := w.evalBoth(p.left, p.right); err != nil {
		return err
	}
	bounds, safe := p.prove()
	dst, a, b := n.space(w, into, bounds), p.left.cells, p.right.cells
	switch {
	case !safe:
		return p.checked(w, n)
	case p.op == div && p.divisor != nil:
		p.divisor.Div(dst, a)
	case p.op == mod && p.divisor != nil:
		p.divisor.Mod(dst, a)
	default:
		kernels[p.op](dst, a, b)
	}
	return nil
}

// prove measures the operands only if what is known of them does not suffice.
func (p *pair) prove() (bounds interval, safe bool) {
	a, b := p.left, p.right
	if p.op == div {
		if b.tighten(); b.lo <= 0 && b.hi >= 0 && slices.Contains(b.cells, 0) {
			return bounds, false
		}
	}
	if bounds, safe = p.op.bound(a.interval, b.interval); safe {
		return bounds, true
	}
	a.tighten()
	b.tighten()
	return p.op.bound(a.interval, b.interval)
}

func (p *pair) checked(w *worker, n *node) (err error) {
	a, b := p.left.cells, p.right.cells
	n.row = unknown(n.cells)
	for i := range n.cells {
		if n.cells[i], err = p.op.apply(a[i], b[i]); err != nil {
			return atCell(err, w.x, w.over.Y0+i)
		}
	}
	return nil
}

// A sum does a whole tree of additions, subtractions and constant factors,
// and a final division by a power of two, in one loop.
type sum struct {
	nodes    []*node
	terms    []vector.Term
	bias     int64
	biasSize int64 // the constants' magnitudes together
	shift    uint32
	stepwise *pair // the tree itself, for rows that come near overflow
}

func (s *sum) compute(w *worker, n *node, into []int32) error {
	for i, term := range s.nodes {
		if err := w.eval(term, nil); err != nil {
			return err
		}
		s.terms[i].Cells = term.cells
	}
	bounds, safe := s.prove()
	if !safe {
		for _, term := range s.nodes {
			term.tighten()
		}
		if bounds, safe = s.prove(); !safe {
			return s.stepwise.compute(w, n, into)
		}
	}
	if s.shift > 0 {
		bounds = bounds.over(1 << s.shift)
	}
	vector.Sum(n.space(w, into, bounds), s.terms, int32(s.bias), s.shift)
	return nil
}

// prove adds up magnitudes. No weight is 0, so if their total fits, so does
// every partial result of the tree.
func (s *sum) prove() (bounds interval, safe bool) {
	bounds, size := interval{s.bias, s.bias}, s.biasSize
	for i := 0; i < len(s.nodes) && size <= math.MaxInt32; i++ {
		term := s.nodes[i].times(int64(s.terms[i].Weight))
		bounds, size = bounds.plus(term), size+term.magnitude()
	}
	return bounds, size <= math.MaxInt32
}
