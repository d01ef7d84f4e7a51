package main

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/irons/irons/generated/abnf"
	"github.com/irons/irons/generated/antlr"
	"github.com/irons/irons/generated/id"
	notation "github.com/irons/irons/generated/irons"
	"github.com/irons/irons/generated/pascalpl"
	"github.com/irons/irons/generated/pascalplpascal"
	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/engine"
	"github.com/irons/irons/specs"
)

// bundled gives the path, in specs.Files, of the spec that a SPEC argument
// names. A file of that name comes first, unless it is a program, as irons is.
func bundled(arg string) (path string, ok bool) {
	const executable = 0o111
	if info, err := os.Stat(arg); err == nil && !info.IsDir() && info.Mode()&executable == 0 || !slices.Contains(specs.Names(), arg) {
		return "", false
	}
	return specs.Path(arg)
}

// specSource gives what meta.Load needs for a SPEC argument.
func specSource(arg string) (name string, config meta.Config) {
	if path, ok := bundled(arg); ok {
		return path, meta.Config{ReadFile: specs.Files.ReadFile, Reader: notation.Translate}
	}
	return arg, meta.Config{Reader: notation.Translate, ReadFile: func(path string) ([]byte, error) {
		text, err := readFile(path, maxFile)
		fault, ok := errors.AsType[diag.List](err)
		switch {
		case ok && path != arg: // the loader names an included file itself
			return nil, errors.New(strings.TrimPrefix(fault[0].Message, "cannot read: "))
		case ok && !strings.ContainsAny(arg, `./\`):
			fault[0].Hint = "the bundled specs are " + strings.Join(specs.Names(), ", ")
		}
		return text, err
	}}
}

// loadSpec loads a SPEC argument, and shows its warnings.
func (c *console) loadSpec(arg string) (*meta.Spec, error) {
	c.progress.set("reading the spec")
	spec, err := meta.Load(specSource(arg))
	if err != nil {
		return nil, err
	}
	if warnings := spec.Warnings(); len(warnings) > 0 {
		c.report(warnings)
	}
	return spec, nil
}

// A translator is the AppendWith of a loaded spec or a generated package.
type translator func(dst, src []byte, options engine.Options) ([]byte, error)

// compiled has the generated translators of bundled specs, which start at once.
var compiled = map[string]translator{
	"abnf":            abnf.AppendWith,
	"antlr":           antlr.AppendWith,
	"id":              id.AppendWith,
	"irons":           notation.AppendWith,
	"pascalpl":        pascalpl.AppendWith,
	"pascalpl-pascal": pascalplpascal.AppendWith,
}

// translator gives the translator of a SPEC argument, which must have the given
// pass unless that is empty.
func (c *console) translator(arg, pass string) (translator, error) {
	if _, ok := bundled(arg); ok && pass == "" && compiled[arg] != nil {
		return compiled[arg], nil
	}
	spec, err := c.loadSpec(arg)
	if err != nil {
		return nil, err
	}
	return spec.AppendWith, checkPass(spec, pass)
}

// checkPass refuses a --pass that the spec does not have.
func checkPass(spec *meta.Spec, pass string) error {
	switch passes := spec.Passes(); {
	case pass == "" || slices.Contains(passes, pass):
		return nil
	case len(passes) == 0:
		return usagef("--pass %s: the spec has no %%pass", pass)
	default:
		return usagef("--pass %s: the spec's passes are %s", pass, strings.Join(passes, ", "))
	}
}
