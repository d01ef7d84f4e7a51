package fast

import (
	"github.com/irons/irons/runtime/internal/deep"
	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/schedule"
)

type compiler struct {
	*Program
	allocator
	stack   deep.Stack
	current int        // in routines
	hints   []register // by name: the register where its value will be wanted, plus 1
	edited  []bool     // by name: whether it may be appended to, also by its names outside a conditional
}

// Compile gives nil if the graph cannot be scheduled.
func Compile(g *graph.Program) *Program {
	s := schedule.New(g)
	if s == nil {
		return nil
	}
	p := &Program{registers: make([]register, s.Names), routines: make([]routine, len(s.Routines))}
	c := &compiler{Program: p, hints: make([]register, s.Names), edited: make([]bool, s.Names)}
	p.code = make([]instruction, 0, s.Names/2)
	for i, r := range s.Routines {
		p.routines[i].Routine = r
	}
	for c.current = range p.routines {
		c.routine(&p.routines[c.current])
	}
	p.main = &p.routines[g.Main.Index]
	p.link()
	return p
}

// link turns the indices of instructions into pointers, once the code has stopped moving.
func (p *Program) link() {
	for i := range p.code {
		in := &p.code[i]
		if in.at, in.next = int32(i), &p.code[(i+1)%len(p.code)]; in.op == opCall {
			in.target = &p.code[p.routines[in.k].entry]
		} else if in.branch || in.op == opJump {
			in.target = &p.code[in.a]
		}
		in.loads = (in.op == opIndex || in.op == opIndexStatic) && in.next.op == opLoad && in.next.b == in.a
	}
}

func (c *compiler) here() int32 { return int32(len(c.code)) }

func (c *compiler) emit(n *schedule.Node, in instruction) int32 {
	in.node = n
	c.code = append(c.code, in)
	return c.here() - 1
}

func (c *compiler) routine(r *routine) {
	r.entry, c.allocator = c.here(), allocator{}
	for _, param := range r.Params {
		c.assign(param, c.fresh())
	}
	if r.Loop {
		c.reserved = c.size()
	}
	c.settle(r.Params)
	c.sequence(r.Body.Nodes)
	if !r.Loop {
		c.leave(r.Body.Results)
	}
	r.size = c.size() + 1 // the last breaks cycles of moves
	c.threadJumps(r.entry)
}

// threadJumps lets a jump to a jump or to a return do that at once.
func (c *compiler) threadJumps(entry int32) {
	for at := c.here() - 1; at >= entry; at-- {
		if in := &c.code[at]; in.op == opJump && in.a > at {
			if to := c.code[in.a]; to.op == opJump || to.op == opReturn || to.op == opReturnList {
				*in = to
			}
		}
	}
}

func (c *compiler) sequence(nodes []*schedule.Node) {
	starts := make([]int32, len(nodes))
	for i := 0; i < len(nodes); i++ {
		starts[i] = c.here()
		n, tests := nodes[i], fusedTests(nodes[i:])
		switch {
		case n.Section != nil:
			c.stack.Call(func() { c.section(n, starts) })
		case tests > 0 || n.Sides != nil:
			for range tests {
				i++
				starts[i] = c.here()
			}
			c.stack.Call(func() { c.conditional(nodes[i], nodes[i-tests:i]) })
		case n.Statement.Callee != nil:
			c.call(n)
		default:
			c.box(n)
		}
	}
}

// fusedTests counts the nodes at the start of a list that only make the control
// of the conditional after them: a test, and perhaps its negation.
func fusedTests(nodes []*schedule.Node) int {
	feeds := func(i int) bool {
		return i+1 < len(nodes) && nodes[i].Out[0].Uses == 1 && len(nodes[i+1].In) > 0 && nodes[i+1].In[0] == nodes[i].Out[0]
	}
	switch {
	case !isTest(nodes[0]) || !feeds(0):
	case nodes[1].Sides != nil:
		return 1
	case operation(nodes[1]) == "not" && feeds(1) && nodes[2].Sides != nil:
		return 2
	}
	return 0
}

// branch emits the jump to a conditional's second side.
func (c *compiler) branch(n *schedule.Node, tests []*schedule.Node) (at int32) {
	in, site, operands := instruction{op: opTrue}, n, n.In[:1]
	if len(tests) > 0 {
		site, operands = tests[0], tests[0].In
		in = c.selectInstruction(site)
	} else {
		in.b = c.operand(n.In[0])
	}
	in.branch, in.when = true, len(tests) == 2
	c.release(operands)
	c.release(n.In[1:])
	return c.emit(site, in)
}

