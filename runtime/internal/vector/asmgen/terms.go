package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A gathering keeps up to 64 cells in registers while it goes through the terms.
type gathering struct {
	start  reg.VecVirtual
	take   func(t term)
	finish func(totals []reg.VecVirtual, label string)
}

// A term is the one at hand, within a lap.
type term struct {
	cells, weight, factor Mem
	lap                   lap
	totals                []reg.VecVirtual
	label                 string
}

func (t term) combine(instruction func(cells, total, result Op)) {
	for i, p := range t.lap {
		instruction(p.operand(t.cells), t.totals[i], t.totals[i])
	}
}

func (g gathering) run(w *walk) {
	dst := w.grid("dst")
	first, limit := Load(Param("terms").Base(), GP64()), Load(Param("terms").Len(), GP64())
	IMUL3Q(U32(termSize), limit, limit)
	ADDQ(first, limit)
	w.laps([]int{8, 4, 2, 1}, func(l lap, label string) {
		totals := make([]reg.VecVirtual, len(l))
		for i := range totals {
			totals[i] = YMM()
			VMOVDQA(g.start, totals[i])
		}
		at, cells := GP64(), GP64()
		MOVQ(first, at)
		JMP(LabelRef(label + "more"))

		Label(label + "term")
		MOVQ(Mem{Base: at, Disp: termStride}, cells)
		IMULQ(w.row, cells)
		ADDQ(w.column, cells)
		SHLQ(U8(2), cells)
		ADDQ(Mem{Base: at}, cells)
		g.take(term{Mem{Base: cells}, Mem{Base: at, Disp: termWeight}, Mem{Base: at, Disp: termFactor}, l, totals, label})
		ADDQ(U8(termSize), at)
		Label(label + "more")
		CMPQ(at, limit)
		JNE(LabelRef(label + "term"))

		if g.finish != nil {
			g.finish(totals, label)
		}
		for i, p := range l {
			p.store(totals[i], dst)
		}
	})
	end()
}

func fold(name string, instruction func(cells, total, result Op), neutral func(reg.VecVirtual)) {
	w := begin(name, "dst "+gridType+", terms "+termsType, "")
	start := YMM()
	VMOVDQA(w.mask, start) // avo wants a register written before it is read
	neutral(start)
	gathering{start: start, take: func(t term) { t.combine(instruction) }}.run(w)
}

func sum() {
	w := begin("sumAVX2", "dst "+gridType+", terms "+termsType+", bias int32, shift uint32", "")
	bias, count, shift := broadcast("bias"), scalar("shift"), Load(Param("shift"), GP32())
	ones, roundUp, zero := YMM(), YMM(), YMM()
	VPCMPEQD(bias, bias, ones)
	VPSLLD(count, ones, roundUp)
	VPXOR(ones, roundUp, roundUp)
	VPXOR(ones, ones, zero)
	gathering{zero, addTerm, func(totals []reg.VecVirtual, label string) {
		for _, total := range totals {
			VPADDD(bias, total, total)
		}
		TESTL(shift, shift)
		JZ(LabelRef(label + "store"))
		for _, total := range totals {
			addIfNegative(total, roundUp)
			VPSRAD(count, total, total)
		}
		Label(label + "store")
	}}.run(w)
}

// addTerm multiplies only where it must: that takes twice as long as adding.
func addTerm(t term) {
	CMPL(t.weight, U8(1))
	JNE(LabelRef(t.label + "other"))
	t.combine(func(cells, total, result Op) { VPADDD(cells, total, result) })
	JMP(LabelRef(t.label + "taken"))

	Label(t.label + "other")
	CMPL(t.weight, I8(-1))
	JNE(LabelRef(t.label + "weighted"))
	t.combine(func(cells, total, result Op) { VPSUBD(cells, total, result) })
	JMP(LabelRef(t.label + "taken"))

	Label(t.label + "weighted")
	weight := YMM()
	VPBROADCASTD(t.weight, weight)
	t.combine(func(cells, total, result Op) {
		product := YMM()
		VPMULLD(cells, weight, product)
		VPADDD(product, total, result)
	})

	Label(t.label + "taken")
	CMPL(t.factor, U8(1))
	JE(LabelRef(t.label + "scaled"))
	factor := YMM()
	VPBROADCASTD(t.factor, factor)
	for _, total := range t.totals {
		VPMULLD(factor, total, total)
	}
	Label(t.label + "scaled")
}
