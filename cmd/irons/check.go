package main

import (
	"context"
	"fmt"

	"github.com/irons/irons/cmd/internal/testfile"
	"github.com/irons/irons/meta"
)

// maxEffort keeps one search for ambiguity within about a gigabyte.
const maxEffort = 50

type checkCommand struct {
	Specs   []string `arg:"" name:"spec" help:"A spec's file, or a bundled spec's name."`
	Effort  int      `default:"1" placeholder:"N" help:"Search N times as long for ambiguity (1 to 50)."`
	Verbose bool     `short:"v" help:"Tell how far the search looked, even if it found nothing."`
}

func (*checkCommand) Help() string {
	return `It reports unreachable subjects, sentences that can never win, substitutions that never
apply, and ambiguity. For a clean spec it prints nothing.

Examples:

	irons check sum.irons
	irons check --verbose --effort 10 pascalpl`
}

func (c *checkCommand) Run(ctx context.Context, con *console) error {
	if c.Effort < 1 || c.Effort > maxEffort {
		return usagef("--effort must be from 1 to %d", maxEffort)
	}
	var result error
	for _, arg := range c.Specs {
		if err := c.check(ctx, con, arg); ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			result = errReported
		}
	}
	return result
}

// check shows all that is wrong with one spec, and fails if anything is.
func (c *checkCommand) check(ctx context.Context, con *console, arg string) error {
	spec, err := meta.Load(specSource(arg))
	if err != nil {
		con.report(err)
		return err
	}
	con.progress.set("checking")
	findings, searches, err := spec.Check(ctx, c.Effort)
	if err != nil {
		return err
	}
	if len(findings) > 0 {
		con.report(findings)
		err = findings
	}
	if err != nil || c.Verbose {
		for _, search := range searches {
			fmt.Fprintf(con.stderr, "%s: %s\n", testfile.Harmless(arg), search)
		}
	}
	return err
}