func (c *compiler) conditional(n *schedule.Node, tests []*schedule.Node) {
	branch, r := c.branch(n, tests), &c.routines[c.current]
	if r.Loop && n == r.Body.Nodes[len(r.Body.Nodes)-1] {
		c.loop(n, branch, r)
		return
	}
	yes, no := n.Sides[0], n.Sides[1]
	for i, out := range n.Out {
		if passed := no.Results[i]; c.hints[out.ID] == 0 && passed.Outer != nil && passed.Constant == nil {
			c.hints[out.ID] = c.registers[passed.Outer.ID] + 1
		}
		c.hint(yes.Results[i], c.hints[out.ID]-1)
	}
	c.side(yes)
	merged := c.mergeRegisters(n.Out, yes.Results)
	c.moveAll(merged, yes.Results)
	jump := c.emit(n, instruction{op: opJump})
	for i, result := range no.Results {
		c.hint(result, merged[i])
	}
	c.side(no)
	c.moveAll(merged, no.Results)
	if c.code[branch].a = jump + 1; c.here() > jump+1 {
		c.code[jump].a = c.here()
	} else {
		c.code, c.code[branch].a = c.code[:jump], jump
	}
	for i, out := range n.Out {
		c.assign(out, merged[i])
	}
	c.settle(n.Out)
}

// side compiles a block, and hands over its results.
func (c *compiler) side(b *schedule.Block) {
	c.enter(b)
	c.handOver(b.Results)
}

func (c *compiler) enter(b *schedule.Block) {
	for _, inner := range b.Imports {
		r := c.registers[inner.Outer.ID]
		c.edited[inner.ID] = c.edited[inner.Outer.ID]
		c.registers[inner.ID] = r
		c.uses[r] += inner.Uses
	}
	c.sequence(b.Nodes)
}

func (c *compiler) loop(n *schedule.Node, branch int32, r *routine) {
	body, exit := n.Sides[0], n.Sides[1]
	params := make([]register, len(r.Params))
	for i, next := range body.Results {
		params[i] = register(i)
		c.hint(next, params[i])
	}
	c.side(body)
	c.moveAll(params, body.Results)
	if branch == r.entry {
		// A test of one instruction is repeated, in place of a jump to it.
		again := c.code[branch]
		again.a, again.when = branch+1, !again.when
		c.emit(again.node, again)
	} else {
		c.emit(n, instruction{op: opJump, a: r.entry})
	}
	c.code[branch].a = c.here()
	c.enter(exit)
	c.leave(exit.Results)
}

func (c *compiler) leave(results []*schedule.Name) {
	registers := c.operands(results)
	c.handOver(results)
	if len(results) == 1 {
		c.emit(nil, instruction{op: opReturn, b: registers[0]})
		return
	}
	start, end := c.list(registers)
	c.emit(nil, instruction{op: opReturnList, c: start, d: end})
}

func (c *compiler) list(registers []register) (start, end int32) {
	c.lists = append(c.lists, registers...)
	return int32(len(c.lists) - len(registers)), int32(len(c.lists))
}

func (c *compiler) call(n *schedule.Node) {
	in := instruction{op: opCall, k: int64(n.Statement.Callee.Index), e: int32(c.current)}
	in.c, in.d = c.list(c.operands(n.In))
	var given, lent []*schedule.Name
	for i, param := range c.routines[in.k].Params {
		if param.Kept() {
			given = append(given, n.In[i])
		} else {
			lent = append(lent, n.In[i])
		}
	}
	c.handOver(given)
	c.release(lent)
	in.a = c.define(n.Out)
	for _, out := range n.Out {
		c.lists = append(c.lists, c.registers[out.ID])
	}
	in.b = c.size()
	c.emit(n, in)
}

func (c *compiler) box(n *schedule.Node) {
	in, lent := c.selectInstruction(n), n.In
	if operation(n) == "append" {
		c.handOver(n.In[:1])
		lent = n.In[1:]
	}
	c.release(lent)
	in.a = c.define(n.Out)
	c.emit(n, in)
}

// section is given the first instruction of each node before it in its list.
func (c *compiler) section(n *schedule.Node, starts []int32) {
	r, index := &c.routines[c.current], int64(len(c.sections))
	s := &section{Node: n, routine: r, begin: c.emit(n, instruction{op: opBegin, k: index})}
	c.sections, r.sections = append(c.sections, s), append(r.sections, s)
	c.sequence(n.Section.Nodes)
	s.end = c.emit(n, instruction{op: opEnd, k: index})
	if s.from, s.until = s.begin, s.end; n.Section.Counter == nil {
		s.from, s.until = starts[n.Section.From], s.begin
	}
}
