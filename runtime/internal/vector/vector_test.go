package vector

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// number favours the values at which arithmetic goes wrong.
func number(r *rand.Rand) int32 {
	edges := []int32{0, math.MinInt32, math.MaxInt32, 1 << r.IntN(31), -1 << r.IntN(31)}
	if r.IntN(2) == 0 {
		return edges[r.IntN(len(edges))] + r.Int32N(3) - 1
	}
	return int32(r.Uint32()) >> r.IntN(32)
}

func nonzero(n int32) int32 {
	if n == 0 {
		return 1
	}
	return n
}

func positive(n int32) int32 { return nonzero(n & math.MaxInt32) }

func modulo(a, b int32) int32 { return int32((int64(a)%int64(b) + int64(b)) % int64(b)) }

// A trial has three grids and three constants for a kernel to use.
type trial struct {
	Shape
	a, b, c Grid
	k, l, m int32
}

func (t trial) terms() []Term { return []Term{{t.a, 1, t.m}, {t.b, t.k, 1}, {t.c, -1, 3}} }

func (t trial) passes(v int32) bool {
	return t.k <= v && v <= t.l || t.k > t.l && (t.k <= v || v <= t.l)
}

// A cell is what a trial's grids and the destination hold at one place.
type cell struct{ a, b, c, old int32 }

func choose(yes bool, a, b int32) int32 {
	if yes {
		return a
	}
	return b
}

var kernels = map[string]struct {
	right func(int32) int32 // makes b and k fit, if not all numbers do
	run   func(dst Grid, t trial)
	want  func(c cell, t trial) int32
}{
	"Add":   {nil, func(d Grid, t trial) { t.Add(d, t.a, t.b) }, func(c cell, _ trial) int32 { return c.a + c.b }},
	"Sub":   {nil, func(d Grid, t trial) { t.Sub(d, t.a, t.b) }, func(c cell, _ trial) int32 { return c.a - c.b }},
	"Mul":   {nil, func(d Grid, t trial) { t.Mul(d, t.a, t.b) }, func(c cell, _ trial) int32 { return c.a * c.b }},
	"And":   {nil, func(d Grid, t trial) { t.And(d, t.terms()) }, func(c cell, _ trial) int32 { return c.a & c.b & c.c }},
	"Or":    {nil, func(d Grid, t trial) { t.Or(d, t.terms()) }, func(c cell, _ trial) int32 { return c.a | c.b | c.c }},
	"Div":   {nonzero, func(d Grid, t trial) { t.Div(d, t.a, t.b) }, func(c cell, _ trial) int32 { return c.a / c.b }},
	"Mod":   {positive, func(d Grid, t trial) { t.Mod(d, t.a, t.b) }, func(c cell, _ trial) int32 { return modulo(c.a, c.b) }},
	"DivBy": {nonzero, func(d Grid, t trial) { t.DivBy(d, t.a, NewDivisor(t.k)) }, func(c cell, t trial) int32 { return c.a / t.k }},
	"ModBy": {positive, func(d Grid, t trial) { t.ModBy(d, t.a, NewDivisor(t.k)) }, func(c cell, t trial) int32 { return modulo(c.a, t.k) }},
	"Copy":  {nil, func(d Grid, t trial) { t.Copy(d, t.a) }, func(c cell, _ trial) int32 { return c.a }},
	"Fill":  {nil, func(d Grid, t trial) { t.Fill(d, t.k) }, func(_ cell, t trial) int32 { return t.k }},
	"Keep":  {nil, func(d Grid, t trial) { t.Keep(d, t.a, Between(t.k, t.l)) }, func(c cell, t trial) int32 { return choose(t.passes(c.a), c.a, 0) }},
	"Sum": {
		nil,
		func(d Grid, t trial) { t.Sum(d, t.terms(), t.l, uint32(t.m)%31) },
		func(c cell, t trial) int32 { return ((c.a*t.m+c.b*t.k-c.c)*3 + t.l) / (1 << (uint32(t.m) % 31)) },
	},
	"Update": {
		nil,
		func(d Grid, t trial) { t.Update(d, t.a, Between(t.k, t.l), t.c, Affine{t.m, 7}) },
		func(c cell, t trial) int32 { return choose(t.passes(c.a), c.c*t.m+7, c.old) },
	},
}

// everyShape covers each tail and unrolled loop, at each alignment.
func everyShape(check func(r *rand.Rand, s Shape, grid func(fit func(int32) int32) Grid)) {
	const lanes = 8
	EachPath(func(string) {
		r := rand.New(rand.NewPCG(1, 2))
		for columns := 1; columns <= 150; columns++ {
			for offset := range lanes {
				s := Shape{1 + r.IntN(3), columns}
				check(r, s, func(fit func(int32) int32) Grid {
					stride := columns + r.IntN(lanes)
					cells := make([]int32, offset+s.Rows*stride+lanes)
					for i := range cells {
						if cells[i] = number(r); fit != nil {
							cells[i] = fit(cells[i])
						}
					}
					return Grid{cells[offset:], stride}
				})
			}
		}
	})
}

func TestKernels(t *testing.T) {
	for name, kernel := range kernels {
		t.Run(name, func(t *testing.T) {
			everyShape(func(r *rand.Rand, s Shape, grid func(func(int32) int32) Grid) {
				in := trial{s, grid(nil), grid(kernel.right), grid(nil), grid(kernel.right).Cells[0], number(r), number(r)}
				in.b.Stride *= r.IntN(2)
				dst := []Grid{grid(nil), in.a, in.c}[r.IntN(3)]
				want := Grid{slices.Clone(dst.Cells), dst.Stride} // what lies between and beyond the rows must stay
				for row := range s.Rows {
					for i, old := range s.Row(dst, row) {
						s.Row(want, row)[i] = kernel.want(cell{s.Row(in.a, row)[i], s.Row(in.b, row)[i], s.Row(in.c, row)[i], old}, in)
					}
				}
				if kernel.run(dst, in); !slices.Equal(want.Cells, dst.Cells) {
					t.Errorf("%v, constants %d %d %d (-want +got):\n%s", s, in.k, in.l, in.m, cmp.Diff(want, dst))
				}
			})
		})
	}
}

func TestBounds(t *testing.T) {
	everyShape(func(r *rand.Rand, s Shape, grid func(func(int32) int32) Grid) {
		least := r.Int32N(4000) - 3000
		src := grid(func(int32) int32 { return least + r.Int32N(2000) })
		var cells []int32
		for row := range s.Rows {
			cells = append(cells, s.Row(src, row)...)
		}
		var got [4]int32
		got[0], got[1] = s.Bounds(src)
		got[2], got[3] = s.Copy(grid(nil), src)
		if lo, hi := slices.Min(cells), slices.Max(cells); got != [4]int32{lo, hi, lo, hi} {
			t.Errorf("bounds of %v: got %v, want %d and %d", cells, got, lo, hi)
		}
	})
}
