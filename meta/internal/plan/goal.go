package plan

import (
	"cmp"
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
)

// A Goal is the automaton that finds one subject, bottom-up from its first terminal.
type Goal struct {
	Subject int
	Lexical bool // nothing is skipped in it
	Start   *State
	// Cycle is the same, and not 0, for goals that may call each other before any
	// text is taken.
	Cycle int
	// A Searched goal may go round without taking text, so only the tables can
	// match it.
	Searched bool
	// Fallbacks has the subjects that may begin the goal and have fallback sentences.
	Fallbacks []int

	plan     *Plan
	corners  []int // the subjects that may begin it, outermost first
	isCorner map[int]bool
	states   map[*Node]*State
	finished map[int]*State
	edges    map[*Node]*Choice // on added literals
	closings map[int]*Choice   // of scoped sentences
}

// A State is a place in some sentences.
type State struct {
	Goal *Goal
	Node *Node // nil when no sentence goes on from a finished unit
	ID   int32
	// Finished is the subject of the unit that has just been closed, and now is the
	// first component; or -1.
	Finished int
	// A Dynamic state has further choices, which depend on the added sentences
	// that hold at the place.
	Dynamic bool
	// Only is set, once the state is Ready, if there is just one choice.
	Only []Option

	choices   []*Choice
	expanded  bool
	next      set
	junctions [][]Option
	strides   []*Stride
}

// A Kind tells what a choice does.
type Kind uint8

// The kinds of choice.
const (
	Match      Kind = iota // a terminal
	MatchEmpty             // a unit's first terminal, if it takes no text
	Call                   // a goal
	Ahead                  // a look-ahead
	Close                  // Sentence
	Accept                 // the goal
)

// A Choice is a step out of a state.
type Choice struct {
	Kind      Kind
	Span      bool // see Plan.Span
	Component grammar.Component
	Sentence  int // the earliest that takes the step
	Action    *Action
	To        *State
	// Via calls the left corner which this first terminal must begin. It finds the
	// same units in the same order, and keeps a failure inside it local.
	Via *Choice
}

// Goal gives the automaton for a subject.
func (p *Plan) Goal(subject int) *Goal {
	if g := p.goals[subject]; g != nil {
		return g
	}
	return p.newGoal(subject)
}

func (p *Plan) newGoal(subject int) *Goal {
	g := &Goal{
		Subject: subject, Lexical: p.Pass.Subjects[subject].Lexical, Cycle: p.cycle[subject], Searched: p.cycle[subject] != 0, plan: p,
		corners: []int{subject}, isCorner: map[int]bool{subject: true},
		states: map[*Node]*State{}, finished: map[int]*State{},
	}
	for i := 0; i < len(g.corners); i++ {
		corner := g.corners[i]
		g.Searched = g.Searched || p.looping[corner]
		if p.Pass.Subjects[corner].Fallback != 0 {
			g.Fallbacks = append(g.Fallbacks, corner)
		}
		for _, n := range p.trie.starts[corner] {
			if c := n.component; !c.Terminal && c.Ahead == 0 && !g.isCorner[c.Index] {
				g.isCorner[c.Index], g.corners = true, append(g.corners, c.Index)
			}
		}
	}
	g.Start = g.state(p.trie.root)
	p.goals[subject] = g
	return g
}

func (g *Goal) newState(n *Node, finished int) *State {
	g.plan.states++
	return &State{Goal: g, Node: n, ID: g.plan.states, Finished: finished}
}

func (g *Goal) state(n *Node) *State {
	if g.states[n] == nil {
		g.states[n] = g.newState(n, -1)
	}
	return g.states[n]
}

func (g *Goal) after(subject int) *State {
	if g.finished[subject] == nil {
		trie := &g.plan.trie
		g.finished[subject] = g.newState(trie.edges[edge{trie.root, grammar.Component{Index: subject}}], subject)
	}
	return g.finished[subject]
}

// Arrival is the choice of calling a left corner, and going on from it.
func (g *Goal) Arrival(subject int) *Choice {
	c := grammar.Component{Index: subject}
	return &Choice{Kind: Call, Span: g.plan.Span(c), Component: c, To: g.after(subject)}
}

