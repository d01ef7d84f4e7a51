package main

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/irons/irons/meta"
)

type fmtCommand struct {
	Specs []string `arg:"" optional:"" name:"spec" help:"Spec files, or folders to search for them; standard input if - or left out."`
	Write bool     `short:"w" help:"Rewrite the files instead of printing them."`
	List  bool     `short:"l" help:"Print only the names of the files whose layout differs."`
	Greek bool     `xor:"spelling" help:"Spell the symbols → ← ρ φ."`
	ASCII bool     `xor:"spelling" help:"Spell the symbols -> <- $$ @."`
}

func (*fmtCommand) Help() string {
	return `Examples:

	irons fmt sum.irons
	irons fmt -w --greek sum.irons
	irons fmt -l specs`
}

func (c *fmtCommand) Run(ctx context.Context, con *console) error {
	if len(c.Specs) == 0 {
		c.Specs = []string{"-"}
	}
	if c.Write && (slices.Contains(c.Specs, "-") || slices.Contains(c.Specs, "")) {
		return usagef("-w needs a file to rewrite")
	}
	var outcome error
	note := func(err error) {
		if err != nil {
			con.report(err)
			outcome = errReported
		}
	}
	for _, spec := range c.Specs {
		paths, err := specFilesIn(spec)
		note(err)
		for _, path := range paths {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			note(c.format(con, path))
		}
	}
	return outcome
}

func (c *fmtCommand) format(con *console, path string) error {
	name, saved, err := con.readInput(path, maxFile)
	if err != nil {
		return err
	}
	text, err := meta.Format(name, saved, c.spelling())
	switch {
	case err != nil:
		return err
	case !c.Write && !c.List:
		_, _ = con.stdout.Write(text) // the console reports a failure
	case bytes.Equal(text, saved):
	default:
		if c.List {
			fmt.Fprintln(con.stdout, name)
		}
		if c.Write {
			return replaceFile(path, text)
		}
	}
	return nil
}

func (c *fmtCommand) spelling() meta.Spelling {
	switch {
	case c.Greek:
		return meta.Greek
	case c.ASCII:
		return meta.ASCII
	}
	return meta.AsTyped
}

// specFilesIn gives the specs in a folder, at every depth, or else just path.
func specFilesIn(path string) ([]string, error) {
	if info, _ := os.Stat(path); info == nil || !info.IsDir() {
		return []string{path}, nil
	}
	var paths []string
	err := filepath.WalkDir(path+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return fileFault(path, "read", err)
		}
		if !entry.IsDir() && strings.EqualFold(filepath.Ext(path), ".irons") {
			paths = append(paths, path)
		}
		return nil
	})
	return paths, err
}
