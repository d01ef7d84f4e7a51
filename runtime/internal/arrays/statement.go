package arrays

import (
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/irons/irons/runtime/internal/op"
)

// A statement is a parsed formula. It is safe for concurrent use.
type statement struct {
	over, shrunk Rectangle
	sx, sy       int
	value        expr
	conditional  bool
	test         comparison
	targets      []target
	operands     int

	// The latest plan: loops repeat a statement unchanged.
	idle atomic.Pointer[plan]
}

// nearest is the border that repeats the edge; 0 and 1 stand for themselves.
const nearest = 2

// stripCells lets a few strips share the first-level cache.
const stripCells = 4096

// run carries out the statement. After a fault its targets are partly stored.
func (s *statement) run(env *op.Env, border int, operands []int) error {
	if border < 0 || border > nearest {
		return fmt.Errorf("the border must be 0, 1 or 2, not %d", border)
	}
	p := s.idle.Swap(nil)
	if p == nil || p.border != border || p.cores != env.Cores || !slices.Equal(p.operands, operands) {
		p = newPlan(s, border, operands, layout{env.Cores, s.bands(env.Cores), max(stripCells/s.over.Columns(), 1)})
	}
	defer s.idle.Store(p)
	return p.run(env)
}

// bands gives how many parts are worth making: a few for each core, so that a
// core which starts late takes fewer.
func (s *statement) bands(cores int) int {
	const leastCells, perCore = 1 << 13, 4
	if cores < 2 {
		return 1
	}
	return clamp(s.over.Size()/leastCells, 1, cores*perCore)
}

func (s *statement) shrinks() bool { return s.sx > 1 || s.sy > 1 }
