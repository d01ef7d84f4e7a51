// Package heap holds the operations that make and dispose of variables.
//
// A pointer is a slot's number with the count of that slot's uses. Disposing
// changes the count, so a stale pointer matches nothing, even after its words
// have gone to another variable.
package heap

import (
	"errors"
	"fmt"

	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/value"
)

const (
	slotBits = 25
	maxSlots = 1<<slotBits - 1 // number 0 is nil's
	// A slot whose count has run out rests until so many others have too. That
	// bounds the table, and keeps pointers apart for 100 million calls.
	maxResting = 1 << 20
)

type slot struct {
	pointer       uint32 // the one that is valid now, or will be next
	address, size int32
	live          bool
}

type heap struct {
	slots   []slot
	free    map[int32]*[]uint32 // slots with their words, by size
	resting []uint32            // slots without words, the oldest first
}

var (
	errNil      = errors.New("the pointer is nil")
	errDangling = errors.New("the pointer's variable has been disposed")
)

// Ops gives the operations heap.*.
func Ops() []op.Op {
	return []op.Op{
		{Name: "heap.new", In: 1, Out: 1, Ordered: true, Run: func(env *op.Env, in, out []value.Value) error {
			pointer, err := op.State[heap](env).allocate(&env.Memory, max(in[0].Int(), 1))
			out[0] = value.Int(int64(int32(pointer)))
			return err
		}},
		{Name: "heap.at", In: 1, Out: 1, Ordered: true, Run: func(env *op.Env, in, out []value.Value) error {
			s, err := op.State[heap](env).find(uint32(in[0].Int()))
			if err == nil {
				out[0] = value.Int(int64(s.address))
			}
			return err
		}},
		{Name: "heap.dispose", In: 1, Ordered: true, Run: func(env *op.Env, in, _ []value.Value) error {
			return op.State[heap](env).dispose(uint32(in[0].Int()))
		}},
	}
}

func (h *heap) slot(pointer uint32) *slot { return &h.slots[pointer&maxSlots-1] }

func (h *heap) find(pointer uint32) (*slot, error) {
	if i := pointer&maxSlots - 1; i < uint32(len(h.slots)) && h.slots[i].pointer == pointer && h.slots[i].live {
		return &h.slots[i], nil
	}
	if pointer == 0 {
		return nil, errNil
	}
	return nil, errDangling
}

func (h *heap) allocate(memory *op.Memory, size int64) (uint32, error) {
	if list := h.free[int32(size)]; list != nil && len(*list) > 0 && size == int64(int32(size)) {
		s := h.slot((*list)[len(*list)-1])
		*list = (*list)[:len(*list)-1]
		clear(memory.Words[s.address:][:size])
		s.live = true
		return s.pointer, nil
	}
	address, err := memory.Grow(size)
	if err != nil {
		return 0, err
	}
	return h.newSlot(slot{address: int32(address), size: int32(size), live: true})
}

func (h *heap) newSlot(s slot) (uint32, error) {
	switch full := len(h.slots) == maxSlots; {
	case len(h.resting) > maxResting || full && len(h.resting) > 0:
		s.pointer, h.resting = h.resting[0], h.resting[1:]
		*h.slot(s.pointer) = s
	case full:
		return 0, fmt.Errorf("the heap is at its limit of %d variables", maxSlots)
	default:
		s.pointer = uint32(len(h.slots) + 1)
		h.slots = append(h.slots, s)
	}
	return s.pointer, nil
}

func (h *heap) dispose(pointer uint32) error {
	s, err := h.find(pointer)
	if err != nil {
		return err
	}
	s.live = false
	s.pointer += 1 << slotBits
	next, size := s.pointer, s.size
	if next <= maxSlots { // the count has wrapped around
		h.resting = append(h.resting, next)
		if next, err = h.newSlot(*s); err != nil {
			return err
		}
	}
	list := h.free[size]
	if list == nil {
		if h.free == nil {
			h.free = map[int32]*[]uint32{}
		}
		list = new([]uint32)
		h.free[size] = list
	}
	*list = append(*list, next)
	return nil
}
