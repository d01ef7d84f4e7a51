// Asmgen writes the AVX2 kernels of package vector. It is a module of its own,
// so that avo is no dependency of irons.
//
// Every kernel takes a destination whose length is a positive multiple of 8.
package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const lanes = 8

func main() {
	ConstraintExpr("!purego")
	bounds("boundsAVX2", "src", false)
	bounds("copyBoundsAVX2", "dst, src", true)
	sum()
	choose()
	byConstant("divByAVX2", false)
	byConstant("modByAVX2", true)
	pairwise("addAVX2", func(a, b reg.VecVirtual) { VPADDD(b, a, a) })
	pairwise("subAVX2", func(a, b reg.VecVirtual) { VPSUBD(b, a, a) })
	pairwise("mulAVX2", func(a, b reg.VecVirtual) { VPMULLD(b, a, a) })
	pairwise("andAVX2", func(a, b reg.VecVirtual) { VPAND(b, a, a) })
	pairwise("orAVX2", func(a, b reg.VecVirtual) { VPOR(b, a, a) })
	pairwise("divAVX2", func(a, b reg.VecVirtual) { VMOVDQA(quotient(a, b), a) })
	pairwise("modAVX2", func(a, b reg.VecVirtual) { residue(a, quotient(a, b), b) })
	Generate()
}

func begin(name, signature string) {
	TEXT(name, NOSPLIT, signature)
	Pragma("noescape")
}

func end() {
	VZEROUPPER()
	RET()
}

// A cursor walks the rows of a kernel together.
type cursor struct{ index, length reg.Register }

func newCursor(row string) cursor {
	c := cursor{GP64(), Load(Param(row).Len(), GP64())}
	XORQ(c.index, c.index)
	return c
}

// row gives the place of the cursor in a slice parameter.
func (c cursor) row(name string) Mem { return c.at(Load(Param(name).Base(), GP64())) }

func (c cursor) at(base reg.Register) Mem { return Mem{Base: base, Index: c.index, Scale: 4} }

// loop repeats body for as long as so many vectors are left.
func (c cursor) loop(vectors int, body func(vectors int)) {
	top, done := fmt.Sprint("loop", vectors), fmt.Sprint("done", vectors)
	last := GP64()
	LEAQ(Mem{Base: c.length, Disp: -vectors * lanes}, last)
	CMPQ(c.index, last)
	JG(LabelRef(done))
	Label(top)
	body(vectors)
	ADDQ(U32(vectors*lanes), c.index)
	CMPQ(c.index, last)
	JLE(LabelRef(top))
	Label(done)
}

// each applies body to every vector, given its offset in bytes from the cursor.
func (c cursor) each(body func(offset int)) {
	for _, unrolled := range []int{2, 1} {
		c.loop(unrolled, func(vectors int) {
			for v := range vectors {
				body(v * lanes * 4)
			}
		})
	}
}

func load(m Mem) reg.VecVirtual {
	v := YMM()
	VMOVDQU(m, v)
	return v
}

// scalar puts a parameter in the lowest lane, as a shift's count wants it.
func scalar(name string) reg.VecVirtual {
	v := XMM()
	VMOVD(Load(Param(name), GP32()), v)
	return v
}

func broadcast(name string) reg.VecVirtual {
	v := YMM()
	VPBROADCASTD(scalar(name), v)
	return v
}
