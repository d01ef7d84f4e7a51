package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// A growth bounds the ratio of steps when n doubles.
type growth struct{ above, below float64 }

// TestSteps holds the interpreters to the paper's claims, and the tables in
// docs/parallelism.md to the counts.
func TestSteps(t *testing.T) {
	t.Parallel()
	tables := []string{
		stepTable(t, "product.id", []int{3, 6, 12, 24}, growth{1.5, 2.3}, growth{6, math.Inf(1)}),
		stepTable(t, "quicksort.id", []int{50, 100, 200, 400, 800}, growth{1.5, 2.3}, growth{1.5, 2.3}),
	}
	const page = root + "/docs/parallelism.md"
	text, err := os.ReadFile(page)
	must(t, err)
	table := regexp.MustCompile(`(?m)^\| n \|.*\n(\|.*\n)*`)
	if *update {
		rest := slices.Clone(tables)
		text = table.ReplaceAllFunc(text, func([]byte) (next []byte) {
			next, rest = []byte(rest[0]), rest[1:]
			return next
		})
		must(t, os.WriteFile(page, text, 0o666))
	}
	if diff := cmp.Diff(table.FindAllString(string(text), -1), tables); diff != "" {
		t.Errorf("the tables are stale; run this test with -update (-page +counts)\n%s", diff)
	}
}

// stepTable profiles an example at sizes that double. The last doubling must
// show the given growth.
func stepTable(t *testing.T, example string, sizes []int, nfi, fi growth) string {
	t.Helper()
	var table strings.Builder
	table.WriteString("| n | `nfi` steps | growth | mean parallelism | `fi` steps | growth | mean parallelism |\n")
	table.WriteString(strings.Repeat("| --: ", 7) + "|\n")
	before, want := map[string]int64{}, map[string]growth{"nfi": nfi, "fi": fi}
	for i, n := range sizes {
		fmt.Fprintf(&table, "| %d |", n)
		for _, machine := range []string{"nfi", "fi"} {
			var got summary
			must(t, json.Unmarshal(irons(t, "profile", root+"/specs/id/examples/"+example,
				"--set", fmt.Sprint("n=", n), "--machine", machine, "--json"), &got))
			ratio, shown := float64(got.Steps)/float64(before[machine]), ""
			if before[machine] = got.Steps; i > 0 {
				shown = fmt.Sprintf("%.2f", ratio)
			}
			fmt.Fprintf(&table, " %d | %s | %.1f |", got.Steps, shown, got.Mean)
			if bounds := want[machine]; i == len(sizes)-1 && (ratio <= bounds.above || ratio >= bounds.below) {
				t.Errorf("%s on %s: steps grow %.2f times up to n=%d, want %+v", example, machine, ratio, n, bounds)
			}
		}
		table.WriteString("\n")
	}
	return table.String()
}
