package parse

import (
	"cmp"
	"slices"
	"sort"

	"github.com/irons/irons/meta/internal/plan"
)

// A Span is where the sentences of one call of φlocal hold. Level counts the text
// passes before the one that read it.
type Span struct{ Level, Start, End int }

// scopes has the added sentences with the same components.
type scopes struct {
	everywhere []int
	levels     []*nest // earliest first
}

// A nest has the spans in one text, which never overlap in part.
type nest struct {
	level  int
	blocks []block
	cuts   []cut
}

type block struct {
	span      Span
	outer     int // or -1
	sentences []int
}

// From a cut up to the next, one block is the innermost.
type cut struct{ at, block int }

// holding gives the scoped sentences, of those that end at a node, which hold for
// a match and are not hidden.
func (m *Machine) holding(n *plan.Node, at place) []int {
	switch len(n.Scoped) {
	case 0:
		return nil
	case 1:
		span := m.job.Spans[m.pass.Sentences[n.Scoped[0]].Scope-1]
		if start, end := m.back(span.Level, at); start < span.Start || end > span.End {
			return nil
		}
		return n.Scoped
	}
	all := m.scopes[n]
	if all == nil {
		if all = m.arrange(n.Scoped); m.scopes == nil {
			m.scopes = map[*plan.Node]*scopes{}
		}
		m.scopes[n] = all
	}
	var best *block
	for _, level := range all.levels {
		if b := level.innermost(m.back(level.level, at)); b != nil && (best == nil || m.within(b.span, best.span)) {
			best = b
		}
	}
	if best == nil {
		return all.everywhere
	}
	return best.sentences
}

// back gives the range of a match in the text of a level.
func (m *Machine) back(level int, at place) (start, end int) {
	if start = m.job.Back(m.job.Level, level, at.start); at.last == at.start {
		return start, start
	}
	final := m.job.Back(m.job.Level, level, at.last-1)
	return min(start, final), max(start, final) + 1
}

// within tells whether a span lies in one of an earlier level.
func (m *Machine) within(inner, outer Span) bool {
	start, end := m.job.Back(inner.Level, outer.Level, inner.Start), m.job.Back(inner.Level, outer.Level, inner.End-1)
	return outer.Start <= start && end < outer.End
}

func (m *Machine) arrange(sentences []int) *scopes {
	all := &scopes{}
	spanOf := func(sentence int) Span {
		if scope := m.pass.Sentences[sentence].Scope; scope != 0 {
			return m.job.Spans[scope-1]
		}
		return Span{Level: -1}
	}
	sentences = slices.Clone(sentences)
	slices.SortFunc(sentences, func(i, k int) int {
		a, b := spanOf(i), spanOf(k)
		return cmp.Or(a.Level-b.Level, a.Start-b.Start, b.End-a.End, i-k)
	})
	var n *nest
	for _, i := range sentences {
		span := spanOf(i)
		if span.Level < 0 {
			all.everywhere = m.alsoCloses(all.everywhere, i)
			continue
		}
		if n == nil || n.level != span.Level {
			n = &nest{level: span.Level}
			all.levels = append(all.levels, n)
		}
		if len(n.blocks) == 0 || n.blocks[len(n.blocks)-1].span != span {
			n.blocks = append(n.blocks, block{span: span})
		}
		b := &n.blocks[len(n.blocks)-1]
		b.sentences = m.alsoCloses(b.sentences, i)
	}
	for _, n := range all.levels {
		n.cut()
	}
	return all
}

// alsoCloses appends a sentence, unless a recent one always wins over it.
func (m *Machine) alsoCloses(list []int, sentence int) []int {
	same := func(i int) bool { return m.pass.Sentences[i].Subject == m.pass.Sentences[sentence].Subject }
	if slices.ContainsFunc(list[max(len(list)-8, 0):], same) {
		return list
	}
	return append(list, sentence)
}

func (n *nest) cut() {
	open := -1
	leave := func() {
		b := &n.blocks[open]
		open = b.outer
		n.cuts = append(n.cuts, cut{b.span.End, open})
	}
	for i := range n.blocks {
		b := &n.blocks[i]
		for open >= 0 && n.blocks[open].span.End <= b.span.Start {
			leave()
		}
		b.outer, open = open, i
		n.cuts = append(n.cuts, cut{b.span.Start, i})
	}
	for open >= 0 {
		leave()
	}
}

func (n *nest) innermost(start, end int) *block {
	after := sort.Search(len(n.cuts), func(i int) bool { return n.cuts[i].at > start })
	if after == 0 {
		return nil
	}
	for i := n.cuts[after-1].block; i >= 0; i = n.blocks[i].outer {
		if end <= n.blocks[i].span.End {
			return &n.blocks[i]
		}
	}
	return nil
}
