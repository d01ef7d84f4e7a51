package meta

import (
	"context"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/irons/irons/meta/engine"
	"github.com/irons/irons/meta/internal/limit"
	"github.com/irons/irons/meta/internal/passes"
	"github.com/irons/irons/meta/internal/spectest"
)

// A sweep only saves work. So results and errors stay the same if every failure
// gets one, whatever its horizon.
func TestSweepsChangeNothing(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		for range 5 {
			trial, horizon := spectest.Trials().Draw(t, "trial"), rapid.IntRange(0, 8).Draw(t, "horizon")
			spec, err := loadText(trial.Spec)
			if err != nil {
				continue
			}
			options := passes.Options{Context: context.Background(), Limits: limit.Limits{
				Input: 1 << 20, Nesting: 1 << 20, Output: 1 << 28, Work: 1 << 28, Horizon: horizon,
			}}
			for _, input := range trial.Inputs {
				want, wantErr := spec.Translate([]byte(input))
				got, _, err := passes.Translate((*passes.Translator)(spec.translator), nil, []byte(input), options)
				if diff := cmp.Diff(string(want), string(got)) + cmp.Diff(wantErr, err); diff != "" {
					t.Fatalf("%q (-plain +swept):\n%s\nwith\n%s", input, diff, trial.Spec)
				}
			}
		}
	})
}

// Each item leaves a junction open. Keeping them all would pass the work limit.
func TestAFaultAfterManyOpenJunctions(t *testing.T) {
	const n = 100_000
	for _, c := range []struct{ spec, input, want string }{
		{
			`%start s` + "\n" + `("'" ("a" | "''")* "'" ";")* → s`,
			strings.Repeat("'a''a';", n) + "'a'a",
			`1:700004: unexpected "a"; expected ";"`,
		},
		{
			`%start s` + "\n" + `"<a>" s* "</a>" | "<" "b" "/>" → s`,
			"<a><a>" + strings.Repeat("<a><b/></a>", n) + "</a>",
			`1:1100011: unexpected end of the input; expected "<", "</a>" or "<a>"`,
		},
		{
			`%start l` + "\n" + `s l | s → l  "x" | "if" s | "if" s "else" s → s`,
			strings.Repeat("ififxelsex", n) + "?",
			`1:1000001: unexpected "?"; expected "else", "if", "x" or the end of the input`,
		},
	} {
		spec, err := loadText(c.spec)
		if err == nil {
			_, err = spec.AppendWith(nil, []byte(c.input), engine.Options{Limits: engine.Limits{Work: 10_000_000}})
		}
		if err == nil || !strings.HasSuffix(err.Error(), c.want) {
			t.Errorf("%s\ngives %v, want %s", c.spec, err, c.want)
		}
	}
}
