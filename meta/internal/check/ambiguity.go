package check

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/irons/irons/meta/diag"
)

// An inquiry searches each subject of a pass for ambiguity.
type inquiry struct {
	*pass
	model    *model
	intended map[string]bool    // the names in %ambiguous
	found    map[string]witness // the shortest for each subject's name
	spent    int
}

func (p *pass) ambiguities(ctx context.Context, losers map[int]diag.List, effort int) (diag.List, Reach) {
	q := inquiry{p, newModel(p, losers), map[string]bool{}, map[string]witness{}, 0}
	for _, subject := range p.Subjects {
		q.intended[subject.Name] = q.intended[subject.Name] || subject.Ambiguous
	}
	roots := slices.DeleteFunc(slices.Clone(q.model.subjects), func(s *symbol) bool {
		return s.setting.rule == nil || q.intended[p.Subjects[s.index].Name]
	})
	reach := q.explore(ctx, roots, effort)
	var findings diag.List
	for _, name := range slices.Sorted(maps.Keys(q.found)) {
		findings = append(findings, q.report(name, q.found[name]))
	}
	return findings, reach
}

// search gives the length up to which it missed nothing.
func (q *inquiry) search(root *symbol, selective bool, budget int) int {
	const proofCost = 200
	s := search{model: q.model, pass: q.pass, selective: selective}
	defer func() { q.spent += s.spent }()
	for last := range s.run(root, budget) {
		s.spent += proofCost
		w, ok := q.prove(q.model.newDraft(root, last))
		if !ok || q.isIntended(&w) || q.restsOnStandIn(&w) {
			continue
		}
		name := q.name(w.diagrams[0])
		if old, ok := q.found[name]; !ok || len(w.input) < len(old.input) {
			q.found[name] = w
		}
		if name == q.Subjects[root.index].Name {
			return maxLength
		}
	}
	return max(s.length-1, 0)
}

func (q *inquiry) name(n *node) string { return q.Subjects[q.Sentences[n.sentence].Subject].Name }

// isIntended tells whether the diagrams part at a subject of %ambiguous, or
// each has a bracket for one that the other lacks.
func (q *inquiry) isIntended(w *witness) bool {
	second := w.differences(1)
	return q.intended[q.name(w.diagrams[0])] || slices.ContainsFunc(w.differences(0), func(a *node) bool {
		return q.intended[q.name(a)] && slices.ContainsFunc(second, func(b *node) bool { return q.name(b) == q.name(a) })
	})
}

func (q *inquiry) report(name string, w witness) diag.Diagnostic {
	drawn := [2]string{q.draw(&w, 0, false), q.draw(&w, 1, false)}
	if drawn[0] == drawn[1] {
		drawn = [2]string{q.draw(&w, 0, true), q.draw(&w, 1, true)}
	}
	message := fmt.Sprintf("%s is ambiguous: the input %s has two diagrams", name, strconv.Quote(w.input))
	if q.Name != "" {
		message += " in the pass " + q.Name
	}
	places := [2]int{q.blame(&w, 0), q.blame(&w, 1)}
	d := q.finding(places[0], message, "settle it with %left, %right or a look-ahead, or write %ambiguous "+name+" if it is intended")
	for side, which := range []string{"one is ", "the other is "} {
		note := q.finding(places[side], which+drawn[side], "")
		if note.Position == d.Position {
			note.Line = ""
		}
		d.Notes = append(d.Notes, note)
	}
	return d
}

// blame gives the topmost typed sentence that only one diagram uses where it does.
func (q *inquiry) blame(w *witness, side int) int {
	for _, n := range w.differences(side) {
		if !q.Sentences[n.sentence].Glue {
			return n.sentence
		}
	}
	top := w.diagrams[side]
	// A repetition has no place of its own; the sentence that holds it has.
	for subject, tries := q.Sentences[top.sentence].Subject, len(q.Subjects); tries > 0; tries-- {
		if !q.Sentences[top.sentence].Glue {
			return top.sentence
		}
		holder := q.model.subjects[subject].setting.rule
		if holder == nil {
			break
		}
		top, subject = &node{bracket: bracket{sentence: holder.sentence}}, holder.owner.index
	}
	sentence, _ := q.firstTyped(q.name(w.diagrams[side]))
	return sentence
}

// draw writes a diagram on one line, as [subject text]. Brackets that the other
// diagram has too are left out. So are groups, repetitions, and brackets that fill
// the one around them, unless all are asked for.
func (q *inquiry) draw(w *witness, side int, all bool) string {
	own, in := w.differences(side), q.read(w.input)
	var pieces []string
	var cuts []int
	w.diagrams[side].each(func(n *node) { cuts = append(cuts, n.cuts...) })
	slices.Sort(cuts)
	text := func(start, end int) {
		for ; len(cuts) > 0 && cuts[0] <= end; start, cuts = cuts[0], cuts[1:] {
			pieces = append(pieces, visible(w.input[in.skip(start):cuts[0]]))
		}
	}
	var walk func(n, around *node)
	walk = func(n, around *node) {
		s := &q.Sentences[n.sentence]
		opening, closing := "", ""
		fills := around != nil && around.start == n.start && around.end == n.end
		switch differs := slices.Contains(own, n); {
		case n == w.diagrams[side]:
			opening, closing = "["+q.name(n), "\x00]"
		case differs && !s.Glue && !s.InGroup() && (all || !fills):
			opening, closing, around = "["+q.name(n), "\x00]", n
		case differs && all:
			opening, closing = "(\x00", "\x00)"
		}
		pieces = append(pieces, opening)
		pos := n.start
		for _, child := range n.children {
			text(pos, child.start)
			walk(child, around)
			pos = child.end
		}
		text(pos, n.end)
		pieces = append(pieces, closing)
	}
	walk(w.diagrams[side], nil)
	line := strings.Join(slices.DeleteFunc(pieces, func(piece string) bool { return piece == "" }), " ")
	// A zero byte marks where no blank belongs.
	return strings.NewReplacer("\x00 \x00", "", " \x00", "", "\x00 ", "").Replace(line)
}

// visible quotes a text that would not show, or would look like a bracket.
func visible(text string) string {
	if quoted := strconv.Quote(text); len(quoted) != len(text)+2 || strings.ContainsAny(text, "[]") || strings.TrimSpace(text) != text {
		return quoted
	}
	return text
}
