package arrays

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

// This file draws random statements, each as a formula and as closures that
// follow docs/operations.md cell by cell. They share no code with the package.

// A model is a statement being drawn, and the memory that it works on.
type model struct {
	*rand.Rand
	over     Rectangle
	sx, sy   int
	border   int
	scale    int64 // of the numbers
	grids    []grid
	operands []int
	memory   []int32
	faulted  bool
}

type grid struct {
	Rectangle
	address int
}

type cellFunc func(x, y int) int64

func newModel(seed uint64, rows, columns, border int) *model {
	m := &model{Rand: rand.New(rand.NewPCG(seed, 0)), sx: 1, sy: 1, border: border}
	x0, y0 := m.IntN(12)-8, m.IntN(24)-16
	m.over = Rectangle{x0, x0 + rows - 1, y0, y0 + columns - 1}
	if m.IntN(5) == 0 {
		m.sx, m.sy = 1+m.IntN(3), 1+m.IntN(4)
	}
	m.scale = pick(m, []int64{2, 10, 10, 1000, 46000, 1 << 28, 1 << 31})
	for range 3 {
		// Each covers the rectangle, and 0 so as to cover it shrunk.
		g := grid{Rectangle{min(x0, 0), max(m.over.X1, 0) + m.IntN(2), min(y0, 0) - m.IntN(3), max(m.over.Y1, 0)}, len(m.memory)}
		if m.IntN(10) == 0 {
			g.address = m.IntN(g.address + 1) // it overlaps another
		}
		m.grids = append(m.grids, g)
		least := pick(m, []int64{-m.scale, 0, 1})
		for range g.Size() {
			m.memory = append(m.memory, int32(least+m.Int64N(m.scale-least)))
		}
	}
	return m
}

func pick[T any](m *model, choices []T) T { return choices[m.IntN(len(choices))] }

func (m *model) cell(g grid, x, y int) *int32 {
	return &m.memory[g.address+(x-g.X0)*(g.Y1-g.Y0+1)+y-g.Y0]
}

func (m *model) array(lo, hi int64) (string, grid) {
	g := pick(m, m.grids)
	m.operands = append(m.operands, g.address)
	return fmt.Sprintf("(array %d %d %d %d %d %d)", g.X0, g.X1, g.Y0, g.Y1, lo, hi), g
}

func (m *model) number() (string, int64) {
	n := pick(m, []int64{1, 2, 3, 4, 7, 16, 1 + m.Int64N(m.scale-1), -1, -5, 0, pick(m, []int64{math.MinInt32, math.MaxInt32, 1 << 30, 6})})
	if m.IntN(4) > 0 {
		return fmt.Sprint(n), n
	}
	m.operands = append(m.operands, int(n))
	return "?", n
}

func (m *model) operator() (string, func(a, b int64) int64) {
	name := pick(m, strings.Fields("+ + + + - - * * / div mod and or"))
	return name, func(a, b int64) (v int64) {
		switch name {
		case "+":
			v = a + b
		case "-":
			v = a - b
		case "*":
			v = a * b
		case "and":
			v = a & b
		case "or":
			v = a | b
		default:
			if b == 0 || name == "mod" && b < 0 {
				v = math.MaxInt64
			} else if v = a / b; name == "mod" {
				v = (a%b + b) % b
			}
		}
		m.faulted = m.faulted || v != int64(int32(v))
		return v
	}
}

// modifier gives a nil function for none.
func (m *model) modifier() (string, func(int64) int64) {
	if m.IntN(2) == 0 {
		return "", nil
	}
	name, apply := m.operator()
	text, n := m.number()
	return "(" + name + " " + text + ")", func(v int64) int64 { return apply(v, n) }
}

func (m *model) test() (string, func(int64) bool) {
	if m.IntN(3) > 0 {
		return "", func(v int64) bool { return v != 0 }
	}
	name := pick(m, strings.Fields("< <= = <> >= >"))
	text, n := m.number()
	return "(" + name + " " + text + ")", func(v int64) bool {
		return v < n && name[0] == '<' || v > n && strings.Contains(name, ">") || v == n && strings.Contains(name, "=")
	}
}

