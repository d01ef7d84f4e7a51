package arrays

import (
	"cmp"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/irons/irons/runtime/internal/op"
)

// A plan is a statement with its operands known, and so with its constants
// and with the arrays that are one and the same.
type plan struct {
	*statement
	border   int
	cores    int
	env      *op.Env // during a run
	operands []int
	cells    [][]int32 // of each array during a run, by operand
	sources  map[place]*source
	tangled  bool // targets overlap out of step, so only row order will do
	bands    []band
	workers  []*worker
}

// A place tells arrays apart.
type place struct {
	address int
	Rectangle
}

func (a place) overlaps(b place) bool {
	return a.address < b.address+b.Size() && b.address < a.address+a.Size()
}

// A band is a run of rows that one worker does in order.
type band struct{ first, last int }

func newPlan(s *statement, border int, operands []int, cores, bands int) *plan {
	p := &plan{
		statement: s, border: border, cores: cores, operands: slices.Clone(operands),
		cells: make([][]int32, len(operands)), sources: map[place]*source{},
	}
	p.findSources(s.value)
	for i, t := range s.targets {
		p.tangled = p.tangled || slices.ContainsFunc(s.targets[:i], func(u target) bool {
			a, b := p.place(t.array), p.place(u.array)
			return a != b && a.overlaps(b)
		})
	}
	p.divide(bands)
	for _, src := range p.sources {
		p.protect(src)
	}
	p.workers = make([]*worker, min(len(p.bands), max(cores, 1)))
	return p
}

func (p *plan) place(a *Array) place { return place{p.operands[a.operand], a.Rectangle} }

func (p *plan) findSources(e expr) {
	switch e := e.(type) {
	case binary:
		p.findSources(e.left)
		p.findSources(e.right)
	case filter:
		p.findSources(e.value)
	case location:
		src := p.sources[p.place(e.array)]
		if src == nil {
			src = &source{array: e.array}
			p.sources[p.place(e.array)] = src
		}
		r := src.reach
		src.reach = Rectangle{min(r.X0, e.dx), max(r.X1, e.dx), min(r.Y0, e.dy), max(r.Y1, e.dy)}
	}
}

// divide cuts the rows into at most n bands, which share no target row.
func (p *plan) divide(n int) {
	height := (p.over.Rows() + n - 1) / n
	for _, src := range p.sources {
		height = max(height, 2*(src.reach.Rows()-1)) // each band reads its neighbours' rows again
	}
	if p.tangled {
		height = p.over.Rows()
	}
	for first := p.over.X0; first <= p.over.X1; {
		last := min(first+height-1, p.over.X1)
		for !p.endsBlock(last) {
			last++
		}
		p.bands = append(p.bands, band{first, last})
		first = last + 1
	}
}

// endsBlock reports whether row x is the last to be stored in its target row.
func (p *plan) endsBlock(x int) bool { return x == p.over.X1 || x/p.sx != (x+1)/p.sx }

// protect chooses the rows of a source that must be set aside before a run,
// because they may be overwritten before they are read.
func (p *plan) protect(src *source) {
	inStep := !p.shrinks()
	for _, t := range p.targets {
		if from, to := p.place(src.array), p.place(t.array); from.overlaps(to) {
			src.overwritten = true
			inStep = inStep && from == to
		}
	}
	switch {
	case !src.overwritten:
	case !inStep:
		src.reserve(p.over, p.over.X0, p.over.X1)
	default:
		for _, b := range p.bands[1:] {
			src.reserve(p.over, b.first+src.reach.X0, b.first+src.reach.X1-1)
		}
	}
}

func (p *plan) run(env *op.Env) (err error) {
	p.env = env
	defer func() { // an idle plan must not keep a finished run's memory alive
		p.env = nil
		clear(p.cells)
	}()
	for _, a := range p.arrays {
		if p.cells[a.operand], err = env.Memory.Slice(int64(p.operands[a.operand]), int64(a.Size())); err != nil {
			return err
		}
	}
	for _, src := range p.sources {
		src.save(p)
	}
	if len(p.bands) == 1 {
		return p.worker(0).do(p.bands[0])
	}
	return p.spread()
}

func (p *plan) worker(i int) *worker {
	if p.workers[i] == nil {
		p.workers[i] = newWorker(p)
	}
	return p.workers[i]
}

// spread lets all cores take bands. It waits for the bands, not for the
// goroutines: one that wakes too late finds none left and touches nothing.
func (p *plan) spread() error {
	faults := make([]error, len(p.bands))
	var taken, done atomic.Int64
	work := func(worker int) {
		for b := taken.Add(1) - 1; b < int64(len(faults)); b = taken.Add(1) - 1 {
			faults[b] = p.worker(worker).do(p.bands[b])
			done.Add(1)
		}
	}
	for i := 1; i < len(p.workers); i++ {
		go work(i)
	}
	work(0)
	for done.Load() < int64(len(faults)) {
		runtime.Gosched() // a band is done sooner than a sleeping thread wakes
	}
	return cmp.Or(faults...)
}
