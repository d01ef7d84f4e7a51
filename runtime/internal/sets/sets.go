// Package sets holds the operations on sets of the numbers 0 to 255.
package sets

import (
	"fmt"
	"math/bits"
	"sync/atomic"

	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/value"
)

const (
	words   = 8
	largest = words*32 - 1
)

// A set has a bit for each member, in the words that it takes in memory.
type set [words]int32

// Ops gives the operations set.*.
func Ops() []op.Op {
	return []op.Op{
		maker("set.empty", 0, func(*op.Env, []value.Value) (set, error) { return set{}, nil }),
		ordered(op.Checks, maker("set.add", 2, func(_ *op.Env, in []value.Value) (set, error) { return include(in[0], in[1], in[1]) })),
		ordered(op.Checks, maker("set.range", 3, func(_ *op.Env, in []value.Value) (set, error) { return include(in[0], in[1], in[2]) })),
		combiner("set.union", func(a, b int32) int32 { return a | b }),
		combiner("set.inter", func(a, b int32) int32 { return a & b }),
		combiner("set.diff", without),
		comparer("set.eq", func(a, b int32) int32 { return a ^ b }),
		comparer("set.subset", without),
		{Name: "set.in", In: 2, Out: 1, Predicate: true, Run: member},
		{Name: "set.check", In: 3, Out: 1, Ordered: true, Effect: op.Checks, Run: check},
		ordered(op.Reads, maker("set.load", 1, load)),
		{Name: "set.store", In: 2, Ordered: true, Run: store},
	}
}

func ordered(effect op.Effect, o op.Op) op.Op {
	o.Ordered, o.Effect = true, effect
	return o
}

// maker defines an operation that gives a set. Each box keeps its latest
// result, so one that gives the same again, as most do, allocates nothing.
func maker(name string, operands int, compute func(*op.Env, []value.Value) (set, error)) op.Op {
	bind := func([]*value.Value) (op.Func, error) {
		var latest atomic.Pointer[value.Value]
		latest.Store(new(value.Opaque(set{})))
		return func(env *op.Env, in, out []value.Value) error {
			s, err := compute(env, in)
			result := latest.Load()
			if old, _ := value.As[set](*result); old != s {
				result = new(value.Opaque(s))
				latest.Store(result)
			}
			out[0] = *result
			return err
		}, nil
	}
	return op.Op{Name: name, In: operands, Out: 1, Bind: bind}
}

func combiner(name string, word func(a, b int32) int32) op.Op {
	return maker(name, 2, func(_ *op.Env, in []value.Value) (set, error) { return combine(in, word) })
}

// comparer defines a predicate that holds if a combination is empty.
func comparer(name string, word func(a, b int32) int32) op.Op {
	return op.Op{Name: name, In: 2, Out: 1, Predicate: true, Run: func(_ *op.Env, in, out []value.Value) error {
		s, err := combine(in, word)
		out[0] = value.Bool(s == set{})
		return err
	}}
}

func combine(in []value.Value, word func(a, b int32) int32) (set, error) {
	a, err := asSet(in[0])
	if err != nil {
		return a, err
	}
	b, err := asSet(in[1])
	for i := range a {
		a[i] = word(a[i], b[i])
	}
	return a, err
}

func without(a, b int32) int32 { return a &^ b }

// asSet takes nil for the empty set, which lets the assembler make that a constant.
func asSet(v value.Value) (set, error) {
	s, ok := value.As[set](v)
	if !ok && (v.Kind() != value.KindStructure || v.Size() > 0) {
		return s, fmt.Errorf("a set is needed, not %s", v.Describe())
	}
	return s, nil
}

func include(v, first, last value.Value) (set, error) {
	s, err := asSet(v)
	lo, hi := first.Int(), last.Int()
	switch {
	case err != nil || lo > hi:
		return s, err
	case lo < 0:
		return s, outside(lo, 0, largest)
	case hi > largest:
		return s, outside(hi, 0, largest)
	}
	for i := lo / 32; i <= hi/32; i++ {
		s[i] |= span(i, lo, hi)
	}
	return s, nil
}

// span gives word i of the set lo..hi.
func span(i, lo, hi int64) int32 {
	below := func(n int64) uint64 { return 1<<(min(max(n, 32*i), 32*i+32)-32*i) - 1 }
	return int32(below(min(hi, largest)+1) &^ below(lo))
}

func outside(member, lo, hi int64) error {
	return fmt.Errorf("set member %d is out of range %d..%d", member, lo, hi)
}

func member(_ *op.Env, in, out []value.Value) error {
	s, err := asSet(in[1])
	i := in[0].Int()
	out[0] = value.Bool(0 <= i && i <= largest && s[i/32]>>(i%32)&1 != 0)
	return err
}

func check(_ *op.Env, in, out []value.Value) error {
	s, err := asSet(in[0])
	lo, hi := in[1].Int(), in[2].Int()
	for i := range int64(words) {
		if extra := s[i] &^ span(i, lo, hi); extra != 0 {
			return outside(32*i+int64(bits.TrailingZeros32(uint32(extra))), lo, hi)
		}
	}
	out[0] = in[0]
	return err
}

func load(env *op.Env, in []value.Value) (s set, err error) {
	stored, err := env.Memory.Slice(in[0].Int(), words)
	copy(s[:], stored)
	return s, err
}

func store(env *op.Env, in, _ []value.Value) error {
	s, err := asSet(in[1])
	if err != nil {
		return err
	}
	stored, err := env.Memory.Slice(in[0].Int(), words)
	copy(stored, s[:])
	return err
}
