//go:build !linux

package op

func preferHugePages([]int32) {}
