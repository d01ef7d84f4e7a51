package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"

	"github.com/irons/irons/runtime"
)

type profileCommand struct {
	Program programFlags    `embed:""`
	Machine runtime.Machine `enum:"nfi,fi" default:"nfi" help:"nfi (unraveling) or fi (feedback)."`
	PEs     amount          `name:"pes" placeholder:"N" help:"Processing elements: fire at most so many activities in a step."`
	JSON    bool            `help:"Print one JSON object."`
	SVG     string          `placeholder:"FILE" help:"Draw the parallelism profile in this file."`
	Inputs  inputFlags      `embed:""`
}

func (*profileCommand) Help() string {
	return `One step fires every enabled activity. The program's own output is not shown.

Examples:

	irons profile product.id --set n=12
	irons profile product.id --set n=12 --machine fi --json
	irons profile product.id --set n=12 --pes 64 --svg product.svg`
}

func (c *profileCommand) Run(ctx context.Context, con *console) error {
	program, err := c.Program.assemble(ctx, con)
	if err != nil {
		return err
	}
	options, err := c.Inputs.options(con, program, c.Program.Limits)
	if err != nil {
		return err
	}
	options.Machine, options.Stdout = c.Machine, io.Discard
	con.progress.set("running")
	profile, err := program.Profile(ctx, options, int(c.PEs))
	if err != nil {
		return withFlagHints(err)
	}
	if c.SVG != "" {
		var picture bytes.Buffer
		if err := profile.WriteSVG(&picture, fmt.Sprintf("%s on %s", filepath.Base(c.Program.Program), c.Machine)); err != nil {
			return err
		}
		if err := con.writeOutput(c.SVG, picture.Bytes()); err != nil || c.SVG == "-" {
			return err
		}
	}
	return c.print(con.stdout, profile)
}

// A summary is what --json prints.
type summary struct {
	Activities int64   `json:"activities"`
	Steps      int64   `json:"steps"`
	Peak       int64   `json:"peak"`
	Mean       float64 `json:"mean"`
}

func (c *profileCommand) print(w io.Writer, p *runtime.Profile) error {
	if c.JSON {
		return json.NewEncoder(w).Encode(summary{p.Activities, p.Steps, p.Peak, p.Mean()})
	}
	fmt.Fprintf(w, "activities        %d\nsteps             %d\npeak parallelism  %d\nmean parallelism  %.1f\n\n",
		p.Activities, p.Steps, p.Peak, p.Mean())
	const columns = 72
	return p.WriteChart(w, columns)
}
