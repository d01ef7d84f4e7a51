package arrays

import (
	"errors"
	"math"
	"slices"

	"github.com/irons/irons/runtime/internal/vector"
)

// A strip is a value's cells in the rows at hand, with bounds on them.
type strip struct {
	vector.Grid
	interval
}

// A step computes a strip. Unless the cells already lie somewhere, it puts them
// where out says.
type step interface {
	compute(w *worker, out room) (strip, error)
}

// A room is where a step may write: the worker's registers from one on. The
// result goes to the first of them, unless there is a target.
type room struct {
	register int
	target   *vector.Grid
}

// operand gives the room for a part of the step, after so many others.
func (r room) operand(others int) room { return room{register: r.register + others} }

// A constant is one row, which stands for all. It is the register's last, so
// that a result in the same register overwrites it last.
type constant int32

func (c constant) compute(w *worker, out room) (strip, error) {
	row := vector.Grid{Cells: w.register(out.register).From(w.stripRows-1, 0).Cells}
	vector.Shape{Rows: 1, Columns: w.Columns}.Fill(row, int32(c))
	return strip{row, between(int32(c), int32(c))}, nil
}

// A tap reads a source at an offset.
type tap struct{ source, dx, dy int }

func (t tap) compute(w *worker, _ room) (strip, error) {
	v := &w.windows[t.source]
	return strip{v.at(t), v.view.interval}, nil
}

// A snapshot is a copy of a tap.
type snapshot struct{ tap }

func (s snapshot) compute(w *worker, out room) (strip, error) {
	dst := w.grid(out)
	return strip{dst, between(w.Copy(dst, w.windows[s.source].at(s.tap)))}, nil
}

func (subject) compute(w *worker, _ room) (strip, error) { return w.subject, nil }

// A sieve zeroes the cells that fail a test.
type sieve struct {
	value step
	test  vector.Test
}

func (s *sieve) compute(w *worker, out room) (strip, error) {
	v, err := s.value.compute(w, out.operand(0))
	if err != nil {
		return v, err
	}
	dst := w.grid(out)
	w.Keep(dst, v.Grid, s.test)
	return strip{dst, v.union(interval{})}, nil
}

// A pair applies an arithmetic operator to two values.
type pair struct {
	op          operator
	left, right step
	divisor     *vector.Divisor // if the right one is a constant other than 0
}

var kernels = [...]func(s vector.Shape, dst, a, b vector.Grid){
	add: vector.Shape.Add, sub: vector.Shape.Sub, mul: vector.Shape.Mul, div: vector.Shape.Div, mod: vector.Shape.Mod,
}

func (p *pair) compute(w *worker, out room) (strip, error) {
	a, err := p.left.compute(w, out.operand(0))
	if err != nil {
		return a, err
	}
	b, err := p.right.compute(w, out.operand(1))
	if err != nil {
		return b, err
	}
	dst := w.grid(out)
	bounds, safe := p.prove(w, a, b)
	switch {
	case !safe:
		return strip{dst, anything}, p.checked(w, dst, a.Grid, b.Grid)
	case p.divisor == nil:
		kernels[p.op](w.Shape, dst, a.Grid, b.Grid)
	case p.op == div:
		w.DivBy(dst, a.Grid, *p.divisor)
	default:
		w.ModBy(dst, a.Grid, *p.divisor)
	}
	return strip{dst, bounds}, nil
}

// prove measures the operands only if what is known of them does not suffice.
func (p *pair) prove(w *worker, a, b strip) (bounds interval, safe bool) {
	if p.op == div && b.lo <= 0 && b.hi >= 0 {
		if b.interval = w.measure(b); b.lo <= 0 && b.hi >= 0 && w.any(b.Grid, vector.Between(0, 0)) {
			return bounds, false
		}
	}
	if bounds, safe = p.op.bound(a.interval, b.interval); safe {
		return bounds, true
	}
	return p.op.bound(w.measure(a), w.measure(b))
}

