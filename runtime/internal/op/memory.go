package op

import (
	"fmt"
	"math"
	"sync/atomic"
)

// Memory is one array of words: the static ones first, then stretches of stack
// and of heap in the order in which they were needed.
type Memory struct {
	// Words moves when the memory grows, so do not keep it across Grow or Enter.
	Words []int32
	Limit int64 // in bytes

	stack    stretch   // where frames are being pushed
	below    []stretch // the stretches that filled up before it
	spare    []stretch // stretches that were left, the latest last
	capacity atomic.Int64
}

// A stretch is a part of the stack, in use from start to top.
type stretch struct{ start, top, end int64 }

const stretchWords = 1 << 12

// MemoryError is the error for a run that needs more than limit bytes.
func MemoryError(limit int64) error {
	return fmt.Errorf("the program needs more than the memory limit of %d bytes", limit)
}

// Grow adds n words, all 0, for good, and gives the address of the first.
func (m *Memory) Grow(n int64) (int64, error) {
	address, most := int64(len(m.Words)), min(m.Limit/4, math.MaxInt32)
	if n < 0 || n > most-address {
		return 0, MemoryError(most * 4)
	}
	if address+n > int64(cap(m.Words)) {
		// Spare capacity costs nothing until it is touched.
		capacity := min(2*(address+n)+2*stretchWords, most)
		m.capacity.Store(4 * capacity)
		words := make([]int32, 0, capacity)
		preferHugePages(words[:address+n])
		m.Words = append(words, m.Words...)
	}
	m.Words = m.Words[:address+n]
	return address, nil
}

// Bytes gives the memory's share of the Go heap. Any goroutine may ask.
func (m *Memory) Bytes() int64 { return m.capacity.Load() }

// Slice gives the n words at an address, or an error if some do not exist.
func (m *Memory) Slice(address, n int64) ([]int32, error) {
	if address < 0 || n < 0 || n > int64(len(m.Words))-address {
		return nil, fmt.Errorf("address %d is outside the memory", address)
	}
	return m.Words[address : address+n], nil
}

// Enter pushes a frame of n words, all 0. Even an empty one has an address of its own.
func (m *Memory) Enter(n int64) (int64, error) {
	n = max(n, 1)
	if n > m.stack.end-m.stack.top {
		if err := m.nextStretch(n); err != nil {
			return 0, err
		}
	}
	address := m.stack.top
	m.stack.top += n
	clear(m.Words[address:m.stack.top])
	return address, nil
}

func (m *Memory) nextStretch(n int64) error {
	for i := len(m.spare) - 1; i >= 0; i-- {
		if s := m.spare[i]; s.end-s.start >= n {
			m.spare = append(m.spare[:i], m.spare[i+1:]...)
			m.below, m.stack = append(m.below, m.stack), stretch{s.start, s.start, s.end}
			return nil
		}
	}
	n = max(n, stretchWords*int64(min(len(m.below)+1, 64)))
	start, err := m.Grow(n)
	if err == nil {
		m.below, m.stack = append(m.below, m.stack), stretch{start, start, start + n}
	}
	return err
}

// Leave pops the frame at an address, and all later ones.
func (m *Memory) Leave(address int64) error {
	for address < m.stack.start || address >= m.stack.top {
		last := len(m.below) - 1
		if last < 0 {
			return fmt.Errorf("there is no frame at address %d", address)
		}
		m.spare, m.stack, m.below = append(m.spare, m.stack), m.below[last], m.below[:last]
	}
	m.stack.top = address
	return nil
}

// LoadReal reads a real from two words.
func LoadReal(words []int32) float64 {
	return math.Float64frombits(uint64(uint32(words[0])) | uint64(words[1])<<32)
}

// StoreReal writes a real to two words.
func StoreReal(words []int32, x float64) {
	bits := math.Float64bits(x)
	words[0], words[1] = int32(bits), int32(bits>>32)
}
