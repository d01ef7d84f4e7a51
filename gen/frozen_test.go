package gen_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/irons/irons/gen/testdata/frozen"
	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/engine"
)

// What the first release generated, and its spec, must work with every later one.
func TestFrozenPackageAndSpec(t *testing.T) {
	spec, err := meta.Load("testdata/frozen/frozen.irons", meta.Config{})
	if err != nil {
		t.Fatal(err)
	}
	shout := func(arguments []string) (string, error) { return strings.ToUpper(arguments[0]), nil }
	options := engine.Options{Functions: map[string]engine.Function{"shout": shout}}
	for _, c := range []struct{ input, want string }{
		{
			"let é; { let é; é = 1 + 2 + 3 × 4 ^ 5; exit; where é; } é = 'it''s';",
			"(+ (+ 2 4) (^ 6 (^ 8 10))):number → éL02\ngoto L01\n1:10/1:10\nL01:\nIT'S4105:text → éL01\n",
		},
		{
			"let x; if [1 <= 2] x = #abc; else x = yesterday < y7; (* a (* b *) *)",
			"if 4>=2\n\tABC#a → xL01\n\telse(< yesterday y7):truth → xL01\n",
		},
		{"let x; call a.b.c; x = size of p.q;", "c of a.b\np.q → xL01\n"},
		{"let x; x = 1 < 2 < 3; y = 1; x = 2;", "fault at 1:18\nfault at 1:23\n"},
	} {
		for name, translate := range map[string]func([]byte, []byte, engine.Options) ([]byte, error){
			"the package": frozen.AppendWith, "the spec": spec.AppendWith,
		} {
			got, err := translate(nil, []byte(c.input), options)
			faults, _ := errors.AsType[diag.List](err)
			for _, fault := range faults {
				got = fmt.Appendf(got, "fault at %v\n", fault.Position)
			}
			if diff := cmp.Diff(c.want, string(got)); diff != "" {
				t.Errorf("%s, on %q (-want +got):\n%s", name, c.input, diff)
			}
		}
	}
}
