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

// A trial has three rows and three constants for a kernel to use.
type trial struct {
	a, b, c []int32
	k, l, m int32
}

var kernels = map[string]struct {
	right func(int32) int32 // makes b and k fit, if not all numbers do
	run   func(dst []int32, t trial)
	cell  func(a, b, c int32, t trial) int32
}{
	"Add":   {nil, func(d []int32, t trial) { Add(d, t.a, t.b) }, func(a, b, _ int32, _ trial) int32 { return a + b }},
	"Sub":   {nil, func(d []int32, t trial) { Sub(d, t.a, t.b) }, func(a, b, _ int32, _ trial) int32 { return a - b }},
	"Mul":   {nil, func(d []int32, t trial) { Mul(d, t.a, t.b) }, func(a, b, _ int32, _ trial) int32 { return a * b }},
	"And":   {nil, func(d []int32, t trial) { And(d, t.a, t.b) }, func(a, b, _ int32, _ trial) int32 { return a & b }},
	"Or":    {nil, func(d []int32, t trial) { Or(d, t.a, t.b) }, func(a, b, _ int32, _ trial) int32 { return a | b }},
	"Div":   {nonzero, func(d []int32, t trial) { Div(d, t.a, t.b) }, func(a, b, _ int32, _ trial) int32 { return a / b }},
	"Mod":   {positive, func(d []int32, t trial) { Mod(d, t.a, t.b) }, func(a, b, _ int32, _ trial) int32 { return modulo(a, b) }},
	"DivBy": {nonzero, func(d []int32, t trial) { NewDivisor(t.k).Div(d, t.a) }, func(a, _, _ int32, t trial) int32 { return a / t.k }},
	"ModBy": {positive, func(d []int32, t trial) { NewDivisor(t.k).Mod(d, t.a) }, func(a, _, _ int32, t trial) int32 { return modulo(a, t.k) }},
	"Copy":  {nil, func(d []int32, t trial) { CopyBounds(d, t.a) }, func(a, _, _ int32, _ trial) int32 { return a }},
	"Fill":  {nil, func(d []int32, t trial) { Sum(d, nil, t.k, 0) }, func(_, _, _ int32, t trial) int32 { return t.k }},
	"Sum": {
		nil,
		func(d []int32, t trial) { Sum(d, []Term{{t.a, 1}, {t.b, t.k}, {t.c, -1}}, t.l, uint32(t.m)%31) },
		func(a, b, c int32, t trial) int32 { return (a + b*t.k - c + t.l) / (1 << (uint32(t.m) % 31)) },
	},
	"Select": {
		nil,
		func(d []int32, t trial) { Select(d, t.a, Between(t.k, t.l), t.b, Affine{t.m, 7}, t.c) },
		func(a, b, c int32, t trial) int32 {
			if t.k <= a && a <= t.l || t.k > t.l && (t.k <= a || a <= t.l) {
				return b*t.m + 7
			}
			return c
		},
	},
}

// everyShape covers each tail and unrolled loop, at each alignment.
func everyShape(check func(r *rand.Rand, row func(func(int32) int32) []int32)) {
	EachPath(func(string) {
		r := rand.New(rand.NewPCG(1, 2))
		for width := 1; width <= 150; width++ {
			for offset := range lanes {
				check(r, func(fit func(int32) int32) []int32 {
					row := make([]int32, offset+width+lanes)
					for i := range row {
						if row[i] = number(r); fit != nil {
							row[i] = fit(row[i])
						}
					}
					return row[offset : offset+width]
				})
			}
		}
	})
}

func TestKernels(t *testing.T) {
	for name, kernel := range kernels {
		t.Run(name, func(t *testing.T) {
			everyShape(func(r *rand.Rand, row func(func(int32) int32) []int32) {
				in := trial{row(nil), row(kernel.right), row(nil), row(kernel.right)[0], number(r), number(r)}
				dst := [][]int32{row(nil), in.a, in.c}[r.IntN(3)]
				want := slices.Clone(dst[:cap(dst)]) // what lies beyond must stay
				for i := range dst {
					want[i] = kernel.cell(in.a[i], in.b[i], in.c[i], in)
				}
				kernel.run(dst, in)
				if got := dst[:cap(dst)]; !slices.Equal(want, got) {
					t.Errorf("width %d, constants %d %d %d (-want +got):\n%s", len(dst), in.k, in.l, in.m, cmp.Diff(want, got))
				}
			})
		})
	}
}

func TestBounds(t *testing.T) {
	everyShape(func(r *rand.Rand, row func(func(int32) int32) []int32) {
		src := row(func(int32) int32 { return r.Int32N(2000) - 1000 })
		var got [4]int32
		got[0], got[1] = Bounds(src)
		got[2], got[3] = CopyBounds(row(nil), src)
		if want := [4]int32{slices.Min(src), slices.Max(src), slices.Min(src), slices.Max(src)}; got != want {
			t.Errorf("bounds of %v: got %v, want %v", src, got, want)
		}
	})
}
