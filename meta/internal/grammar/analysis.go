package grammar

import (
	"unicode"
	"unicode/utf8"
)

// Nullable tells which subjects may match nothing.
type Nullable struct {
	pass     *Pass
	Subjects []bool
}

// FindNullable works out which subjects of a pass may match nothing.
func FindNullable(p *Pass) Nullable {
	n := Nullable{p, make([]bool, len(p.Subjects))}
	// Each sentence waits for one component at a time.
	waiting := map[int][]int{}
	work := make([]int, 0, len(p.Sentences))
	for i := range p.Sentences {
		work = append(work, i)
	}
	for len(work) > 0 {
		i := work[len(work)-1]
		work = work[:len(work)-1]
		s := &p.Sentences[i]
		if k := n.Prefix(s.Components); k < len(s.Components) {
			if subject, ok := p.Unit(s.Components[k]); ok {
				waiting[subject] = append(waiting[subject], i)
			}
		} else if !n.Subjects[s.Subject] {
			n.Subjects[s.Subject] = true
			work = append(work, waiting[s.Subject]...)
		}
	}
	return n
}

// Has tells whether a component may match nothing.
func (n Nullable) Has(c Component) bool {
	if c.Ahead != 0 {
		return true
	}
	if subject, ok := n.pass.Unit(c); ok {
		return n.Subjects[subject]
	}
	return n.pass.Terminals[c.Index].Empty
}

// Prefix counts the leading components that may match nothing.
func (n Nullable) Prefix(components []Component) int {
	k := 0
	for k < len(components) && n.Has(components[k]) {
		k++
	}
	return k
}

// Leading gives the components that may stand at a sentence's start.
func (n Nullable) Leading(s *Sentence) []Component {
	return s.Components[:min(n.Prefix(s.Components)+1, len(s.Components))]
}

// LeftCycles numbers the subjects so that two have one number if each may begin
// with the other, through tokens and look-aheads too.
func (n Nullable) LeftCycles() []int {
	edges := make([][]int, len(n.Subjects))
	for i := range n.pass.Sentences {
		s := &n.pass.Sentences[i]
		for _, c := range n.Leading(s) {
			if subject, ok := n.pass.Unit(c); ok {
				edges[s.Subject] = append(edges[s.Subject], subject)
			}
		}
	}
	return StrongParts(edges)
}

// EmptyLoops gives the sentences through which a subject may make itself
// without taking more text.
func (n Nullable) EmptyLoops() []int {
	edges := make([][]int, len(n.Subjects))
	type edge struct{ sentence, to int }
	var all []edge
	for i := range n.pass.Sentences {
		s := &n.pass.Sentences[i]
		for k, c := range n.Leading(s) {
			if rest := s.Components[k+1:]; !c.Terminal && c.Ahead == 0 && n.Prefix(rest) == len(rest) {
				edges[s.Subject] = append(edges[s.Subject], c.Index)
				all = append(all, edge{i, c.Index})
			}
		}
	}
	parts := StrongParts(edges)
	var loops []int
	for _, e := range all {
		if parts[n.pass.Sentences[e.sentence].Subject] == parts[e.to] {
			loops = append(loops, e.sentence)
		}
	}
	return loops
}

// StrongParts numbers a graph's strongly connected parts from 1, by Tarjan's
// method. It keeps its own stack, since input can add chains of any length.
func StrongParts(edges [][]int) []int {
	part, order, low := make([]int, len(edges)), make([]int, len(edges)), make([]int, len(edges))
	type visit struct{ node, next int }
	var path []visit
	var open []int
	count := 0
	for root := range edges {
		if order[root] == 0 {
			path = append(path, visit{root, 0})
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			v := top.node
			if order[v] == 0 {
				count++
				order[v], low[v], open = count, count, append(open, v)
			}
			if top.next < len(edges[v]) {
				w := edges[v][top.next]
				if order[w] == 0 {
					path = append(path, visit{w, 0})
					continue
				}
				if part[w] == 0 {
					low[v] = min(low[v], low[w])
				}
				top.next++
				continue
			}
			path = path[:len(path)-1]
			for low[v] == order[v] && part[v] == 0 {
				part[open[len(open)-1]] = order[v]
				open = open[:len(open)-1]
			}
		}
	}
	return part
}

// Fold gives the first character of text, in the one letter case that stands
// for all of its cases, and its size. An invalid byte folds to no character.
func Fold(text []byte) (folded rune, size int) {
	if b := text[0]; b < utf8.RuneSelf {
		if 'a' <= b && b <= 'z' {
			b -= 'a' - 'A'
		}
		return rune(b), 1
	}
	r, size := utf8.DecodeRune(text)
	if size == 1 {
		return unicode.MaxRune + rune(text[0]), 1
	}
	folded = r
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		folded = min(folded, other)
	}
	return folded, size
}

// Starts gives the bytes that may begin a literal or a pattern.
func (t *Terminal) Starts() Bytes {
	if t.Kind != Literal {
		return t.First
	}
	var first Bytes
	first.Add(t.Text[0])
	if r, _ := utf8.DecodeRuneInString(t.Text); t.AnyCase {
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			first.Add(string(other)[0])
		}
	}
	return first
}
