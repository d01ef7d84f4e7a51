package format_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/irons/irons/meta/internal/format"
	"github.com/irons/irons/meta/internal/reader"
	"github.com/irons/irons/meta/internal/spectest"
	"github.com/irons/irons/meta/internal/syntax"
)

var spellings = []format.Spelling{format.AsTyped, format.Greek, format.ASCII}

func formatted(text string, spelling format.Spelling) (string, bool) {
	out, faults := format.Format(syntax.NewSource("s", []byte(text)), spelling)
	return string(out) + faults.Error(), faults == nil
}

func TestLayout(t *testing.T) {
	spectest.Golden(t, "testdata/layout.txtar", ".formatted", func(_ string, spec []byte) string {
		text, _ := formatted(string(spec), format.AsTyped)
		return text
	})
}

func TestSpelling(t *testing.T) {
	for _, c := range []struct{ greek, ascii string }{
		{"a →? s {ρ1[a ← φf[ρ(x)]]}", "a ->? s {$1[a <- @f[$(x)]]}"},
		{"%result t\n(a {ρ1.t[a←b]}) → s", "%result t\n(a {$1.t[a<-b]}) -> s"},
		// What is output stays, and so do comments and terminals.
		{`"→" → s {→ -> ← \ρ1 t {ρ1 $1 ρ'1}}  # → $1`, `"→" -> s {→ -> ← \ρ1 t {ρ1 $1 $'1}}  # → $1`},
	} {
		for spelling, want := range map[format.Spelling]string{format.Greek: c.greek, format.ASCII: c.ascii} {
			for _, text := range []string{c.greek, c.ascii} {
				if got, _ := formatted(text, spelling); got != want+"\n" {
					t.Errorf("%q: got %q, want %q", text, got, want)
				}
			}
		}
	}
}

// A content is all of a spec but its layout and spelling.
type content struct {
	Items       []syntax.Item
	Definitions [][]syntax.Part
	Comments    []string
}

func contentOf(text string) content {
	source := syntax.NewSource("s", []byte(text))
	file, _ := reader.Read(source)
	c := content{Items: file.Items}
	for _, t := range reader.Tokens(source) {
		switch t.Kind {
		case reader.Comment:
			c.Comments = append(c.Comments, strings.TrimSpace(t.Text))
		case reader.Definition:
			parts, _ := syntax.ParseDefinition(source, &syntax.Definition{Span: t.Span}, nil)
			c.Definitions = append(c.Definitions, parts)
		}
	}
	clearSpans(reflect.ValueOf(&c))
	return c
}

func clearSpans(v reflect.Value) {
	switch {
	case v.Type() == reflect.TypeFor[syntax.Span]():
		v.SetZero()
	case v.Kind() == reflect.Pointer && !v.IsNil():
		clearSpans(v.Elem())
	case v.Kind() == reflect.Slice:
		for i := range v.Len() {
			clearSpans(v.Index(i))
		}
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			clearSpans(v.Field(i))
		}
	}
}

// keepsItsPromises checks that formatting changes only the layout, and only once.
func keepsItsPromises(t rapid.TB, text string, spelling format.Spelling) (readable bool) {
	once, ok := formatted(text, spelling)
	if !ok {
		return false
	}
	if before, after := contentOf(text), contentOf(once); !reflect.DeepEqual(before, after) { // cmp is slow on deep trees
		t.Fatalf("%q became %q, and changed (-before +after):\n%s", text, once, cmp.Diff(before, after))
	}
	if twice, _ := formatted(once, spelling); twice != once {
		t.Fatalf("a second formatting differs (-once +twice):\n%s", cmp.Diff(once, twice))
	}
	return true
}

func TestProjectSpecs(t *testing.T) {
	for name, text := range spectest.ProjectSpecs(t) {
		keepsItsPromises(t, string(text), format.ASCII)
		if got, _ := formatted(string(text), format.AsTyped); got != string(text) && !strings.Contains(name, "testdata/") {
			t.Errorf("%s is not in the standard layout; run irons fmt -w on it", name)
		}
	}
}

func TestRandomSpecs(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		text, spelling := spectest.Spec().Draw(t, "spec"), rapid.SampledFrom(spellings).Draw(t, "spelling")
		if !keepsItsPromises(t, text, spelling) && spelling == format.AsTyped {
			t.Fatal("the spec was refused")
		}
	})
}

func FuzzFormat(f *testing.F) {
	for _, seed := range spectest.Seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, spelling := range spellings {
			keepsItsPromises(t, text, spelling)
		}
	})
}
