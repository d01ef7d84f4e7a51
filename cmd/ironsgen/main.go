// Ironsgen is the generator alone, for go generate. Unlike irons it holds no
// generated code, so it builds before there is any.
//
//	ironsgen SPEC DIR
//
// writes the translator for the file SPEC into DIR, as a package of DIR's name.
package main

import (
	"fmt"
	"os"

	"github.com/irons/irons/gen"
	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: ironsgen SPEC DIR")
		os.Exit(2)
	}
	spec, err := meta.Load(os.Args[1], meta.Config{})
	if err == nil {
		err = gen.Write(os.Args[2], spec, gen.Options{})
	}
	if err != nil {
		diag.Write(os.Stderr, err, false)
		os.Exit(1)
	}
}
