package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func bounds(name, rows string, copies bool) {
	begin(name, "func("+rows+" []int32) (lo, hi int32)")
	c := newCursor("src")
	src := c.row("src")
	var dst Mem
	if copies {
		dst = c.row("dst")
	}
	// Two pairs of bounds, so that one vector need not wait for the last.
	lo := []reg.VecVirtual{load(src), load(src)}
	hi := []reg.VecVirtual{load(src), load(src)}
	c.each(func(offset int) {
		v, pair := load(src.Offset(offset)), offset/(lanes*4)
		VPMINSD(v, lo[pair], lo[pair])
		VPMAXSD(v, hi[pair], hi[pair])
		if copies {
			VMOVDQU(v, dst.Offset(offset))
		}
	})
	Store(reduce(VPMINSD, lo[0], lo[1]), Return("lo"))
	Store(reduce(VPMAXSD, hi[0], hi[1]), Return("hi"))
	end()
}

// reduce combines all lanes of two vectors.
func reduce(combine func(...Op), a, b reg.VecVirtual) reg.Register {
	combine(b, a, a)
	low, other := a.AsX(), XMM()
	VEXTRACTI128(U8(1), a, other)
	combine(other, low, low)
	for _, order := range []U8{0b01_00_11_10, 0b10_11_00_01} {
		VPSHUFD(order, low, other)
		combine(other, low, low)
	}
	result := GP32()
	VMOVD(low, result)
	return result
}

// The layout of vector.Term.
const termSize, termWeight = 32, 24

// sum keeps 64 cells in registers while it goes through the terms.
func sum() {
	begin("sumAVX2", "func(dst []int32, terms []struct{Cells []int32; Weight int32}, bias int32, shift uint32)")
	c := newCursor("dst")
	dst := c.row("dst")
	first, limit := Load(Param("terms").Base(), GP64()), Load(Param("terms").Len(), GP64())
	IMUL3Q(U32(termSize), limit, limit)
	ADDQ(first, limit)
	bias, count, shift := broadcast("bias"), scalar("shift"), Load(Param("shift"), GP32())
	ones, roundUp := YMM(), YMM()
	VPCMPEQD(bias, bias, ones)
	VPSLLD(count, ones, roundUp)
	VPXOR(ones, roundUp, roundUp)

	block := func(vectors int) {
		sums := make([]reg.VecVirtual, vectors)
		for i := range sums {
			sums[i] = YMM()
			VMOVDQA(bias, sums[i])
		}
		addTerms(c, first, limit, sums)
		store := fmt.Sprint("store", vectors)
		TESTL(shift, shift)
		JZ(LabelRef(store))
		for _, s := range sums {
			addIfNegative(s, roundUp)
			VPSRAD(count, s, s)
		}
		Label(store)
		for i, s := range sums {
			VMOVDQU(s, dst.Offset(i*lanes*4))
		}
	}
	c.loop(8, block)
	c.loop(1, block)
	end()
}

func addTerms(c cursor, first, limit reg.Register, sums []reg.VecVirtual) {
	label := func(name string) string { return fmt.Sprint(name, len(sums)) }
	term, cells := GP64(), GP64()
	weight := Mem{Base: term, Disp: termWeight}
	all := func(add func(cells Mem, sum reg.VecVirtual)) {
		for i, s := range sums {
			add(Mem{Base: cells, Disp: i * lanes * 4}, s)
		}
	}
	MOVQ(first, term)
	JMP(LabelRef(label("more")))

	Label(label("term"))
	MOVQ(Mem{Base: term}, cells)
	LEAQ(c.at(cells), cells)
	CMPL(weight, U8(1))
	JNE(LabelRef(label("weighted")))
	all(func(cells Mem, sum reg.VecVirtual) { VPADDD(cells, sum, sum) })
	JMP(LabelRef(label("next")))

	Label(label("weighted"))
	w := YMM()
	VPBROADCASTD(weight, w)
	all(func(cells Mem, sum reg.VecVirtual) {
		product := YMM()
		VPMULLD(cells, w, product)
		VPADDD(product, sum, sum)
	})

	Label(label("next"))
	ADDQ(U8(termSize), term)
	Label(label("more"))
	CMPQ(term, limit)
	JNE(LabelRef(label("term")))
}

