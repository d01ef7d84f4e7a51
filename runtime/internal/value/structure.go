package value

import "sync/atomic"

// A structure keeps the selectors 1…n in a row, and the others in a
// persistent tree. A new version shares both with the old one, and writes only
// to the tree, which then overrides the row. Once a version has taken enough
// edits to pay for it, it gets a row of its own again.
type structure struct {
	dense     row
	direct    int // the length of dense, or 0 while the tree overrides it
	tree      *node
	size      int
	edits     int    // integer selectors put in the tree by this version
	id        uint64 // marks the tree nodes and inner structures that this version made
	maker     uint64 // the id of the structure that made this one as its element
	ownsDense bool
}

// copyLimit is the length up to which copying a row beats sharing it.
const copyLimit = 32

// hole fills the gaps in a row. It reads as the empty structure.
var hole = object{kind: KindStructure}

var lastID atomic.Uint64

// Size gives a structure's number of selectors.
func (v Value) Size() int { return v.ref.size }

// IsSelector reports whether v is an integer or a string.
func (v Value) IsSelector() bool { return v.ref == nil || v.ref.kind == KindString }

// Share records that v has several holders, so that none may edit it.
func (v Value) Share() {
	if v.ref != nil && v.ref.editable.Load() {
		v.ref.editable.Store(false)
	}
}

// Element is the quick case of Select, for any v and k. The caller must Share a
// result that it keeps.
func (v Value) Element(k Value) (Value, bool) {
	if v.ref != nil && k.ref == nil && uint64(k.bits-1) < uint64(v.ref.direct) {
		return v.ref.dense.at(int(k.bits - 1)), true
	}
	return Value{}, false
}

// Select gives what a structure holds at a selector, or the empty structure.
// The caller must Share a result that it keeps.
func (v Value) Select(k Value) Value {
	if element, ok := v.Element(k); ok {
		return element
	}
	element, _ := v.ref.get(k)
	return element
}

func (s *structure) get(k Value) (Value, bool) {
	if n := s.tree.find(k); n != nil {
		return n.element, true
	}
	if s.covers(k) {
		element := s.dense.at(int(k.bits - 1))
		return element, element.ref != &hole
	}
	return Empty(), false
}

func (s *structure) covers(k Value) bool {
	return k.ref == nil && uint64(k.bits-1) < uint64(len(s.dense.bits))
}

// Append gives v with element at the end of a path of selectors, along which
// there must be only structures. It edits v in place unless v has been Shared.
func (v Value) Append(path []Value, element Value) Value {
	element.Share()
	if element.ref == &hole {
		element = Empty()
	}
	if !v.ref.editable.Load() {
		v = v.ref.version()
	}
	outer := v
	for _, k := range path[:len(path)-1] {
		inner := outer.Select(k)
		if inner.ref.maker != outer.ref.id || !inner.ref.editable.Load() {
			inner = inner.ref.version()
			inner.ref.maker = outer.ref.id
			outer.ref.put(k, inner)
		}
		outer = inner
	}
	outer.ref.put(path[len(path)-1], element)
	return v
}

// Put is the quick case of Append, for any v and k. It reports whether it
// could edit v in place.
func (v Value) Put(k, element Value) bool {
	element.Share() // first, as it may be v itself
	s := v.ref
	if s == nil || k.ref != nil || !s.editable.Load() || !s.ownsDense || element.ref == &hole {
		return false
	}
	switch i := uint64(k.bits - 1); {
	case i < uint64(s.direct) && s.dense.at(int(i)).ref != &hole:
		s.dense.set(int(i), element)
	case i == uint64(len(s.dense.bits)) && s.tree == nil:
		s.push(element)
	default:
		return false
	}
	return true
}

// PutWithin is Put for a path of two selectors.
func (v Value) PutWithin(outer, k, element Value) bool {
	element.Share()
	inner, _ := v.Element(outer)
	return inner.ref != nil && v.ref.editable.Load() && inner.ref.maker == v.ref.id && inner.Put(k, element)
}

// version makes an editable structure with the same content.
func (s *structure) version() Value {
	o := &object{kind: KindStructure, structure: structure{
		dense: s.dense, direct: s.direct, tree: s.tree, size: s.size, id: lastID.Add(1),
	}}
	o.editable.Store(true)
	if len(s.dense.bits) <= copyLimit && s.direct == len(s.dense.bits) {
		o.own(s.dense.clone(s.direct + 4))
	}
	return Value{ref: o}
}

func (s *structure) own(dense row) { s.dense, s.direct, s.ownsDense = dense, len(dense.bits), true }

func (s *structure) push(element Value) {
	s.dense.push(element)
	s.direct++
	s.size++
}

func (s *structure) put(k, element Value) {
	_, present := s.get(k)
	if s.ownsDense && !present && k == Int(int64(len(s.dense.bits))+1) {
		s.push(element)
		return
	}
	if !present {
		s.size++
	}
	if s.covers(k) {
		if s.ownsDense {
			s.dense.set(int(k.bits-1), element)
			return
		}
		s.direct = 0
	}
	s.tree = s.tree.insert(k, element, s.id)
	if k.ref == nil {
		if s.edits++; s.edits > 4+s.size/16 {
			s.flatten()
		}
	}
}

// flatten moves the longest run 1…n that is at least a quarter full into a new row.
func (s *structure) flatten() {
	s.edits = 0
	length, count := len(s.dense.bits), len(s.dense.bits)
	s.tree.walk(func(n *node) {
		if k := n.key; k.ref == nil && k.bits > int64(len(s.dense.bits)) {
			if count++; k.bits <= 4*int64(min(count, s.size)) {
				length = int(k.bits)
			}
		}
	})
	if s.ownsDense && length == len(s.dense.bits) {
		s.edits = -s.size // the selectors are sparse, so look again much later
		return
	}
	dense, old := s.dense.clone(length), s.tree
	s.tree = nil
	old.walk(func(n *node) {
		switch i := int(n.key.bits - 1); {
		case n.key.ref != nil || n.key.bits < 1 || n.key.bits > int64(length):
			s.tree = s.tree.insert(n.key, n.element, s.id)
		case i < len(dense.bits):
			dense.set(i, n.element)
		default:
			for len(dense.bits) < i {
				dense.push(Value{ref: &hole})
			}
			dense.push(n.element)
		}
	})
	s.own(dense)
}

// An entry is a selector with its element.
type entry struct{ key, element Value }

// entries lists the content: integer selectors first, each kind sorted.
func (s *structure) entries() []entry {
	list := make([]entry, 0, s.size)
	next := 0 // the first index of dense that is not yet listed
	listDense := func(end int) {
		for ; next < end; next++ {
			if element := s.dense.at(next); element.ref != &hole {
				list = append(list, entry{Int(int64(next + 1)), element})
			}
		}
	}
	s.tree.walk(func(n *node) {
		if s.covers(n.key) {
			listDense(int(n.key.bits - 1))
			next++
		} else if n.key.ref != nil || n.key.bits > 0 {
			listDense(len(s.dense.bits))
		}
		list = append(list, n.entry)
	})
	listDense(len(s.dense.bits))
	return list
}
