package diag_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/irons/irons/meta/diag"
)

func ExampleWrite() {
	source := diag.NewSource("sum.txt", []byte("let a = 1\nlet a = 2\n"))
	fault := source.Fault(14, 15, "a is declared twice")
	fault.Notes = []diag.Diagnostic{source.Fault(4, 5, "the first is here")}
	fault.Hint = "choose another name"
	diag.Write(os.Stdout, diag.List{fault}, false)
	// Output:
	// sum.txt:2:5: a is declared twice
	//     2 | let a = 2
	//       |     ^
	// sum.txt:1:5: note: the first is here
	//     1 | let a = 1
	//       |     ^
	//   hint: choose another name
}

func written(err error, colour bool) string {
	var out strings.Builder
	diag.Write(&out, err, colour)
	return out.String()
}

func TestMarkLinesUp(t *testing.T) {
	dots := func(n int) string { return strings.Repeat(".", n) }
	for _, c := range []struct{ before, marked, after, line, mark string }{
		{"\ta\t", "b", "", "    a    b", "         ^"},
		{"東🙂 ", "京", "!", "東🙂 京!", "     ^^"},
		{"e\u0301→", "ρ1", "", "e\u0301→ρ1", "  ^^"},
		{"\x1b[2J\xe9\u202e", "x", "\r\n", `\x1b[2J\xe9\u202ex`, "                 ^"},
		{"end", "", "\nnext", "end", "   ^"},
		{"", "a\nb", "", "a", "^"},
		{strings.Repeat("a", 5000), "b", strings.Repeat("c", 5000),
			dots(3) + strings.Repeat("a", 60) + "b" + strings.Repeat("c", 59) + dots(3), strings.Repeat(" ", 63) + "^"},
		{"", strings.Repeat("b", 5000), "", strings.Repeat("b", 120) + dots(3), strings.Repeat("^", 120)},
	} {
		source := diag.NewSource("f", []byte(c.before+c.marked+c.after))
		lines := strings.Split(written(source.Fault(len(c.before), len(c.before+c.marked), "m"), false), "\n")
		if diff := cmp.Diff([]string{"    1 | " + c.line, "      | " + c.mark, ""}, lines[1:]); diff != "" {
			t.Errorf("%.20q (-want +got):\n%s", c.before, diff)
		}
	}
}

func TestWrite(t *testing.T) {
	warning := diag.Diagnostic{Position: diag.Position{File: "f", Line: 1, Column: 1}, Message: "m", Warning: true, Line: "a"}
	for _, c := range []struct {
		err    error
		colour bool
		want   string
	}{
		{nil, false, ""},
		{errors.New("plain\a"), false, "plain\\a\n"},
		{fmt.Errorf("wrapped: %w", diag.List{{Message: "a"}, {Message: "b\nf:1:1: c"}}), false, "a\nb\n    f:1:1: c\n"},
		{warning, false, "f:1:1: warning: m\n    1 | a\n      | ^\n"},
		{warning, true, "\x1b[1mf:1:1: warning: m\x1b[0m\n    1 | a\n      | \x1b[1;33m^\x1b[0m\n"},
	} {
		if got := written(c.err, c.colour); got != c.want {
			t.Errorf("%v: got %q, want %q", c.err, got, c.want)
		}
	}
}
