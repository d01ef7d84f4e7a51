package vector

// eachCell is small enough to be inlined, and with it the cell function.
func (s Shape) eachCell(dst, a, b Grid, cell func(a, b int32) int32) {
	for row := range s.Rows {
		for i := range s.Columns {
			dst.Cells[row*dst.Stride+i] = cell(a.Cells[row*a.Stride+i], b.Cells[row*b.Stride+i])
		}
	}
}

// sumRow keeps four cells at a time in registers.
func sumRow(dst []int32, row int, terms []Term, bias int32, shift uint32) {
	i := 0
	for ; i+4 <= len(dst); i += 4 {
		var a, b, c, d int32
		for t := range terms {
			g, w := &terms[t].Grid, terms[t].Weight
			cells := (*[4]int32)(g.Cells[row*g.Stride+i:])
			a, b, c, d = a+w*cells[0], b+w*cells[1], c+w*cells[2], d+w*cells[3]
			if f := terms[t].Factor; f != 1 {
				a, b, c, d = a*f, b*f, c*f, d*f
			}
		}
		*(*[4]int32)(dst[i:]) = [4]int32{halve(a+bias, shift), halve(b+bias, shift), halve(c+bias, shift), halve(d+bias, shift)}
	}
	for ; i < len(dst); i++ {
		var sum int32
		for _, t := range terms {
			sum = (sum + t.Weight*t.Grid.Cells[row*t.Grid.Stride+i]) * t.Factor
		}
		dst[i] = halve(sum+bias, shift)
	}
}

// orRows flips the terms and the result by some bits; all of them make it an and.
func (s Shape) orRows(dst Grid, terms []Term, flip int32) {
	for row := range s.Rows {
		cells := s.Row(dst, row)
		for i := range cells {
			var bits int32
			for t := range terms {
				bits |= terms[t].Grid.Cells[row*terms[t].Grid.Stride+i] ^ flip
			}
			cells[i] = bits ^ flip
		}
	}
}

// mask has all bits if v meets the test, and else none. A branch would be mispredicted.
func (t Test) mask(v int32) int32 { return ^int32((int64(t.Span) - int64(uint32(v)-t.Low)) >> 63) }

// Count gives how many cells meet the test.
func (t Test) Count(cells []int32) (n int) {
	for _, v := range cells {
		n -= int(t.mask(v))
	}
	return n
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
