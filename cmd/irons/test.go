package main

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/irons/irons/cmd/internal/testfile"
	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/engine"
)

const testsEnding = ".tests"

type testCommand struct {
	Paths  []string `arg:"" name:"path" help:"A .tests file, a spec, or a folder to search for .tests files."`
	Update bool     `help:"Rewrite the expectations of the cases that fail."`
}

func (*testCommand) Help() string {
	return `The tests of sum.irons are in sum.tests and sum.*.tests. A case is a line "=== name", the input,
and a line "--- output", "--- errors" or "--- accepted" with what is expected below it.

Examples:

	irons test sum.irons
	irons test --update specs`
}

// A suite is a spec and the files of tests for it.
type suite struct {
	spec  string
	paths []string
	files []*testfile.File
}

func (c *testCommand) Run(ctx context.Context, con *console) error {
	paths, err := findTests(c.Paths)
	if err != nil {
		return err
	}
	suites, faults := readSuites(paths)
	for _, fault := range faults {
		con.report(fault)
	}
	passed := len(faults) == 0
	for _, s := range suites {
		ok, err := c.runSuite(ctx, con, s)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			con.report(err)
		}
		passed = passed && ok
	}
	if !passed {
		return errReported
	}
	return nil
}

// findTests gives the .tests files that the arguments stand for, each once.
func findTests(args []string) ([]string, error) {
	var all []string
	for _, arg := range args {
		info, err := os.Stat(arg)
		found := []string{filepath.Clean(arg)}
		switch {
		case err != nil:
		case info.IsDir():
			found, err = testsUnder(arg)
		case filepath.Ext(arg) != testsEnding:
			found = testsBeside(arg)
		}
		if err != nil {
			return nil, fileFault(arg, "read", err)
		}
		if len(found) == 0 {
			return nil, diag.List{{
				Position: diag.Position{File: arg}, Message: "there are no tests",
				Hint: "the tests of NAME.irons stand beside it, in NAME.tests",
			}}
		}
		all = append(all, slices.DeleteFunc(found, func(path string) bool { return slices.Contains(all, path) })...)
	}
	return all, nil
}

func testsUnder(dir string) (found []string, err error) {
	// The separator makes the walk follow a dir that is a symbolic link.
	err = filepath.WalkDir(dir+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && filepath.Ext(path) == testsEnding {
			found = append(found, path)
		}
		return err
	})
	return found, err
}

// testsBeside gives the files that test a spec by their names.
func testsBeside(spec string) (found []string) {
	entries, _ := os.ReadDir(filepath.Dir(spec)) // a folder that cannot be listed shows no tests
	for _, entry := range entries {
		path := filepath.Join(filepath.Dir(spec), entry.Name())
		if filepath.Ext(path) == testsEnding && specBeside(path) == filepath.Clean(spec) {
			found = append(found, path)
		}
	}
	return found
}

// specBeside gives the spec that a file tests by its name: for a.b.tests it is
// a.b.irons if that exists, and else a.irons.
func specBeside(path string) string {
	for {
		path = strings.TrimSuffix(path, filepath.Ext(path))
		if _, err := os.Stat(path + ".irons"); err == nil || filepath.Ext(path) == "" {
			return path + ".irons"
		}
	}
}

func readSuites(paths []string) (suites []*suite, faults []error) {
	for _, path := range paths {
		text, err := readFile(path, maxFile)
		var file *testfile.File
		if err == nil {
			file, err = testfile.Parse(path, text)
		}
		if err != nil {
			faults = append(faults, err)
			continue
		}
		spec := specBeside(path)
		if named := filepath.FromSlash(file.Spec); filepath.IsAbs(named) {
			spec = named
		} else if named != "" {
			spec = filepath.Join(filepath.Dir(path), named)
		}
		i := slices.IndexFunc(suites, func(s *suite) bool { return s.spec == spec })
		if i < 0 {
			i, suites = len(suites), append(suites, &suite{spec: spec})
		}
		suites[i].paths, suites[i].files = append(suites[i].paths, path), append(suites[i].files, file)
	}
	return suites, faults
}

func (c *testCommand) runSuite(ctx context.Context, con *console, s *suite) (passed bool, err error) {
	spec, err := con.loadSpec(s.spec)
	if err != nil {
		return false, err
	}
	passed = true
	for i, file := range s.files {
		con.progress.set("testing")
		failures := runCases(ctx, spec, file)
		if err := ctx.Err(); err != nil {
			return false, err
		}
		if c.Update && len(failures) > 0 {
			if err := replaceFile(s.paths[i], file.Updated(failures)); err != nil {
				return false, err
			}
		}
		file.Report(con.stdout, failures, c.Update)
		passed = passed && (c.Update || len(failures) == 0)
	}
	return passed, s.listUnused(ctx, con, spec)
}

func (s *suite) listUnused(ctx context.Context, con *console, spec *meta.Spec) error {
	if slices.ContainsFunc(testsBeside(s.spec), func(path string) bool { return !slices.Contains(s.paths, path) }) {
		return nil // with only some of a spec's tests, the list would mislead
	}
	var inputs [][]byte
	for _, file := range s.files {
		for _, c := range file.Cases {
			inputs = append(inputs, []byte(c.Input))
		}
	}
	unused, err := spec.Unused(inputs, engine.Options{Context: ctx})
	for _, sentence := range unused {
		fmt.Fprintln(con.stdout, testfile.Harmless(sentence.Error()))
	}
	return err
}

// runCases gives what became of the cases that fail.
func runCases(ctx context.Context, spec *meta.Spec, file *testfile.File) map[*testfile.Case]testfile.Outcome {
	failures := map[*testfile.Case]testfile.Outcome{}
	for _, c := range file.Cases {
		got := testfile.NewOutcome(spec.AppendWith(nil, []byte(c.Input), engine.Options{Context: ctx}))
		if c.Want.Diff(got) != "" {
			failures[c] = got
		}
	}
	return failures
}
