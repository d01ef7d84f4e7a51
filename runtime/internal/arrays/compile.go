package arrays

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/irons/irons/runtime/internal/vector"
)

// resolve makes each number a literal, works out what it can, and puts
// constant factors on the right.
func (p *plan) resolve(e expr) expr {
	switch e := e.(type) {
	case number:
		return number{literal: e.in(p.operands)}
	case filter:
		return filter{p.resolve(e.value), e.test}
	case binary:
		left, right := p.resolve(e.left), p.resolve(e.right)
		a, leftKnown := left.(number)
		b, rightKnown := right.(number)
		if v, err := e.op.apply(a.literal, b.literal); leftKnown && rightKnown && err == nil {
			return number{literal: v}
		}
		if leftKnown && e.op == mul {
			left, right = right, left
		}
		return binary{e.op, left, right}
	}
	return e
}

// A compiler turns resolved values into steps.
type compiler struct {
	*plan
	fuses bool // it makes each largest linear tree a sum
}

func (c compiler) step(e expr) step {
	switch e := e.(type) {
	case number:
		return constant(e.literal)
	case location:
		return c.tap(e)
	case filter:
		test, possible := e.test.relation.test(e.test.with.in(c.operands))
		if !possible {
			test = vector.Between(0, 0) // what passes is 0 anyway
		}
		return &sieve{c.step(e.value), test}
	case binary:
		return c.binary(e)
	}
	return subject{}
}

func (c compiler) tap(l location) tap {
	i := slices.IndexFunc(c.sources, func(s *source) bool { return c.place(s.array) == c.place(l.array) })
	if i < 0 {
		i, c.sources = len(c.sources), append(c.sources, &source{array: l.array})
	}
	r := &c.sources[i].reach
	*r = Rectangle{min(r.X0, l.dx), max(r.X1, l.dx), min(r.Y0, l.dy), max(r.Y1, l.dy)}
	return tap{i, l.dx, l.dy}
}

func (c compiler) binary(b binary) step {
	if b.op == and || b.op == or {
		f := &fold{op: b.op}
		c.collectFold(f, b)
		return f
	}
	right, _ := b.right.(number)
	d := right.literal
	if _, _, linear := b.weights(1); c.fuses && linear {
		return c.sum(b, 0)
	}
	if c.fuses && b.op == div && d > 0 && d&(d-1) == 0 {
		return c.sum(b.left, bits.TrailingZeros32(uint32(d)))
	}
	p := &pair{op: b.op, left: c.step(b.left), right: c.step(b.right)}
	if d != 0 && (b.op == div || b.op == mod) {
		p.divisor = new(vector.NewDivisor(d))
	}
	return p
}

func (c compiler) collectFold(f *fold, e expr) {
	if b, ok := e.(binary); ok && b.op == f.op {
		c.collectFold(f, b.left)
		c.collectFold(f, b.right)
		return
	}
	f.terms = append(f.terms, term{step: c.step(e)})
}

func (c compiler) sum(e expr, shift int) step {
	s := &sum{shift: uint32(shift)}
	c.collectSum(s, e, 1)
	factorise(s.terms)
	return s
}

// factorise takes common factors out of the weights, by Horner's rule, where
// that saves multiplications: 4a + 2b + 2c + d is (2a + b + c)·2 + d.
func factorise(terms []term) {
	size := func(t term) int32 { return max(t.weight, -t.weight) }
	slices.SortStableFunc(terms, func(a, b term) int { return cmp.Compare(size(b), size(a)) })
	common, saved := make([]int32, len(terms)+1), 0 // common[i] divides the weights up to i
	for i, t := range terms {
		common[i] = gcd(common[max(i-1, 0)], size(t))
	}
	common[len(terms)] = 1
	for i, t := range terms {
		terms[i].relative, terms[i].factor = t.weight/common[i], common[i]/common[i+1]
		saved += cost(t.weight) - cost(terms[i].relative) - cost(terms[i].factor)
	}
	for i := 0; saved <= 0 && i < len(terms); i++ {
		terms[i].relative, terms[i].factor = terms[i].weight, 1
	}
}

// cost counts the multiplications that a weight or factor takes.
func cost(n int32) int { return min(int(max(n, -n))-1, 1) }

func gcd(a, b int32) int32 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func (c compiler) collectSum(s *sum, e expr, weight int64) {
	switch e := e.(type) {
	case number:
		v := weight * int64(e.literal)
		s.bias += v
		s.biasSize = min(s.biasSize+max(v, -v), math.MaxInt32+1)
		return
	case binary:
		if left, right, linear := e.weights(weight); linear {
			c.collectSum(s, e.left, left)
			if right != 0 {
				c.collectSum(s, e.right, right)
			}
			return
		}
	}
	s.terms = append(s.terms, term{step: c.step(e), weight: int32(weight)})
}

// weights gives what the weight of a linear binary makes its operands' weights.
func (b binary) weights(weight int64) (left, right int64, linear bool) {
	switch b.op {
	case add:
		return weight, weight, true
	case sub:
		return weight, -weight, true
	case mul:
		factor, _ := b.right.(number)
		left = weight * int64(factor.literal)
		return left, 0, left != 0 && max(left, -left) <= math.MaxInt32
	}
	return 0, 0, false
}
