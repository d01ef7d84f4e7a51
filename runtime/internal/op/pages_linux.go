package op

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// preferHugePages spares large arrays a fault for every 4 KiB as they are first
// touched. Go begins an allocation of that size on a page, as the advice needs.
func preferHugePages(words []int32) {
	const hugePage = 2 << 20
	if size := 4 * len(words); size >= 2*hugePage {
		_ = unix.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&words[0])), size), unix.MADV_HUGEPAGE) // it is only advice
	}
}
