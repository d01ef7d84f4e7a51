// Asmgen writes the AVX2 kernels of package vector. It is a module of its own,
// so that avo is no dependency of irons.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The types of package vector, spelled out. Go's vet holds the assembly to the declarations there.
const (
	shapeType = "struct{Rows, Columns int}"
	gridType  = "struct{Cells []int32; Stride int}"
	termsType = "[]struct{Grid " + gridType + "; Weight, Factor int32}"

	termStride, termWeight, termFactor, termSize = 24, 32, 36, 40
)

func main() {
	ConstraintExpr("!purego")
	declareMasks()
	bounds("boundsAVX2", false)
	bounds("copyAVX2", true)
	sum()
	fold("orAVX2", VPOR, func(v reg.VecVirtual) { VPXOR(v, v, v) })
	fold("andAVX2", VPAND, func(v reg.VecVirtual) { VPCMPEQD(v, v, v) })
	keep()
	update()
	byConstant("divByAVX2", false)
	byConstant("modByAVX2", true)
	pairwise("addAVX2", func(a, b reg.VecVirtual) { VPADDD(b, a, a) })
	pairwise("subAVX2", func(a, b reg.VecVirtual) { VPSUBD(b, a, a) })
	pairwise("mulAVX2", func(a, b reg.VecVirtual) { VPMULLD(b, a, a) })
	pairwise("divAVX2", func(a, b reg.VecVirtual) { VMOVDQA(quotient(a, b), a) })
	pairwise("modAVX2", func(a, b reg.VecVirtual) { residue(a, quotient(a, b), b) })
	Generate()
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

func addIfNegative(v, amount reg.VecVirtual) {
	mask := YMM()
	VPSRAD(U8(31), v, mask)
	VPAND(amount, mask, mask)
	VPADDD(mask, v, v)
}
