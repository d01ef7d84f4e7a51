package check

import (
	"iter"
	"slices"
	"strings"
)

// A search looks for two derivations of one text from one subject. It makes
// them side by side, from left to right, always going on with the pair that
// could end soonest.
type search struct {
	*model
	pass *pass
	// Where both sides have the same symbol next, it only needs opening if it can
	// end at different places. A selective search opens it only if that is likely.
	selective bool

	stacks map[link]*stack
	seen   map[state]bool
	queue  [][]*step // by the least length at which each could end
	length int       // the queue is empty below this
	spent  int
}

// maxLength is the most terminals that a subject covers in a search.
const maxLength = 50

// A stack is what one side still has to derive. Equal stacks are one, and nil is empty.
type stack struct {
	link
	words int // at least
	first wordSet
}

type link struct {
	top  *symbol
	rest *stack
}

type state struct {
	sides    [2]*stack
	guards   *stack // the look-aheads that wait for the next word
	owed     string // the end of the last word, which one side has yet to take
	behind   uint8  // that side
	diverged bool
}

// A step is a state, and how it was reached.
type step struct {
	state
	previous *step
	words    int
	rules    [2]*rule // what each side opened
	passed   *symbol  // both sides took its shortest text
	text     string
	glued    bool // text is part of the word before it
}

func (s *stack) length() int {
	if s == nil {
		return 0
	}
	return s.words
}

func (s *stack) starts() wordSet {
	if s == nil {
		return nil
	}
	return s.first
}

func (s *stack) hasOnTop(r role) bool { return s != nil && s.top.role == r }

// opens tells whether the top has rules.
func (s *stack) opens() bool { return s != nil && s.top.role < terminalRole }

func (s *search) push(rest *stack, symbols ...*symbol) *stack {
	for _, top := range slices.Backward(symbols) {
		l := link{top, rest}
		if rest = s.stacks[l]; rest != nil {
			continue
		}
		rest = &stack{l, top.cost.words + l.rest.length(), top.first}
		if top.role == guardRole {
			rest.first = l.rest.starts()
		} else if top.nullable() {
			rest.first = slices.Clone(top.first)
			rest.first.join(l.rest.starts())
		}
		s.stacks[l] = rest
	}
	return rest
}

// run gives the last steps of pairs of derivations, shortest first, until it
// has spent the budget.
func (s *search) run(root *symbol, budget int) iter.Seq[*step] {
	s.stacks, s.seen, s.queue = map[link]*stack{}, map[state]bool{}, make([][]*step, maxLength+1)
	return func(yield func(*step) bool) {
		start := s.push(nil, root)
		s.openBoth(&step{state: state{sides: [2]*stack{start, start}}})
		for ; s.length <= maxLength; s.length++ {
			for i := 0; i < len(s.queue[s.length]); i++ { //nolint:intrange // the queue grows meanwhile
				at := s.queue[s.length][i]
				if s.spent > budget || at.ended() && !yield(at) {
					return
				}
				s.advance(at)
			}
			s.queue[s.length] = nil
		}
	}
}

func (s *state) ended() bool { return s.sides == [2]*stack{} && s.owed == "" }

func (at *step) next() step { return step{state: at.state, previous: at, words: at.words} }

// offer queues a step, unless it leads nowhere.
func (s *search) offer(next step) {
	s.spent++
	for side := range next.sides {
		for ; next.sides[side].hasOnTop(guardRole); next.sides[side] = next.sides[side].rest {
			if next.owed == "" {
				next.guards = s.push(next.guards, next.sides[side].top)
			}
		}
	}
	a, b := next.sides[0], next.sides[1]
	rest := max(a.length(), b.length())
	if next.owed != "" {
		if !next.sides[next.behind].starts().meets(s.initial[next.owed[0]]) {
			return
		}
		rest = next.sides[1-next.behind].length()
	} else if rest > 0 && !a.starts().meets(b.starts()) {
		return
	}
	least := max(next.words+rest, s.length)
	if least > maxLength || s.seen[next.state] || next.ended() && !next.diverged {
		return
	}
	s.seen[next.state] = !next.ended() // an ending may yet prove false
	queued := next
	s.queue[least] = append(s.queue[least], &queued)
	s.spent += 4
}

