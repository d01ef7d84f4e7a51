//go:build !amd64 || purego

package vector

var useAVX2 = false

// These stand in for the assembly, and are never called.
var (
	boundsAVX2 func(shape Shape, src Grid) (lo, hi int32)
	copyAVX2   func(shape Shape, dst, src Grid) (lo, hi int32)
	sumAVX2    func(shape Shape, dst Grid, terms []Term, bias int32, shift uint32)
	keepAVX2   func(shape Shape, dst, src Grid, low, span uint32)
	updateAVX2 func(shape Shape, dst, cond, src Grid, low, span uint32, scale, offset int32)

	orAVX2, andAVX2      func(shape Shape, dst Grid, terms []Term)
	divByAVX2, modByAVX2 func(shape Shape, dst, src Grid, d int32, magic, shift uint32)

	addAVX2, subAVX2, mulAVX2, divAVX2, modAVX2 func(shape Shape, dst, a, b Grid)
)
