package value

import (
	"cmp"
	"strings"
)

// A node belongs to an AA tree that versions of a structure share. Only the
// version whose id it bears may change it.
type node struct {
	entry
	left, right *node
	owner       uint64
	level       int
}

func compareSelectors(a, b Value) int {
	switch {
	case a.ref == nil && b.ref == nil:
		return cmp.Compare(a.bits, b.bits)
	case a.ref == nil:
		return -1
	case b.ref == nil:
		return 1
	}
	return strings.Compare(a.Text(), b.Text())
}

func (n *node) find(k Value) *node {
	for n != nil {
		switch order := compareSelectors(k, n.key); {
		case order < 0:
			n = n.left
		case order > 0:
			n = n.right
		default:
			return n
		}
	}
	return nil
}

// insert copies the nodes of other owners on its way down. The rotations touch
// only nodes on that way.
func (n *node) insert(k, element Value, owner uint64) *node {
	if n == nil {
		return &node{entry: entry{k, element}, owner: owner}
	}
	if n.owner != owner {
		own := *n
		own.owner, n = owner, &own
	}
	switch order := compareSelectors(k, n.key); {
	case order < 0:
		n.left = n.left.insert(k, element, owner)
	case order > 0:
		n.right = n.right.insert(k, element, owner)
	default:
		n.element = element
	}
	if l := n.left; l != nil && l.level == n.level {
		n.left, l.right = l.right, n
		n = l
	}
	if r := n.right; r != nil && r.right != nil && r.right.level == n.level {
		n.right, r.left = r.left, n
		r.level++
		n = r
	}
	return n
}

func (n *node) walk(visit func(*node)) {
	for ; n != nil; n = n.right {
		n.left.walk(visit)
		visit(n)
	}
}
