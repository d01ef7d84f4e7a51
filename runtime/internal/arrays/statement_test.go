package arrays

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/vector"
)

// checkAgainstModel runs a random statement twice, the second time with the
// plan of the first, and reports whether it ran without a fault.
func checkAgainstModel(t *testing.T, seed uint64, columns, border int) bool {
	t.Helper()
	m := newModel(seed, 1+int(seed%13), columns, border)
	formula, carryOut := m.statement()
	s, err := parse(formula)
	if err != nil {
		t.Fatalf("%s: %v", formula, err)
	}
	env := &op.Env{Memory: op.Memory{Words: slices.Clone(m.memory)}}
	p := newPlan(s, border, m.operands, layout{3, 1 + m.IntN(5), 1 + m.IntN(6)})
	for range 2 {
		carryOut()
		if err := p.run(env); m.faulted != (err != nil) {
			t.Fatalf("seed %d, %s: got error %v, want a fault: %v", seed, formula, err, m.faulted)
		}
		if m.faulted {
			return false
		}
		if !slices.Equal(m.memory, env.Memory.Words) {
			t.Fatalf("seed %d, %s (-want +got):\n%s", seed, formula, cmp.Diff(m.memory, env.Memory.Words))
		}
	}
	return true
}

func TestEveryWidthAndBorder(t *testing.T) {
	const widths, borders, each = 140, 3, 12
	vector.EachPath(func(path string) {
		t.Run(path, func(t *testing.T) {
			clean := 0
			for seed := range widths * borders * each {
				if checkAgainstModel(t, uint64(seed), 1+seed%widths, seed/widths%borders) {
					clean++
				}
			}
			if share := float64(clean) / (widths * borders * each); share < 0.2 || share > 0.8 {
				t.Errorf("%.2f of the statements ran clean; the model should draw both kinds", share)
			}
		})
	})
}

func FuzzStatement(f *testing.F) {
	f.Add(uint64(1), uint8(33), uint8(2))
	f.Fuzz(func(t *testing.T, seed uint64, columns, border uint8) {
		checkAgainstModel(t, seed, 1+int(columns), int(border%3))
	})
}

func TestBadFormulas(t *testing.T) {
	const head = "(set (over 0 1 0 1) (shrink 1 1) "
	for formula, want := range map[string]string{
		"":                                       "the formula ends where it needs (",
		"(let)":                                  `the formula has "let" where it needs set`,
		"(set (over 1 0 0 1)":                    "[1..0, 0..1] has no cells",
		"(set (over 0 99999 0 99999)":            "[0..99999, 0..99999] is too large: the limits are 67108864 columns and 2147483647 cells",
		"(set (over 0 1 0 1) (shrink 0 1) 1)":    "a shrink must be positive",
		head + "2147483648)":                     `the formula has "2147483648" where it needs an integer of 32 bits`,
		head + "(% 1 2))":                        `the formula has "%" where it needs an operator`,
		head + "(array 0 1 1 1 boolean))":        "an array of [0..1, 1..1] does not cover [0..1, 0..1]",
		head + "1) 2":                            `the formula has "2" where it needs to end`,
		head + strings.Repeat("(+ ", 2*maxDepth): "the formula is nested more than 200000 deep",
	} {
		if _, err := parse(formula); err == nil || err.Error() != want {
			t.Errorf("%.60s: got error %v, want %s", formula, err, want)
		}
	}
}

// In these formulas A and B are arrays of integers, and F and G of booleans.
var benchmarks = func() [][2]string {
	const ring = "(at -1 -1) (at -1 0 %[1]s) (at -1 1) (at 0 -1 %[1]s) (at 0 1 %[1]s) (at 1 -1) (at 1 0 %[1]s) (at 1 1)"
	return [][2]string{
		{"blur", "set OVER (shrink 1 1) (/ (fold + A (at 0 0 (* 4)) " + fmt.Sprintf(ring, "(* 2)") + ") 16) (to A)"},
		{"neighbours", "set OVER (shrink 1 1) (fold + A " + fmt.Sprintf(ring, "") + ") (to B)"},
		{"thresholds", "set OVER (shrink 1 1) (fold + A " + fmt.Sprintf(ring, "(> 9)") + ") (to B)"},
		{"dilate", "set OVER (shrink 1 1) (fold or F " + fmt.Sprintf(ring, "") + ") (to G)"},
		{"hash", "set OVER (shrink 1 1) (mod (+ (* A B) 7) 1009) (to B)"},
		{"count", "if OVER (shrink 1 1) A (> 40) (then (to B (+ 1)))"},
		{"mask", "if OVER (shrink 1 1) A (> 100) (then (to F (or 1))) (else (to F (and 0)))"},
		{"pyramid", "if OVER (shrink 2 2) A (> 100) (then (to B (+ 1)))"},
	}
}()

func BenchmarkStatements(b *testing.B) {
	for _, c := range benchmarks {
		for _, size := range []int{30, 255, 1024} {
			for _, cores := range []int{1, 2} {
				b.Run(fmt.Sprintf("%s/size=%d/cores=%d", c[0], size, cores), func(b *testing.B) { benchmark(b, c[1], size, cores) })
			}
		}
	}
}

func benchmark(b *testing.B, formula string, size, cores int) {
	const names = "ABFG"
	var operands []int
	bounds, cells := fmt.Sprintf("0 %d 0 %[1]d", size-1), size*size
	formula = strings.Replace(formula, "OVER", "(over "+bounds+")", 1)
	s, err := parse("(" + regexp.MustCompile("["+names+"]").ReplaceAllStringFunc(formula, func(name string) string {
		if operands = append(operands, strings.Index(names, name)*cells); name >= "F" {
			return "(array " + bounds + " boolean)"
		}
		return "(array " + bounds + " -2147483648 2147483647)"
	}) + ")")
	if err != nil {
		b.Fatal(err)
	}
	env := &op.Env{Cores: cores, Memory: op.Memory{Words: make([]int32, len(names)*cells)}}
	for i := range cells {
		env.Memory.Words[i], env.Memory.Words[2*cells+i] = int32(i*i%251), int32(i*i%251%2)
	}
	for b.Loop() {
		if err := s.run(env, nearest, operands); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*cells), "ns/cell")
}
