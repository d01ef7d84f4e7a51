package plan

import (
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
)

// A trie holds the sentences by their components, so that those with a common
// beginning are matched together.
type trie struct {
	root   *Node
	edges  map[edge]*Node
	starts [][]*Node // of each subject: where its sentences begin, but for added literals
	named  []bool    // some sentence of the subject begins with an added literal
}

type edge struct {
	from      *Node
	component grammar.Component
}

// A Node stands for the first components of some sentences.
type Node struct {
	component grammar.Component
	depth     int
	children  []*Node // but for those on added literals
	named     []int   // the subjects that go on with an added literal
	through   []int   // the earliest sentence of each subject that passes here
	closes    []int   // the sentences that end here, unless they are Scoped
	action    *Action // that all sentences through here agree on
	// Scoped has the added sentences that end here, if any of them has a span.
	// Which of them hold depends on the place.
	Scoped []int
	ending []int // the subjects of Scoped
}

func (p *Plan) buildTrie() {
	count := len(p.Pass.Subjects)
	p.trie = trie{&Node{}, make(map[edge]*Node, len(p.Pass.Sentences)), make([][]*Node, count), make([]bool, count)}
	var ends []*Node
	for i := range p.Pass.Sentences {
		if s := &p.Pass.Sentences[i]; p.reached[s.Subject] {
			end := p.insert(i)
			if end.closes = append(end.closes, i); s.Scope != 0 && end.Scoped == nil {
				end.Scoped, ends = []int{}, append(ends, end)
			}
		}
	}
	for _, end := range ends {
		end.closes = slices.DeleteFunc(end.closes, func(i int) bool {
			s := &p.Pass.Sentences[i]
			if s.Added {
				end.Scoped, end.ending = append(end.Scoped, i), include(end.ending, s.Subject)
			}
			return s.Added
		})
	}
}

// include keeps a list short in the usual case. A repeat does no harm.
func include(list []int, subject int) []int {
	if slices.Contains(list[max(len(list)-8, 0):], subject) {
		return list
	}
	return append(list, subject)
}

func (p *Plan) insert(sentence int) *Node {
	s := &p.Pass.Sentences[sentence]
	var wanted *schedule
	at := p.trie.root
	for k, c := range s.Components {
		added := c.Terminal && c.Ahead == 0 && p.Pass.Terminals[c.Index].Added
		next := p.trie.edges[edge{at, c}]
		if next == nil {
			next = &Node{component: c, depth: k + 1}
			if p.trie.edges[edge{at, c}] = next; !added && k > 0 {
				at.children = append(at.children, next)
			}
		}
		if k > 0 && !p.Span(c) {
			if wanted == nil {
				wanted = p.schedule(s)
			}
			next.agree(wanted.action(k))
		}
		recent := next.through[max(len(next.through)-8, 0):]
		fresh := !slices.ContainsFunc(recent, func(i int) bool { return p.Pass.Sentences[i].Subject == s.Subject })
		switch {
		case !fresh:
		case k == 0 && added:
			p.trie.named[s.Subject] = true
		case k == 0:
			p.trie.starts[s.Subject] = append(p.trie.starts[s.Subject], next)
		case added:
			at.named = include(at.named, s.Subject)
		}
		if fresh {
			next.through = append(next.through, sentence)
		}
		at = next
	}
	return at
}

// agree keeps an action only while all sentences want it.
func (n *Node) agree(wanted *Action) {
	if len(n.through) == 0 {
		n.action = wanted
	} else if !n.action.equal(wanted) {
		n.action = nil
	}
}
