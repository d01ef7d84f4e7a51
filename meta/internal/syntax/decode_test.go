package syntax_test

import (
	"strings"
	"testing"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/syntax"
)

// The tests in package reader hold Decode to participle's model. These give it
// readings that specs/irons would never make.
func TestDecodeRefusesAReadingThatDoesNotFit(t *testing.T) {
	source := &diag.Source{Text: []byte(`"é" → s {}`)}
	if _, err := syntax.Decode(source, []byte("q3_1>1_1n1_1d2\n")); err != nil {
		t.Fatal(err)
	}
	for _, reading := range []string{
		"", "q3_1>1_1n1\n", "q3_1>1_1n1_1d3\n", "q3_1>1_1n1_1d2", "q1_3>1_1n1_1d2\n", "q3_1n1_1n1_1d2\n", "(3_1>1_1n1_1d2\n",
		"x10\n", "q99999999999999999999999",
	} {
		if _, err := syntax.Decode(source, []byte(reading)); err == nil || !strings.Contains(err.Error(), "does not fit") {
			t.Errorf("%q: got error %v", reading, err)
		}
	}
}
