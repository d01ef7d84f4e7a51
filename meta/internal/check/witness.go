package check

import (
	"slices"
	"strings"
)

// A draft is two derivations of some words, each as its rules from left to right.
// It may be wrong about look-aheads, and about where terminals end.
type draft struct {
	words []string
	rules [2][]*rule
}

// newDraft puts what a search found into the shortest input that has room for it.
func (m *model) newDraft(root *symbol, last *step) draft {
	var settings []setting
	for s := root; s.setting.rule != nil; s = s.setting.rule.owner {
		settings = append(settings, s.setting)
	}
	var steps []*step
	for at := last; at != nil; at = at.previous {
		steps = append(steps, at)
	}
	var d draft
	for _, s := range slices.Backward(settings) {
		d.open([2]*rule{s.rule, s.rule})
		m.fill(&d, s.rule.symbols[:s.at]...)
	}
	for _, at := range slices.Backward(steps) {
		switch {
		case at.passed != nil:
			m.fill(&d, at.passed)
		case at.glued:
			d.words[len(d.words)-1] += at.text
		case at.text != "":
			d.words = append(d.words, at.text)
		default:
			d.open(at.rules)
		}
	}
	for _, s := range settings {
		m.fill(&d, s.rule.symbols[s.at+1:]...)
	}
	return d
}

func (d *draft) open(rules [2]*rule) {
	for side, r := range rules {
		if r != nil {
			d.rules[side] = append(d.rules[side], r)
		}
	}
}

// fill gives symbols their shortest text on both sides.
func (m *model) fill(d *draft, symbols ...*symbol) {
	for _, s := range symbols {
		if s.role == terminalRole {
			d.words = append(d.words, m.words[s.plain].text)
		} else if s.role != guardRole {
			d.open([2]*rule{s.shortest, s.shortest})
			m.fill(d, s.shortest.symbols...)
		}
	}
}

// A node is a bracket of a diagram.
type node struct {
	bracket
	children []*node // of the components that are subjects
	cuts     []int   // where its terminals end
}

type bracket struct{ sentence, start, end int }

// derive builds the node that the next rules make. In a tail, left is the node so far.
func derive(rules *[]*rule, left *node) *node {
	r := (*rules)[0]
	*rules = (*rules)[1:]
	if r.sentence < 0 {
		return left
	}
	n := &node{bracket: bracket{sentence: r.sentence}}
	if left != nil {
		n.children = append(n.children, left)
	}
	for _, s := range r.symbols {
		switch s.role {
		case subjectRole:
			n.children = append(n.children, derive(rules, nil))
		case optionRole:
			derive(rules, nil)
		case tailRole:
			return derive(rules, n)
		}
	}
	return n
}

// A witness is an input and two diagrams of it, from where they part.
type witness struct {
	input    string
	diagrams [2]*node
}

// prove holds a draft against the engine's own matching.
func (p *pass) prove(d draft) (witness, bool) {
	for _, separator := range p.separators() {
		w := witness{input: strings.Join(d.words, separator)}
		in, valid := p.read(w.input), true
		for side, rules := range d.rules {
			w.diagrams[side] = derive(&rules, nil)
			valid = valid && p.lay(in, w.diagrams[side], 0) && in.skip(w.diagrams[side].end) == len(w.input)
		}
		if valid && w.narrow() {
			return w, true
		}
	}
	return witness{}, false
}

// separators gives texts to try between words.
func (p *pass) separators() []string {
	texts := []string{" "}
	for _, t := range p.Skip {
		texts = append(texts, p.lexicon.samples(terminal(t))...)
	}
	if i := slices.IndexFunc(texts, func(text string) bool { return text != "" && p.read(text).skip(0) == len(text) }); i >= 0 {
		return []string{texts[i], ""}
	}
	return []string{""}
}

// lay gives a node and all below it their places, and tells whether they fit the input.
func (p *pass) lay(in reading, n *node, pos int) bool {
	n.start, n.cuts = pos, nil
	children := n.children
	for _, c := range p.Sentences[n.sentence].Components {
		switch {
		case c.Ahead != 0:
			if !in.allows(c, in.skip(pos)) {
				return false
			}
		case c.Terminal:
			start := in.skip(pos)
			if end := in.match(c.Index, start); end < 0 {
				return false
			} else if end > start {
				pos, n.cuts = end, append(n.cuts, end)
			}
		case p.lay(in, children[0], pos):
			pos, children = children[0].end, children[1:]
		default:
			return false
		}
	}
	n.end = pos
	return true
}

// narrow goes down to the smallest unit that has two diagrams, if any has.
func (w *witness) narrow() bool {
	a, b := w.diagrams[0], w.diagrams[1]
	if a.sentence != b.sentence || !slices.EqualFunc(a.children, b.children, func(x, y *node) bool { return x.end == y.end }) {
		return true
	}
	for i := range a.children {
		if w.diagrams = [2]*node{a.children[i], b.children[i]}; w.narrow() {
			return true
		}
	}
	return false
}

// each calls visit for a node and all below it.
func (n *node) each(visit func(*node)) {
	visit(n)
	for _, child := range n.children {
		child.each(visit)
	}
}

// differences gives the nodes of one diagram, from the top down, that the other lacks.
func (w *witness) differences(side int) []*node {
	others := map[bracket]int{}
	w.diagrams[1-side].each(func(n *node) { others[n.bracket]++ })
	var own []*node
	w.diagrams[side].each(func(n *node) {
		if others[n.bracket]--; others[n.bracket] < 0 {
			own = append(own, n)
		}
	})
	return own
}
