package main

import (
	"go/token"

	"github.com/irons/irons/gen"
)

type genCommand struct {
	Spec       string `arg:"" help:"A spec's file, or a bundled spec's name."`
	Output     string `short:"o" required:"" placeholder:"DIR" help:"The package's folder."`
	Package    string `placeholder:"NAME" help:"The package's name; by default that of the folder or its other files. With main, it is a command: PROGRAM [FILE]."`
	Standalone bool   `help:"Import only the standard library."`
}

func (*genCommand) Help() string {
	return `It replaces or removes only files that it wrote before.

Examples:

	irons gen sum.irons -o sum
	irons gen sum.irons -o cmd/sum --package main --standalone`
}

func (c *genCommand) Run(con *console) error {
	if isStandard(c.Output) {
		return usagef("-o needs a folder, since a package has several files")
	}
	if c.Package != "" && (!token.IsIdentifier(c.Package) || c.Package == "_") {
		return usagef("--package: %q cannot be the name of a Go package", c.Package)
	}
	spec, err := con.loadSpec(c.Spec)
	if err != nil {
		return err
	}
	con.progress.set("generating")
	return gen.Write(c.Output, spec, gen.Options{Package: c.Package, Standalone: c.Standalone})
}
