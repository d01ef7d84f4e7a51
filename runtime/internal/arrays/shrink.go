package arrays

import (
	"slices"

	"github.com/irons/irons/runtime/internal/vector"
)

// Blocks are the runs of a row's cells that are stored in one column.
type blocks struct {
	ends    []int   // for each column of the target, the index after its block
	phases  []phase // nil if blocks are too few for vectors
	counted bool    // all that matters is how many cells of a block pass each test
}

// A phase is the cells at the same place in their blocks, and so sy apart.
type phase struct{ first, count, column int }

func newBlocks(p *plan) blocks {
	b := blocks{ends: make([]int, p.shrunk.Columns()), counted: !p.tangled}
	if len(b.ends) >= 8 && !p.tangled {
		b.phases = make([]phase, 2*p.sy-1)
	}
	for i := p.over.Columns() - 1; i >= 0; i-- {
		y := p.over.Y0 + i
		column := y/p.sy - p.shrunk.Y0
		b.ends[column] = max(b.ends[column], i+1)
		if b.phases != nil { // the remainder has the sign of y, and grows along a block
			ph := &b.phases[p.sy-1+y%p.sy]
			*ph = phase{i, ph.count + 1, column}
		}
	}
	b.phases = slices.DeleteFunc(b.phases, func(ph phase) bool { return ph.count == 0 })
	for i, s := range p.stores {
		same := func(earlier *store) bool { return p.place(earlier.Array) == p.place(s.Array) }
		b.counted = b.counted && s.holds && !slices.ContainsFunc(p.stores[:i], same)
	}
	return b
}

// storeLast stores a strip of a set statement, in which a block's last cell wins.
func (w *worker) storeLast(s *store, values vector.Grid) {
	for row := range w.Rows {
		if x := w.x + row; w.endsBlock(x) {
			cells, from := w.shrunk.shape().Row(s.cells, x/w.sx-w.shrunk.X0), w.Row(values, row)
			for column, end := range w.blocks.ends {
				cells[column] = from[end-1]
			}
		}
	}
}

// storeByRows is for strips in which several cells have the same destination.
func (w *worker) storeByRows(value strip) error {
	shape, x := w.Shape, w.x
	for row := range shape.Rows {
		w.x = x + row
		var err error
		if values := shape.Row(value.Grid, row); w.blocks.phases != nil {
			err = w.storePhases(values, value.interval)
		} else {
			err = w.storeBlocks(values)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// storePhases gathers each phase into a row, which is stored as if nothing shrank.
func (w *worker) storePhases(values []int32, bounds interval) error {
	for _, ph := range w.blocks.phases {
		w.focus(vector.Shape{Rows: 1, Columns: ph.count}, w.x, w.over.Y0+ph.first, w.sy)
		gathered := vector.Grid{Cells: values}
		if w.sy > 1 {
			gathered = w.register(phaseRegister)
			everyNth(gathered.Cells[:ph.count], values[ph.first:], w.sy)
		}
		for _, s := range w.stores {
			if err := w.update(s, w.target(s).From(0, ph.column), strip{gathered, bounds}); err != nil {
				return err
			}
		}
	}
	return nil
}

func everyNth(dst, src []int32, n int) {
	for i := range dst {
		dst[i] = src[i*n]
	}
}

func (w *worker) storeBlocks(values []int32) error {
	start := 0
	for column, end := range w.blocks.ends {
		stores := w.stores
		for w.blocks.counted && len(stores) > 0 && stores[0].repeat(w.cell(stores[0], column), values[start:end]) {
			stores = stores[1:]
		}
		if len(stores) > 0 {
			if i, err := w.storeInOrder(stores, column, values[start:end]); err != nil {
				return atCell(err, w.x, w.over.Y0+start+i)
			}
		}
		start = end
	}
	return nil
}

func (w *worker) cell(s *store, column int) *int32 { return &w.target(s).Cells[column] }

// storeInOrder goes through a block cell by cell, which is always right.
func (w *worker) storeInOrder(stores []*store, column int, values []int32) (faulty int, err error) {
	row := w.x/w.sx - w.shrunk.X0
	for i, v := range values {
		for _, s := range stores {
			if !s.test.Passes(v) {
				continue
			}
			if err := s.put(&s.cells.Cells[row*s.cells.Stride+column], v); err != nil {
				return i, err
			}
		}
	}
	return 0, nil
}

// repeat modifies a cell once for each value that passes. If that would be a
// fault, it does nothing and reports false.
func (s *store) repeat(cell *int32, values []int32) bool {
	v := *cell
	for n := s.test.Count(values); n > 0; n-- {
		old := v
		if s.put(&v, 0) != nil {
			return false
		}
		if v == old || s.op == add || s.op == sub {
			last := int64(v) + int64(n-1)*(int64(v)-int64(old))
			if !(interval{last, last}).within(s.lo, s.hi) {
				return false
			}
			v = int32(last)
			break
		}
	}
	*cell = v
	return true
}
