package lower

import (
	"fmt"
	"strings"
)

// suggest gives a hint that names the candidate nearest to a misspelt name, if
// one is near.
func suggest(name string, candidates []string, prefix string) string {
	best, limit := "", min(len(name)/3+1, 3)
	for _, c := range candidates {
		if len(c) > len(name)+limit || len(name) > len(c)+limit || len(name) > 200 {
			continue
		}
		if d := distance(strings.ToLower(name), strings.ToLower(c)); d <= limit && d < len(c) {
			best, limit = c, d-1
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("did you mean %s%s?", prefix, best)
}

// suggestDesignator also notices a name that ran into the text after it.
func suggestDesignator(name string, candidates []string, sign string) string {
	hint := suggest(name, candidates, sign)
	for _, c := range candidates {
		if rest, ok := strings.CutPrefix(name, c); ok {
			return strings.TrimSpace(fmt.Sprintf("%s to end the name early, write %s(%s)%s", hint, sign, c, rest))
		}
	}
	return hint
}

// distance counts the insertions, deletions, changes and swaps from a to b.
func distance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			row[j] = min(old[j], row[j-1], old[j-1]) + 1
			if a[i-1] == b[j-1] {
				row[j] = old[j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
