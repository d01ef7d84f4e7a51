package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/runtime"
)

// A binding is the value of a flag such as --set: NAME=TEXT.
type binding struct{ name, text string }

func (b *binding) UnmarshalText(flag []byte) error {
	name, text, _ := strings.Cut(string(flag), "=")
	if b.name, b.text = strings.TrimSpace(name), text; b.name == "" || text == "" {
		return fmt.Errorf("%q is not NAME=VALUE", flag)
	}
	return nil
}

func paths(bindings []binding) map[string]string {
	byName := map[string]string{}
	for _, b := range bindings {
		byName[b.name] = b.text
	}
	return byName
}

// inputFlags say what run and profile give a program.
type inputFlags struct {
	Set       []binding `sep:"none" placeholder:"NAME=JSON" help:"An input. NAME=@FILE reads the JSON from a file."`
	File      []binding `sep:"none" placeholder:"NAME=FILE" help:"The file behind a name in a Pascal program's heading."`
	Image     []binding `sep:"none" placeholder:"NAME=FILE" help:"A PNG, JPEG or PGM picture that the array NAME is read from."`
	Save      []binding `sep:"none" placeholder:"NAME=FILE" help:"A PNG or PGM picture that the array NAME is written to."`
	MaxDepth  amount    `placeholder:"N" group:"Limits:" help:"Depth of the program's calls."`
	MaxMemory amount    `placeholder:"N" group:"Limits:" help:"Bytes of the program's memory."`
}

func (f *inputFlags) options(con *console, program *runtime.Program, limits translationLimits) (runtime.Options, error) {
	options := runtime.Options{
		Inputs:    map[string]runtime.Value{},
		Stdin:     con.stdin,
		Stdout:    con.stdout,
		Stderr:    con.stderr,
		Files:     paths(f.File),
		Images:    paths(f.Image),
		Saves:     paths(f.Save),
		WriteFile: replaceFile,
		Limits:    runtime.Limits{Depth: int(f.MaxDepth), Memory: int64(f.MaxMemory)},
	}
	for _, set := range f.Set {
		value, err := set.value(con, limits)
		if err != nil {
			return options, err
		}
		if slices.Contains(program.Inputs(), set.name) {
			options.Inputs[set.name] = value
		} else {
			con.report(diag.Diagnostic{Warning: true, Message: "--set: the program has no input " + set.name})
		}
	}
	return options, nil
}

// value reads the JSON of a --set. A fault on the command line is a wrong call.
func (b binding) value(con *console, limits translationLimits) (value runtime.Value, err error) {
	name, text := "--set "+b.name, []byte(b.text)
	path, inFile := strings.CutPrefix(b.text, "@")
	if inFile {
		if name, text, err = limits.read(con, path); err != nil {
			return value, err
		}
	}
	value, err = runtime.ParseValue(text)
	faults, ok := errors.AsType[diag.List](err)
	if !ok {
		return value, err
	}
	faults[0].Position.File = name
	if inFile {
		return value, faults
	}
	faults[0].Hint = `a string needs double quotes, which a shell keeps inside single ones: --set 'word="yes"'`
	return value, usageError{error: faults}
}
