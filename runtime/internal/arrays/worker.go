package arrays

import (
	"errors"

	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/vector"
)

// A worker does bands on one core. Its buffers serve every statement of a run,
// and so stay in that core's cache.
type worker struct {
	*plan
	band int

	// The cells at hand: from [x, y] on, with so many columns from one to the next.
	vector.Shape
	x, y, pitch int

	arena     arena
	windows   []window
	registers []vector.Grid
	terms     []vector.Term
	bounds    []interval // of the terms
	subject   strip
	cells     vector.Grid // of the latest target
}

func (w *worker) do(env *op.Env, p *plan, band int) error {
	b := p.bands[band]
	w.plan, w.band, w.x, w.Columns = p, band, b.first, p.over.Columns()
	w.arena.reset()
	w.windows, w.registers = w.windows[:0], w.registers[:0]
	for _, s := range p.sources {
		w.windows = append(w.windows, w.open(s))
	}
	for x := b.first; x <= b.last; x += p.stripRows {
		w.focus(vector.Shape{Rows: min(p.stripRows, b.last+1-x), Columns: p.over.Columns()}, x, p.over.Y0, 1)
		if err := w.doStrip(); err != nil {
			return err
		}
		if err := env.Stopped(); err != nil {
			return err
		}
	}
	return nil
}

func (w *worker) focus(shape vector.Shape, x, y, pitch int) {
	w.Shape, w.x, w.y, w.pitch = shape, x, y, pitch
}

func (w *worker) doStrip() error {
	for i := range w.windows {
		w.windows[i].advance(w)
	}
	var out room
	if len(w.stores) == 1 && !w.conditional && !w.shrinks() {
		out.target = w.target(w.stores[0])
	}
	value, err := w.evaluate(w.fused, out)
	if errors.Is(err, errUnproved) {
		value, err = w.evaluate(w.plain, out)
	}
	if err != nil {
		return err
	}
	return w.store(value)
}

func (w *worker) evaluate(value step, out room) (strip, error) {
	w.terms, w.bounds = w.terms[:0], w.bounds[:0]
	return value.compute(w, out)
}

// target gives a store's cells from the current row on. They are valid until the next call.
func (w *worker) target(s *store) *vector.Grid {
	w.cells = s.cells.From(w.x/w.sx-w.shrunk.X0, 0)
	return &w.cells
}

// register gives a buffer with room for a strip.
func (w *worker) register(i int) vector.Grid {
	for len(w.registers) <= i {
		w.registers = append(w.registers, w.arena.grid(vector.Shape{Rows: w.stripRows, Columns: w.over.Columns()}))
	}
	return w.registers[i]
}

func (w *worker) grid(out room) vector.Grid {
	if out.target != nil {
		return *out.target
	}
	return w.register(out.register)
}

// measure gives the bounds that a strip reaches.
func (w *worker) measure(s strip) interval {
	if s.lo == s.hi {
		return s.interval
	}
	return between(w.Bounds(s.Grid))
}

// any reports whether some cell meets a test.
func (w *worker) any(g vector.Grid, test vector.Test) bool {
	for row := range w.Rows {
		if test.Count(w.Row(g, row)) > 0 {
			return true
		}
	}
	return false
}

func (w *worker) locate(err error, row, column int) error {
	return atCell(err, w.x+row, w.y+column*w.pitch)
}

// An arena hands out grids until it is reset.
type arena struct {
	cells []int32
	used  int
}

// wholeLines rounds cells up to cache lines, on which rows are fastest.
func wholeLines(cells int) int { return (cells + 15) &^ 15 }

func (a *arena) reset() { a.used = 0 }

func (a *arena) grid(shape vector.Shape) vector.Grid {
	stride := wholeLines(shape.Columns)
	if shape.Columns < 8 {
		stride = shape.Columns
	}
	size := wholeLines(shape.Rows * stride)
	if a.used+size > len(a.cells) { // the grids so far keep the old cells
		a.cells = make([]int32, max(a.used+size, len(a.cells)*3/2))
	}
	a.used += size
	return vector.Grid{Cells: a.cells[a.used-size : a.used], Stride: stride}
}
