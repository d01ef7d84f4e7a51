package parse

// A hash maps three small numbers to one that is not 0. Unlike Go's map it holds
// no pointers, needs one probe to find or insert, and is quick to empty.
type hash struct {
	slots []slot
	count int
}

type key [3]int32

type slot struct {
	key   key
	value int32
}

const smallHash = 128

func (h *hash) find(k key) *slot {
	mixed := (uint64(uint32(k[0]))<<32 | uint64(uint32(k[1]))) * 0x9e3779b97f4a7c15
	mixed = (mixed ^ mixed>>32 ^ uint64(uint32(k[2]))) * 0xd6e8feb86659fd93
	for i := int(mixed >> 33); ; i++ {
		if s := &h.slots[i&(len(h.slots)-1)]; s.value == 0 || s.key == k {
			return s
		}
	}
}

func (h *hash) get(k key) int32 {
	if h.count == 0 {
		return 0
	}
	return h.find(k).value
}

// slot gives a key's value. If that is 0, the caller must set it.
func (h *hash) slot(k key) *int32 {
	if 4*h.count >= 3*len(h.slots) {
		old := h.slots
		h.slots = make([]slot, max(2*len(old), smallHash))
		for _, s := range old {
			if s.value != 0 {
				*h.find(s.key) = s
			}
		}
	}
	s := h.find(k)
	if s.value == 0 {
		s.key = k
		h.count++
	}
	return &s.value
}

// add tells whether a key is new.
func (h *hash) add(k key) bool {
	value := h.slot(k)
	fresh := *value == 0
	*value = 1
	return fresh
}

func (h *hash) empty() {
	if h.count = 0; len(h.slots) > 4*smallHash {
		h.slots = nil
	}
	clear(h.slots)
}

// A slab allocates many small values at once.
type slab[T entry | step] struct {
	chunk []T
	used  int
}

func (s *slab[T]) put(value T) *T {
	if s.used == len(s.chunk) {
		s.chunk, s.used = make([]T, min(max(2*len(s.chunk), 16), 512)), 0
	}
	s.chunk[s.used] = value
	s.used++
	return &s.chunk[s.used-1]
}
