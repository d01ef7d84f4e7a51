package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/irons/irons/generated/abnf"
	"github.com/irons/irons/generated/antlr"
	"github.com/irons/irons/generated/id"
	"github.com/irons/irons/generated/irons"
	"github.com/irons/irons/generated/pascalpl"
	"github.com/irons/irons/generated/pascalplpascal"
	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/specs"
)

var translators = []struct {
	name      string
	translate func([]byte) ([]byte, error)
	examples  string // in specs
	seed      string
}{
	{"id", id.Translate, "id/examples/*.id", "(x <- 1 + ; return x)"},
	{"pascalpl", pascalpl.Translate, "pascalpl/examples/*.p[ap][sl]", "program p; var i : integer; begin i := ; j := 1 end."},
	{"pascalpl-pascal", pascalplpascal.Translate, "pascalpl/examples/*.ppl", "program p; begin end"},
	{"irons", irons.Translate, "id/*.irons", "a (b | → c {"},
	{"abnf", abnf.Translate, "", "list = item *(\",\" item)\nitem = 1*3DIGIT / %x41-5A [ %s\"b\" ]\n"},
	{"antlr", antlr.Translate, "", "grammar G; e : <assoc=right> e '^' e | N ; N : [0-9]+ ; W : ' ' -> skip ;"},
}

func FuzzGeneratedAgreesWithTheInterpreter(f *testing.F) {
	var loaded []*meta.Spec
	for i, t := range translators {
		path, _ := specs.Path(t.name)
		spec, err := meta.Load(path, meta.Config{ReadFile: specs.Files.ReadFile, Reader: irons.Translate})
		if err != nil {
			f.Fatal(err)
		}
		loaded = append(loaded, spec)
		f.Add(uint8(i), []byte(t.seed))
		examples, _ := filepath.Glob(filepath.Join(top, "specs", t.examples))
		for _, example := range examples {
			if text, err := os.ReadFile(example); err == nil {
				f.Add(uint8(i), text)
			}
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, input []byte) {
		i := int(which) % len(translators)
		if diff := cmp.Diff(shown(loaded[i].Translate(input)), shown(translators[i].translate(input))); diff != "" {
			t.Errorf("%s (-interpreted +generated):\n%s", translators[i].name, diff)
		}
	})
}

func shown(out []byte, err error) string {
	text := bytes.NewBuffer(out)
	diag.Write(text, err, false)
	return text.String()
}
