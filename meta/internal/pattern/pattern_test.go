package pattern

import (
	"regexp"
	"testing"

	"pgregory.net/rapid"

	"github.com/irons/irons/meta/internal/spectest"
)

func TestMatchesWhatRegexpDoes(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		for range 5 {
			text := spectest.Patterns().Draw(t, "pattern")
			compiled, err := Compile(text, false)
			if err != nil {
				t.Fatal(err)
			}
			matchers := map[string]func([]byte, int) int{"the pattern": compiled.Match}
			if a := compiled.Automaton(); a != nil {
				matchers["its minimal automaton"] = a.Minimal().match
			}
			anchored := regexp.MustCompile(`\A(?:` + text + `)`)
			first, empty := compiled.Starts()
			for range 20 {
				src, want := []byte("x"+spectest.Texts().Draw(t, "text")), -1
				if at := anchored.FindIndex(src[1:]); at != nil {
					want = 1 + at[1]
				}
				for name, match := range matchers {
					if got := match(src, 1); got != want {
						t.Fatalf("/%s/ in %q: %s ends at %d, want %d", text, src, name, got, want)
					}
				}
				if want == 1 && !empty || want > 1 && !first[src[1]] {
					t.Fatalf("/%s/ matches %q, which Starts rules out", text, src[1:want])
				}
			}
		}
	})
}
