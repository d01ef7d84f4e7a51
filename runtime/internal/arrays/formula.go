// Package arrays carries out Uhr's parallel statements on dense arrays of
// 32-bit cells. docs/operations.md defines their formulas.
//
// A statement makes one pass over memory, in strips of rows that fit the cache.
// The rows around a strip are copied to a window, padded with the border, so
// that every location of the formula is a plain grid and targets can be written
// in place. The copy also finds the cells' bounds. Where those prove that a step
// cannot fault, it runs unchecked on vectors; elsewhere it runs checked, cell by cell.
package arrays

import (
	"errors"
	"fmt"
	"math"

	"github.com/irons/irons/runtime/internal/vector"
)

// A Rectangle holds rows X0 to X1 and columns Y0 to Y1.
type Rectangle struct{ X0, X1, Y0, Y1 int }

// Rows gives the rectangle's height.
func (r Rectangle) Rows() int { return r.X1 - r.X0 + 1 }

// Columns gives the rectangle's width.
func (r Rectangle) Columns() int { return r.Y1 - r.Y0 + 1 }

// Size gives the number of cells.
func (r Rectangle) Size() int { return r.Rows() * r.Columns() }

func (r Rectangle) String() string { return fmt.Sprintf("[%d..%d, %d..%d]", r.X0, r.X1, r.Y0, r.Y1) }

func (r Rectangle) shape() vector.Shape { return vector.Shape{Rows: r.Rows(), Columns: r.Columns()} }

func (r Rectangle) covers(s Rectangle) bool {
	return r.X0 <= s.X0 && s.X1 <= r.X1 && r.Y0 <= s.Y0 && s.Y1 <= r.Y1
}

// An Array describes cells that are stored row by row.
type Array struct {
	Rectangle
	Boolean bool
	lo, hi  int32 // what may be stored
	operand int   // the one that gives its address
}

// part picks the cells from the corner of r on.
func (a *Array) part(cells []int32, r Rectangle) vector.Grid {
	return vector.Grid{Cells: cells, Stride: a.Columns()}.From(r.X0-a.X0, r.Y0-a.Y0)
}

func (a *Array) admit(v int32) error {
	if v < a.lo || v > a.hi {
		return fmt.Errorf("value %d is out of range %d..%d", v, a.lo, a.hi)
	}
	return nil
}

// A number is a literal, or stands for an operand.
type number struct {
	literal int32
	given   bool
	operand int
}

func (n number) in(operands []int) int32 {
	if n.given {
		return int32(operands[n.operand])
	}
	return n.literal
}

// An expr is a number, a location, a binary, a filter or a subject.
type expr interface{ isExpr() }

type location struct {
	array  *Array
	dx, dy int
}

type binary struct {
	op          operator
	left, right expr
}

// A filter is its value where that meets the test, and 0 elsewhere.
type filter struct {
	value expr
	test  comparison
}

// A subject is what a target's modifier applies to.
type subject struct{}

func (subject) isExpr()  {}
func (number) isExpr()   {}
func (location) isExpr() {}
func (binary) isExpr()   {}
func (filter) isExpr()   {}

// A modifier is an operator with its right operand; the zero one is none.
type modifier struct {
	op operator
	by number
}

type target struct {
	array *Array
	modifier
	otherwise bool // it stands in the else part
}

type operator byte

const (
	none operator = iota
	add
	sub
	mul
	div
	mod
	and
	or
)

var (
	errOverflow = errors.New("integer overflow")
	errZero     = errors.New("division by zero")
	errModulus  = errors.New("mod needs a positive divisor")
)

// apply is the checked arithmetic that defines what the vectors must give.
func (op operator) apply(left, right int32) (int32, error) {
	a, b := int64(left), int64(right)
	switch op {
	case add:
		a += b
	case sub:
		a -= b
	case mul:
		a *= b
	case and:
		a &= b
	case or:
		a |= b
	case div, mod:
		return op.divide(left, right)
	}
	if a != int64(int32(a)) {
		return 0, errOverflow
	}
	return int32(a), nil
}

func (op operator) divide(a, b int32) (int32, error) {
	switch {
	case b == 0:
		return 0, errZero
	case op == div && a == math.MinInt32 && b == -1:
		return 0, errOverflow
	case op == div:
		return a / b, nil
	case b < 0:
		return 0, errModulus
	}
	r := a % b
	return r + r>>31&b, nil
}

// A relation is the set of outcomes that meet a comparison.
type relation byte

const (
	less relation = 1 << iota
	equal
	greater
	always = less | equal | greater
)

type comparison struct {
	relation relation
	with     number
}

// test gives the numbers that stand in this relation to n, if there are any.
func (r relation) test(n int32) (t vector.Test, possible bool) {
	if r == less|greater {
		return vector.Between(n+1, n-1), true
	}
	lo, hi := int64(n)+1, int64(n)-1
	if r&equal != 0 {
		lo, hi = int64(n), int64(n)
	}
	if r&less != 0 {
		lo = math.MinInt32
	}
	if r&greater != 0 {
		hi = math.MaxInt32
	}
	return vector.Between(int32(lo), int32(hi)), lo <= hi
}

func atCell(err error, x, y int) error { return fmt.Errorf("%w at cell [%d, %d]", err, x, y) }
