package reader_test

import (
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/irons/irons/generated/irons"
	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/passes"
	"github.com/irons/irons/meta/internal/reader"
	"github.com/irons/irons/meta/internal/spectest"
	"github.com/irons/irons/meta/internal/syntax"
	"github.com/irons/irons/specs"
)

var notation = sync.OnceValues(func() (*meta.Spec, error) {
	path, _ := specs.Path("irons")
	return meta.Load(path, meta.Config{ReadFile: specs.Files.ReadFile})
})

// readersAgree checks that both readers build one model of a text, or refuse it.
// The second is tried both loaded and generated.
func readersAgree(t rapid.TB, text string) (readable bool) {
	t.Helper()
	spec, err := notation()
	if err != nil {
		t.Fatal(err)
	}
	source := syntax.NewSource("s", []byte(text))
	first, faults := reader.Read(source)
	for name, translate := range map[string]func([]byte) ([]byte, error){"specs/irons": spec.Translate, "generated/irons": irons.Translate} {
		second, refusal := passes.ReadWith(translate, source)
		if (faults == nil) != (refusal == nil) {
			t.Fatalf("%q\nparticiple's faults: %v\nthose of %s: %v", text, faults, name, refusal)
		}
		if faults == nil && !reflect.DeepEqual(first.Items, second.Items) { // cmp takes time exponential in the depth of groups
			t.Fatalf("%q (-participle +%s):\n%s", text, name, cmp.Diff(first.Items, second.Items))
		}
	}
	return faults == nil
}

func TestReadersAgreeOnTheProject(t *testing.T) {
	for name, text := range spectest.ProjectSpecs(t) {
		t.Run(name, func(t *testing.T) { readersAgree(t, string(text)) })
	}
}

func TestReadersAgreeOnRandomSpecs(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		if !readersAgree(t, spectest.Spec().Draw(t, "spec")) {
			t.Fatal("both refuse the spec")
		}
	})
}

func TestReadersAgreeOnDamagedSpecs(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		for range 10 {
			readersAgree(t, spectest.Damaged().Draw(t, "spec"))
		}
	})
}

func TestReadersAgreeOnExtremes(t *testing.T) {
	for _, c := range []struct {
		text     string
		readable bool
	}{
		{nested(syntax.MaxNesting), true},
		{nested(syntax.MaxNesting + 1), false},
		{"→ s " + strings.Repeat("{", 100_000) + strings.Repeat("}", 100_000), true},
		{`"%define" → s {%define}`, true},
		{"\ufeff\ufeff→ s", false},
		{"\ufeff\xff\xfea\x00-\x00>\x00s\x00", false},
	} {
		if got := readersAgree(t, c.text); got != c.readable {
			t.Errorf("%.40q: readable is %v", c.text, got)
		}
	}
}

func FuzzReadersAgree(f *testing.F) {
	for _, seed := range spectest.Seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) { readersAgree(t, text) })
}

// BenchmarkAddedSentences reads what a pass outputs for 100,000 declarations.
func BenchmarkAddedSentences(b *testing.B) {
	source := syntax.NewSource("s", []byte(strings.Repeat("\"v12345\" → realvar {v12345.L01}\n", 100_000)))
	for name, read := range map[string]func() (*syntax.File, diag.List){
		"participle": func() (*syntax.File, diag.List) { return reader.Read(source) },
		"generated":  func() (*syntax.File, diag.List) { return passes.ReadWith(irons.Translate, source) },
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(source.Text)))
			for b.Loop() {
				if _, faults := read(); faults != nil {
					b.Fatal(faults)
				}
			}
		})
	}
}