func (m *model) location(g grid) (string, cellFunc) {
	offset := func(size int) int {
		return pick(m, []int{0, 0, 1, 1, 2, m.IntN(size + 2), size, 100000}) * pick(m, []int{1, -1})
	}
	dx, dy := offset(m.over.Rows()), offset(m.over.Columns())
	weightText, weigh := m.modifier()
	testText, passes := m.test()
	return fmt.Sprintf("(at %d %d %s %s)", dx, dy, weightText, testText), func(x, y int) int64 {
		nearX, nearY := min(max(x+dx, m.over.X0), m.over.X1), min(max(y+dy, m.over.Y0), m.over.Y1)
		v := int64(*m.cell(g, nearX, nearY))
		if m.border != 2 && (nearX != x+dx || nearY != y+dy) {
			v = int64(m.border)
		}
		if weigh != nil {
			v = weigh(v)
		}
		if !passes(v) {
			return 0
		}
		return v
	}
}

func (m *model) value(depth int) (string, cellFunc) {
	switch m.IntN(3 + depth) {
	case 0:
		text, n := m.number()
		return text, func(int, int) int64 { return n }
	case 1:
		text, g := m.array(0, 0)
		return text, func(x, y int) int64 { return int64(*m.cell(g, x, y)) }
	case 2:
		return m.fold()
	}
	name, apply := m.operator()
	leftText, left := m.value(depth - 1)
	rightText, right := m.value(depth - 1)
	return fmt.Sprintf("(%s %s %s)", name, leftText, rightText), func(x, y int) int64 { return apply(left(x, y), right(x, y)) }
}

func (m *model) fold() (string, cellFunc) {
	name, apply := m.operator()
	array, g := m.array(0, 0)
	text, result := m.location(g)
	for range m.IntN(4) {
		more, next := m.location(g)
		before := result
		text, result = text+more, func(x, y int) int64 { return apply(before(x, y), next(x, y)) }
	}
	return fmt.Sprintf("(fold %s %s %s)", name, array, text), result
}

func (m *model) targets(conditional bool) (text string, store func(x, y int, v int64)) {
	var stores []func(x, y int, v int64)
	for range pick(m, []int{1, 1, 2, 3}) {
		lo, hi := int64(math.MinInt32), int64(math.MaxInt32)
		if m.IntN(4) == 0 {
			lo, hi = pick(m, []int64{-m.scale, 0, 1}), m.scale-1
		}
		array, g := m.array(lo, hi)
		modifier, modify := m.modifier()
		text += fmt.Sprintf("(to %s %s)", array, modifier)
		stores = append(stores, func(x, y int, v int64) {
			cell := m.cell(g, x/m.sx, y/m.sy)
			if modify != nil && conditional {
				v = modify(int64(*cell))
			} else if modify != nil {
				v = modify(v)
			}
			*cell, m.faulted = int32(v), m.faulted || v < lo || v > hi
		})
	}
	return text, func(x, y int, v int64) {
		for _, store := range stores {
			store(x, y, v)
		}
	}
}

// statement gives a formula, and a function that carries it out on m.memory.
func (m *model) statement() (string, func()) {
	text, value := m.value(m.IntN(4))
	text = fmt.Sprintf("(over %d %d %d %d) (shrink %d %d) %s", m.over.X0, m.over.X1, m.over.Y0, m.over.Y1, m.sx, m.sy, text)
	if m.IntN(2) == 0 {
		targets, store := m.targets(false)
		return "(set " + text + targets + ")", func() { m.carryOut(value, store) }
	}
	test, passes := m.test()
	thenText, then := m.targets(true)
	text = "(if " + text + test + "(then " + thenText + ")"
	otherwise := func(int, int, int64) {}
	if m.IntN(2) == 0 {
		var elseText string
		elseText, otherwise = m.targets(true)
		text += "(else " + elseText + ")"
	}
	return text + ")", func() {
		m.carryOut(value, func(x, y int, v int64) {
			if passes(v) {
				then(x, y, v)
			} else {
				otherwise(x, y, v)
			}
		})
	}
}

func (m *model) carryOut(value cellFunc, store func(x, y int, v int64)) {
	values := make([]int64, m.over.Size())
	columns := m.over.Columns()
	for i := range values {
		values[i] = value(m.over.X0+i/columns, m.over.Y0+i%columns)
	}
	for i, v := range values {
		store(m.over.X0+i/columns, m.over.Y0+i%columns, v)
	}
}
