package main

import (
	"bytes"
	"context"
	"io"

	"github.com/irons/irons/cmd/internal/brackets"
	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/engine"
)

type diagramCommand struct {
	Spec   string            `arg:"" help:"A spec's file, or a bundled spec's name."`
	File   string            `arg:"" optional:"" help:"The input; standard input if it is - or left out."`
	Format string            `enum:"text,json,svg" default:"text" help:"One of text, json and svg."`
	Pass   string            `placeholder:"NAME" help:"The pass to show; the last by default."`
	Output string            `short:"o" placeholder:"OUT" help:"Write to this file."`
	Limits translationLimits `embed:"" group:"Limits:"`
}

func (*diagramCommand) Help() string {
	return `Examples:

	echo 'A + B' | irons diagram sum.irons
	irons diagram sum.irons input.txt --format svg -o input.svg`
}

func (c *diagramCommand) Run(ctx context.Context, con *console) error {
	spec, err := con.loadSpec(c.Spec)
	if err != nil {
		return err
	}
	if err := checkPass(spec, c.Pass); err != nil {
		return err
	}
	name, input, err := c.Limits.read(con, c.File)
	if err != nil {
		return err
	}
	con.progress.set("diagramming")
	// An input that φerror refuses has a diagram all the same.
	diagram, faults := spec.Diagram(input, engine.Options{Context: ctx, Filename: name, Limits: c.Limits.engine(), Pass: c.Pass})
	if diagram == nil {
		return faults
	}
	write := map[string]func(io.Writer, *meta.Diagram) error{
		"text": brackets.WriteText, "json": brackets.WriteJSON, "svg": brackets.WriteSVG,
	}[c.Format]
	var out bytes.Buffer
	if err := write(&out, diagram); err != nil {
		return err
	}
	if err := con.writeOutput(c.Output, out.Bytes()); err != nil {
		return err
	}
	return faults
}
