// Package spectest supplies the tests of the readers and the formatter with
// specs: those of the project, random ones, and damaged ones.
package spectest

import (
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// ProjectSpecs gives every .irons file in the project, by its path from the top.
func ProjectSpecs(t testing.TB) map[string][]byte {
	t.Helper()
	top := "."
	for _, err := os.Stat("go.mod"); err != nil; _, err = os.Stat(filepath.Join(top, "go.mod")) {
		if top = filepath.Join(top, ".."); len(top) > 100 {
			t.Fatal("the test does not run inside the project")
		}
	}
	project, specs := os.DirFS(top), map[string][]byte{}
	err := fs.WalkDir(project, ".", func(path string, _ fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(path, ".irons") {
			specs[path], err = fs.ReadFile(project, path)
		}
		return err
	})
	if err != nil || len(specs) == 0 {
		t.Fatalf("found %d specs: %v", len(specs), err)
	}
	return specs
}

// Check tests a property with a fixed seed, unless -rapid.seed gives another.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1963"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// Seeds are small specs, good and bad, from which fuzzing starts.
var Seeds = []string{
	"%start s # goal\n%skip /\\s+/ \" \"\n\"a\"i | x:b* !(c {ρ1} .t {φf[a; b]} |) →? s {\n  ρ1[a ← \\<p>] → t {ρ'1}\n} .t {}\n",
	"%define f[a; b] {$a @(g)x}\n%function 1 label\n-> s\"\\u00e9\\377\"/[\\/]/->t",
	"“a” → s\u00a0{ \"\\q\" ( → \xe9",
}

var (
	names    = []string{"a", "i", "if", "sum", "_", "x1", "define", "type"}
	literals = []string{
		`"a"`, `"a"i`, `""`, `"#"`, `"{"`, `"\""`, `"\\"`, `"東🙂"`, "\"\xe9\"", `"\n\x41\101\u00e9\U0001F642"`, `"\ud7ff\U0010ffff"`,
	}
	patterns = []string{`/a/`, `//`, `/[\/"#]+/`, `/\\/`, `/x{2}→/`, "/\xe9/"}
	texts    = []string{
		"a", " ", "\t", "\n", "\n  ", "\n\t", "\r", "#", `"`, "%", "-", "<", "→", "->", "←", "$ ", "é", "\xe9", `\n`, `\s`, `\ `, `\\`, `\{`, `\}`,
		"\\\n", `\<p>`, "ρ1 ", "$a ", "ρ(1)", "φlabel ", "{x}", " → s {ρ1 $'1[a <- b]}", "ρ1[a ← b]", "$2[<←-;\n  b <-ρ1 ]", "@f[a; [;]]",
	}
	breaks = []string{"\n", "\n\n\n", "\n\t", " # note → {\n", "#\xe9 \n", "\n# note\n", "\r\n"}
	blanks = []string{" ", " ", " ", "   ", "\t", "\f"}
	// damage has the pieces that are likeliest to tell two readers apart.
	damage = []string{
		"", `"`, "/", `\`, "{", "}", "(", ")", "[", "]", ";", ":", "|", "?", "*", "&", "!", ".", ".t", "%", "%define", "%x", "#", "\n",
		" ", "i", "1", "-", ">", "→", "é", "\xff", "\u00a0", "\v", `\'`, `\400`, `\ud800`, `\U00110000`, `\x4`,
	}
)

// Spec generates specs that can be read, in wild layouts. Their names and
// designators need not refer to anything.
func Spec() *rapid.Generator[string] {
	return rapid.Custom(func(t *rapid.T) string {
		w := writer{t: t}
		w.gap()
		w.repeat(6, func() {
			if w.chance(4) {
				w.directive()
			} else {
				w.sentence()
			}
		})
		if w.chance(3) {
			return strings.TrimRight(w.String(), "\r\n")
		}
		return w.String()
	})
}

// Damaged generates specs with a few small changes, most of which break them.
func Damaged() *rapid.Generator[string] {
	return rapid.Custom(func(t *rapid.T) string {
		text := []byte(Spec().Draw(t, "spec"))
		for range rapid.IntRange(1, 2).Draw(t, "changes") {
			at := rapid.IntRange(0, len(text)).Draw(t, "at")
			end := min(at+rapid.IntRange(0, 2).Draw(t, "cut"), len(text))
			text = slices.Replace(text, at, end, []byte(rapid.SampledFrom(damage).Draw(t, "damage"))...)
		}
		return string(text)
	})
}

type writer struct {
	strings.Builder
	t *rapid.T
}

func (w *writer) chance(oneIn int) bool { return rapid.IntRange(1, oneIn).Draw(w.t, "chance") == oneIn }

func (w *writer) oneOf(texts ...string) { w.WriteString(rapid.SampledFrom(texts).Draw(w.t, "text")) }

func (w *writer) repeat(most int, write func()) {
	for range rapid.IntRange(0, most).Draw(w.t, "count") {
		write()
	}
}

func (w *writer) gap() {
	if w.chance(5) {
		w.oneOf(breaks...)
	} else {
		w.oneOf(blanks...)
	}
}

// mark writes punctuation, which needs no white space after it.
func (w *writer) mark(texts ...string) {
	if w.oneOf(texts...); w.chance(2) {
		w.gap()
	}
}

func (w *writer) word(texts ...string) {
	w.oneOf(texts...)
	w.gap()
}

func (w *writer) directive() {
	if w.chance(3) {
		w.oneOf("%define f", "%define\tf []", "%define f[a]", "%define f[ a ;b ] ")
		w.definition()
	} else {
		w.oneOf("%start", "%skip", "%defined", "%result type")
		w.repeat(3, func() {
			w.oneOf(blanks...)
			w.oneOf(slices.Concat(names, literals, patterns, []string{"12"})...)
		})
	}
	w.oneOf(breaks...)
}

func (w *writer) sentence() {
	w.row(0)
	w.repeat(2, func() {
		w.mark("|")
		w.row(0)
	})
	w.mark("→", "->", "→?", "->?")
	w.word(names...)
	w.meaning()
}

func (w *writer) row(depth int) { w.repeat(3-depth, func() { w.component(depth) }) }

func (w *writer) component(depth int) {
	if w.chance(6) {
		w.mark("&", "!")
	}
	if w.chance(6) {
		w.mark(names...)
		w.mark(":")
	}
	if w.chance(5) {
		w.group(depth + 1)
	} else {
		w.word(slices.Concat(names, literals, patterns)...)
	}
	if w.chance(4) {
		w.mark("?", "*", "+")
	}
}

func (w *writer) group(depth int) {
	alternative := func(mark string) {
		w.mark(mark)
		w.row(depth)
		w.meaning()
	}
	alternative("(")
	w.repeat(2, func() { alternative("|") })
	w.mark(")")
}

func (w *writer) meaning() {
	if w.chance(2) {
		w.definition()
		w.mark("")
	}
	for w.chance(5) {
		w.mark(".type", ".a")
		w.definition()
		w.mark("")
	}
}

func (w *writer) definition() {
	w.oneOf("{", "{", "{\n", "{ \n   ")
	w.repeat(6, func() { w.oneOf(texts...) })
	w.WriteString("}")
}
