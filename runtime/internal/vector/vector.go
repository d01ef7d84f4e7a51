// Package vector does arithmetic on rows of 32-bit integers, with AVX2 where
// the processor has it.
//
// Nothing here checks for overflow: sums and products wrap, and the caller
// proves beforehand that they will not. Operands are at least as long as the
// destination, and each is either the destination itself or apart from it.
package vector

import (
	"math"
	"math/bits"
)

//go:generate go run -C asmgen . -out ../kernels_amd64.s -stubs ../kernels_amd64.go -pkg vector

// A Term is a row with its weight in a sum. It is an alias because the
// generator of the assembly spells it out.
type Term = struct {
	Cells  []int32
	Weight int32
}

// A Test is met by Low and the Span numbers after it, wrapping around, which
// can express every comparison with a constant that some number meets.
type Test struct{ Low, Span uint32 }

// Between is met from lo to hi, wrapping around if lo is the greater.
func Between(lo, hi int32) Test { return Test{uint32(lo), uint32(hi - lo)} }

// Passes reports whether v meets the test.
func (t Test) Passes(v int32) bool { return uint32(v)-t.Low <= t.Span }

// An Affine maps v to v*Scale + Offset.
type Affine struct{ Scale, Offset int32 }

// A Divisor divides by a constant through multiplication.
type Divisor struct {
	value int32
	magic uint32 // |n| / |value| is |n| * magic >> shift, for |n| up to 1<<31
	shift uint32
}

// NewDivisor prepares division by d, which is not 0.
func NewDivisor(d int32) Divisor {
	size := uint64(max(int64(d), -int64(d)))
	shift := 31 + bits.Len64(size-1)
	return Divisor{d, uint32((1<<shift + size - 1) / size), uint32(shift)}
}

// Bounds gives the least and the greatest of the cells.
func Bounds(src []int32) (lo, hi int32) {
	lo, hi = math.MaxInt32, math.MinInt32
	n := whole(src)
	if n > 0 {
		lo, hi = boundsAVX2(src[:n])
	}
	return widen(lo, hi, src[n:])
}

// CopyBounds copies src to dst, and gives its bounds.
func CopyBounds(dst, src []int32) (lo, hi int32) {
	lo, hi = math.MaxInt32, math.MinInt32
	n := whole(dst)
	if n > 0 {
		lo, hi = copyBoundsAVX2(dst[:n], src[:n])
	}
	copy(dst[n:], src[n:])
	return widen(lo, hi, dst[n:])
}

// Sum sets dst to bias plus the weighted terms, divided by 1<<shift toward 0.
func Sum(dst []int32, terms []Term, bias int32, shift uint32) {
	n := whole(dst)
	if n > 0 {
		for i := range terms {
			_ = terms[i].Cells[n-1] // the assembly checks no lengths
		}
		sumAVX2(dst[:n], terms, bias, shift)
	}
	sumFrom(n, dst, terms, bias, shift)
}

// Select sets dst to f of yes where cond meets the test, and to no elsewhere.
func Select(dst, cond []int32, test Test, yes []int32, f Affine, no []int32) {
	n := whole(dst)
	if n > 0 {
		selectAVX2(dst[:n], cond[:n], yes[:n], no[:n], test.Low, test.Span, f.Scale, f.Offset)
	}
	cond, yes, no = cond[:len(dst)], yes[:len(dst)], no[:len(dst)]
	for i := n; i < len(dst); i++ {
		v, chosen := no[i], yes[i]*f.Scale+f.Offset
		if test.Passes(cond[i]) {
			v = chosen
		}
		dst[i] = v
	}
}

// Div sets dst to src divided by d, toward 0.
func (d Divisor) Div(dst, src []int32) {
	n := whole(dst)
	if n > 0 {
		divByAVX2(dst[:n], src[:n], d.value, d.magic, d.shift)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = d.quotient(src[i])
	}
}

// Mod sets dst to src modulo d, never negative; d is positive.
func (d Divisor) Mod(dst, src []int32) {
	n := whole(dst)
	if n > 0 {
		modByAVX2(dst[:n], src[:n], d.value, d.magic, d.shift)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = lift(src[i]-d.quotient(src[i])*d.value, d.value)
	}
}

// Add sets dst to a + b.
func Add(dst, a, b []int32) { pairwise(dst, a, b, addAVX2, func(a, b int32) int32 { return a + b }) }

// Sub sets dst to a - b.
func Sub(dst, a, b []int32) { pairwise(dst, a, b, subAVX2, func(a, b int32) int32 { return a - b }) }

// Mul sets dst to a * b.
func Mul(dst, a, b []int32) { pairwise(dst, a, b, mulAVX2, func(a, b int32) int32 { return a * b }) }

// And sets dst to a & b.
func And(dst, a, b []int32) { pairwise(dst, a, b, andAVX2, func(a, b int32) int32 { return a & b }) }

// Or sets dst to a | b.
func Or(dst, a, b []int32) { pairwise(dst, a, b, orAVX2, func(a, b int32) int32 { return a | b }) }

// Div sets dst to a / b, toward 0; b has no zero.
func Div(dst, a, b []int32) { pairwise(dst, a, b, divAVX2, func(a, b int32) int32 { return a / b }) }

// Mod sets dst to a modulo b, never negative; b is positive.
func Mod(dst, a, b []int32) {
	pairwise(dst, a, b, modAVX2, func(a, b int32) int32 { return lift(a%b, b) })
}
