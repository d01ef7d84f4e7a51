package syntax_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/spectest"
	"github.com/irons/irons/meta/internal/syntax"
)

func parse(text string) ([]syntax.Part, diag.List) {
	definition := &syntax.Definition{Span: syntax.Span{End: len(text)}}
	return syntax.ParseDefinition(&diag.Source{Text: []byte(text)}, definition, func(name string) bool { return name == "type" })
}

// show gives text as a Go string, marked with ~ if it waits for a later pass.
func show(parts []syntax.Part) string {
	var shown []string
	for _, part := range parts {
		text := map[syntax.PartKind]string{syntax.Text: "%q", syntax.Private: "<%s>", syntax.Rho: "ρ%s", syntax.Phi: "φ%s"}[part.Kind]
		if text = fmt.Sprintf(text, part.Text); part.Waiting {
			text = "~" + text
		}
		if part.Result.Text != "" {
			text += "." + part.Result.Text
		}
		for _, argument := range part.Arguments {
			text += "(" + show(argument) + ")"
		}
		for _, s := range part.Substitutions {
			text += "(" + show(s.From) + "←" + show(s.To) + ")"
		}
		shown = append(shown, text)
	}
	return strings.Join(shown, " ")
}

func TestDefinitions(t *testing.T) {
	for text, want := range map[string]string{
		`{}`:                          ``,
		`{ a {b} [c; ←] }`:            `" a {b} [c; ←] "`,
		`{\n\t\s\{\\\$1\ρ<\-\é}`:      `"\n\t {\\$1ρ<-é"`,
		`{$ @. ρ' φ}`:                 `"$ @. ρ' φ"`,
		`{ρ12a$x_1@f φ2}`:             `ρ12 "a" ρx_1 φf " " φ2`,
		`{ρ(1)0φ(f)x}`:                `ρ1 "0" φf "x"`,
		`{a\<t>b}`:                    `"a" <t> "b"`,
		`{ρ1.type ρ1.types φf.type}`:  `ρ1.type " " ρ1 ".types " φf ".type"`,
		`{ρ(1.type)s ρ1\.type}`:       `ρ1.type "s " ρ1 ".type"`,
		`{ρ1.type[a←b]}`:              `ρ1.type("a"←"b")`,
		`{ρ1[ a <- ρ2 b ;\s←][c]}`:    `ρ1("a"←ρ2 " b")(" "←) "[c]"`,
		`{ρ1[[;←] ← {;]←}]}`:          `ρ1("[;←]"←"{;]←}")`,
		`{φf[]φg[ a ← b\  ; ;φh[;]]}`: `φf() φg("a ← b ")()(φh()())`,
		`{{ρ'1 {φ''f[ρ''2]}}}`:        `"{" ρ1 " {" φf(ρ2) "}}"`,
		`{φf[{ρ'1}]}`:                 `φf("{" ρ1 "}")`,
		`{→ s {φf[ρ'1; x] {$'(a)}}}`:  `"→ s {" ~"φf" "[" ρ1 "; x] {" ~"$'(a)" "}}"`,
		"{a -> s {\n$1}}":             `"a -> s {\n" ~"$1" "}"`,
		"{\n    a\n\n      b\n  }":    `"a\n\n  b\n"`,
		"{ \n\t\ta\n\tb }":            `"\ta\nb"`,
		"{\n  \\ a\\ }":               `" a "`,
		"{\n  φf[a\n    b;\n  c]\n}":  `φf("a\n  b")("c") "\n"`,
		"{\n}":                        ``,
		"{a\n  b\n}":                  `"a\n  b\n"`,
	} {
		parts, faults := parse(text)
		if got := show(parts); got != want || faults != nil {
			t.Errorf("%q:\n got %s, faults %v\nwant %s", text, got, faults, want)
		}
	}
}

func TestPlaces(t *testing.T) {
	const text = "{\n  a\\sb ρ(x).type[ c ← d ]\n}"
	parts, _ := parse(text)
	var got []string
	rho := parts[1]
	for _, span := range []syntax.Span{parts[0].Span, rho.Span, rho.TextSpan, rho.Result.Span, rho.Substitutions[0].From[0].Span} {
		got = append(got, text[span.Start:span.End])
	}
	if diff := cmp.Diff([]string{`a\sb `, "ρ(x).type[ c ← d ]", "x", "type", "c"}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestDefinitionFaults(t *testing.T) {
	for text, want := range map[string]string{
		`{{ρ2}}`:         "1:3: ρ2 has too few primes: it stands in 1 pair of inner braces",
		"{→ s\n{{$'2}}}": "2:3: $'2 has too few primes: it stands in 2 pairs of inner braces",
		`{{ρ1} → s}`:     "1:3: ρ1 has too few primes: it stands in 1 pair of inner braces",
		`{φ'f}`:          "1:2: φ'f has too many primes: it stands in no inner braces",
		`{ρ4[ρ2]}`:       "1:4: a bracket after ρ4 holds substitutions, but this has no ←",
		`{ρ1[a ← b; c]}`: "1:10: the substitution after this ; has no ←",
		`{ρ1[ ← b]}`:     "1:6: this substitution has an empty pattern",
		`{φf[a}`:         "1:4: this [ is never closed",
		`{{φ'f[a}]}`:     "1:6: this [ is never closed",
		`{$(a b)}`:       "1:2: $( must be followed by a number or a name, and then )",
		`{\r \<- }`:      "1:2: \\r is no escape in a definition\n1:5: \\< starts a private symbol, which is written \\<name>",

		"{" + strings.Repeat("@f[", 1_000_000) + "}": "1:3004: brackets nest more than 1000 deep",
	} {
		if _, faults := parse(text); faults.Error() != want {
			t.Errorf("%.40q:\n got %v\nwant %s", text, faults, want)
		}
	}
}

var awkward = rapid.Custom(func(t *rapid.T) string {
	pieces := append(strings.Split("a1n \t\n\r\f\\{}[];$@ρφ←→<->'(.\"é", ""), "\xcf", "\x81", "\x00")
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 6).Draw(t, "pieces"), "")
})

func TestEscapedTextStaysText(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		a, b := awkward.Draw(t, "a"), awkward.Draw(t, "b")
		for form, want := range map[string]string{
			"{%s%s}":       fmt.Sprintf("%q", a+b),
			"{\n  %s%s}":   fmt.Sprintf("%q", a+b),
			"{ρ1[%s<-%s]}": fmt.Sprintf("ρ1(%q←%q)", a, b),
			"{ρ1[%s%s←]}":  fmt.Sprintf("ρ1(%q←)", a+b),
			"{φf[%s;%s]}":  fmt.Sprintf("φf(%q)(%q)", a, b),
			"{ρ(1)%s%s}":   fmt.Sprintf("ρ1 %q", a+b),
		} {
			text := fmt.Sprintf(form, syntax.Escape(a), syntax.Escape(b))
			if parts, faults := parse(text); show(parts) != want || faults != nil {
				t.Fatalf("%q: got %s, faults %v; want %s", text, show(parts), faults, want)
			}
		}
	})
}

func TestUnquoteUndoesQuote(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		want := string(rapid.SliceOf(rapid.Byte()).Draw(t, "bytes")) + awkward.Draw(t, "text")
		quoted := syntax.Quote(want)
		if got, bad := syntax.Unquote(quoted[1 : len(quoted)-1]); got != want || bad >= 0 {
			t.Fatalf("%s gives %q, bad escape at %d", quoted, got, bad)
		}
	})
}