func addIfNegative(v, amount reg.VecVirtual) {
	mask := YMM()
	VPSRAD(U8(31), v, mask)
	VPAND(amount, mask, mask)
	VPADDD(mask, v, v)
}

func choose() {
	begin("selectAVX2", "func(dst, cond, yes, no []int32, low, span uint32, scale, offset int32)")
	c := newCursor("dst")
	dst, cond, yes, no := c.row("dst"), c.row("cond"), c.row("yes"), c.row("no")
	low, span, scale, add := broadcast("low"), broadcast("span"), broadcast("scale"), broadcast("offset")
	c.each(func(offset int) {
		distance, passes, chosen := load(cond.Offset(offset)), YMM(), YMM()
		VPSUBD(low, distance, distance)
		VPMINUD(span, distance, passes)
		VPCMPEQD(distance, passes, passes)
		VPMULLD(yes.Offset(offset), scale, chosen)
		VPADDD(add, chosen, chosen)
		VBLENDVPS(passes, chosen, load(no.Offset(offset)), chosen)
		VMOVDQU(chosen, dst.Offset(offset))
	})
	end()
}

// byConstant multiplies the even and the odd lanes apart, to 64 bits each.
func byConstant(name string, modulo bool) {
	begin(name, "func(dst, src []int32, d int32, magic, shift uint32)")
	c := newCursor("dst")
	dst, src := c.row("dst"), c.row("src")
	d, magic, shift := broadcast("d"), broadcast("magic"), scalar("shift")
	c.loop(1, func(int) {
		n, even, odd := load(src), YMM(), YMM()
		VPABSD(n, even)
		VPSRLQ(U8(32), even, odd)
		for _, half := range []reg.VecVirtual{even, odd} {
			VPMULUDQ(magic, half, half)
			VPSRLQ(shift, half, half)
		}
		q := YMM()
		VPSLLQ(U8(32), odd, odd)
		VPOR(even, odd, q)
		VPSIGND(n, q, q)
		if modulo {
			residue(n, q, d)
		} else {
			VPSIGND(d, q, n)
		}
		VMOVDQU(n, dst)
	})
	end()
}

func pairwise(name string, into func(a, b reg.VecVirtual)) {
	begin(name, "func(dst, a, b []int32)")
	c := newCursor("dst")
	dst, a, b := c.row("dst"), c.row("a"), c.row("b")
	c.loop(1, func(int) {
		v := load(a)
		into(v, load(b))
		VMOVDQU(v, dst)
	})
	end()
}

// quotient divides in float64, whose 53 bits make the truncated result exact.
func quotient(a, b reg.VecVirtual) reg.VecVirtual {
	divide := func(a, b, q reg.Register) {
		x, y := YMM(), YMM()
		VCVTDQ2PD(a, x)
		VCVTDQ2PD(b, y)
		VDIVPD(y, x, x)
		VCVTTPD2DQY(x, q)
	}
	q, highA, highB := YMM(), XMM(), XMM()
	VEXTRACTI128(U8(1), a, highA)
	VEXTRACTI128(U8(1), b, highB)
	divide(highA, highB, highA)
	divide(a.AsX(), b.AsX(), highB)
	VINSERTI128(U8(1), highA, highB.AsY(), q)
	return q
}

// residue turns n into n modulo d, given their quotient q.
func residue(n, q, d reg.VecVirtual) {
	VPMULLD(d, q, q)
	VPSUBD(q, n, n)
	addIfNegative(n, d)
}
