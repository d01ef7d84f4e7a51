package fast

import (
	"errors"

	"github.com/irons/irons/runtime/internal/machine"
	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/scalar"
	"github.com/irons/irons/runtime/internal/schedule"
	"github.com/irons/irons/runtime/internal/value"
)

// A worker runs main, or some runs of a section, on one goroutine. Its calls
// use no Go stack.
type worker struct {
	Program
	team   *team
	memory *op.Memory

	next    *instruction
	base    int           // of the present call's frame
	stack   []value.Value // the registers of all open calls
	frames  []frame       // its capacity never passes the depth limit
	depth   int           // of the calls that were open when the worker began
	fuel    int           // what is left of the beat
	beats   int
	scratch []value.Value

	root *section // nil for main
	sharer
}

// A frame is a call that waits for the next one to return.
type frame struct {
	call *instruction
	base int
}

// Run gives the outputs of the program's main for its inputs.
func (p *Program) Run(inputs []value.Value, config *machine.Config) ([]value.Value, error) {
	return newTeam(p, config, usualPace).run(inputs)
}

func (t *team) run(inputs []value.Value) ([]value.Value, error) {
	defer t.halt()
	p := t.program
	w := t.newWorker(p.main, 0)
	params := w.stack[:0]
	for i, input := range p.main.Inputs {
		if len(params) < len(p.main.Params) && input == p.main.Params[len(params)] {
			params = append(params, inputs[i])
		}
	}
	if err := w.run(&p.code[p.main.entry]); err != nil {
		return nil, err
	}
	last := w.next
	if last.op == opReturn {
		return []value.Value{w.stack[last.b]}, nil
	}
	var results []value.Value
	for _, r := range w.lists[last.c:last.d] {
		results = append(results, w.stack[r])
	}
	return results, nil
}

func (t *team) newWorker(r *routine, depth int) *worker {
	return &worker{
		Program: *t.program, team: t, memory: &t.Env.Memory,
		stack: make([]value.Value, r.size), depth: depth, fuel: t.beat, sharer: sharer{batchDepth: -1},
	}
}

// run goes on to main's return, or to the end of the worker's section.
func (w *worker) run(start *instruction) (err error) {
	for w.next = start; err == nil; {
		w.sprint()
		switch in := w.next; {
		case w.fuel < 0:
			err = w.lookUp()
		case in.op == opCall:
			err = w.makeRoom(in)
		case in.op == opBegin:
			err = w.claim(w.sections[in.k])
		case in.op == opEnd && w.sections[in.k] != w.root:
			w.next = in.next
		case in.op == opEnd || in.op == opReturn || in.op == opReturnList:
			return nil
		default:
			err = w.general(in)
		}
	}
	return err
}

// burn counts a branch that sprint left undone, since a loop may have no other.
func (w *worker) burn() error {
	if w.fuel--; w.fuel >= 0 {
		return nil
	}
	return w.lookUp()
}

// errHalted ends the work of other cores when main has ended.
var errHalted = errors.New("the run is over")

// lookUp ends a beat.
func (w *worker) lookUp() error {
	w.fuel = w.team.beat
	w.beats++
	if err := w.team.Env.Stopped(); err != nil {
		return w.fail(err)
	}
	if w.team.halted.Load() {
		return errHalted
	}
	w.offerWork()
	return nil
}

func (w *worker) fail(err error) error { return machine.Fail(w.next.node.Statement.Pos, err) }

// makeRoom grows the stacks for a call.
func (w *worker) makeRoom(call *instruction) error {
	if depth, most := len(w.frames), w.team.Depth-w.depth; depth >= most {
		return w.team.TooDeep(w.next.node.Statement.Pos)
	} else if depth == cap(w.frames) {
		w.frames = append(make([]frame, 0, min(2*depth+16, most)), w.frames...)
	}
	if size := w.base + int(call.b+w.routines[call.k].size); size > len(w.stack) {
		most := int(w.memory.Limit / value.Bytes)
		if size > most {
			return w.fail(op.MemoryError(w.memory.Limit))
		}
		grown := make([]value.Value, min(2*size+64, most))
		copy(grown, w.stack)
		w.stack = grown
	}
	return nil
}

// valueOf gives a name's value in the frame r.
func (p *Program) valueOf(name *schedule.Name, r []value.Value) value.Value {
	if name.Constant != nil {
		return *name.Constant
	}
	return r[p.registers[name.ID]]
}

// general does any case of an instruction, by its operation's function.
func (w *worker) general(in *instruction) error {
	n, r, env := w.next.node, w.stack[w.base:], w.team.Env
	if n.Sides != nil {
		return w.fail(scalar.CheckControl(w.valueOf(n.In[0], r)))
	}
	if size := len(n.In) + len(n.Out); size > len(w.scratch) {
		w.scratch = make([]value.Value, size)
	}
	operands, results := w.scratch[:len(n.In)], w.scratch[len(n.In):][:len(n.Out)]
	for i, name := range n.In {
		operands[i] = w.valueOf(name, r)
	}
	err := env.Stopped()
	if err == nil {
		err = n.Statement.Run(env, operands, results)
	}
	if err != nil {
		return w.fail(err)
	}
	if in.branch {
		err = w.burn()
		if w.next = in.next; results[0].Bool() == in.when {
			w.next = in.target
		}
		return err
	}
	w.next = in.next
	for i, name := range n.Out {
		r[w.registers[name.ID]] = results[i]
	}
	return nil
}
