package arrays

import "github.com/irons/irons/runtime/internal/vector"

// A source is an array that the statement reads.
type source struct {
	array       *Array
	reach       Rectangle // the offsets at which it is read, with 0:0
	overwritten bool
	outOfStep   bool // a cell of it is overwritten by another cell's value

	cells vector.Grid // during a run: the rectangle
	seams []seam      // during a run: one for each band but the first, if it is overwritten in step
}

// A seam is a copy of the rows that two bands both need.
type seam struct {
	vector.Grid
	first int
}

// watch finds out what the targets do to the source.
func (s *source) watch(p *plan) {
	for _, t := range p.stores {
		if from, to := p.place(s.array), p.place(t.Array); from.overlaps(to) {
			s.overwritten, s.outOfStep = true, s.outOfStep || from != to || p.shrinks()
		}
	}
}

// protect sets aside the rows that may be overwritten before they are read.
func (s *source) protect(p *plan, a *arena) {
	save := func(first, last int) seam {
		first, last = max(first, p.over.X0), min(last, p.over.X1)
		shape := vector.Shape{Rows: last - first + 1, Columns: p.over.Columns()}
		saved := a.grid(shape)
		shape.Copy(saved, s.cells.From(first-p.over.X0, 0))
		return seam{saved, first}
	}
	switch s.seams = s.seams[:0]; {
	case s.outOfStep:
		s.cells = save(p.over.X0, p.over.X1).Grid
	case s.overwritten && s.reach.Rows() > 1:
		for _, b := range p.bands[1:] {
			s.seams = append(s.seams, save(b.first+s.reach.X0, b.first+s.reach.X1-1))
		}
	}
}

// original gives the rows from x on as they were before the statement, for a
// worker on some band, and the last row that is so.
func (s *source) original(p *plan, band, x int) (rows vector.Grid, last int) {
	rows = s.cells.From(x-p.over.X0, 0)
	switch b := p.bands[band]; {
	case len(s.seams) == 0:
		return rows, p.over.X1
	case x < b.first:
		return s.seams[band-1].From(x-s.seams[band-1].first, 0), b.first - 1
	case x > b.last:
		return s.seams[band].From(x-s.seams[band].first, 0), p.over.X1
	default:
		return rows, b.last
	}
}

// A window is one worker's view of a source: the rows within reach of the
// strip, with the border around them. A source without offsets needs no buffer.
type window struct {
	*source
	buffer      vector.Grid
	capacity    int // rows in the buffer
	margin      int // cells before the rectangle's first column
	first, next int // the buffer's first row, and the first that is not yet in it
	corner      int // the index in view of the strip's first cell
	view        strip
}

func (w *worker) open(s *source) window {
	if s.reach == (Rectangle{}) {
		return window{source: s, view: strip{interval: anything}}
	}
	around, first, border := s.reach.Rows()-1, w.x+s.reach.X0, int32(w.border)
	v := window{source: s, capacity: w.stripRows + around, margin: wholeLines(-s.reach.Y0), first: first, next: first}
	if around > w.stripRows {
		v.capacity += around // so that the rows need not move for each strip
	}
	v.buffer = w.arena.grid(vector.Shape{Rows: v.capacity, Columns: v.margin + w.Columns + s.reach.Y1})
	v.view = strip{v.buffer, interval{anything.hi, anything.lo}}
	if border == nearest {
		return v
	}
	v.view.interval = between(border, border)
	for _, side := range [][2]int{{v.margin + s.reach.Y0, -s.reach.Y0}, {v.margin + w.Columns, s.reach.Y1}} {
		if start, width := side[0], side[1]; width > 0 {
			vector.Shape{Rows: v.capacity, Columns: width}.Fill(v.buffer.From(0, start), border)
		}
	}
	return v
}

func (v *window) at(t tap) vector.Grid {
	return vector.Grid{Cells: v.view.Cells[v.corner+t.dx*v.view.Stride+t.dy:], Stride: v.view.Stride}
}

// advance brings in the rows that the worker's strip needs.
func (v *window) advance(w *worker) {
	if v.capacity == 0 {
		v.view.Grid, _ = v.original(w.plan, w.band, w.x)
		return
	}
	top, end, stride := w.x+v.reach.X0, w.x+w.Rows+v.reach.X1, v.buffer.Stride
	if end-v.first > v.capacity {
		copy(v.buffer.Cells, v.buffer.Cells[(top-v.first)*stride:(v.next-v.first)*stride])
		v.first = top
	}
	for v.next < end {
		v.load(w, end)
	}
	v.corner = (w.x-v.first)*stride + v.margin
}

// load appends as many of the rows before end as have one origin.
func (v *window) load(w *worker, end int) {
	x := clamp(v.next, w.over.X0, w.over.X1)
	from, last := v.original(w.plan, w.band, x)
	switch {
	case v.next < x: // above the rectangle
		end, from.Stride = min(end, x), 0
	case v.next > x:
		from.Stride = 0
	default:
		end = min(end, last+1)
	}
	shape, to := vector.Shape{Rows: end - v.next, Columns: w.Columns}, v.buffer.From(v.next-v.first, v.margin)
	if x != v.next && w.border != nearest {
		shape.Fill(to, int32(w.border))
	} else {
		v.view.interval = v.view.union(between(shape.Copy(to, from)))
	}
	for ; w.border == nearest && v.next < end; v.next++ {
		row := v.buffer.From(v.next-v.first, 0).Cells[:v.margin+w.Columns+v.reach.Y1]
		fill(row[v.margin+v.reach.Y0:v.margin], row[v.margin])
		fill(row[v.margin+w.Columns:], row[v.margin+w.Columns-1])
	}
	v.next = end
}

func fill(cells []int32, v int32) {
	for i := range cells {
		cells[i] = v
	}
}
