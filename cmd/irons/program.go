package main

import (
	"context"
	"path/filepath"
	"strings"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/engine"
	"github.com/irons/irons/runtime"
)

// programFlags say how run, graph and profile get their program.
type programFlags struct {
	Program       string            `arg:"" name:"prog" help:"A .id, .ppl, .pas or .ddf file; with --spec, any file, or - for standard input."`
	Spec          string            `placeholder:"SPEC" help:"Translate the program to DDF with this spec."`
	Limits        translationLimits `embed:"" group:"Limits:"`
	MaxStatements amount            `placeholder:"N" group:"Limits:" help:"Statements in the graph."`
}

// translator gives the way from the program to DDF, or nil if it is DDF.
func (f *programFlags) translator(con *console) (translator, error) {
	name := f.Spec
	if name == "" {
		switch strings.ToLower(filepath.Ext(f.Program)) {
		case ".ddf":
			return nil, nil
		case ".id":
			name = "id"
		case ".ppl", ".pas":
			name = "pascalpl"
		default:
			return nil, usagef("%s does not end in .id, .ppl, .pas or .ddf; name its language with --spec", f.Program)
		}
	}
	return con.translator(name, "")
}

// assemble reads the program and makes its graph.
func (f *programFlags) assemble(ctx context.Context, con *console) (*runtime.Program, error) {
	translate, err := f.translator(con)
	if err != nil {
		return nil, err
	}
	name, text, err := f.Limits.read(con, f.Program)
	if err != nil {
		return nil, err
	}
	config := runtime.Config{Limits: runtime.Limits{Nesting: int(f.Limits.MaxNesting), Statements: int(f.MaxStatements)}}
	if translate != nil {
		con.progress.set("translating")
		config.Source = diag.NewSource(name, text)
		text, err = translate(nil, text, engine.Options{Context: ctx, Filename: name, Limits: f.Limits.engine()})
		if err != nil {
			return nil, err
		}
		name += " (as DDF)"
	}
	con.progress.set("assembling")
	program, err := runtime.Assemble(ctx, name, text, config)
	return program, withFlagHints(err)
}
