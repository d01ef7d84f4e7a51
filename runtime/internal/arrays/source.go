package arrays

import (
	"math"

	"github.com/irons/irons/runtime/internal/vector"
)

// A source is an array that the statement reads.
type source struct {
	array       *Array
	reach       Rectangle // the offsets at which it is read, with 0:0
	overwritten bool
	saved       [][]int32 // copies of the rows in danger, from the rectangle's first
}

func (s *source) reserve(over Rectangle, first, last int) {
	if s.saved == nil {
		s.saved = make([][]int32, over.Rows())
	}
	for x := max(first, over.X0); x <= min(last, over.X1); x++ {
		s.saved[x-over.X0] = make([]int32, over.Columns())
	}
}

func (s *source) save(p *plan) {
	for i, row := range s.saved {
		if row != nil {
			copy(row, s.array.row(p.cells[s.array.operand], p.over.X0+i, p.over))
		}
	}
}

// original gives row x as it was before the statement.
func (s *source) original(p *plan, x int) []int32 {
	if s.saved != nil && s.saved[x-p.over.X0] != nil {
		return s.saved[x-p.over.X0]
	}
	return s.array.row(p.cells[s.array.operand], x, p.over)
}

// A row is cells with bounds on them.
type row struct {
	cells []int32
	interval
	tight bool // both bounds are reached
}

// unknown gives cells about which nothing is known yet.
func unknown(cells []int32) row {
	return row{cells: cells, interval: interval{math.MinInt32, math.MaxInt32}}
}

// tighten measures the cells, and reports whether that told anything new.
func (r *row) tighten() bool {
	if r.tight {
		return false
	}
	lo, hi := vector.Bounds(r.cells)
	r.interval, r.tight = interval{int64(lo), int64(hi)}, true
	return true
}

// A window is one worker's view of a source: the rows within reach of the
// current one, each with the border on both sides.
type window struct {
	*source
	plan    *plan
	ring    []row // empty if the source is read where it lies
	outside row   // any row beyond the rectangle, if the border is constant
	margin  int   // cells before the rectangle's first column
	next    int   // the first row not yet in the ring
}

// cacheLine is in cells. Rows are fastest when they start on one.
const cacheLine = 16

func newWindow(p *plan, s *source) *window {
	w := &window{source: s, plan: p, margin: (cacheLine - 1 - s.reach.Y0) &^ (cacheLine - 1)}
	// A value that is just an array would change as its targets are stored.
	_, bare := p.value.(location)
	if s.reach == (Rectangle{}) && (!bare || !s.overwritten) {
		return w
	}
	width := w.margin + p.over.Columns() + s.reach.Y1
	w.ring = make([]row, min(s.reach.Rows(), p.over.Rows()))
	for i := range w.ring {
		w.ring[i] = filled(width, int32(p.border))
	}
	if p.border != nearest {
		w.outside = filled(width, int32(p.border))
	}
	return w
}

// newRow rounds the size up, which makes Go's allocator align the cells.
func newRow(width int) []int32 { return make([]int32, width, (width+cacheLine-1)&^(cacheLine-1)) }

func filled(width int, v int32) row {
	r := row{newRow(width), interval{int64(v), int64(v)}, true}
	fill(r.cells, v)
	return r
}

func fill(cells []int32, v int32) {
	for i := range cells {
		cells[i] = v
	}
}

func (w *window) start(x int) { w.next = max(x+w.reach.X0, w.plan.over.X0) }

// advance brings in the rows that row x needs.
func (w *window) advance(x int) {
	if w.ring == nil {
		return
	}
	for last := min(x+w.reach.X1, w.plan.over.X1); w.next <= last; w.next++ {
		w.load(w.slot(w.next), w.original(w.plan, w.next))
	}
}

func (w *window) slot(x int) *row { return &w.ring[uint32(x-w.plan.over.X0)%uint32(len(w.ring))] }

func (w *window) load(r *row, cells []int32) {
	end := w.margin + len(cells)
	lo, hi := vector.CopyBounds(r.cells[w.margin:end], cells)
	if border := int32(w.plan.border); border == nearest {
		fill(r.cells[w.margin+w.reach.Y0:w.margin], cells[0])
		fill(r.cells[end:], cells[len(cells)-1])
	} else if w.reach.Columns() > 1 {
		lo, hi = min(lo, border), max(hi, border)
	}
	r.interval = interval{int64(lo), int64(hi)}
}

// tap makes view row x+dx, moved by dy columns. It is called for every
// location and row, and so sets fields instead of copying a whole row value.
func (w *window) tap(view *row, x, dx, dy int) {
	if view.tight = false; w.ring == nil {
		view.cells, view.lo, view.hi = w.original(w.plan, x), math.MinInt32, math.MaxInt32
		return
	}
	over := &w.plan.over
	r := &w.outside
	if inside := clamp(x+dx, over.X0, over.X1); inside == x+dx || w.plan.border == nearest {
		r = w.slot(inside)
	}
	view.cells, view.lo, view.hi = r.cells[w.margin+dy:][:over.Y1-over.Y0+1], r.lo, r.hi
}
