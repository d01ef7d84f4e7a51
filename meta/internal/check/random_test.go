package check_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

// A toy is a grammar over the terminals a and b; a capital is a subject, and S the goal.
type toy map[rune][]string

const (
	toySubjects = "STU"
	toyLength   = 6 // of the inputs that are tried
)

func randomToy(random *rand.Rand) toy {
	g := toy{}
	for _, subject := range toySubjects {
		for range 1 + random.IntN(3) {
			row := make([]byte, random.IntN(4))
			for i := range row {
				row[i] = "aabb"[random.IntN(4)]
				if random.IntN(3) == 0 {
					row[i] = toySubjects[random.IntN(len(toySubjects))]
				}
			}
			g[subject] = append(g[subject], string(row))
		}
	}
	return g
}

func (g toy) String() string {
	text := "%start S\n"
	for _, subject := range toySubjects {
		for _, row := range g[subject] {
			text += fmt.Sprintf("%s→ %c\n", strings.NewReplacer("a", `"a" `, "b", `"b" `, "S", "S ", "T", "T ", "U", "U ").Replace(row), subject)
		}
	}
	return text
}

// diagrams counts, up to two, the diagrams of every input up to a length.
func (g toy) diagrams(length int) map[string]int {
	counts := map[rune]map[string]int{'a': {"a": 1}, 'b': {"b": 1}}
	for before := ""; before != fmt.Sprint(counts); {
		before = fmt.Sprint(counts)
		for _, subject := range toySubjects {
			sum := map[string]int{}
			for _, row := range g[subject] {
				texts := map[string]int{"": 1}
				for _, symbol := range row {
					texts = product(texts, counts[symbol], length)
				}
				for text, n := range texts {
					sum[text] = min(sum[text]+n, 2)
				}
			}
			counts[subject] = sum
		}
	}
	return counts['S']
}

func product(left, right map[string]int, length int) map[string]int {
	joined := map[string]int{}
	for a, m := range left {
		for b, n := range right {
			if len(a+b) <= length {
				joined[a+b] = min(joined[a+b]+m*n, 2)
			}
		}
	}
	return joined
}

// TestAgainstCounting holds the search against a count of all diagrams of all
// short inputs: it must find a shortest ambiguous one, and name no other kind.
func TestAgainstCounting(t *testing.T) {
	example := regexp.MustCompile(`the input "(\w*)"`)
	random, ambiguous := rand.New(rand.NewPCG(1, 2)), 0
	for range 200 {
		g := randomToy(random)
		found := findings(t, g.String())
		if strings.Contains(found.Error(), "can never win") {
			continue // the search leaves such a sentence out
		}
		counts, want, got := g.diagrams(toyLength), toyLength+1, toyLength+1
		for input, n := range counts {
			if n > 1 {
				want = min(want, len(input))
			}
		}
		for _, match := range example.FindAllStringSubmatch(found.Error(), -1) {
			if got = min(got, len(match[1])); len(match[1]) <= toyLength && counts[match[1]] < 2 {
				t.Errorf("%q is not ambiguous in\n%s", match[1], g)
			}
		}
		if got != want {
			t.Errorf("the shortest example has length %d, want %d, in\n%s", got, want, g)
		}
		if want <= toyLength {
			ambiguous++
		}
	}
	if ambiguous < 20 {
		t.Errorf("only %d grammars were ambiguous", ambiguous)
	}
}
