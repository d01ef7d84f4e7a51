package runtime_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/runtime"
)

// ways are the ways to run a program, which must all agree.
var ways = map[string]runtime.Options{
	"fast":         {Machine: runtime.Fast, Cores: 4},
	"nfi":          {Machine: runtime.NFI},
	"fi":           {Machine: runtime.FI},
	"nfi shuffled": {Machine: runtime.NFI, Shuffle: 1},
	"fi shuffled":  {Machine: runtime.FI, Shuffle: 2},
}

// TestCases runs the programs in testdata/cases, each as written and through
// its plain form. A line "#set NAME JSON" gives an input, and the lines "#> …"
// are its output, its results and its faults.
func TestCases(t *testing.T) {
	for _, c := range cases(t) {
		t.Run(c.Name, func(t *testing.T) { runCase(t, c.Data) })
	}
}

func cases(t testing.TB) (all []txtar.File) {
	files, _ := filepath.Glob("testdata/cases/*.txtar")
	for _, file := range files {
		archive, err := txtar.ParseFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range archive.Files {
			c.Name = strings.TrimSuffix(filepath.Base(file), ".txtar") + "/" + c.Name
			all = append(all, c)
		}
	}
	return all
}

func runCase(t *testing.T, text []byte) {
	want, inputs := expectations(t, text)
	program, err := runtime.Assemble(t.Context(), "", append([]byte("(ddf 1)\n"), text...), runtime.Config{})
	if err != nil {
		if diff := cmp.Diff(want, describe(err)); diff != "" {
			t.Errorf("assembling (-want +got):\n%s", diff)
		}
		return
	}
	plain := throughPlain(t, program)
	for name, options := range ways {
		options.Inputs, options.Limits.Depth = inputs, 2000
		if diff := cmp.Diff(want, outcome(t, program, options)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
		if diff := cmp.Diff(withoutPlaces(want), withoutPlaces(outcome(t, plain, options))); diff != "" {
			t.Errorf("%s, plain (-want +got):\n%s", name, diff)
		}
	}
}

func expectations(t *testing.T, text []byte) (want string, inputs map[string]runtime.Value) {
	inputs = map[string]runtime.Value{}
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, "#> "); ok {
			want += rest
		} else if rest, ok := strings.CutPrefix(line, "#set "); ok {
			name, json, _ := strings.Cut(rest, " ")
			inputs[name] = parse(t, json)
		}
	}
	return want, inputs
}

func parse(t testing.TB, json string) runtime.Value {
	t.Helper()
	v, err := runtime.ParseValue([]byte(json))
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func assemble(t testing.TB, text string) *runtime.Program {
	t.Helper()
	program, err := runtime.Assemble(t.Context(), "", []byte(text), runtime.Config{})
	if err != nil {
		t.Fatalf("%v\nin %.5000s", err, text)
	}
	return program
}

func throughPlain(t testing.TB, program *runtime.Program) *runtime.Program {
	t.Helper()
	var text bytes.Buffer
	if err := program.WritePlain(&text); err != nil {
		t.Fatal(err)
	}
	return assemble(t, text.String())
}

// outcome gives what a run writes, and then its results or its fault.
func outcome(t testing.TB, program *runtime.Program, options runtime.Options) string {
	var out strings.Builder
	options.Stdout = &out
	results, err := program.Run(t.Context(), options)
	for _, v := range results {
		fmt.Fprintln(&out, v)
	}
	return out.String() + describe(err)
}

// describe gives each diagnostic and note a line, as "line:column| message".
func describe(err error) (text string) {
	list, ok := errors.AsType[diag.List](err)
	if err != nil && !ok {
		return err.Error() + "\n"
	}
	for _, d := range list {
		for _, d := range append([]diag.Diagnostic{d}, d.Notes...) {
			text += fmt.Sprintf("%d:%d| %s\n", d.Position.Line, d.Position.Column, d.Message)
		}
	}
	return text
}

func withoutPlaces(text string) (rest string) {
	for line := range strings.Lines(text) {
		rest += line[strings.Index(line, "|")+1:]
	}
	return rest
}

// TestFrozen holds every release to the first version of the text form.
func TestFrozen(t *testing.T) {
	text, err := os.ReadFile("testdata/frozen.ddf")
	want, wantErr := os.ReadFile("testdata/frozen.out")
	if err = errors.Join(err, wantErr); err != nil {
		t.Fatal(err)
	}
	program := assemble(t, string(text))
	for name, options := range ways {
		options.Inputs = map[string]runtime.Value{"n": parse(t, "4")}
		if diff := cmp.Diff(string(want), outcome(t, program, options)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}
