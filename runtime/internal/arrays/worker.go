package arrays

import (
	"cmp"
	"math"
	"math/bits"

	"github.com/irons/irons/runtime/internal/vector"
)

// A worker is one core's copy of a plan: its nodes and their rows.
type worker struct {
	*plan
	windows []*window
	leaves  map[step]*node // constants and taps, one node for all their uses
	root    *node
	stores  []*store
	x       int // the current row
	turn    int // counts the rows done
}

func newWorker(p *plan) *worker {
	w := &worker{plan: p, leaves: map[step]*node{}}
	w.root = w.build(p.value)
	for _, t := range p.targets {
		w.addStore(t)
	}
	w.root = fuse(w.root)
	return w
}

func (w *worker) do(b band) error {
	for _, window := range w.windows {
		window.start(b.first)
	}
	for w.x = b.first; w.x <= b.last; w.x++ {
		w.turn++
		for _, window := range w.windows {
			window.advance(w.x)
		}
		if err := cmp.Or(w.doRow(), w.env.Stopped()); err != nil {
			return err
		}
	}
	return nil
}

func (w *worker) build(e expr) *node {
	switch e := e.(type) {
	case number:
		return w.leaf(constant(e.in(w.operands)))
	case location:
		return w.leaf(tap{w.window(w.sources[w.place(e.array)]), e.dx, e.dy})
	case filter:
		test, possible := e.test.relation.test(e.test.with.in(w.operands))
		return &node{step: &sieve{fuse(w.build(e.value)), w.leaf(constant(0)), test, possible}}
	}
	b := e.(binary)
	return w.combine(b.op, w.build(b.left), w.build(b.right))
}

func (w *worker) leaf(s step) *node {
	if w.leaves[s] == nil {
		w.leaves[s] = &node{step: s}
	}
	return w.leaves[s]
}

func (w *worker) window(s *source) *window {
	for _, window := range w.windows {
		if window.source == s {
			return window
		}
	}
	window := newWindow(w.plan, s)
	w.windows = append(w.windows, window)
	return window
}

func (w *worker) combine(op operator, left, right *node) *node {
	a, leftConstant := left.step.(constant)
	b, rightConstant := right.step.(constant)
	if leftConstant && rightConstant {
		if v, err := op.apply(int32(a), int32(b)); err == nil {
			return w.leaf(constant(v))
		}
	}
	p := &pair{op: op, left: left, right: right}
	if op == mul && leftConstant {
		p.left, p.right = right, left
	}
	if rightConstant && b != 0 && (op == div || op == mod) {
		p.divisor = new(vector.NewDivisor(int32(b)))
	}
	return &node{step: p}
}

// fuse turns each largest linear tree at or below n into a sum.
func fuse(n *node) *node {
	p, ok := n.step.(*pair)
	if !ok {
		return n
	}
	s, top := &sum{stepwise: p}, n
	if d, ok := p.right.step.(constant); ok && p.op == div && d > 0 && d&(d-1) == 0 {
		s.shift, top = uint32(bits.TrailingZeros32(uint32(d))), p.left
	} else if _, _, linear := p.weights(1); !linear {
		fuse(p.left)
		fuse(p.right)
		return n
	}
	s.collect(top, 1)
	n.step = s
	return n
}

// weights gives what a linear pair's weight makes its operands' weights.
func (p *pair) weights(weight int64) (left, right int64, linear bool) {
	switch p.op {
	case add:
		return weight, weight, true
	case sub:
		return weight, -weight, true
	case mul:
		factor, _ := p.right.step.(constant)
		left = weight * int64(factor)
		return left, 0, left != 0 && max(left, -left) <= math.MaxInt32
	}
	return 0, 0, false
}

func (s *sum) collect(n *node, weight int64) {
	switch step := n.step.(type) {
	case constant:
		v := weight * int64(step)
		s.bias += v
		s.biasSize = min(s.biasSize+max(v, -v), math.MaxInt32+1)
		return
	case *pair:
		if left, right, linear := step.weights(weight); linear {
			s.collect(step.left, left)
			if right != 0 {
				s.collect(step.right, right)
			}
			return
		}
	}
	s.nodes = append(s.nodes, fuse(n))
	s.terms = append(s.terms, vector.Term{Weight: int32(weight)})
}
