package main

import (
	"context"
	"path/filepath"
	"strings"

	"github.com/irons/irons/cmd/internal/grammars"
	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/engine"
)

type importCommand struct {
	Grammars []string `arg:"" name:"grammar" help:"The grammar's files; - is standard input."`
	From     string   `enum:",abnf,antlr" default:"" placeholder:"abnf|antlr" help:"The grammar's notation, if its files do not end in .abnf or .g4."`
	Start    string   `placeholder:"NAME" help:"The subject that covers the whole input."`
	Output   string   `short:"o" placeholder:"OUT" help:"Write to this file."`
}

func (*importCommand) Help() string {
	return `It prints a spec that accepts the same language, and warns of all that it cannot carry over.

Examples:

	irons import toml.abnf > toml.irons
	irons import SQLiteLexer.g4 SQLiteParser.g4 -o sqlite.irons`
}

func (c *importCommand) Run(ctx context.Context, con *console) error {
	notation, err := c.notation()
	if err != nil {
		return err
	}
	var files []*diag.Source
	for _, path := range c.Grammars {
		name, text, err := con.readInput(path, maxFile)
		if err != nil {
			return err
		}
		files = append(files, diag.NewSource(name, text))
	}
	translate := func(src []byte) ([]byte, error) { return compiled[notation](nil, src, engine.Options{Context: ctx}) }
	con.progress.set("importing")
	spec, warnings, err := grammars.Import(translate, files, c.Start)
	if err != nil {
		return err
	}
	if len(warnings) > 0 {
		con.report(warnings)
	}
	return con.writeOutput(c.Output, spec)
}

func (c *importCommand) notation() (string, error) {
	if c.From != "" {
		return c.From, nil
	}
	first := ""
	for _, path := range c.Grammars {
		notation := map[string]string{".abnf": "abnf", ".g4": "antlr"}[strings.ToLower(filepath.Ext(path))]
		switch {
		case notation == "":
			return "", usagef("%s ends in neither .abnf nor .g4: give --from abnf or --from antlr", path)
		case first != "" && notation != first:
			return "", usagef("ABNF and ANTLR files cannot be imported together")
		}
		first = notation
	}
	return first, nil
}