func (s *search) advance(at *step) {
	a, b := at.sides[0], at.sides[1]
	switch {
	case at.owed != "" && at.sides[at.behind].opens():
		s.open(at, at.behind)
	case at.owed != "":
		s.catchUp(at)
	case a.opens() && b.opens() && a.top == b.top:
		s.same(at)
	case a.opens() && (!b.opens() || !b.top.beginsWith(a.top)):
		s.open(at, 0)
	case b.opens():
		s.open(at, 1)
	case a != nil && b != nil:
		s.takeWord(at)
	}
}

func (s *search) open(at *step, side uint8) {
	for _, r := range at.sides[side].top.rules {
		next := at.next()
		next.rules[side], next.sides[side] = r, s.push(at.sides[side].rest, r.symbols...)
		s.offer(next)
	}
}

func (s *search) openBoth(at *step) {
	for _, pair := range at.sides[0].top.rivals() {
		if !at.diverged && pair[0].sentence > pair[1].sentence {
			continue // the mirror image of another
		}
		next := at.next()
		next.rules, next.diverged = pair, at.diverged || pair[0] != pair[1]
		for side, r := range pair {
			next.sides[side] = s.push(at.sides[side].rest, r.symbols...)
		}
		s.offer(next)
	}
}

// same goes on where both sides have one symbol next. If it covers the same text
// on both, any ambiguity in it is found by its own search.
func (s *search) same(at *step) {
	top, a, b := at.sides[0].top, at.sides[0].rest, at.sides[1].rest
	if at.guards == nil || top.nullable() {
		next := at.next()
		next.sides, next.passed, next.words = [2]*stack{a, b}, top, at.words+top.cost.words
		s.offer(next)
	}
	onward := top.inside
	if s.selective {
		onward = top.sequel
	}
	if at.guards != nil || top.role == tailRole || onward.meets(a.starts()) || onward.meets(b.starts()) {
		s.openBoth(at)
	}
}

// takeWord lets two terminals take each word that one matches entirely and the
// other at least begins.
func (s *search) takeWord(at *step) {
	a, b := at.sides[0].top, at.sides[1].top
	take := func(n int) {
		next := at.next()
		w := s.words[n]
		next.sides, next.guards = [2]*stack{at.sides[0].rest, at.sides[1].rest}, nil
		next.text, next.words = w.text, at.words+1
		for side, t := range []*symbol{a, b} {
			if !t.whole.has(n) {
				end := w.matches[slices.IndexFunc(w.matches, func(m match) bool { return m.terminal == t.index })].end
				next.owed, next.behind = w.text[end:], uint8(side)
			}
		}
		s.offer(next)
	}
	if a == b && at.guards.allow(a.plain) {
		take(a.plain)
		return
	}
	for n := range a.first.shared(b.first) {
		if (a.whole.has(n) || b.whole.has(n)) && at.guards.allow(n) {
			take(n)
		}
	}
}

func (s *stack) allow(word int) bool {
	return s == nil || s.top.first.has(word) && s.rest.allow(word)
}

// catchUp lets the side that is behind take what it owes, or more.
func (s *search) catchUp(at *step) {
	behind := at.sides[at.behind]
	if behind == nil {
		return
	}
	next := at.next()
	next.sides[at.behind] = behind.rest
	if end := s.pass.read(at.owed).match(behind.top.index, 0); end > 0 {
		if next.owed = at.owed[end:]; next.owed == "" {
			next.behind = 0
		}
		s.offer(next)
	} else if more, ok := strings.CutPrefix(s.words[behind.top.plain].text, at.owed); ok && more != "" {
		next.owed, next.behind, next.text, next.glued = more, 1-at.behind, more, true
		s.offer(next)
	}
}
