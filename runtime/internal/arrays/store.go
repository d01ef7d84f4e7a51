package arrays

import (
	"math"
	"slices"

	"github.com/irons/irons/runtime/internal/vector"
)

// A store is a target in one worker.
type store struct {
	*Array
	op       operator
	by       int32
	test     vector.Test // on the statement's value
	holds    bool        // it modifies what the target holds, not the value
	from     *node       // what it modifies
	modified *node
	cells    []int32 // the current row of the target
	trial    node    // scratch for a range check
}

func (w *worker) addStore(t target) {
	relation := w.test.relation
	if t.otherwise {
		relation ^= always
	}
	test, possible := relation.test(w.test.with.in(w.operands))
	if !possible {
		return
	}
	s := &store{
		Array: t.array, op: t.op, by: t.by.in(w.operands), test: test,
		holds: w.conditional && t.op != none, from: &node{},
	}
	s.modified = s.from
	if s.op != none {
		s.modified = fuse(w.combine(s.op, s.from, w.leaf(constant(s.by))))
	}
	w.stores = append(w.stores, s)
}

// doRow computes the current row's value and stores it.
func (w *worker) doRow() error {
	for _, s := range w.stores {
		s.cells = s.row(w.cells[s.operand], w.x/w.sx, w.shrunk)
	}
	var into []int32
	if len(w.stores) == 1 && !w.conditional && !w.shrinks() {
		into = w.stores[0].cells
	}
	if err := w.eval(w.root, into); err != nil {
		return err
	}
	if w.tangled || w.conditional && w.shrinks() {
		return w.storeInOrder(w.stores...)
	}
	put := w.assign
	if w.conditional {
		put = w.update
	}
	for _, s := range w.stores {
		if err := put(s); err != nil {
			return err
		}
	}
	return nil
}

// storeInOrder goes cell by cell, which is always right.
func (w *worker) storeInOrder(stores ...*store) error {
	values := w.root.cells
	for column, i := 0, 0; i < len(values); column++ {
		for end := w.blockEnd(column); i < end; i++ {
			for _, s := range stores {
				if !s.test.Passes(values[i]) {
					continue
				}
				if err := s.put(&s.cells[column], values[i]); err != nil {
					return atCell(err, w.x, w.over.Y0+i)
				}
			}
		}
	}
	return nil
}

// blockEnd gives the index after the last cell that is stored in a column.
func (w *worker) blockEnd(column int) int {
	last := (w.shrunk.Y0 + column) * w.sy
	if last >= 0 {
		last += w.sy - 1
	}
	return min(last, w.over.Y1) + 1 - w.over.Y0
}

func (s *store) put(cell *int32, v int32) (err error) {
	if s.holds {
		v = *cell
	}
	if v, err = s.op.apply(v, s.by); err != nil {
		return err
	}
	*cell = v
	if v < s.lo || v > s.hi {
		return s.admit(v)
	}
	return nil
}

// assign stores a row of a set statement.
func (w *worker) assign(s *store) error {
	s.from.row = w.root.row
	into := s.cells
	if w.shrinks() {
		into = nil
	}
	if err := w.eval(s.modified, into); err != nil {
		return err
	}
	values := s.modified.cells
	if err := w.checkRange(s, &s.modified.row); err != nil {
		return err
	}
	switch {
	case !w.endsBlock(w.x):
	case w.sy > 1:
		for column := range s.cells {
			s.cells[column] = values[w.blockEnd(column)-1]
		}
	case &values[0] != &s.cells[0]:
		copy(s.cells, values)
	}
	return nil
}

func (w *worker) checkRange(s *store, r *row) error {
	if r.within(s.lo, s.hi) || r.tighten() && r.within(s.lo, s.hi) {
		return nil
	}
	i := slices.IndexFunc(r.cells, func(v int32) bool { return v < s.lo || v > s.hi })
	return atCell(s.admit(r.cells[i]), w.x, w.over.Y0+i)
}

// update stores a row of a conditional statement.
func (w *worker) update(s *store) error {
	s.from.row = w.root.row
	if s.holds {
		s.from.row = unknown(s.cells)
	}
	if f, ok := s.affine(); ok && (s.admits(f) || s.from.tighten() && s.admits(f)) {
		vector.Select(s.cells, w.root.cells, s.test, s.from.cells, f, s.cells)
		return nil
	}
	// Modify every cell. A fault may then lie in a cell that does not pass.
	if w.eval(s.modified, nil) != nil {
		return w.storeInOrder(s)
	}
	if values := s.modified; !values.within(s.lo, s.hi) {
		trial := s.trial.space(w, nil, interval{math.MinInt32, math.MaxInt32})
		vector.Sum(trial, nil, s.lo, 0) // the cells that do not pass are in range
		vector.Select(trial, w.root.cells, s.test, values.cells, identity, trial)
		if err := w.checkRange(s, &s.trial.row); err != nil {
			return err
		}
	}
	vector.Select(s.cells, w.root.cells, s.test, s.modified.cells, identity, s.cells)
	return nil
}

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
	}
	return vector.Affine{}, s.op == and && s.by == 0
}

func (s *store) admits(f vector.Affine) bool {
	offset := interval{int64(f.Offset), int64(f.Offset)}
	return s.from.times(int64(f.Scale)).plus(offset).within(s.lo, s.hi)
}
