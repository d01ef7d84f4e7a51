package testfile

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/irons/irons/meta/diag"
)

func mustParse(t *testing.T, text string) *File {
	t.Helper()
	file, err := Parse("x.tests", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestParse(t *testing.T) {
	const text = "# note\nspec ../a b.irons\n\n=== one\nA\n\nB\n\n--- output\nX\n\\\n\n\n" +
		"=== two\n\\\"--- \\r\"\n--- errors\n1:1: ...\n=== three\n--- accepted\n\n=== four\nC"
	at := func(line int) diag.Position { return diag.Position{File: "x.tests", Line: line, Column: 1} }
	want := &File{Spec: "../a b.irons", Cases: []*Case{
		{Position: at(4), Name: "one", Input: "A\n\nB\n", Want: Outcome{Output, "X"}},
		{Position: at(14), Name: "two", Input: "--- \r", Want: Outcome{Errors, "1:1: ...\n"}},
		{Position: at(18), Name: "three", Want: Outcome{Kind: Accepted}},
		{Position: at(21), Name: "four", Input: "C\n"},
	}}
	for _, saved := range []string{text, "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n")} {
		if diff := cmp.Diff(want, mustParse(t, saved), cmpopts.IgnoreUnexported(File{}, Case{})); diff != "" {
			t.Error(diff)
		}
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"stray\nmore\n":                     "x.tests:1:1: this line belongs to no case",
		"spec a\nspec b\n":                  "x.tests:2:1: the spec is already named",
		"=== a\n--- outptu\n":               "x.tests:2:1: expected output, errors or accepted",
		"=== a\n--- output\n--- accepted\n": "x.tests:3:1: this case already has an expectation",
		"=== a\n--- accepted\ntext\n":       `x.tests:3:1: no text may follow "--- accepted"`,
		"=== a\n\\\"open\n":                 `x.tests:2:1: a line that starts with \" must be one Go string`,
	} {
		if _, err := Parse("x.tests", []byte(text)); err == nil || err.Error() != want {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}

func TestDiff(t *testing.T) {
	for _, test := range []struct {
		want, got Outcome
		meets     bool
	}{
		{Outcome{Output, "a\n"}, Outcome{Output, "a\n"}, true},
		{Outcome{Output, "a\n"}, Outcome{Output, "a"}, false},
		{Outcome{Output, "...\n"}, Outcome{Output, "a\n"}, false},
		{Outcome{Output, "a\n"}, Outcome{Errors, "a\n"}, false},
		{Outcome{}, Outcome{Output, ""}, false},
		{Outcome{Kind: Accepted}, Outcome{Output, "a"}, true},
		{Outcome{Kind: Accepted}, Outcome{Errors, "a\n"}, false},
		{Outcome{Errors, "1:...\n2: b\n"}, Outcome{Errors, "1: a\n2: b\n"}, true},
		{Outcome{Errors, "2: b\n1:...\n"}, Outcome{Errors, "1: a\n2: b\n"}, false},
		{Outcome{Errors, "...\n"}, Outcome{Errors, "1: a\n2: b\n"}, false},
		{Outcome{Errors, "...\n...\n"}, Outcome{Errors, "1: a\n"}, false},
	} {
		if diff := test.want.Diff(test.got); (diff == "") != test.meets {
			t.Errorf("%q against %q: the diff is %q", test.got, test.want, diff)
		}
	}
}

func TestUpdateLeavesTheRestAsTyped(t *testing.T) {
	const (
		before = "# note\n=== a\nx\n\n--- errors\n1:...\n2: old\n\n\n=== b\n--- output\nkept\n=== c\ny"
		after  = "# note\n=== a\nx\n\n--- errors\n1:...\n2: new\n\n\n=== b\n--- output\nkept\n=== c\ny\n--- output\nz\n"
	)
	for _, lineBreak := range []string{"\n", "\r\n"} {
		file := mustParse(t, strings.ReplaceAll(before, "\n", lineBreak))
		got := file.Updated(map[*Case]Outcome{file.Cases[0]: {Errors, "1: a\n2: new\n"}, file.Cases[2]: {Output, "z\n"}})
		if diff := cmp.Diff(strings.ReplaceAll(after, "\n", lineBreak), string(got)); diff != "" {
			t.Error(diff)
		}
	}
}

// FuzzUpdate checks that any output reads back as it was written.
func FuzzUpdate(f *testing.F) {
	for _, seed := range []string{"", "\n", "a", "a\n\n\n", "\\\n", "\\", "=== a\n--- b", "\\\"a\"\n", "a\r\n\xff\x00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, output string) {
		file, want := mustParse(t, "=== a\nx\n\n=== b\n"), Outcome{Output, output}
		again := mustParse(t, string(file.Updated(map[*Case]Outcome{file.Cases[0]: want})))
		if diff := cmp.Diff(want, again.Cases[0].Want); diff != "" {
			t.Error(diff)
		}
	})
}