// earliest gives the first sentence through a node that serves the goal, or -1.
func (g *Goal) earliest(n *Node) int {
	for _, i := range n.through {
		if g.isCorner[g.plan.Pass.Sentences[i].Subject] {
			return i
		}
	}
	return -1
}

func (g *Goal) edge(n *Node) *Choice {
	sentence := g.earliest(n)
	if sentence < 0 {
		return nil
	}
	c := &Choice{Kind: Call, Span: g.plan.Span(n.component), Component: n.component, Sentence: sentence, Action: n.action, To: g.state(n)}
	if n.component.Ahead != 0 {
		c.Kind = Ahead
	} else if n.component.Terminal {
		c.Kind = Match
	}
	return c
}

func (g *Goal) closing(sentence int) *Choice {
	subject := g.plan.Pass.Sentences[sentence].Subject
	if !g.isCorner[subject] {
		return nil
	}
	return &Choice{Kind: Close, Sentence: sentence, To: g.after(subject)}
}

// Choices gives the state's choices in order of preference. At a goal's start
// the terminals come first, and a longer match among them goes before a shorter.
func (s *State) Choices() []*Choice {
	if !s.expanded {
		s.expand()
	}
	return s.choices
}

func (s *State) expand() {
	g := s.Goal
	s.expanded = true
	if n := s.Node; n != nil {
		for _, child := range s.children() {
			s.add(g.edge(child))
		}
		closed := map[int]bool{} // a second way to close a subject could never win
		for _, i := range n.closes {
			if subject := g.plan.Pass.Sentences[i].Subject; !closed[subject] {
				closed[subject] = true
				s.add(g.closing(i))
			}
		}
		s.Dynamic = len(s.AddedSubjects()) > 0 || len(n.Scoped) > 0
	}
	slices.SortStableFunc(s.choices, s.Compare)
	if s.Finished == g.Subject {
		s.add(&Choice{Kind: Accept, To: s})
	}
	if s == g.Start && !s.Dynamic && !g.Searched {
		g.findVias()
	}
}

func (s *State) add(c *Choice) {
	if c == nil {
		return
	}
	s.choices = append(s.choices, c)
	if s == s.Goal.Start && c.Kind == Match && s.Goal.plan.Nullable(c.Component) {
		empty := *c
		empty.Kind = MatchEmpty
		s.choices = append(s.choices, &empty)
	}
}

func (s *State) children() []*Node {
	g := s.Goal
	if s != g.Start {
		return s.Node.children
	}
	var children []*Node
	seen := map[*Node]bool{}
	for _, corner := range g.corners {
		for _, n := range g.plan.trie.starts[corner] {
			if c := n.component; (c.Terminal || c.Ahead != 0) && !seen[n] {
				seen[n], children = true, append(children, n)
			}
		}
	}
	return children
}

// Compare orders two of the state's choices, as far as the input has no say.
func (s *State) Compare(a, b *Choice) int {
	return cmp.Or(s.rank(a)-s.rank(b), a.Sentence-b.Sentence)
}

func (s *State) rank(c *Choice) int {
	switch {
	case c.Kind == Accept:
		return 3
	case s != s.Goal.Start && c.Kind != Close:
		return 0
	case c.Kind != Match:
		return 2
	case s.Goal.plan.Pass.Terminals[c.Component.Index].Kind == grammar.Literal:
		return 0
	}
	return 1
}

// whole is what has been matched of a goal that is finished, and begins no sentence.
const whole = -1

// Place names the state by a sentence and the number of its components that
// have been matched. Unlike ID, that does not depend on how the plan was made.
func (s *State) Place() (sentence, matched int) {
	if s.Node == nil {
		return 0, whole
	}
	if s.Node.depth == 0 {
		return 0, 0
	}
	return s.Node.through[0], s.Node.depth
}

// At is the inverse of Place.
func (g *Goal) At(sentence, matched int) *State {
	if matched == whole {
		return g.after(g.Subject)
	}
	components := g.plan.Pass.Sentences[sentence].Components[:matched]
	if matched == 1 && !components[0].Terminal && components[0].Ahead == 0 {
		return g.after(components[0].Index)
	}
	at := g.plan.trie.root
	for _, c := range components {
		at = g.plan.trie.edges[edge{at, c}]
	}
	return g.state(at)
}
