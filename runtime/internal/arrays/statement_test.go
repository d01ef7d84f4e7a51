package arrays

import (
	"fmt"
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

func BenchmarkStatements(b *testing.B) {
	const size, a = 1024, "(array 0 1023 0 1023 -2147483648 2147483647)"
	const first, second = 0, size * size
	const ring = "(at -1 -1) (at -1 0 %[1]s) (at -1 1) (at 0 -1 %[1]s) (at 0 1 %[1]s) (at 1 -1) (at 1 0 %[1]s) (at 1 1)"
	for _, c := range []struct {
		name, kind, rest string
		operands         []int
	}{
		{"blur", "set", "(/ (fold + A (at 0 0 (* 4)) " + fmt.Sprintf(ring, "(* 2)") + ") 16) (to A)", []int{first, first}},
		{"neighbours", "set", "(fold + A " + fmt.Sprintf(ring, "") + ") (to A)", []int{first, second}},
		{"thresholds", "set", "(fold + A " + fmt.Sprintf(ring, "(> 9)") + ") (to A)", []int{first, second}},
		{"third", "set", "(/ A 3) (to A)", []int{first, second}},
		{"count", "if", "A (> 40) (then (to A (+ 1)))", []int{first, second}},
		{"clear", "if", "A (<> 2) (then (to A (* 0)))", []int{first, second}},
	} {
		s, err := parse("(" + c.kind + " (over 0 1023 0 1023) (shrink 1 1) " + strings.ReplaceAll(c.rest, "A", a) + ")")
		if err != nil {
			b.Fatal(err)
		}
		for _, cores := range []int{1, 2} {
			b.Run(fmt.Sprintf("%s/cores=%d", c.name, cores), func(b *testing.B) {
				env := &op.Env{Cores: cores, Memory: op.Memory{Words: make([]int32, 2*size*size)}}
				for i := range env.Memory.Words {
					env.Memory.Words[i] = int32(i % 251)
				}
				for b.Loop() {
					if err := s.run(env, nearest, c.operands); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
