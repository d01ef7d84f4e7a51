package arrays

import (
	"math"
	"slices"

	"github.com/irons/irons/runtime/internal/vector"
)

// A store is a target in a plan.
type store struct {
	*Array
	op       operator
	by       int32
	test     vector.Test // on the statement's value
	holds    bool        // it modifies what the target holds, not the value
	modified step
	cells    vector.Grid // during a run: the shrunk rectangle
}

// The registers while a value is stored.
const (
	valueRegister = iota
	phaseRegister
	trialRegister
	modifiedRegister
)

func (p *plan) addStore(t target) {
	relation := p.test.relation
	if t.otherwise {
		relation ^= always
	}
	test, possible := relation.test(p.test.with.in(p.operands))
	if !possible {
		return
	}
	s := &store{Array: t.array, op: t.op, by: t.by.in(p.operands), test: test, holds: p.conditional && t.op != none, modified: subject{}}
	if s.op != none {
		s.modified = compiler{plan: p}.step(binary{s.op, subject{}, number{literal: s.by}})
	}
	p.tangled = p.tangled || slices.ContainsFunc(p.stores, func(earlier *store) bool {
		a, b := p.place(s.Array), p.place(earlier.Array)
		return a != b && a.overlaps(b)
	})
	p.stores = append(p.stores, s)
}

// store gives the strip's value to every target.
func (w *worker) store(value strip) error {
	if w.tangled || w.conditional && w.shrinks() {
		return w.storeByRows(value)
	}
	for _, s := range w.stores {
		var err error
		if w.conditional {
			err = w.update(s, *w.target(s), value)
		} else {
			err = w.assign(s, value)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// put is the checked store of one cell that defines what the vectors must do.
func (s *store) put(cell *int32, v int32) (err error) {
	if s.holds {
		v = *cell
	}
	if v, err = s.op.apply(v, s.by); err != nil {
		return err
	}
	if *cell = v; v < s.lo || v > s.hi {
		return s.admit(v)
	}
	return nil
}

// assign stores a strip of a set statement.
func (w *worker) assign(s *store, value strip) error {
	out := room{register: modifiedRegister}
	if !w.shrinks() {
		out.target = w.target(s)
	}
	w.subject = value
	v, err := s.modified.compute(w, out)
	switch {
	case err != nil:
		return err
	case w.shrinks():
		w.storeLast(s, v.Grid)
	case &v.Cells[0] != &out.target.Cells[0]:
		v.interval = between(w.Copy(*out.target, v.Grid))
	}
	return w.checkRange(s, v)
}

func (w *worker) checkRange(s *store, v strip) error {
	if v.within(s.lo, s.hi) || w.measure(v).within(s.lo, s.hi) {
		return nil
	}
	for row := range w.Rows {
		for i, cell := range w.Row(v.Grid, row) {
			if err := s.admit(cell); err != nil {
				return w.locate(err, row, i)
			}
		}
	}
	return nil
}

// update stores a strip of a conditional statement in the given cells.
func (w *worker) update(s *store, cells vector.Grid, value strip) error {
	if w.subject = value; s.holds {
		w.subject = strip{cells, anything}
	}
	if f, ok := s.affine(); ok && (s.admits(f, w.subject.interval) || s.admits(f, w.measure(w.subject))) {
		w.Update(cells, value.Grid, s.test, w.subject.Grid, f)
		return nil
	}
	// Modify every cell. A fault may then lie in a cell that does not pass.
	v, err := s.modified.compute(w, room{register: modifiedRegister})
	if err != nil {
		return w.updateCells(s, cells, value.Grid)
	}
	if !v.within(s.lo, s.hi) {
		trial := w.register(trialRegister)
		w.Fill(trial, s.lo) // the cells that do not pass are in range
		w.Update(trial, value.Grid, s.test, v.Grid, identity)
		if err := w.checkRange(s, strip{trial, anything}); err != nil {
			return err
		}
	}
	w.Update(cells, value.Grid, s.test, v.Grid, identity)
	return nil
}

func (w *worker) updateCells(s *store, cells, values vector.Grid) error {
	for row := range w.Rows {
		for i, v := range w.Row(values, row) {
			if !s.test.Passes(v) {
				continue
			}
			if err := s.put(&w.Row(cells, row)[i], v); err != nil {
				return w.locate(err, row, i)
			}
		}
	}
	return nil
}

var identity = vector.Affine{Scale: 1}

// affine gives the modification in the form that takes a single loop.
func (s *store) affine() (f vector.Affine, ok bool) {
	switch s.op {
	case none:
		return identity, true
	case add:
		return vector.Affine{Scale: 1, Offset: s.by}, true
	case sub:
		return vector.Affine{Scale: 1, Offset: -s.by}, s.by != math.MinInt32
	case mul:
		return vector.Affine{Scale: s.by}, true
	case or:
		return vector.Affine{Offset: 1}, s.by == 1 && s.Boolean
	}
	return vector.Affine{}, s.op == and && s.by == 0
}

func (s *store) admits(f vector.Affine, subject interval) bool {
	return subject.times(int64(f.Scale)).plus(between(f.Offset, f.Offset)).within(s.lo, s.hi)
}
