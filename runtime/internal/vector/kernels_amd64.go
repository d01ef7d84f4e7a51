//go:build !purego

package vector

import "golang.org/x/sys/cpu"

var useAVX2 = cpu.X86.HasAVX2

// These are in kernels_amd64.s, which asmgen writes.

//go:noescape
func boundsAVX2(shape Shape, src Grid) (lo, hi int32)

//go:noescape
func copyAVX2(shape Shape, dst, src Grid) (lo, hi int32)

//go:noescape
func sumAVX2(shape Shape, dst Grid, terms []Term, bias int32, shift uint32)

//go:noescape
func orAVX2(shape Shape, dst Grid, terms []Term)

//go:noescape
func andAVX2(shape Shape, dst Grid, terms []Term)

//go:noescape
func keepAVX2(shape Shape, dst, src Grid, low, span uint32)

//go:noescape
func updateAVX2(shape Shape, dst, cond, src Grid, low, span uint32, scale, offset int32)

//go:noescape
func divByAVX2(shape Shape, dst, src Grid, d int32, magic, shift uint32)

//go:noescape
func modByAVX2(shape Shape, dst, src Grid, d int32, magic, shift uint32)

//go:noescape
func addAVX2(shape Shape, dst, a, b Grid)

//go:noescape
func subAVX2(shape Shape, dst, a, b Grid)

//go:noescape
func mulAVX2(shape Shape, dst, a, b Grid)

//go:noescape
func divAVX2(shape Shape, dst, a, b Grid)

//go:noescape
func modAVX2(shape Shape, dst, a, b Grid)
