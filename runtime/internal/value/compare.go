package value

import (
	"cmp"
	"math"
)

// CompareNumbers orders two numbers exactly, also where a real cannot hold the integer.
func CompareNumbers(a, b Value) int {
	switch {
	case a.IsInt() && b.IsInt():
		return cmp.Compare(a.bits, b.bits)
	case b.IsInt():
		return -CompareNumbers(b, a)
	}
	order := cmp.Compare(a.Real(), b.Real())
	if order != 0 || !a.IsInt() {
		return order
	}
	if b.Real() >= math.MaxInt64 {
		return -1
	}
	return cmp.Compare(a.bits, int64(b.Real()))
}

// Equal compares any two values, structures by content.
func Equal(a, b Value) bool {
	if a.Kind() != KindStructure || b.Kind() != KindStructure {
		return equalScalars(a, b)
	}
	// Structures can be deeper than Go's stack, and can hold one part
	// exponentially often; hence the work list and the set.
	type pair struct{ a, b *object }
	work := []pair{{a.ref, b.ref}}
	seen := map[pair]bool{}
	for len(work) > 0 {
		p := work[len(work)-1]
		work = work[:len(work)-1]
		if p.a.size != p.b.size {
			return false
		}
		if p.a == p.b || p.a.size == 0 || seen[p] {
			continue
		}
		seen[p] = true
		for _, e := range p.a.entries() {
			other, present := p.b.get(e.key)
			if present && other.Kind() == KindStructure && e.element.Kind() == KindStructure {
				work = append(work, pair{e.element.ref, other.ref})
			} else if !present || !equalScalars(e.element, other) {
				return false
			}
		}
	}
	return true
}

func equalScalars(a, b Value) bool {
	if a.IsNumber() && b.IsNumber() {
		return CompareNumbers(a, b) == 0
	}
	return a.Kind() == b.Kind() && a.bits == b.bits && a.ref.payload == b.ref.payload
}