func (p *pair) checked(w *worker, dst, a, b vector.Grid) (err error) {
	for row := range w.Rows {
		cells, left, right := w.Row(dst, row), w.Row(a, row), w.Row(b, row)
		for i := range cells {
			if cells[i], err = p.op.apply(left[i], right[i]); err != nil {
				return w.locate(err, row, i)
			}
		}
	}
	return nil
}

// A term is a part of a sum or fold.
type term struct {
	step
	weight           int32
	relative, factor int32 // the Weight and Factor of a vector.Term, which together make the weight
}

// gather computes terms, and pushes their grids and bounds on the worker's stacks.
func (w *worker) gather(terms []term, out room) error {
	first, held := len(w.terms), 0
	w.terms = slices.Grow(w.terms, len(terms))[:first+len(terms)]
	w.bounds = slices.Grow(w.bounds, len(terms))[:first+len(terms)]
	for i, t := range terms {
		w.terms[first+i].Weight, w.terms[first+i].Factor = t.relative, t.factor
		if tap, ok := t.step.(tap); ok { // the usual term, which needs no register
			v := &w.windows[tap.source]
			w.terms[first+i].Grid, w.bounds[first+i] = v.at(tap), v.view.interval
			continue
		}
		v, err := t.compute(w, out.operand(held))
		if err != nil {
			return err
		}
		w.terms[first+i].Grid, w.bounds[first+i] = v.Grid, v.interval
		held++
	}
	return nil
}

// pop takes the latest n terms off the stacks. They are valid until the next push.
func (w *worker) pop(n int) (terms []vector.Term, bounds []interval) {
	rest := len(w.terms) - n
	terms, bounds, w.terms, w.bounds = w.terms[rest:], w.bounds[rest:], w.terms[:rest], w.bounds[:rest]
	return terms, bounds
}

// A fold does a whole tree of and, or of or, in one loop.
type fold struct {
	op    operator
	terms []term
}

func (f *fold) compute(w *worker, out room) (strip, error) {
	if err := w.gather(f.terms, out); err != nil {
		return strip{}, err
	}
	terms, bounds := w.pop(len(f.terms))
	result := strip{w.grid(out), interval{0, 1}}
	for _, b := range bounds {
		if !b.within(0, 1) {
			result.interval = anything
		}
	}
	if f.op == and {
		w.And(result.Grid, terms)
	} else {
		w.Or(result.Grid, terms)
	}
	return result, nil
}

// A sum does a whole tree of additions, subtractions and constant factors,
// and a final division by a power of two, in one loop.
type sum struct {
	terms    []term
	bias     int64
	biasSize int64 // the constants' magnitudes together
	shift    uint32
}

// errUnproved says that a sum has done nothing, since it might overflow.
var errUnproved = errors.New("the sum must be done step by step")

func (s *sum) compute(w *worker, out room) (strip, error) {
	if err := w.gather(s.terms, out); err != nil {
		return strip{}, err
	}
	terms, bounds := w.pop(len(s.terms))
	total, safe := s.prove(bounds)
	if !safe {
		for i, t := range terms {
			bounds[i] = w.measure(strip{t.Grid, bounds[i]})
		}
		if total, safe = s.prove(bounds); !safe {
			return strip{}, errUnproved
		}
	}
	dst := w.grid(out)
	w.Sum(dst, terms, int32(s.bias), s.shift)
	return strip{dst, interval{total.lo >> s.shift, -(-total.hi >> s.shift)}}, nil
}

// prove adds up magnitudes. No weight is 0, so if their total fits, so does
// every partial result of the tree.
func (s *sum) prove(bounds []interval) (total interval, safe bool) {
	total, size := interval{s.bias, s.bias}, s.biasSize
	for i := 0; i < len(bounds) && size <= math.MaxInt32; i++ {
		term := bounds[i].times(int64(s.terms[i].weight))
		total, size = total.plus(term), size+term.magnitude()
	}
	return total, size <= math.MaxInt32
}
