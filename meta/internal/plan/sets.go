package plan

import (
	"math/bits"
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
)

// A set of terminals tells what may come next. Added literals share one bit, so
// that sets do not grow with the input's declarations.
type set []uint64

const (
	bitEnd = iota
	bitAny
	bitAdded
	bitTerminals
)

func (s set) add(bit int)      { s[bit>>6] |= 1 << (bit & 63) }
func (s set) has(bit int) bool { return s[bit>>6]&(1<<(bit&63)) != 0 }

func (s set) union(other set) (grew bool) {
	for i, word := range other {
		grew = grew || word&^s[i] != 0
		s[i] |= word
	}
	return grew
}

func (s set) bits(yield func(int) bool) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(i<<6 + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

type sets struct {
	bit           []int           // of each terminal
	terminal      []int           // of each bit
	starts        []grammar.Bytes // of each bit
	first, follow []set           // of each subject
}

func (p *Plan) newSets(count int) []set {
	words := (len(p.sets.terminal) + 63) / 64
	all, list := make(set, count*words), make([]set, count)
	for i := range list {
		list[i] = all[i*words : (i+1)*words]
	}
	return list
}

func (p *Plan) findSets() {
	s := &p.sets
	s.terminal, s.starts = make([]int, bitTerminals), make([]grammar.Bytes, bitTerminals)
	s.starts[bitAny] = grammar.Bytes{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}
	for i := range p.Pass.Terminals {
		if t := &p.Pass.Terminals[i]; t.Added {
			s.bit, p.Added = append(s.bit, bitAdded), append(p.Added, i)
			unite(&s.starts[bitAdded], t.Starts())
		} else {
			s.bit, s.terminal, s.starts = append(s.bit, len(s.terminal)), append(s.terminal, i), append(s.starts, t.Starts())
		}
	}
	p.findFirst()
	p.findFollow()
	p.findTokenStarts()
	p.findClasses()
}

func unite(into *grammar.Bytes, other grammar.Bytes) {
	for i := range into {
		into[i] |= other[i]
	}
}

// addFirst adds the terminals that may begin a component.
func (p *Plan) addFirst(to set, c grammar.Component) {
	switch {
	case c.Ahead != 0:
	case c.Terminal:
		to.add(p.sets.bit[c.Index])
	default:
		to.union(p.sets.first[c.Index])
	}
}

// spread makes each set part of those that it flows into.
func spread(all []set, into [][]int) {
	work := make([]int, 0, len(all))
	for i := range all {
		work = append(work, i)
	}
	for len(work) > 0 {
		from := work[len(work)-1]
		work = work[:len(work)-1]
		for _, to := range into[from] {
			if all[to].union(all[from]) {
				work = append(work, to)
			}
		}
	}
}

func (p *Plan) findFirst() {
	first, into := p.newSets(len(p.Pass.Subjects)), make([][]int, len(p.Pass.Subjects))
	p.sets.first = first
	for i := range p.Pass.Sentences {
		s := &p.Pass.Sentences[i]
		for _, c := range p.nullable.Leading(s) {
			if c.Terminal {
				p.addFirst(first[s.Subject], c)
			} else if c.Ahead == 0 {
				into[c.Index] = append(into[c.Index], s.Subject)
			}
		}
	}
	for subject := range p.Pass.Subjects {
		if p.Compiled && p.Pass.Subjects[subject].Open {
			first[subject].add(bitAny)
		}
	}
	spread(first, into)
}

// findFollow finds what may follow each subject as a goal. That leaves out what
// follows it only as its own left corner, since a goal extends its units itself.
func (p *Plan) findFollow() {
	// Each subject has two sets: as any unit, and after those, as a goal.
	count := len(p.Pass.Subjects)
	follow, into := p.newSets(2*count), make([][]int, 2*count)
	p.sets.follow = follow[count:]
	p.sets.follow[grammar.Root].add(bitEnd)
	for i := range p.Pass.Terminals {
		if t := &p.Pass.Terminals[i]; t.Kind == grammar.Token {
			p.sets.follow[t.Subject].add(bitAny)
		}
	}
	rest, cycles := p.newSets(1)[0], p.cornerCycles()
	for subject, reached := range p.reached {
		if !reached {
			continue
		}
		into[count+subject] = []int{subject}
		if helper := p.Pass.Subjects[subject].Fallback; helper != 0 {
			follow[count+helper].add(bitAny) // another fault may come straight after
		}
		for _, i := range p.sentences[subject] {
			clear(rest)
			ends := true
			for k, c := range slices.Backward(p.Pass.Sentences[i].Components) {
				to := count + c.Index
				switch {
				case c.Terminal:
				case c.Ahead != 0:
					follow[to].add(bitAny)
				default:
					if k == 0 && cycles[c.Index] == cycles[subject] {
						to = c.Index
					}
					if follow[to].union(rest); ends {
						into[subject] = append(into[subject], to)
					}
				}
				if !p.nullable.Has(c) {
					clear(rest)
					ends = false
				}
				p.addFirst(rest, c)
			}
		}
	}
	spread(follow, into)
}

// cornerCycles numbers the subjects so that two have one number if each is a left
// corner of the other.
func (p *Plan) cornerCycles() []int {
	corners := make([][]int, len(p.Pass.Subjects))
	for i := range p.Pass.Sentences {
		if s := &p.Pass.Sentences[i]; len(s.Components) > 0 && !s.Components[0].Terminal && s.Components[0].Ahead == 0 {
			corners[s.Subject] = append(corners[s.Subject], s.Components[0].Index)
		}
	}
	return grammar.StrongParts(corners)
}

func (p *Plan) findTokenStarts() {
	s := &p.sets
	for grew := true; grew; {
		grew = false
		for bit := bitTerminals; bit < len(s.terminal); bit++ {
			if t := &p.Pass.Terminals[s.terminal[bit]]; t.Kind == grammar.Token {
				before := s.starts[bit]
				for inner := range s.first[t.Subject].bits {
					unite(&s.starts[bit], s.starts[inner])
				}
				grew = grew || s.starts[bit] != before
			}
		}
	}
}

// findClasses splits the bytes by each terminal's first bytes in turn.
func (p *Plan) findClasses() {
	seen := map[grammar.Bytes]bool{}
	for _, starts := range p.sets.starts {
		if seen[starts] {
			continue
		}
		seen[starts] = true
		var renamed [2 * End]uint16
		p.samples = p.samples[:0]
		for b := range End {
			key := 2 * p.Class[b]
			if starts.Has(byte(b)) {
				key++
			}
			if renamed[key] == 0 {
				p.samples = append(p.samples, b)
				renamed[key] = uint16(len(p.samples))
			}
			p.Class[b] = renamed[key] - 1
		}
	}
	p.Class[End], p.Class[Barred] = uint16(len(p.samples)), uint16(len(p.samples)+1)
	p.samples = append(p.samples, End, Barred)
}

// Starts gives the bytes that may begin a terminal.
func (p *Plan) Starts(terminal int) *grammar.Bytes { return &p.sets.starts[p.sets.bit[terminal]] }
