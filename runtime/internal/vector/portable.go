package vector

// lanes is the number of cells in a vector register.
const lanes = 8

// whole gives how many leading cells the assembly takes. Portable Go does the
// rest, which is everything on other processors.
func whole(row []int32) int {
	if !useAVX2 {
		return 0
	}
	return len(row) &^ (lanes - 1)
}

// pairwise is small enough to be inlined, and with it the cell function.
func pairwise(dst, a, b []int32, kernel func(dst, a, b []int32), cell func(a, b int32) int32) {
	for i := leading(dst, a, b, kernel); i < len(dst); i++ {
		dst[i] = cell(a[i], b[i])
	}
}

func leading(dst, a, b []int32, kernel func(dst, a, b []int32)) int {
	n := whole(dst)
	if n > 0 {
		kernel(dst[:n], a[:n], b[:n])
	}
	return n
}

func widen(lo, hi int32, cells []int32) (int32, int32) {
	for _, v := range cells {
		lo, hi = min(lo, v), max(hi, v)
	}
	return lo, hi
}

// sumFrom does Sum's work from cell i on, four cells at a time in registers.
func sumFrom(i int, dst []int32, terms []Term, bias int32, shift uint32) {
	for ; i+4 <= len(dst); i += 4 {
		a, b, c, d := bias, bias, bias, bias
		for t := range terms {
			cells, w := terms[t].Cells[i:i+4:i+4], terms[t].Weight
			a, b, c, d = a+w*cells[0], b+w*cells[1], c+w*cells[2], d+w*cells[3]
		}
		out := dst[i : i+4 : i+4]
		out[0], out[1], out[2], out[3] = halve(a, shift), halve(b, shift), halve(c, shift), halve(d, shift)
	}
	for ; i < len(dst); i++ {
		sum := bias
		for t := range terms {
			sum += terms[t].Weight * terms[t].Cells[i]
		}
		dst[i] = halve(sum, shift)
	}
}

// halve divides v by 1<<shift, toward 0.
func halve(v int32, shift uint32) int32 {
	shift &= 31
	return (v + v>>31&(1<<shift-1)) >> shift
}

func (d Divisor) quotient(n int32) int32 {
	size := uint32((n ^ n>>31) - n>>31)
	q := int32(uint64(size) * uint64(d.magic) >> (d.shift & 63))
	sign := (n ^ d.value) >> 31
	return (q ^ sign) - sign
}

// lift turns a remainder of division by d into a residue.
func lift(remainder, d int32) int32 { return remainder + remainder>>31&d }

// EachPath calls f on the path that this processor takes and then, if that is
// another, on the portable one. It is for tests that do not run in parallel.
func EachPath(f func(path string)) {
	if useAVX2 {
		f("avx2")
		useAVX2 = false
		defer func() { useAVX2 = true }()
	}
	f("portable")
}
