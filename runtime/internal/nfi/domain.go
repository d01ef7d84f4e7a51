package nfi

import (
	"slices"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/machine"
	"github.com/irons/irons/runtime/internal/value"
)

// A domain is one invocation of a procedure: the u.P of activity names.
type domain struct {
	plan   *plan
	number int64
	hash   uint64
	depth  int

	// The context u: the apply that made the domain.
	parent    *domain
	terminate *unit
	i         int64

	dummies  []dummy
	waiting  *activity
	held     *activity // D-boxes that wait for the domain to come to rest
	busy     int       // enabled activities and live inner domains
	returned bool
}

// A dummy is the one dummy token of a gate or of a merge's control part. It is
// addressed to initiation fired+1, and carries how often the gate has passed a
// token, or the merge has chosen its true side.
type dummy struct{ fired, trues int64 }

// open makes a domain, and enables its begin.
func (m *interpreter) open(p *graph.Procedure, depth int, args []value.Value) *domain {
	pl := m.plan(p)
	d := pl.spare
	if d == nil {
		d = &domain{dummies: make([]dummy, pl.dummies)}
	}
	pl.spare = d.parent
	m.domains++
	*d = domain{plan: pl, number: m.domains, hash: uint64(m.domains) * 0xD6E8FEB86659FD93, depth: depth, dummies: d.dummies}
	clear(d.dummies)
	m.start(d, pl.begin, 1, args)
	return d
}

// rest deals with a domain in which nothing is enabled. Unless a loop was held
// back, it frees the domain, and so perhaps its parent.
func (m *interpreter) rest(d *domain) error {
	for d.held == nil {
		if d.waiting != nil || !d.returned {
			if err := m.sweep(d); err != nil {
				return err
			}
		}
		parent := d.parent
		d.parent, d.plan.spare = d.plan.spare, d
		if d = parent; d == nil {
			return nil
		}
		if d.busy--; d.busy > 0 {
			return nil
		}
	}
	for ; d.held != nil; d.held = d.held.chain {
		d.busy++
		m.agenda.Add(d.held)
	}
	return nil
}

// sweep removes the activities that still wait in a domain, and judges their tokens.
func (m *interpreter) sweep(d *domain) error {
	rest := machine.Rest{Procedure: d.plan.Procedure, Sources: d.plan.sources, Tokens: m.leftovers[:0], Missing: -1}
	if !d.returned {
		rest.Missing = 0
	}
	for a := d.waiting; a != nil; a = d.waiting {
		if a.unit.part == end {
			rest.Missing = slices.Index(a.operands, absent)
		} else {
			rest.Tokens = a.appendTokens(rest.Tokens)
		}
		m.store.remove(m.store.find(d, a.unit, a.i))
		m.store.release(a)
	}
	m.leftovers = rest.Tokens
	return rest.Check()
}

// appendTokens lists an activity's tokens as operands of its whole statement.
func (a *activity) appendTokens(tokens []machine.Token) []machine.Token {
	u := a.unit
	for i, v := range a.operands {
		t := machine.Token{Port: graph.Port{Statement: u.index, Operand: int32(i)}, Value: v}
		switch side := u.part == mergeTrue || u.part == mergeFalse; {
		case v == absent || u.operands[i] != absent:
			continue
		case side && i == 0:
			t.Operand = int32(u.part - mergeControl)
		case side: // the dummy token stands for the control token that caused it
			t.Operand, t.Value = 0, value.Bool(u.part == mergeTrue)
		}
		tokens = append(tokens, t)
	}
	return tokens
}
