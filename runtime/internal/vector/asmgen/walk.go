package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const lanes, vectorBytes = 8, 32

// masks is a vector of ones and a vector of zeros. Any mask of leading lanes lies across them.
var masks Mem

func declareMasks() {
	masks = GLOBL("masks", RODATA|NOPTR)
	for i := range 2 * lanes {
		DATA(4*i, I32(i/lanes-1))
	}
}

// A walk takes a kernel's grids through their rows and columns together.
type walk struct {
	row, column, columns reg.Register
	mask                 reg.VecVirtual // of the cells after a row's last whole vector
	advance              []func()
}

// begin starts a kernel, whose first parameter is a shape with at least one cell.
func begin(name, parameters, results string) *walk {
	TEXT(name, NOSPLIT, "func(shape "+shapeType+", "+parameters+") "+results)
	w := &walk{row: GP64(), column: GP64(), columns: Load(Param("shape").Field("Columns"), GP64()), mask: YMM()}
	table, left := GP64(), GP64()
	LEAQ(masks, table)
	MOVQ(w.columns, left)
	ANDQ(U8(lanes-1), left)
	NEGQ(left)
	VMOVDQU(Mem{Base: table, Index: left, Scale: 4, Disp: vectorBytes}, w.mask)
	return w
}

func end() {
	VZEROUPPER()
	RET()
}

// grid gives the walk's place in a parameter.
func (w *walk) grid(name string) Mem {
	row, stride := Load(Param(name).Field("Cells").Base(), GP64()), Load(Param(name).Field("Stride"), GP64())
	w.advance = append(w.advance, func() { LEAQ(Mem{Base: row, Index: stride, Scale: 4}, row) })
	return w.in(row)
}

func (w *walk) in(row reg.Register) Mem { return Mem{Base: row, Index: w.column, Scale: 4} }

// A lap is the vectors that one round of a loop takes.
type lap []place

// A place is one vector of a lap. It has a mask if it is the rest of a row.
type place struct {
	offset int
	mask   reg.VecVirtual
}

// laps covers each row with laps of these sizes, the last of which is 1, and a masked one.
func (w *walk) laps(sizes []int, body func(l lap, label string)) {
	rows := Load(Param("shape").Field("Rows"), GP64())
	XORQ(w.row, w.row)
	Label("row")
	XORQ(w.column, w.column)
	for _, size := range sizes {
		w.loop(size, body)
	}
	CMPQ(w.column, w.columns)
	JE(LabelRef("next"))
	body(lap{{mask: w.mask}}, "rest")
	Label("next")
	for _, advance := range w.advance {
		advance()
	}
	INCQ(w.row)
	CMPQ(w.row, rows)
	JL(LabelRef("row"))
}

func (w *walk) loop(size int, body func(l lap, label string)) {
	label, l, last := fmt.Sprint("lap", size), make(lap, size), GP64()
	for i := range l {
		l[i].offset = i * vectorBytes
	}
	LEAQ(Mem{Base: w.columns, Disp: -size * lanes}, last)
	CMPQ(w.column, last)
	JG(LabelRef(label + "done"))
	Label(label)
	body(l, label)
	ADDQ(U32(size*lanes), w.column)
	CMPQ(w.column, last)
	JLE(LabelRef(label))
	Label(label + "done")
}

// each applies body to every vector.
func (w *walk) each(body func(p place)) {
	w.laps([]int{2, 1}, func(l lap, _ string) {
		for _, p := range l {
			body(p)
		}
	})
}

func (p place) load(grid Mem) reg.VecVirtual {
	v := YMM()
	if p.mask != nil {
		VPMASKMOVD(grid, p.mask, v)
	} else {
		VMOVDQU(grid.Offset(p.offset), v)
	}
	return v
}

// operand is load for an instruction that can read memory itself.
func (p place) operand(grid Mem) Op {
	if p.mask != nil {
		return p.load(grid)
	}
	return grid.Offset(p.offset)
}

func (p place) store(v reg.VecVirtual, grid Mem) {
	if p.mask != nil {
		VPMASKMOVD(v, p.mask, grid)
	} else {
		VMOVDQU(v, grid.Offset(p.offset))
	}
}
