package check

import (
	"context"
	"fmt"
	"slices"
)

// The steps that the searches of one pass may take in all, and those of one
// search, at effort 1.
const (
	passBudget  = 6_000_000
	leastBudget = 1_000
	mostBudget  = 200_000
)

// A Reach tells how far the search for ambiguity looked in a pass, in terminals
// that one subject covers.
type Reach struct {
	pass       string
	exhaustive int // every way to read so many was tried, for every subject
	mostly     int // the same, for nine subjects in ten
	selective  int // the likely ways were tried, for every subject
}

// String gives the reach as a sentence.
func (r Reach) String() string {
	text := "the search for ambiguity"
	if r.pass != "" {
		text += " in the pass " + r.pass
	}
	text += fmt.Sprintf(" was complete up to length %d", r.exhaustive)
	if r.mostly > r.exhaustive {
		text += fmt.Sprintf(" (%d for nine subjects in ten)", r.mostly)
	}
	if r.selective > r.exhaustive {
		text += fmt.Sprintf(", and tried the likely cases up to %d", r.selective)
	}
	return text
}

// A lead is a subject, and how far it has been searched.
type lead struct {
	root                  *symbol
	exhaustive, selective int
}

// explore searches the subjects in rounds. Most need little, and what they leave
// of the budget goes to the others.
func (q *inquiry) explore(ctx context.Context, roots []*symbol, effort int) Reach {
	leads := make([]*lead, len(roots))
	for i, root := range roots {
		leads[i] = &lead{root: root}
	}
	open := slices.Clone(leads)
	for share := effort * leastBudget; len(open) > 0; {
		for _, l := range open {
			if ctx.Err() != nil {
				return Reach{}
			}
			if l.exhaustive = q.search(l.root, false, share); l.exhaustive == maxLength {
				l.selective = maxLength
			} else if l.selective < maxLength {
				l.selective = max(l.exhaustive, q.search(l.root, true, share))
			}
		}
		open = slices.DeleteFunc(open, func(l *lead) bool { return l.exhaustive == maxLength })
		next := min((effort*passBudget-q.spent)/(2*max(len(open), 1)), 16*share, effort*mostBudget)
		if 2*next < 3*share {
			break // each round starts afresh, so it must be much longer to pay
		}
		share = next
	}
	reach := Reach{q.Name, maxLength, maxLength, maxLength}
	slices.SortFunc(leads, func(a, b *lead) int { return a.exhaustive - b.exhaustive })
	for _, l := range leads {
		reach.exhaustive, reach.mostly = leads[0].exhaustive, leads[len(leads)/10].exhaustive
		reach.selective = min(reach.selective, l.selective)
	}
	return reach
}
