package meta_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/irons/irons/meta/engine"
)

const (
	nested    = "%start e\n\"x\" → e\n\"(\" e \")\" → e "
	ambiguous = "%start e\ne e | e e e | \"a\" → e\n"
	declaring = "%start s\n%pass one\n%adds name\n(/./ {φquote[ρ1] → name\\n})* → s\n%pass two\nname* → s\n"
	endless   = "%start s\n%define f[] {φf}\n→ s {φf}\n"
	doubling  = "%start s\n%define f[n] {φif[ρn; 0; ; φf[φcalc[ρn-1]]φf[φcalc[ρn-1]]]}\n→ s {φf[60]}\n"
)

func nest(levels int) string { return strings.Repeat("(", levels) + "x" + strings.Repeat(")", levels) }

func TestLimitsAreNamed(t *testing.T) {
	for _, c := range []struct {
		spec, input string
		limits      engine.Limits
		want        string
	}{
		{nested, nest(10), engine.Limits{Input: 20}, "the input limit is 20"},
		{nested, nest(200), engine.Limits{Nesting: 100}, "the nesting limit is 100"},
		{nested, nest(200), engine.Limits{Output: 100}, "the output limit is 100"},
		{nested + "{ρ2ρ2}", nest(60), engine.Limits{Output: 1 << 16}, "the output limit is 65536"},
		{nested + "{ρ2[x ← xx]}", nest(60), engine.Limits{Output: 1 << 16}, "the output limit is 65536"},
		{nested + `{ρ2[\<p> ← \<p>\<p>]\<p>}`, nest(60), engine.Limits{Output: 1 << 16}, "the output limit is 65536"},
		{ambiguous, strings.Repeat("a", 500) + "b", engine.Limits{Work: 1 << 20}, "the work limit is 1048576"},
		{doubling, "", engine.Limits{Work: 1 << 20}, "the work limit is 1048576"},
		{declaring, "abcd", engine.Limits{Sentences: 3}, "1:4: too many sentences are added: the sentences limit is 3"},
		{declaring, "abcdefghij", engine.Limits{Sentences: 3}, "the sentences limit is 3"},
		{endless, "", engine.Limits{}, "φf is called too deeply: the calls limit is 250000"},
	} {
		got := outcome(mustLoad(t, c.spec).AppendWith(nil, []byte(c.input), engine.Options{Limits: c.limits}))
		if !strings.HasSuffix(got, c.want) {
			t.Errorf("%s\ngives %.100q, want an error that ends in %q", c.spec, got, c.want)
		}
	}
}

func TestDeepAndLongInputs(t *testing.T) {
	const n = 100_000
	items := strings.Repeat("a", 3*n)
	for _, c := range []struct{ name, spec, input, want string }{
		{"nesting", nested + "{ρ2.}", nest(n), "x" + strings.Repeat(".", n)},
		{"nesting, reordered", nested + "{ρ1ρ2}", nest(n), strings.Repeat(")", n) + "x"},
		{"nesting that gives back", "%start e\n\"x\" → e\n\"(\" e \")\"* \")\" → e {ρ3}", nest(300), "x"},
		{"a substitution at each level", "%start s\ne → s {ρ1[\\<p> ← ]}\n\"x\" → e {\\<p>}\n\"(\" e \")\" → e {ρ2[\\<p> ← \\<p>']}", nest(n), strings.Repeat("'", n)},
		{"a left list", "%start s\n→ s\ns \"a\" → s {ρ2φupper[ρ1]}", items, strings.ToUpper(items)},
		{"a right list", "%start s\n→ s\n\"a\" s → s {φupper[ρ2]ρ1}", items, strings.ToUpper(items)},
		{"a fault at the bottom", nested, nest(n)[:n], `! 1:100001: unexpected end of the input; expected "(" or "x"`},
	} {
		if got := outcome(mustLoad(t, c.spec).Translate([]byte(c.input))); got != c.want {
			t.Errorf("%s gives %.80q, want %.80q", c.name, got, c.want)
		}
	}
}

// Each spec would take far too long, but its first step cancels the context.
func TestCancelling(t *testing.T) {
	const first = "%external stop\n%pass first\n%start all\n/.*/ → all {φstop[]ρ1}\n%pass second\n"
	reason := errors.New("enough")
	for spec, input := range map[string]string{
		first + ambiguous: strings.Repeat("a", 5000) + "b",
		"%external stop\n" + strings.Replace(doubling, "{φf[60]}", "{φstop[]φf[60]}", 1): "",
	} {
		ctx, cancel := context.WithCancelCause(t.Context())
		stop := func([]string) (string, error) { cancel(reason); return "", nil }
		options := engine.Options{Context: ctx, Functions: map[string]engine.Function{"stop": stop}, Limits: engine.Limits{Work: 1 << 60}}
		if _, err := mustLoad(t, spec).AppendWith(nil, []byte(input), options); !errors.Is(err, reason) {
			t.Errorf("%s\ngives %v, want %v", spec, err, reason)
		}
	}
}
