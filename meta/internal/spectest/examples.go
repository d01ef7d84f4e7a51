package spectest

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/irons/irons/meta/diag"
)

// An Example is a member NAME.irons of a txtar file, with the member NAME.cases,
// whose lines are
//
//	> an input
//	= its translation
//	! one of its errors, or before the first input one of the spec's faults or warnings
//	? the hint of that error
//
// A text that starts with a quote or backquote is a Go string. Other members can
// be included.
type Example struct {
	Spec   string // its name
	Files  fs.FS
	Inputs []string
	Cases  string
}

// ReadFile gives the spec, and what it includes.
func (e Example) ReadFile(name string) ([]byte, error) { return fs.ReadFile(e.Files, name) }

// Examples runs a subtest for each example in the files that match a pattern. The
// subtest gives the cases as they are in fact, by Transcript.
func Examples(t *testing.T, pattern string, run func(*testing.T, Example) string) {
	t.Helper()
	files, err := filepath.Glob(pattern)
	if len(files) == 0 {
		t.Fatalf("no file matches %s: %v", pattern, err)
	}
	for _, file := range files {
		t.Run(strings.TrimSuffix(filepath.Base(file), ".txtar"), func(t *testing.T) { examplesIn(t, file, run) })
	}
}

func examplesIn(t *testing.T, file string, run func(*testing.T, Example) string) {
	archive, err := txtar.ParseFile(file)
	if err != nil {
		t.Fatal(err)
	}
	members, err := txtar.FS(archive)
	if err != nil {
		t.Fatal(err)
	}
	for i, member := range archive.Files {
		if path.Ext(member.Name) != ".cases" {
			continue
		}
		name, cases := strings.TrimSuffix(member.Name, ".cases"), string(member.Data)
		t.Run(name, func(t *testing.T) {
			got := run(t, Example{name + ".irons", members, inputs(t, cases), cases})
			if *update {
				archive.Files[i].Data = []byte(got)
			} else if diff := cmp.Diff(strings.Split(cases, "\n"), strings.Split(got, "\n")); diff != "" {
				t.Errorf("%s, %s (-want +got):\n%s", file, member.Name, diff)
			}
		})
	}
	if *update {
		if err := os.WriteFile(file, txtar.Format(archive), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func inputs(t *testing.T, cases string) (texts []string) {
	for line := range strings.SplitSeq(cases, "\n") {
		text, ok := strings.CutPrefix(line, "> ")
		if ok && isQuoted(text) {
			var err error
			if text, err = strconv.Unquote(text); err != nil {
				t.Fatalf("%s: %v", line, err)
			}
		}
		if ok {
			texts = append(texts, text)
		}
	}
	return texts
}

func isQuoted(text string) bool { return strings.IndexAny(text, "\"`") == 0 }

// Transcript gives the example's cases as a translator has them.
func (e Example) Transcript(translate func([]byte) ([]byte, error)) string {
	var lines strings.Builder
	for _, input := range e.Inputs {
		lines.WriteString("> " + spell(input) + "\n")
		if output, err := translate([]byte(input)); err != nil {
			lines.WriteString(Faults(err))
		} else {
			lines.WriteString("= " + spell(string(output)) + "\n")
		}
	}
	return lines.String()
}

// Faults gives an error as lines of cases.
func Faults(err error) string {
	faults, ok := errors.AsType[diag.List](err)
	if !ok {
		faults = diag.List{{Message: err.Error()}}
	}
	var lines strings.Builder
	for _, fault := range faults {
		fault.Position.File = ""
		if lines.WriteString("! " + spell(fault.Error()) + "\n"); fault.Hint != "" {
			lines.WriteString("? " + fault.Hint + "\n")
		}
	}
	return lines.String()
}

func spell(text string) string {
	printable := utf8.ValidString(text) && !strings.ContainsFunc(text, func(r rune) bool { return !strconv.IsPrint(r) })
	switch {
	case printable && text != "" && text == strings.TrimSpace(text) && !isQuoted(text):
		return text
	case printable && strings.ContainsAny(text, `"\`) && !strings.Contains(text, "`"):
		return "`" + text + "`"
	}
	return strconv.Quote(text)
}
