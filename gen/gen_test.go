package gen_test

import (
	"bytes"
	"go/format"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/irons/irons/gen"
	"github.com/irons/irons/meta"
)

func load(t *testing.T, name, text string) *meta.Spec {
	t.Helper()
	spec, err := meta.Load(name, meta.Config{ReadFile: func(string) ([]byte, error) { return []byte(text), nil }})
	if err != nil {
		t.Fatal(err)
	}
	return spec
}

func write(t *testing.T, dir, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, entry := range entries {
		text, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		if err != nil {
			t.Fatal(err)
		}
		files[entry.Name()] = string(text)
	}
	return files
}

// awkward has Go's words as names, and text that would end a comment or a string.
const awkward = "%start main\n%skip \" \"\n%pass declare\n%adds type\n" +
	"(\"let\" /\\w+/ {φquote[ρ1] → type {T}\\n} | /\\S+/ {})* → main\n" +
	"%pass translate\n(\"let\" /\\w+/ {} | func)* → main\ntype | init | _ → func\n" +
	"\"*/\" \"`\"? /\\/\\/go:embed\u202e\ufeff/? → init {\"*/`\\n//go:build x\xff}\n\"\xe9\\x00\"\n+build? → _\n\"b\" → build\n"

func TestStandaloneCommand(t *testing.T) {
	dir, spec := t.TempDir(), load(t, "odd\nname */.irons", awkward)
	if err := gen.Write(dir, spec, gen.Options{Package: "main", Standalone: true}); err != nil {
		t.Fatal(err)
	}
	for name, text := range contents(t, dir) {
		if tidy, err := format.Source([]byte(text)); err != nil || string(tidy) != text {
			t.Errorf("%s is not as gofmt has it: %v", name, err)
		}
	}
	write(t, dir, "go.mod", "module alone\n\ngo 1.26\n")
	for _, arguments := range [][]string{{"vet", "."}, {"build", "-o", "alone.exe", "."}} {
		tool := exec.CommandContext(t.Context(), "go", arguments...)
		tool.Dir = dir
		if report, err := tool.CombinedOutput(); err != nil {
			t.Fatalf("go %s: %v\n%s", arguments[0], err, report)
		}
	}
	write(t, dir, "good", "x let x */ \xe9\x00 b")
	for _, c := range []struct {
		arguments    []string
		input, start string
		status       int
	}{
		{[]string{"good"}, "", "T\"*/`\n//go:build x\xff\xe9\x00b", 0},
		{nil, "let x x", "T", 0},
		{[]string{"-"}, "let x y", `<stdin>:1:7: unexpected "y"`, 1},
		{[]string{"missing"}, "", "open missing", 1},
		{[]string{"a", "b"}, "", "usage: alone.exe [FILE]", 2},
	} {
		run := exec.CommandContext(t.Context(), filepath.Join(dir, "alone.exe"), c.arguments...)
		run.Dir, run.Stdin = dir, strings.NewReader(c.input)
		if got, _ := run.CombinedOutput(); !bytes.HasPrefix(got, []byte(c.start)) || run.ProcessState.ExitCode() != c.status {
			t.Errorf("%q gives %q and status %d, want %q and %d", c.arguments, got, run.ProcessState.ExitCode(), c.start, c.status)
		}
	}
}

const small = "%start s\n\"a\"* → s\n"

func TestWriteTouchesOnlyItsOwnFiles(t *testing.T) {
	dir, spec := t.TempDir(), load(t, "s.irons", small)
	const mine = "package mine\n"
	write(t, dir, "mine.go", mine)
	write(t, dir, "reader_irons.go", mine)
	for _, standalone := range []bool{true, false} {
		if err := gen.Write(dir, spec, gen.Options{Standalone: standalone}); err != nil {
			t.Fatal(err)
		}
	}
	before := contents(t, dir)
	want := []string{"goals_irons.go", "grammar_irons.go", "mine.go", "reader_irons.go", "translator_irons.go"}
	if diff := cmp.Diff(want, slices.Sorted(maps.Keys(before))); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
	if before["reader_irons.go"] != mine || !strings.Contains(before["translator_irons.go"], "\n"+mine) {
		t.Errorf("the user's file or package is lost")
	}

	write(t, dir, "grammar_irons.go", mine)
	before["grammar_irons.go"] = mine
	err := gen.Write(dir, load(t, "s.irons", small+"\"b\" → s\n"), gen.Options{})
	if err == nil || !strings.Contains(err.Error(), "grammar_irons.go was not written by irons gen") {
		t.Errorf("writing over a user's file gives %v", err)
	}
	if diff := cmp.Diff(before, contents(t, dir)); diff != "" {
		t.Errorf("a refusal changed the folder:\n%s", diff)
	}
}

func TestPackageNames(t *testing.T) {
	spec := load(t, "s.irons", small)
	for folder, want := range map[string]string{"calc": "calc", "My-Lang 2": "mylang2", "go": "translator", "1st": "translator"} {
		dir := filepath.Join(t.TempDir(), folder)
		if err := gen.Write(dir, spec, gen.Options{}); err != nil {
			t.Fatal(err)
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, "goals_irons.go"), nil, parser.PackageClauseOnly)
		if err != nil || file.Name.Name != want {
			t.Errorf("the folder %s gets the package %v, want %s: %v", folder, file.Name, want, err)
		}
	}
	for _, name := range []string{"", "_", "func", "a b", "x\nfunc init() {}"} {
		if _, err := gen.Files(spec, gen.Options{Package: name}); err == nil {
			t.Errorf("%q is taken for a package's name", name)
		}
	}
}
