package main

import (
	"bytes"
	"context"
)

type graphCommand struct {
	Program programFlags `embed:""`
	Format  string       `enum:"ddf,dot,svg" default:"ddf" help:"ddf (plain statements, which irons run accepts), dot or svg."`
	Output  string       `short:"o" placeholder:"FILE" help:"Write the graph to this file."`
}

func (*graphCommand) Help() string {
	return `Examples:

	irons graph primes.id -o primes.ddf
	irons graph primes.id --format svg -o primes.svg`
}

func (c *graphCommand) Run(ctx context.Context, con *console) error {
	program, err := c.Program.assemble(ctx, con)
	if err != nil {
		return err
	}
	con.progress.set("drawing")
	var text bytes.Buffer
	switch c.Format {
	case "ddf":
		err = program.WritePlain(&text)
	case "dot":
		err = program.WriteDOT(&text)
	case "svg":
		err = program.WriteSVG(ctx, &text)
	}
	if err != nil {
		return err
	}
	return con.writeOutput(c.Output, text.Bytes())
}
