package reader_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/reader"
	"github.com/irons/irons/meta/internal/spectest"
	"github.com/irons/irons/meta/internal/syntax"
)

func read(text string) (*syntax.File, diag.List) {
	return reader.Read(syntax.NewSource("s", []byte(text)))
}

func TestModel(t *testing.T) {
	const text = "%define f[p] {1}\n&l:\"\\x41\xe9\"i* | (/\\// {2} |) ->? s {3} .r {4}"
	at := func(piece string) syntax.Span {
		start := strings.LastIndex(text, piece)
		return syntax.Span{Start: start, End: start + len(piece)}
	}
	name := func(piece string) syntax.Name { return syntax.Name{Span: at(piece), Text: piece} }
	definition := func(piece string) *syntax.Definition { return &syntax.Definition{Span: at(piece)} }
	group := &syntax.Component{Span: at(`(/\// {2} |)`), Core: at(`(/\// {2} |)`), Kind: syntax.Group, Alternatives: []*syntax.Alternative{
		{
			Components: []*syntax.Component{{Span: at(`/\//`), Core: at(`/\//`), Kind: syntax.Pattern, Text: `\/`}},
			Meaning:    syntax.Meaning{Definition: definition("{2}")},
		},
		{},
	}}
	literal := &syntax.Component{
		Span: at("&l:\"\\x41\xe9\"i*"), Core: at("\"\\x41\xe9\"i"),
		Ahead: '&', Label: name("l"), Kind: syntax.Literal, Text: "A\xe9", AnyCase: true, Repeat: '*',
	}
	want := []syntax.Item{
		{Directive: &syntax.Directive{
			Span: at("%define f[p] {1}"), Name: name("define"), Parameters: []syntax.Name{name("p")}, Definition: definition("{1}"),
			Arguments: []*syntax.Component{{Span: at("f"), Core: at("f"), Text: "f"}},
		}},
		{Sentence: &syntax.Sentence{
			Span:         syntax.Span{Start: at("&").Start, End: len(text)},
			Alternatives: []*syntax.Alternative{{Components: []*syntax.Component{literal}}, {Components: []*syntax.Component{group}}},
			Arrow:        at("->?"), Fallback: true, Subject: name("s"),
			Meaning: syntax.Meaning{Definition: definition("{3}"), Results: []syntax.Result{{Name: name("r"), Definition: definition("{4}")}}},
		}},
	}
	file, faults := read(text)
	if diff := cmp.Diff(want, file.Items); diff != "" || faults != nil {
		t.Errorf("faults %v; model (-want +got):\n%s", faults, diff)
	}
}

func TestFaults(t *testing.T) {
	spectest.Golden(t, "testdata/faults.txtar", ".report", func(name string, spec []byte) string {
		_, faults := reader.Read(syntax.NewSource(name, spec))
		var report strings.Builder
		diag.Write(&report, faults, false)
		return report.String()
	})
}

func TestSavedForms(t *testing.T) {
	const text = "%start s\n\"é\" → s {\n\tx\n}\n"
	want, _ := read(text)
	wide := "\xff\xfe"
	for _, r := range text {
		wide += string([]byte{byte(r), byte(r >> 8)})
	}
	for form, saved := range map[string]string{
		"BOM": "\ufeff" + text, "CRLF": strings.ReplaceAll(text, "\n", "\r\n"), "UTF-16": wide, "no final break": text[:len(text)-1],
	} {
		got, faults := read(saved)
		if diff := cmp.Diff(want, got, cmpopts.IgnoreTypes(got.Source)); diff != "" || faults != nil {
			t.Errorf("%s: faults %v; model (-want +got):\n%s", form, faults, diff)
		}
	}
}

func nested(n int) string { return strings.Repeat("(", n) + "a" + strings.Repeat(")", n) + " → s" }

func TestHeadlines(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"Latin-1 in a comment and a literal", "\"\xe9\" → s # caf\xe9", ""},
		{"Latin-1 elsewhere", "\xe9 → s", "s:1:1: the byte 0xE9 is not UTF-8"},
		{"Windows-1252 quotes", "\x93a\x94 -> s", "s:1:1: a smart quote (“) stands here"},
		{"Latin-1 no-break space", "a\xa0-> s", "s:1:2: a no-break space (U+00A0) stands here"},
		{"deepest groups", nested(syntax.MaxNesting), ""},
		{"absurd groups", nested(1_000_000), "s:1:1001: groups nest more than 1000 deep"},
		{"deep braces", "→ s " + strings.Repeat("{", 1_000_000) + strings.Repeat("}", 1_000_000), ""},
	} {
		if _, faults := read(c.text); faults.Error() != c.want {
			t.Errorf("%s: got %q, want %q", c.name, faults.Error(), c.want)
		}
	}
}

func TestGivesUpOnAFileThatIsNoSpec(t *testing.T) {
	_, faults := read(strings.Repeat("~ → s\n", 10000))
	if len(faults) != 50 || len(faults[49].Notes) != 1 {
		t.Errorf("got %d faults, want 50 and a note that reading stopped", len(faults))
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range spectest.Seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, faults := read(text)
		for _, token := range reader.Tokens(file.Source) {
			if token.Kind == reader.Bad && faults == nil {
				t.Errorf("%q is a bad token, but there is no fault", token.Text)
			}
			if token.Kind == reader.Definition {
				_, found := syntax.ParseDefinition(file.Source, &syntax.Definition{Span: token.Span}, func(string) bool { return true })
				faults = append(faults, found...)
			}
		}
		for _, fault := range faults {
			if fault.Position.Line == 0 || fault.Message == "" {
				t.Errorf("a fault has no place or no message: %#v", fault)
			}
		}
	})
}
