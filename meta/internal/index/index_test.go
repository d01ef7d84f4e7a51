package index_test

import (
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/index"
	"github.com/irons/irons/meta/internal/spectest"
)

// In these specs ‸ is the cursor, and «» enclose what is to be found.
var markers = strings.NewReplacer("‸", "", "«", "", "»", "")

// open indexes a marked spec, which may include "part" and "spec".
func open(marked string) (*index.Index, diag.Position) {
	files := map[string]string{"spec": markers.Replace(marked), "part": "# From the part.\nx → shared"}
	x := index.New("spec", func(name string) ([]byte, error) {
		if text, ok := files[name]; ok {
			return []byte(text), nil
		}
		return nil, fs.ErrNotExist
	})
	before, _, _ := strings.Cut(marked, "‸")
	return x, x.Files()[0].Position(len(markers.Replace(before)))
}

// expect compares marks with the «» of a spec. Those in other files are left out.
func expect(t *testing.T, marked string, marks []index.Mark) {
	t.Helper()
	got := markers.Replace(marked)
	for _, mark := range slices.Backward(marks) {
		if mark.Source.Name == "spec" {
			got = got[:mark.Start] + "«" + mark.Text + "»" + got[mark.End:]
		}
	}
	if want := strings.ReplaceAll(marked, "‸", ""); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

func TestReferences(t *testing.T) {
	for _, marked := range []string{
		"%start «s»\n\"s\" «s»* → «‸s» {s ρ«s» ρ1 φs} # s",
		"«a»:x (b a:x {ρa}) → s {ρ«‸a»}\na:x → s {ρa}",
		"«a»:x | «a»:y → s {$(«a‸»)}",
		"%right «‸minus»\n«minus»:\"-\" e → e {ρ«minus»}",
		"%define «f»[f] {ρf φ«f»}\n%function 1 «f»\n→ f {@«‸f»[]}",
		"%define f[«x»] {ρ«‸x»}\n%define g[x] {ρx}",
		"%result «t»\nt → s {ρ1.«t» .t} .«‸t» {ρt.«t»}",
		"→ a {\\<«‸p»>} → b {ρ1[\\<«p»> ← p]}",
		"%pass a\n«‸s» → «s»\n%pass b\ns → s",
		"→ «s»\n%pass a\n«‸s» → t\n%pass b\n«s» → t",
		"%pass a\n%include \"part\"\n«‸shared» → s\n%pass b\n%include \"part\"\n«shared» → s\n%pass c\nshared → s",
		"%pass a\n%adds «v»\nv → i {φlocal[\"v\" «v» → «v» {v ρ«v» ρ'v}] φerror[no v]}\n%pass b\n«‸v» → s {v -> v}",
		"%include \"spec\"\n%include \"none\"\n«‸a» → «a»\n) → b\n«a» → c",
	} {
		x, at := open(marked)
		expect(t, marked, x.References(at))
	}
}

func TestDefinitions(t *testing.T) {
	for _, marked := range []string{
		"‸s → «s»\n→ «s»",
		"«a» !b (c d)* → s {‸ρ2}",
		"«a» b | «l:c+» d → s {ρ‸2}",
		"a («b» c {ρ‸b}) b → s",
		"%pass a\n%adds «v»\n%pass b\n‸v → s",
		"a → s {ρ‸2}",
	} {
		x, at := open(marked)
		expect(t, marked, x.Definitions(at))
	}
	x, at := open(`%include "pa‸rt"`)
	if found := x.Definitions(at); len(found) != 1 || found[0].Source.Name != "part" {
		t.Errorf("an include leads to %v", found)
	}
}

func TestDescribe(t *testing.T) {
	for marked, want := range map[string]string{
		`sum !x "東京" n:term → sum {ρ‸2}`: `sum !x "東京" n:term → sum` + "\nρ3     ρ2     ρ1\n       ^^^^^^\nρ counts leftward from the arrow",
		`(a b {$‸3}) -> s`:               "a  b\nρ2 ρ1\n      (no such component)\nρ counts leftward from the end of its alternative",
		"%include \"part\"\n‸shared → s": "# From the part.\nx → shared\n",
		"%define f[x] {ρx}\n→ s {‸φf[]}": "%define f[x]\n",
		"→ s {φif‸}":                     "φif[a; b; yes; no]\na built-in function",
		"‸%pass a":                       "begins a pass",
		"→ s {te‸xt}":                    "",
	} {
		x, at := open(marked)
		mark, _ := x.Describe(at)
		if got := regexp.MustCompile("```.*\n").ReplaceAllString(mark.Detail, ""); got != want {
			t.Errorf("%s (-want +got):\n%s", marked, cmp.Diff(want, got))
		}
	}
}

func TestRenameRefusals(t *testing.T) {
	for _, c := range []struct{ marked, name, want string }{
		{"‸a → b", "c", "<nil>"},
		{"‸a → b", "a", "<nil>"},
		{"%pass p\n‸a → a\n%pass q\n→ b", "b", "<nil>"},
		{"‸a:x → s\nb:x → s", "b", "<nil>"},
		{"‸a → b", "b", "the name b is already in use"},
		{"‸a → a\n%pass q\n→ b", "b", "the name b is already in use"},
		{"‸a:x b → s {ρb}", "b", "the name b is already in use"},
		{"%define ‸f {}", "upper", "the name upper is already in use"},
		{"%pass p\n%adds ‸v\n→ s {φadd[v]}\n%pass q", "w", "the text v at spec:3:11 may go into an added sentence; change it there first"},
		{"‸a → b", "1x", `"1x" is no name: a name has ASCII letters, digits and _, and starts with no digit`},
		{"→ s {φ‸label}", "f", "the spec does not define the function label"},
		{"a → s {ρ‸1}", "f", "there is no name here to change"},
		{"%‸start s", "f", "there is no name here to change"},
	} {
		x, at := open(c.marked)
		if _, err := x.Rename(at, c.name); fmt.Sprint(err) != c.want {
			t.Errorf("%q to %s: got %v, want %s", c.marked, c.name, err, c.want)
		}
	}
}

func TestCompletions(t *testing.T) {
	for marked, want := range map[string]string{
		"→ a\n%pass p\n→ b\n%pass q\n→ c\n‸": "a c",
		"→ sum\n→ term\nsu‸":                 "sum",
		"%s‸":                                "skip start",
		"a a &b l:c d → s {ρ‸}":              "4 3 2 l 1 d",
		"a b → s {φupper[$'(‸\nc → s {}":     "2 a 1 b",
		"%define f[x; y] {ρ‸}":               "x y",
		"%define lift {}\n→ s {φl‸}":         "lift length label lower local lookup",
		"%result type place\na → s {ρ1.‸}":   "type place",
		"%result type place\na → s {} .p‸":   "place",
		"→ s {text ‸}":                       "",
		"→ s # a comment ‸":                  "",
	} {
		x, at := open(marked)
		var got []string
		for _, mark := range x.Completions(at) {
			if strings.HasPrefix(mark.Text, string(mark.Source.Text[mark.Start:mark.End])) { // as an editor filters
				got = append(got, mark.Text)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %q, want %q", marked, got, want)
		}
	}
}

func TestHighlights(t *testing.T) {
	x, _ := open("%result t # c\nl:a /p/ → s {x\nρa.t[\\<p> ← φf]} \"broken\" )")
	var got []string
	for _, mark := range x.Highlights("spec") {
		got = append(got, mark.Kind+" "+mark.Text)
	}
	want := []string{
		"directive %result", "result t", "comment # c", "label l", "operator :", "subject a", "pattern /p/", "operator →", "subject s",
		"output x", "component ρa", "result .t", `private \<p>`, "function φf", `literal "broken"`, "operator )",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// An editor asks about any place in half-typed text.
func TestMarksLieInTheText(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		x, _ := open("%adds a\n%pass p\n%adds sum\n" + spectest.Damaged().Draw(t, "spec") + "\n%pass q\na → sum")
		source := x.Files()[0]
		at := source.Position(rapid.IntRange(0, len(source.Text)).Draw(t, "at"))
		described, _ := x.Describe(at)
		renamed, _ := x.Rename(at, "z")
		for _, mark := range slices.Concat(x.Highlights("spec"), x.Definitions(at), x.Completions(at), renamed, []index.Mark{described}) {
			if mark.Start < 0 || mark.Start > mark.End || mark.End > len(source.Text) {
				t.Fatalf("%+v", mark)
			}
		}
	})
}
