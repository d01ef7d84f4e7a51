package fast

import "github.com/irons/irons/runtime/internal/schedule"

// An allocator hands out the registers of one routine, as its code is emitted.
// It counts the uses that are still to come along the present path, so it also
// knows when a value is handed to a new holder while the old one lives on.
type allocator struct {
	uses      []int      // by register
	free      []register // some may have been taken again by a hint or an import
	temporary []register // hold constants until the next release
	reserved  register   // the registers below it are a loop's, and go only by hints
}

func (a *allocator) size() int32 { return int32(len(a.uses)) }

// fresh gives a register that has no uses.
func (a *allocator) fresh() register {
	for len(a.free) > 0 {
		r := a.free[len(a.free)-1]
		if a.free = a.free[:len(a.free)-1]; a.uses[r] == 0 {
			return r
		}
	}
	a.uses = append(a.uses, 0)
	return a.size() - 1
}

func (a *allocator) drop(r register) {
	if a.uses[r]--; a.uses[r] == 0 && r >= a.reserved {
		a.free = append(a.free, r)
	}
}

func (c *compiler) hint(name *schedule.Name, r register) {
	if name.Constant == nil {
		c.hints[name.ID] = r + 1
	}
}

// hinted gives the register where a name is wanted, if that is free.
func (c *compiler) hinted(name *schedule.Name) (register, bool) {
	r := c.hints[name.ID] - 1
	return r, r >= 0 && c.uses[r] == 0
}

// assign puts a new value in a register. It holds the register until settle,
// even if nothing uses it.
func (c *compiler) assign(name *schedule.Name, r register) {
	c.registers[name.ID], c.edited[name.ID] = r, name.Edited()
	c.uses[r] += name.Uses + 1
}

func (c *compiler) settle(names []*schedule.Name) {
	for _, name := range names {
		c.drop(c.registers[name.ID])
	}
}

// define gives different registers to the results of one node, and returns the last.
func (c *compiler) define(names []*schedule.Name) (r register) {
	for _, name := range names {
		var ok bool
		if r, ok = c.hinted(name); !ok {
			r = c.fresh()
		}
		c.assign(name, r)
	}
	c.settle(names)
	return r
}

// operand gives a name's register, and loads a constant into one.
func (c *compiler) operand(name *schedule.Name) register {
	if name.Constant == nil {
		return c.registers[name.ID]
	}
	r := c.fresh()
	c.uses[r]++
	c.temporary = append(c.temporary, r)
	c.loadConstant(r, name)
	return r
}

func (c *compiler) operands(names []*schedule.Name) []register {
	registers := make([]register, len(names))
	for i, name := range names {
		registers[i] = c.operand(name)
	}
	return registers
}

func (c *compiler) loadConstant(r register, name *schedule.Name) {
	c.emit(nil, instruction{op: opConstant, a: r, b: int32(len(c.constants))})
	c.constants = append(c.constants, *name.Constant)
}

// release counts a use of each name. The first name's register is the next to be given.
func (c *compiler) release(names []*schedule.Name) {
	for _, r := range c.temporary {
		c.drop(r)
	}
	c.temporary = c.temporary[:0]
	for i := len(names) - 1; i >= 0; i-- {
		if names[i].Constant == nil {
			c.drop(c.registers[names[i].ID])
		}
	}
}

// handOver is release for values that get a new holder. If the old one lives on,
// and either might append to it, neither may do so in place.
func (c *compiler) handOver(names []*schedule.Name) {
	for i, name := range names {
		c.release(names[i : i+1])
		if name.Constant == nil && c.edited[name.ID] && c.uses[c.registers[name.ID]] > 0 {
			c.emit(nil, instruction{op: opShare, a: c.registers[name.ID]})
		}
	}
}

// mergeRegisters chooses where a conditional's results go, at the end of its first side.
func (c *compiler) mergeRegisters(merged, results []*schedule.Name) []register {
	const none = -1
	registers := make([]register, len(merged))
	for i, name := range merged {
		r, ok := c.hinted(name)
		if !ok && results[i].Constant == nil {
			r = c.registers[results[i].ID]
			ok = c.uses[r] == 0
		}
		if registers[i] = none; ok {
			registers[i] = r
			c.uses[r]++
		}
	}
	for i, r := range registers {
		if r == none {
			registers[i] = c.fresh()
			c.uses[registers[i]]++
		}
	}
	for _, r := range registers {
		c.drop(r)
	}
	return registers
}

// moveAll puts values into different registers, as if all at once.
func (c *compiler) moveAll(to []register, names []*schedule.Name) {
	source, readers := map[register]register{}, map[register]int{} // of the moves that are left
	for i, name := range names {
		if name.Constant == nil && c.registers[name.ID] != to[i] {
			source[to[i]] = c.registers[name.ID]
			readers[c.registers[name.ID]]++
		}
	}
	// unwind fills r, unless a move still reads it, and then the register that this frees.
	unwind := func(r register) {
		for from, left := source[r]; left && readers[r] == 0; from, left = source[r] {
			c.emit(nil, instruction{op: opMove, a: r, b: from})
			delete(source, r)
			readers[from]--
			r = from
		}
	}
	for _, r := range to {
		unwind(r)
	}
	for _, r := range to {
		if from, inCycle := source[r]; inCycle {
			c.emit(nil, instruction{op: opMove, a: c.size(), b: from})
			source[r], readers[from] = c.size(), 0
			unwind(from)
		}
	}
	for i, name := range names {
		if name.Constant != nil {
			c.loadConstant(to[i], name)
		}
	}
}
