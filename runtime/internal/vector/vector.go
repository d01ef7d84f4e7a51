// Package vector does arithmetic on grids of 32-bit integers, with AVX2 where
// the processor has it.
//
// Nothing here checks for overflow: sums and products wrap, and the caller
// proves beforehand that they will not. Each operand is either the destination
// itself or apart from it.
package vector

import (
	"math"
	"math/bits"
)

//go:generate go run -C asmgen . -out ../kernels_amd64.s

// A Shape is the size of the grids in an operation. It has at least one cell.
type Shape struct{ Rows, Columns int }

// A Grid is cells in rows that start Stride apart. With 0, one row stands for all.
type Grid struct {
	Cells  []int32
	Stride int
}

// From gives the grid that begins at a cell of g.
func (g Grid) From(row, column int) Grid { return Grid{g.Cells[row*g.Stride+column:], g.Stride} }

// Row gives a row's cells.
func (s Shape) Row(g Grid, row int) []int32 { return g.Cells[row*g.Stride:][:s.Columns] }

// checked gives g, after the test of its length that the assembly does not make.
func (s Shape) checked(g Grid) Grid {
	_ = g.Cells[(s.Rows-1)*g.Stride+s.Columns-1]
	return g
}

// A Term is a grid in a sum. It is added with its Weight, and the total so far
// is then multiplied by its Factor. Each is free if it is 1, and so is a Weight of -1.
type Term struct {
	Grid           Grid
	Weight, Factor int32
}

func (s Shape) checkedTerms(terms []Term) []Term {
	for i := range terms {
		s.checked(terms[i].Grid)
	}
	return terms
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
func (s Shape) Bounds(src Grid) (lo, hi int32) {
	if useAVX2 {
		return boundsAVX2(s, s.checked(src))
	}
	lo, hi = math.MaxInt32, math.MinInt32
	for row := range s.Rows {
		for _, v := range s.Row(src, row) {
			lo, hi = min(lo, v), max(hi, v)
		}
	}
	return lo, hi
}

// Copy copies src to dst, and gives its bounds.
func (s Shape) Copy(dst, src Grid) (lo, hi int32) {
	if useAVX2 {
		return copyAVX2(s, s.checked(dst), s.checked(src))
	}
	for row := range s.Rows {
		copy(s.Row(dst, row), s.Row(src, row))
	}
	return s.Bounds(dst)
}

// Fill sets every cell to v.
func (s Shape) Fill(dst Grid, v int32) { s.Sum(dst, nil, v, 0) }

// Sum sets dst to the terms' total plus bias, divided by 1<<shift toward 0.
func (s Shape) Sum(dst Grid, terms []Term, bias int32, shift uint32) {
	if useAVX2 {
		sumAVX2(s, s.checked(dst), s.checkedTerms(terms), bias, shift)
		return
	}
	for row := range s.Rows {
		sumRow(s.Row(dst, row), row, terms, bias, shift)
	}
}

// Or sets dst to the bits that any term has. Only their grids count.
func (s Shape) Or(dst Grid, terms []Term) {
	if useAVX2 {
		orAVX2(s, s.checked(dst), s.checkedTerms(terms))
		return
	}
	s.orRows(dst, terms, 0)
}

// And sets dst to the bits that all terms have. Only their grids count.
func (s Shape) And(dst Grid, terms []Term) {
	if useAVX2 {
		andAVX2(s, s.checked(dst), s.checkedTerms(terms))
		return
	}
	s.orRows(dst, terms, -1)
}

// Keep sets dst to src where that meets the test, and to 0 elsewhere.
func (s Shape) Keep(dst, src Grid, test Test) {
	if useAVX2 {
		keepAVX2(s, s.checked(dst), s.checked(src), test.Low, test.Span)
		return
	}
	s.eachCell(dst, src, src, func(v, _ int32) int32 { return v & test.mask(v) })
}

// Update sets dst to f of src where cond meets the test, and leaves the rest.
func (s Shape) Update(dst, cond Grid, test Test, src Grid, f Affine) {
	if useAVX2 {
		updateAVX2(s, s.checked(dst), s.checked(cond), s.checked(src), test.Low, test.Span, f.Scale, f.Offset)
		return
	}
	for row := range s.Rows {
		cells, values := s.Row(dst, row), s.Row(src, row)
		for i, c := range s.Row(cond, row) {
			cells[i] ^= (cells[i] ^ (values[i]*f.Scale + f.Offset)) & test.mask(c)
		}
	}
}

// DivBy sets dst to src divided by d, toward 0.
func (s Shape) DivBy(dst, src Grid, d Divisor) {
	if useAVX2 {
		divByAVX2(s, s.checked(dst), s.checked(src), d.value, d.magic, d.shift)
		return
	}
	s.eachCell(dst, src, src, func(n, _ int32) int32 { return d.quotient(n) })
}

// ModBy sets dst to src modulo d, never negative; d is positive.
func (s Shape) ModBy(dst, src Grid, d Divisor) {
	if useAVX2 {
		modByAVX2(s, s.checked(dst), s.checked(src), d.value, d.magic, d.shift)
		return
	}
	s.eachCell(dst, src, src, func(n, _ int32) int32 { return lift(n-d.quotient(n)*d.value, d.value) })
}

// Add sets dst to a + b.
func (s Shape) Add(dst, a, b Grid) {
	if !s.assembled(addAVX2, dst, a, b) {
		s.eachCell(dst, a, b, func(a, b int32) int32 { return a + b })
	}
}

// Sub sets dst to a - b.
func (s Shape) Sub(dst, a, b Grid) {
	if !s.assembled(subAVX2, dst, a, b) {
		s.eachCell(dst, a, b, func(a, b int32) int32 { return a - b })
	}
}

// Mul sets dst to a * b.
func (s Shape) Mul(dst, a, b Grid) {
	if !s.assembled(mulAVX2, dst, a, b) {
		s.eachCell(dst, a, b, func(a, b int32) int32 { return a * b })
	}
}

// Div sets dst to a / b, toward 0; b has no zero.
func (s Shape) Div(dst, a, b Grid) {
	if !s.assembled(divAVX2, dst, a, b) {
		s.eachCell(dst, a, b, func(a, b int32) int32 { return a / b })
	}
}

// Mod sets dst to a modulo b, never negative; b is positive.
func (s Shape) Mod(dst, a, b Grid) {
	if !s.assembled(modAVX2, dst, a, b) {
		s.eachCell(dst, a, b, func(a, b int32) int32 { return lift(a%b, b) })
	}
}

// assembled runs a kernel if the processor can, and reports whether it did.
func (s Shape) assembled(kernel func(s Shape, dst, a, b Grid), dst, a, b Grid) bool {
	if useAVX2 {
		kernel(s, s.checked(dst), s.checked(a), s.checked(b))
	}
	return useAVX2
}
