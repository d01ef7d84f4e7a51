package main

import (
	"context"
	"path/filepath"

	"github.com/irons/irons/meta/engine"
)

type translateCommand struct {
	Spec      string            `arg:"" help:"A spec's file, or a bundled spec's name."`
	File      string            `arg:"" optional:"" help:"The input; standard input if it is - or left out."`
	Output    string            `short:"o" placeholder:"OUT" help:"Write the translation to this file."`
	Pass      string            `placeholder:"NAME" help:"Stop after this pass, and give its output."`
	SourceMap string            `placeholder:"FILE" help:"Write where each piece of the output came from, as a Source Map v3."`
	Limits    translationLimits `embed:"" group:"Limits:"`
}

func (*translateCommand) Help() string {
	return `Examples:

	echo 'A + B' | irons translate sum.irons
	irons translate id primes.id -o primes.ddf --source-map primes.ddf.map
	irons translate blocks program.txt --pass declare`
}

func (c *translateCommand) Run(ctx context.Context, con *console) error {
	if c.SourceMap != "" && sameOutput(c.SourceMap, c.Output) {
		return usagef("--source-map needs a file other than the translation's")
	}
	translate, err := con.translator(c.Spec, c.Pass)
	if err != nil {
		return err
	}
	name, input, err := c.Limits.read(con, c.File)
	if err != nil {
		return err
	}
	options := engine.Options{Context: ctx, Filename: name, Limits: c.Limits.engine(), Pass: c.Pass}
	if c.SourceMap != "" {
		options.Origins = new(engine.Origins)
	}
	con.progress.set("translating")
	output, err := translate(nil, input, options)
	if err != nil {
		return err
	}
	if err := con.writeOutput(c.Output, output); err != nil || c.SourceMap == "" {
		return err
	}
	return con.writeOutput(c.SourceMap, options.Origins.SourceMap(c.mapName(c.Output), c.mapName(name)))
}

// mapName gives a file's name as a source map has it: from the map's folder.
func (c *translateCommand) mapName(path string) string {
	if isStandard(path) || path == stdinName {
		return path
	}
	if relative, err := filepath.Rel(filepath.Dir(absolute(c.SourceMap)), absolute(path)); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

func sameOutput(a, b string) bool {
	return isStandard(a) && isStandard(b) || absolute(a) == absolute(b)
}

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}
