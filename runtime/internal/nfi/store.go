package nfi

import "github.com/irons/irons/runtime/internal/value"

// An activity is one firing of a unit, named by its domain (u.P), its unit (s)
// and its initiation number (i).
type activity struct {
	domain   *domain
	unit     *unit
	i        int64
	missing  int32 // tokens
	operands []value.Value
	room     [3]value.Value // for operands, if they fit

	chain      *activity // in a bucket of the store, or among the spare or the held
	prev, next *activity // among those that wait in its domain
}

// A store is where tokens find the activity that their name designates.
type store struct {
	buckets []*activity // 1<<(64-shift) of them
	shift   uint8
	size    int
	spare   *activity
}

func newStore() store { return store{buckets: make([]*activity, 1<<8), shift: 64 - 8} }

func (s *store) bucket(d *domain, u *unit, i int64) **activity {
	return &s.buckets[(d.hash+u.hash+uint64(i))*0x9E3779B97F4A7C15>>(s.shift&63)]
}

// find gives the link to a waiting activity, or else the nil link at the end of its bucket.
func (s *store) find(d *domain, u *unit, i int64) **activity {
	link := s.bucket(d, u, i)
	for a := *link; a != nil && (a.unit != u || a.domain != d || a.i != i); a = *link {
		link = &a.chain
	}
	return link
}

// insert puts an activity at the link that find gave for it.
func (s *store) insert(link **activity, a *activity) {
	d := a.domain
	*link, a.chain, a.prev, a.next = a, nil, nil, d.waiting
	if d.waiting != nil {
		d.waiting.prev = a
	}
	d.waiting = a
	if s.size++; s.size > len(s.buckets)/2 {
		s.grow()
	}
}

func (s *store) remove(link **activity) {
	a := *link
	*link = a.chain
	if a.prev != nil {
		a.prev.next = a.next
	} else {
		a.domain.waiting = a.next
	}
	if a.next != nil {
		a.next.prev = a.prev
	}
	s.size--
}

func (s *store) grow() {
	old := s.buckets
	s.buckets, s.shift = make([]*activity, 2*len(old)), s.shift-1
	for _, a := range old {
		for a != nil {
			moved, link := a, s.bucket(a.domain, a.unit, a.i)
			a = a.chain
			moved.chain, *link = *link, moved
		}
	}
}

// create makes an activity that has none of its tokens.
func (s *store) create(d *domain, u *unit, i int64) *activity {
	a := s.spare
	if a == nil {
		a = new(activity)
		a.operands = a.room[:]
	}
	s.spare = a.chain
	a.domain, a.unit, a.i, a.missing = d, u, i, u.needs
	if len(u.operands) > cap(a.operands) {
		a.operands = make([]value.Value, len(u.operands))
	}
	a.operands = a.operands[:len(u.operands)]
	for j := range a.operands {
		a.operands[j] = u.operands[j]
	}
	return a
}

func (s *store) release(a *activity) { a.chain, s.spare = s.spare, a }
