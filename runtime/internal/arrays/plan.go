package arrays

import (
	"slices"

	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/vector"
)

// A plan is a statement with its operands known, and so with its constants
// and with the arrays that are one and the same. One run uses it at a time.
type plan struct {
	*statement
	layout
	border   int
	operands []int

	fused, plain step // the value, and the same without sums, for strips that come near overflow
	sources      []*source
	stores       []*store
	tangled      bool // targets overlap out of step, so only row order will do
	bands        []band
	blocks       blocks
}

// A layout says how to cut up the rectangle.
type layout struct{ cores, mostBands, stripRows int }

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

func newPlan(s *statement, border int, operands []int, l layout) *plan {
	p := &plan{statement: s, layout: l, border: border, operands: slices.Clone(operands)}
	value := p.resolve(s.value)
	p.fused, p.plain = compiler{p, true}.step(value), compiler{p, false}.step(value)
	for _, t := range s.targets {
		p.addStore(t)
	}
	for _, src := range p.sources {
		src.watch(p)
	}
	// A value that is just an array would change as the first target is stored.
	if t, bare := p.fused.(tap); bare && p.sources[t.source].overwritten && len(p.stores) > 1 {
		p.fused = snapshot{t}
	}
	if s.shrinks() || p.tangled {
		p.blocks = newBlocks(p)
	}
	p.divide()
	return p
}

func (p *plan) place(a *Array) place { return place{p.operands[a.operand], a.Rectangle} }

// divide cuts the rows into bands, which share no target row.
func (p *plan) divide() {
	height := (p.over.Rows() + p.mostBands - 1) / p.mostBands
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
	p.stripRows = min(p.stripRows, height)
}

// endsBlock reports whether row x is the last to be stored in its target row.
func (p *plan) endsBlock(x int) bool { return x == p.over.X1 || x/p.sx != (x+1)/p.sx }

func (p *plan) run(env *op.Env) (err error) {
	defer p.forget()
	c := op.State[crew](env)
	c.shared.reset()
	for _, s := range p.stores {
		if s.cells, err = p.find(env, s.Array, p.shrunk); err != nil {
			return err
		}
	}
	for _, src := range p.sources {
		if src.cells, err = p.find(env, src.array, p.over); err != nil {
			return err
		}
		src.protect(p, &c.shared)
	}
	return c.do(env, p)
}

func (p *plan) find(env *op.Env, a *Array, r Rectangle) (vector.Grid, error) {
	cells, err := env.Memory.Slice(int64(p.operands[a.operand]), int64(a.Size()))
	if err != nil {
		return vector.Grid{}, err
	}
	return a.part(cells, r), nil
}

// forget lets go of a run's memory, which an idle plan must not keep alive.
func (p *plan) forget() {
	for _, s := range p.stores {
		s.cells = vector.Grid{}
	}
	for _, src := range p.sources {
		src.cells = vector.Grid{}
		clear(src.seams)
	}
}
