package unravel

import "github.com/irons/irons/meta/internal/grammar"

// A table holds texts in nested scopes.
type table struct {
	keys  map[string]*cell
	depth int
	bound []*cell // in the scopes that are open, in order
}

// A cell has the bindings of one key, outermost first.
type cell struct{ entries []entry }

type entry struct {
	depth int
	value buffer
}

func (t *table) open() (outer int) {
	t.depth++
	return len(t.bound)
}

func (t *table) close(outer int) {
	for _, c := range t.bound[outer:] {
		c.entries = c.entries[:len(c.entries)-1]
	}
	t.depth, t.bound = t.depth-1, t.bound[:outer]
}

func (c *cell) visible() *entry {
	if c == nil || len(c.entries) == 0 {
		return nil
	}
	return &c.entries[len(c.entries)-1]
}

// target gives the entry that φbind or φassign changes.
func (t *table) target(key []byte, innermost bool) *entry {
	c := t.keys[string(key)]
	if c == nil {
		if c = new(cell); t.keys == nil {
			t.keys = map[string]*cell{}
		}
		t.keys[string(key)] = c
	}
	switch old := c.visible(); {
	case old != nil && (!innermost || old.depth == t.depth):
	case innermost:
		c.entries, t.bound = append(c.entries, entry{depth: t.depth}), append(t.bound, c)
	default:
		c.entries = append(c.entries, entry{})
	}
	return c.visible()
}

// tabulate evaluates the functions of the table.
func (e *evaluator) tabulate(function int, v values) {
	t, key := &e.table, e.out.text[v[0]:v[1]]
	if function == grammar.FnBind || function == grammar.FnAssign {
		e.hold(&t.target(key, function == grammar.FnBind).value, v[1])
		e.out.cut(v[0])
		return
	}
	found := t.keys[string(key)].visible()
	if e.out.cut(v[0]); found != nil && (function == grammar.FnLookup || found.depth == t.depth) {
		e.put(&found.value, 0, len(found.value.text))
	}
}
