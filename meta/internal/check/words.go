package check

import (
	"iter"
	"math/bits"
	"slices"
)

// A wordSet holds the numbers of words.
type wordSet []uint64

func (s *wordSet) grow(size int) {
	if len(*s) < size {
		*s = append(*s, make(wordSet, size-len(*s))...)
	}
}

func (s *wordSet) add(n int) {
	s.grow(n/64 + 1)
	(*s)[n/64] |= 1 << (n % 64)
}

func (s *wordSet) join(t wordSet) (changed bool) {
	s.grow(len(t))
	for i, more := range t {
		changed = changed || more&^(*s)[i] != 0
		(*s)[i] |= more
	}
	return changed
}

func (s wordSet) has(n int) bool { return n/64 < len(s) && s[n/64]>>(n%64)&1 != 0 }

func (s wordSet) meets(t wordSet) bool {
	for i := range min(len(s), len(t)) {
		if s[i]&t[i] != 0 {
			return true
		}
	}
	return false
}

// shared gives the words that are in both sets.
func (s wordSet) shared(t wordSet) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range min(len(s), len(t)) {
			for both := s[i] & t[i]; both != 0; both &= both - 1 {
				if !yield(i*64 + bits.TrailingZeros64(both)) {
					return
				}
			}
		}
	}
}

// leading gives the symbols with which a row may begin, and whether it may be empty.
func leading(row []*symbol) (symbols []*symbol, empty bool) {
	solid := slices.IndexFunc(row, func(s *symbol) bool { return !s.nullable() })
	if solid < 0 {
		return row, true
	}
	return row[:solid+1], false
}

func firstWords(row []*symbol) (first wordSet, empty bool) {
	symbols, empty := leading(row)
	for _, s := range symbols {
		if s.role != guardRole {
			first.join(s.first)
		}
	}
	return first, empty
}

func (m *model) findWords() {
	m.eachRule(func(r *rule) bool {
		first, _ := firstWords(r.symbols)
		return r.owner.first.join(first)
	})
	m.seedSequels()
	m.eachRule(func(r *rule) (changed bool) {
		for at, s := range r.symbols {
			next, last := firstWords(r.symbols[at+1:])
			changed = r.owner.inside.join(next) || changed
			changed = r.owner.inside.join(s.inside) || changed
			if last {
				changed = r.owner.sequel.join(s.sequel) || changed
			}
		}
		return changed
	})
}

// seedSequels finds where a finished symbol can plainly go on: it is empty, it
// begins with itself, or its rule is the start of a longer one.
func (m *model) seedSequels() {
	byHead := map[*symbol][]*rule{}
	for _, s := range m.symbols {
		if s.role == terminalRole {
			s.inside = m.remainders(s)
			s.sequel = s.inside
		} else if s.role != guardRole && s.nullable() {
			s.inside.join(s.first)
			s.sequel.join(s.first)
		}
		for _, r := range s.rules {
			if len(r.symbols) > 0 {
				byHead[r.symbols[0]] = append(byHead[r.symbols[0]], r)
			}
		}
	}
	for _, s := range m.symbols {
		for _, r := range byHead[s] {
			if s.beginsWith(r.owner) {
				first, _ := firstWords(r.symbols[1:])
				s.sequel.join(first)
			}
			for _, longer := range byHead[s] {
				if row := r.body(); (len(row) > 1 || longer.owner == r.owner) && len(row) < len(longer.symbols) && slices.Equal(row, longer.symbols[:len(row)]) {
					first, _ := firstWords(longer.symbols[len(row):])
					r.owner.sequel.join(first)
				}
			}
		}
	}
}

// remainders gives the words that may begin the rest of a terminal's text,
// after a part that some terminal matches.
func (m *model) remainders(t *symbol) (rests wordSet) {
	for n := range t.whole.shared(t.whole) {
		for _, found := range m.words[n].matches {
			if text := m.words[n].text; found.end < len(text) {
				rests.join(m.initial[text[found.end]])
			}
		}
	}
	return rests
}

// body gives a rule's symbols without its tail and its last guards.
func (r *rule) body() []*symbol {
	row := r.symbols
	for len(row) > 0 && (row[len(row)-1].role == tailRole || row[len(row)-1].role == guardRole) {
		row = row[:len(row)-1]
	}
	return row
}

// beginsWith tells whether s may begin with another symbol.
func (s *symbol) beginsWith(other *symbol) bool {
	if s.corners == nil {
		s.corners = map[*symbol]bool{}
		for work := []*symbol{s}; len(work) > 0; work = work[1:] {
			for _, r := range work[0].rules {
				symbols, _ := leading(r.symbols)
				for _, corner := range symbols {
					if corner.role != terminalRole && !s.corners[corner] {
						s.corners[corner], work = true, append(work, corner)
					}
				}
			}
		}
	}
	return s.corners[other]
}

// rivals gives the pairs of a symbol's rules that may begin alike.
func (s *symbol) rivals() [][2]*rule {
	if s.pairs == nil {
		first, empty := make([]wordSet, len(s.rules)), make([]bool, len(s.rules))
		for i, r := range s.rules {
			first[i], empty[i] = firstWords(r.symbols)
		}
		for i, r := range s.rules {
			for j, other := range s.rules {
				if empty[i] || empty[j] || first[i].meets(first[j]) {
					s.pairs = append(s.pairs, [2]*rule{r, other})
				}
			}
		}
	}
	return s.pairs
}
