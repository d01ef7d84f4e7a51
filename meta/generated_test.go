package meta_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/irons/irons/gen"
	"github.com/irons/irons/generated/irons"
	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/spectest"
)

var (
	firstGrammar = flag.Int("grammars.first", 0, "the seed of the first random grammar to generate code for")
	grammars     = flag.Int("grammars", 40, "how many random grammars to generate code for")
)

const driver = `package main

import (
	"bytes"
	"encoding/json"
	"os"

	"github.com/irons/irons/meta/diag"
%s)

func main() {
	var inputs [][][]byte
	json.NewDecoder(os.Stdin).Decode(&inputs)
	results := make([][][]byte, len(inputs))
	for i, translate := range []func(dst, src []byte) ([]byte, error){%s} {
		for _, input := range inputs[i] {
			out, err := translate([]byte("before:"), input)
			shown := bytes.NewBuffer(out)
			diag.Write(shown, err, false)
			results[i] = append(results[i], shown.Bytes())
		}
	}
	json.NewEncoder(os.Stdout).Encode(results)
}
`

// A subject is a spec to generate code for, and inputs for it.
type subject struct {
	name   string
	spec   *meta.Spec
	inputs [][]byte
}

func TestGeneratedCodeAgreesOnRandomGrammars(t *testing.T) {
	var subjects []subject
	for seed := range *grammars {
		trial := spectest.Trials().Example(*firstGrammar + seed)
		spec, err := loadText(trial.Spec, nil)
		if err != nil {
			continue // the test against the reference says which may be refused
		}
		s := subject{name: trial.Spec, spec: spec, inputs: shortTexts("abc ", 4)}
		for _, input := range trial.Inputs {
			s.inputs = append(s.inputs, []byte(input), []byte(input+input))
		}
		subjects = append(subjects, s)
	}
	compareGenerated(t, subjects)
}

func TestGeneratedCodeAgreesOnRandomPatterns(t *testing.T) {
	text := "%start all\n(match | /(?s)./ {})* → all\n"
	var inputs [][]byte
	for seed := range 4 * *grammars {
		text += fmt.Sprintf("\"<%d>\" /%s/ → match {(ρ1)}\n", seed, spectest.Patterns().Example(*firstGrammar+seed))
		for k := range 40 {
			inputs = append(inputs, fmt.Appendf(nil, "<%d>%s", seed, spectest.Texts().Example(k)))
		}
	}
	compareGenerated(t, []subject{{"random patterns", mustLoad(t, text), inputs}})
}

func TestGeneratedCodeAgreesOnTheNotation(t *testing.T) {
	var subjects []subject
	spectest.Examples(t, "testdata/notation/*.txtar", func(t *testing.T, e spectest.Example) string {
		// The spec's own faults are for TestNotation.
		if spec, err := meta.Load(e.Spec, meta.Config{ReadFile: e.ReadFile, Reader: irons.Translate}); err == nil {
			s := subject{name: t.Name(), spec: spec}
			for _, input := range e.Inputs {
				s.inputs = append(s.inputs, []byte(input), []byte(input[:len(input)/2]), []byte(input+input))
			}
			subjects = append(subjects, s)
		}
		return e.Cases
	})
	compareGenerated(t, subjects)
}

func shortTexts(alphabet string, length int) [][]byte {
	texts := [][]byte{{}}
	for i := 0; len(texts[i]) < length; i++ {
		for _, letter := range []byte(alphabet) {
			texts = append(texts, append(bytes.Clone(texts[i]), letter))
		}
	}
	return texts
}

// compareGenerated builds the subjects into one program, and holds its output and
// diagnostics to the interpreter's.
func compareGenerated(t *testing.T, subjects []subject) {
	t.Helper()
	var inputs, results [][][]byte
	for _, s := range subjects {
		inputs = append(inputs, s.inputs)
	}
	request, err := json.Marshal(inputs)
	if err != nil {
		t.Fatal(err)
	}
	run := exec.CommandContext(t.Context(), "go", "run", ".")
	run.Dir, run.Stdin, run.Stderr = generateModule(t, subjects), bytes.NewReader(request), t.Output()
	reply, err := run.Output()
	if err == nil {
		err = json.Unmarshal(reply, &results)
	}
	if err != nil {
		t.Fatal(err)
	}
	for i, s := range subjects {
		for k, input := range s.inputs {
			out, err := s.spec.Append([]byte("before:"), input)
			want := bytes.NewBuffer(out)
			diag.Write(want, err, false)
			if diff := cmp.Diff(want.String(), string(results[i][k])); diff != "" {
				t.Errorf("%s\non %q (-interpreted +generated):\n%s", s.name, input, diff)
				break
			}
		}
	}
	vet := exec.CommandContext(t.Context(), "go", "vet", "./...")
	vet.Dir = run.Dir
	if report, err := vet.CombinedOutput(); err != nil {
		t.Errorf("go vet: %v\n%s", err, report)
	}
}

func generateModule(t *testing.T, subjects []subject) (dir string) {
	t.Helper()
	project, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	dir = t.TempDir()
	var imports, functions strings.Builder
	for i, s := range subjects {
		if err := gen.Write(filepath.Join(dir, fmt.Sprint("t", i)), s.spec, gen.Options{}); err != nil {
			t.Fatalf("%s: %v", s.name, err)
		}
		fmt.Fprintf(&imports, "\t\"trial/t%d\"\n", i)
		fmt.Fprintf(&functions, "t%d.Append, ", i)
	}
	for name, text := range map[string]string{
		"go.mod":  "module trial\n\ngo 1.26.0\n",
		"go.work": fmt.Sprintf("go 1.26.0\n\nuse .\nuse %q\n", project),
		"main.go": fmt.Sprintf(driver, &imports, &functions),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}
