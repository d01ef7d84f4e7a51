package grammars

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
)

// TestLanguages imports each grammar of testdata/NOTATION.txtar, and gives the
// new spec the inputs that follow it: Go strings, after + or -.
func TestLanguages(t *testing.T) {
	for _, notation := range []string{"abnf", "antlr"} {
		importer, err := meta.Load(filepath.Join("../../../specs", notation, notation+".irons"), meta.Config{ReadFile: os.ReadFile})
		if err != nil {
			t.Fatal(err)
		}
		archive, err := txtar.ParseFile(filepath.Join("testdata", notation+".txtar"))
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			t.Run(notation+"/"+file.Name, func(t *testing.T) {
				grammar, inputs, _ := strings.Cut(string(file.Data), "\n+ ")
				text, _, err := Import(importer.Translate, []*diag.Source{diag.NewSource(file.Name, []byte(grammar))}, "")
				if err != nil {
					t.Fatal(err)
				}
				tryInputs(t, text, "+ "+inputs)
			})
		}
	}
}

func tryInputs(t *testing.T, text []byte, inputs string) {
	spec, err := meta.Load("new.irons", meta.Config{ReadFile: func(string) ([]byte, error) { return text, nil }})
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(strings.TrimSpace(inputs)) {
		for rest := strings.TrimSpace(line[1:]); rest != ""; {
			quoted, err := strconv.QuotedPrefix(rest)
			if err != nil {
				t.Fatalf("%s: %v", rest, err)
			}
			input, _ := strconv.Unquote(quoted)
			if _, err := spec.Translate([]byte(input)); (err == nil) != (line[0] == '+') {
				t.Errorf("%c %s gives the error %v with\n%s", line[0], quoted, err, text)
			}
			rest = strings.TrimSpace(rest[len(quoted):])
		}
	}
}
