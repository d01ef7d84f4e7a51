package main

import (
	"bufio"
	"context"

	"github.com/irons/irons/runtime"
)

type runCommand struct {
	Program programFlags     `embed:""`
	Machine *runtime.Machine `enum:"fast,nfi,fi" placeholder:"NAME" help:"fast (the default), nfi (unraveling) or fi (feedback)."`
	Trace   bool             `help:"Show each activity on standard error. The default machine is then nfi."`
	Inputs  inputFlags       `embed:""`
}

func (*runCommand) Help() string {
	return `Examples:

	irons run primes.id --set n=30
	irons run words.id --set words=@words.json --machine nfi
	irons run edges.ppl --image picture=in.png --save edges=out.png
	irons run --spec mine.irons program.txt`
}

func (c *runCommand) Run(ctx context.Context, con *console) error {
	machine := runtime.Fast
	switch {
	case c.Machine != nil:
		machine = *c.Machine
	case c.Trace:
		machine = runtime.NFI
	}
	if c.Trace && machine == runtime.Fast {
		return usagef("--trace needs --machine nfi or fi")
	}
	program, err := c.Program.assemble(ctx, con)
	if err != nil {
		return err
	}
	options, err := c.Inputs.options(con, program, c.Program.Limits)
	if err != nil {
		return err
	}
	options.Machine = machine
	if c.Trace {
		options.Trace = con.stderr
	}
	con.progress.set("running")
	results, err := program.Run(ctx, options)
	if err != nil {
		return withFlagHints(err)
	}
	out := bufio.NewWriter(con.stdout)
	for _, result := range results {
		if _, err := result.WriteTo(out); err != nil {
			return err
		}
		_ = out.WriteByte('\n') // Flush reports a failure
	}
	return out.Flush()
}
