//go:build ignore

// A generated translator in the frame of its peers. The benchmark generates
// package spec beside a copy of this file.
package main

import (
	"github.com/irons/irons/cmd/bench/peers/generated/spec"
	"github.com/irons/irons/cmd/bench/peers/internal/cli"
)

func main() { cli.Main(spec.Append) }
