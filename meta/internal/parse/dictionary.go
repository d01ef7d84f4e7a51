package parse

import (
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/plan"
)

// A dictionary finds the added literals that match at a place, in time that does
// not depend on their number. It is a trie over characters, whatever their case.
type dictionary struct {
	nodes hash    // from a node and a character to a node
	head  []int32 // of each node: the first of its entries, from 1
	list  []entryOf
	pos   int
	found []int
}

type entryOf struct{ terminal, next int32 }

func (d *dictionary) fill(p *plan.Plan) {
	d.head = []int32{0}
	for _, terminal := range p.Added {
		var at int32
		for text := []byte(p.Pass.Terminals[terminal].Text); len(text) > 0; {
			r, size := grammar.Fold(text)
			next := d.nodes.slot(key{at, r, 0})
			if *next == 0 {
				*next, d.head = int32(len(d.head)), append(d.head, 0)
			}
			at, text = *next, text[size:]
		}
		d.list = append(d.list, entryOf{int32(terminal), d.head[at]})
		d.head[at] = int32(len(d.list))
	}
}

// added gives the added literals that match at pos. The next call spoils the list.
func (m *Machine) added(pos, depth int) []int {
	d := &m.lexer.dictionary
	if d.pos == pos {
		return d.found
	}
	d.pos, d.found = pos, d.found[:0]
	for at, i := int32(0), pos; i < len(m.Src); {
		r, size := grammar.Fold(m.Src[i:])
		if at, i = d.nodes.get(key{at, r, 0}), i+size; at == 0 {
			break
		}
		for e := d.head[at]; e != 0; e = d.list[e-1].next {
			if terminal := int(d.list[e-1].terminal); m.Match(terminal, pos, depth) >= 0 {
				d.found = append(d.found, terminal)
			}
		}
	}
	return d.found
}
