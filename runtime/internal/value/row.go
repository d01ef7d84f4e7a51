package value

import "math/bits"

// A row is a sequence of values. While all are integers, or all reals, or all
// Booleans, it holds no pointers: half the memory, and none that the garbage
// collector must read.
type row struct {
	bits []int64
	refs []*object // nil while tag is the ref of all
	tag  *object
}

func (r *row) at(i int) Value {
	if r.refs == nil {
		return Value{r.tag, r.bits[i]}
	}
	return Value{r.refs[i], r.bits[i]}
}

func (r *row) set(i int, v Value) {
	if r.bits[i] = v.bits; r.refs == nil && v.ref == r.tag {
		return
	}
	if r.refs == nil {
		r.refs = make([]*object, cap(r.bits))
		for j := range r.bits {
			r.refs[j] = r.tag
		}
	}
	r.refs[i] = v.ref
}

func (r *row) push(v Value) {
	n := len(r.bits)
	if n == cap(r.bits) {
		// With powers of two, the step that passes the usual memory limit does so barely.
		*r = r.clone(1 << bits.Len(uint(n+n/2+3)))
	}
	if n == 0 && v.Kind() <= KindBool {
		r.tag = v.ref
	}
	r.bits = r.bits[:n+1]
	r.set(n, v)
}

func (r *row) clone(capacity int) row {
	c := row{bits: make([]int64, len(r.bits), capacity), tag: r.tag}
	copy(c.bits, r.bits)
	if r.refs != nil {
		c.refs = make([]*object, capacity)
		copy(c.refs, r.refs)
	}
	return c
}
