// These tests hold what the spec writes, compiled by Free Pascal, to what the
// PascalPL compiler makes of the same program.
package pascalplpascal_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/runtime"
	"github.com/irons/irons/specs"
)

var toDDF, toPascal = bundled("pascalpl"), bundled("pascalpl-pascal")

func bundled(name string) func() (*meta.Spec, error) {
	return sync.OnceValues(func() (*meta.Spec, error) {
		path, _ := specs.Path(name)
		return meta.Load(path, meta.Config{ReadFile: specs.Files.ReadFile})
	})
}

func translate(t *testing.T, load func() (*meta.Spec, error), source []byte) []byte {
	t.Helper()
	spec, err := load()
	if err != nil {
		t.Fatal(err)
	}
	text, err := spec.Translate(source)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// An outcome is what a run wrote, and whether a fault ended it.
type outcome struct {
	Output string
	Failed bool
}

// A program gives its outcome for an input.
type program func(input string) outcome

func onMachine(t *testing.T, source []byte) program {
	t.Helper()
	graph, err := runtime.Assemble(t.Context(), "program.ddf", translate(t, toDDF, source), runtime.Config{})
	if err != nil {
		t.Fatal(err)
	}
	return func(input string) outcome {
		var out strings.Builder
		_, err := graph.Run(t.Context(), runtime.Options{Stdin: strings.NewReader(input), Stdout: &out})
		return outcome{out.String(), err != nil}
	}
}

func throughFPC(t *testing.T, source []byte) program {
	t.Helper()
	if _, err := exec.LookPath("fpc"); err != nil {
		t.Skip("fpc is missing, so the translation to Pascal is not compiled; Debian's package is fp-compiler")
	}
	name := filepath.Join(t.TempDir(), "serial")
	if err := os.WriteFile(name+".pas", translate(t, toPascal, source), 0o600); err != nil {
		t.Fatal(err)
	}
	if log, err := exec.CommandContext(t.Context(), "fpc", "-Miso", name+".pas").CombinedOutput(); err != nil {
		t.Fatalf("fpc: %v\n%s", err, log)
	}
	return func(input string) outcome {
		run := exec.CommandContext(t.Context(), name)
		run.Stdin = strings.NewReader(input)
		out, err := run.Output()
		if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
			t.Fatal(err)
		}
		return outcome{string(out), err != nil}
	}
}

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func glob(t *testing.T, pattern string) []string {
	t.Helper()
	paths, _ := filepath.Glob(pattern)
	if len(paths) == 0 {
		t.Fatalf("there is no %s", pattern)
	}
	return paths
}

func TestSerialProgramsStayAsTyped(t *testing.T) {
	for _, path := range glob(t, "../pascalpl/examples/*.pas") {
		source := readFile(t, path)
		if diff := cmp.Diff(string(source), string(translate(t, toPascal, source))); diff != "" {
			t.Errorf("%s (-typed +translated):\n%s", path, diff)
		}
	}
}

// Each program may read the numbers 1, 2, 3 and so on.
func TestProgramsAgree(t *testing.T) {
	var input strings.Builder
	for n := range 200 {
		fmt.Fprintln(&input, n+1)
	}
	for _, path := range glob(t, "testdata/*.ppl") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			source := readFile(t, path)
			got, want := throughFPC(t, source)(input.String()), onMachine(t, source)(input.String())
			if diff := cmp.Diff(want, got); diff != "" || want.Failed {
				t.Errorf("failed on the machine: %v (-machine +fpc):\n%s", want.Failed, diff)
			}
		})
	}
}

var seed = flag.Uint64("seed", 1, "of the random statements")

func TestRandomStatementsAgree(t *testing.T) {
	t.Parallel()
	source, statements := randomProgram(*seed, 200)
	serial, parallel := throughFPC(t, source), onMachine(t, source)
	failed := 0
	for i, statement := range statements {
		want := parallel(fmt.Sprintln(i))
		if diff := cmp.Diff(want, serial(fmt.Sprintln(i))); diff != "" {
			t.Errorf("%s (-machine +fpc):\n%s", statement, diff)
		}
		if want.Failed {
			failed++
		}
	}
	if failed == 0 || failed > len(statements)/2 {
		t.Errorf("%d of %d statements failed; some should, but not most", failed, len(statements))
	}
}
