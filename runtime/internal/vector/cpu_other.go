//go:build !amd64 || purego

package vector

var useAVX2 = false

// The kernels are never called here; these only let their callers compile.
var (
	boundsAVX2           func(src []int32) (lo, hi int32)
	copyBoundsAVX2       func(dst, src []int32) (lo, hi int32)
	sumAVX2              func(dst []int32, terms []Term, bias int32, shift uint32)
	selectAVX2           func(dst, cond, yes, no []int32, low, span uint32, scale, offset int32)
	divByAVX2, modByAVX2 func(dst, src []int32, d int32, magic, shift uint32)

	addAVX2, subAVX2, mulAVX2, andAVX2, orAVX2, divAVX2, modAVX2 func(dst, a, b []int32)
)
