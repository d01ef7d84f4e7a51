package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func bounds(name string, copies bool) {
	grids := "src "
	if copies {
		grids = "dst, src "
	}
	w := begin(name, grids+gridType, "(lo, hi int32)")
	src := w.grid("src")
	var dst Mem
	if copies {
		dst = w.grid("dst")
	}
	// Several pairs of bounds, so that one vector need not wait for the last.
	const pairs = 4
	first := YMM()
	VPBROADCASTD(Mem{Base: src.Base}, first)
	var lo, hi [pairs]reg.VecVirtual
	for i := range pairs {
		lo[i], hi[i] = YMM(), YMM()
		VMOVDQA(first, lo[i])
		VMOVDQA(first, hi[i])
	}
	w.laps([]int{pairs, 1}, func(l lap, _ string) {
		for i, p := range l {
			v := p.load(src)
			if copies {
				p.store(v, dst)
			}
			if p.mask != nil {
				VBLENDVPS(p.mask, v, first, v)
			}
			VPMINSD(v, lo[i], lo[i])
			VPMAXSD(v, hi[i], hi[i])
		}
	})
	Store(reduce(VPMINSD, lo[:]), Return("lo"))
	Store(reduce(VPMAXSD, hi[:]), Return("hi"))
	end()
}

// reduce combines all lanes of some vectors.
func reduce(combine func(...Op), vectors []reg.VecVirtual) reg.Register {
	a := vectors[0]
	for _, b := range vectors[1:] {
		combine(b, a, a)
	}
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

// test gives a function from cells to the mask of those that meet the parameters low and span.
func test() func(cells reg.VecVirtual) reg.VecVirtual {
	low, span := broadcast("low"), broadcast("span")
	return func(cells reg.VecVirtual) reg.VecVirtual {
		distance, passes := YMM(), YMM()
		VPSUBD(low, cells, distance)
		VPMINUD(span, distance, passes)
		VPCMPEQD(distance, passes, passes)
		return passes
	}
}

func keep() {
	w := begin("keepAVX2", "dst, src "+gridType+", low, span uint32", "")
	dst, src, passing := w.grid("dst"), w.grid("src"), test()
	w.each(func(p place) {
		v := p.load(src)
		VPAND(passing(v), v, v)
		p.store(v, dst)
	})
	end()
}

func update() {
	w := begin("updateAVX2", "dst, cond, src "+gridType+", low, span uint32, scale, offset int32", "")
	dst, cond, src, passing := w.grid("dst"), w.grid("cond"), w.grid("src"), test()
	scale, offset := broadcast("scale"), broadcast("offset")
	w.each(func(p place) {
		v := YMM()
		VPMULLD(p.operand(src), scale, v)
		VPADDD(offset, v, v)
		VBLENDVPS(passing(p.load(cond)), v, p.load(dst), v)
		p.store(v, dst)
	})
	end()
}

// byConstant multiplies the even and the odd lanes apart, to 64 bits each.
func byConstant(name string, modulo bool) {
	w := begin(name, "dst, src "+gridType+", d int32, magic, shift uint32", "")
	dst, src := w.grid("dst"), w.grid("src")
	d, magic, shift := broadcast("d"), broadcast("magic"), scalar("shift")
	w.each(func(p place) {
		n, even, odd := p.load(src), YMM(), YMM()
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
		p.store(n, dst)
	})
	end()
}

func pairwise(name string, into func(a, b reg.VecVirtual)) {
	w := begin(name, "dst, a, b "+gridType, "")
	dst, a, b := w.grid("dst"), w.grid("a"), w.grid("b")
	w.each(func(p place) {
		v := p.load(a)
		into(v, p.load(b))
		p.store(v, dst)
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
