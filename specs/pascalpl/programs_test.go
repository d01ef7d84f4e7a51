// These tests run what the spec translates. Its .tests files hold what it refuses.
package pascalpl_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/irons/irons/generated/pascalpl"
	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/engine"
	"github.com/irons/irons/runtime"
)

var machines = []runtime.Machine{runtime.Fast, runtime.NFI, runtime.FI}

// A program is NAME.pas or NAME.ppl. NAME.in is its input, NAME.out its output,
// and NAME.err the fault that stops it.
type program struct {
	name, text, input string
	want              outcome
}

type outcome struct{ Output, Fault string }

// programs gives those of testdata and examples that have an output or a fault.
func programs(tb testing.TB) (list []program) {
	tb.Helper()
	archives, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range archives {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			tb.Fatal(err)
		}
		list = append(list, programsIn(archive.Files)...)
	}
	examples, _ := filepath.Glob("examples/*")
	var files []txtar.File
	for _, path := range examples {
		data, err := os.ReadFile(path)
		if err != nil {
			tb.Fatal(err)
		}
		files = append(files, txtar.File{Name: filepath.Base(path), Data: data})
	}
	for _, p := range programsIn(files) {
		if p.want.Output != "" { // the others need pictures, and are tested with the command
			list = append(list, p)
		}
	}
	if len(archives) == 0 || len(examples) == 0 {
		tb.Fatal("the programs are missing")
	}
	return list
}

func programsIn(files []txtar.File) (list []program) {
	texts := map[string]string{}
	for _, f := range files {
		texts[f.Name] = string(f.Data)
	}
	for _, f := range files {
		if stem, ending, _ := strings.Cut(f.Name, "."); ending == "pas" || ending == "ppl" {
			want := outcome{texts[stem+".out"], strings.TrimSpace(texts[stem+".err"])}
			list = append(list, program{f.Name, texts[f.Name], texts[stem+".in"], want})
		}
	}
	return list
}

func translate(name, text string) ([]byte, error) {
	return pascalpl.AppendWith(nil, []byte(text), engine.Options{Filename: name})
}

func assemble(ctx context.Context, name, text string, ddf []byte) (*runtime.Program, error) {
	return runtime.Assemble(ctx, "program.ddf", ddf, runtime.Config{Source: diag.NewSource(name, []byte(text))})
}

func run(ctx context.Context, graph *runtime.Program, machine runtime.Machine, input string) outcome {
	var out strings.Builder
	_, err := graph.Run(ctx, runtime.Options{Machine: machine, Stdin: strings.NewReader(input), Stdout: &out})
	if err != nil {
		return outcome{out.String(), err.Error()}
	}
	return outcome{Output: out.String()}
}

func (p program) check(t *testing.T, machines ...runtime.Machine) {
	t.Helper()
	ddf, err := translate(p.name, p.text)
	if err != nil {
		t.Fatal(err)
	}
	graph, err := assemble(t.Context(), p.name, p.text, ddf)
	if err != nil {
		t.Fatal(err)
	}
	for _, machine := range machines {
		if diff := cmp.Diff(p.want, run(t.Context(), graph, machine, p.input)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", machine, diff)
		}
	}
}

func TestPrograms(t *testing.T) {
	for _, p := range programs(t) {
		t.Run(p.name, func(t *testing.T) { p.check(t, machines...) })
	}
}
