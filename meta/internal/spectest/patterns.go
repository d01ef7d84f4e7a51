package spectest

import (
	"strings"

	"pgregory.net/rapid"
)

var (
	atoms = []string{
		`a`, `b`, `ab`, `k`, `é`, `東`, `.`, `(?s:.)`, `[ab]`, `[^a]`, `[^\n"\\]`, `[a-z0-9_]`, `[0-9]`, `\s`, `\w`, `\pL`, `[à-ÿ]`,
		`(?i:k)`, `(?i:É)`, `\x{FFFD}`, `[\x00-\x1f]`, `(?:)`, `\b`, `$`, `^`, `(?m:$)`,
	}
	repeats = []string{"", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{1,3}"}
	pieces  = []string{
		"a", "b", "ab", "k", "K", "\u212a", "é", "É", "東", "🙂", "0", " ", "\n", `"`, "\x00", "\x7f", "\xe9", "\xff", "\xe6\x9d",
		"aaaaaaaaa", "0123456789", "az_09@[`{/:",
	}
)

// Patterns gives regular expressions with all kinds of operator.
func Patterns() *rapid.Generator[string] {
	return rapid.Custom(func(t *rapid.T) string { return alternatives(t, 2) })
}

func alternatives(t *rapid.T, depth int) string {
	rows := make([]string, rapid.IntRange(1, 2).Draw(t, "alternatives"))
	for i := range rows {
		for range rapid.IntRange(1, 3).Draw(t, "length") {
			atom := rapid.SampledFrom(atoms).Draw(t, "atom")
			if depth > 0 && rapid.IntRange(0, 3).Draw(t, "group") == 2 {
				atom = alternatives(t, depth-1)
			}
			rows[i] += "(?:" + atom + ")" + rapid.SampledFrom(repeats).Draw(t, "repeat")
		}
	}
	return strings.Join(rows, "|")
}

// Texts gives inputs for Patterns, with bytes that are not UTF-8.
func Texts() *rapid.Generator[string] {
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 8), func(list []string) string { return strings.Join(list, "") })
}
