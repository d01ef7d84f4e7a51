package fast

import (
	"math"
	"slices"

	"github.com/irons/irons/runtime/internal/schedule"
	"github.com/irons/irons/runtime/internal/value"
)

// Work is shared out only once a beat, and only while a core is idle, so a call
// pays almost nothing for being one that could run elsewhere. The worker then
// looks through its open calls, the oldest first, since the largest work lies
// there, for a section that can start. When it comes to that section, it takes
// the results, or the fault, in place of running it.

const (
	// mostGenerations bounds the chains of workers that wait for each other.
	mostGenerations = 256
	// mostPause is the longest pause, in beats, after work that was too small to share.
	mostPause = 256
	// looksPerBeat is how many calls and sections a beat's worth of time may look at.
	looksPerBeat = 128
)

// A sharer is a worker's part in sharing work.
type sharer struct {
	batches    []*batch // not yet used up, by depth
	batchDepth int      // the last one's, or -1
	generation int
	pause      int // beats to let pass
	penalty    int // the next pause
}

func (w *worker) offerWork() {
	if w.pause--; w.pause >= 0 || w.team.idle.Load() <= 0 || w.generation == mostGenerations {
		return
	}
	looks := 0
	defer func() { w.pause = looks / looksPerBeat }()
	for depth := max(w.batchDepth, 0); depth < len(w.frames); depth++ {
		call := w.frames[depth].call
		sections := w.routines[call.e].sections
		looks += 1 + len(sections)
		for _, s := range sections {
			if call.at >= s.from && call.at < s.until && w.owns(s, depth) && w.offer(s, depth) {
				return
			}
		}
	}
}

// owns reports whether the worker will itself come to a section of an open call.
func (w *worker) owns(s *section, depth int) bool {
	inRoot := w.root == nil || depth > 0 || s.begin > w.root.begin && s.end < w.root.end
	return inRoot && w.findBatch(s, depth) < 0
}

func (w *worker) findBatch(s *section, depth int) int {
	for i := len(w.batches) - 1; i >= 0 && w.batches[i].depth == depth; i-- {
		if w.batches[i].section == s {
			return i
		}
	}
	return -1
}

// offer makes a batch of a section, or of its later iterations if there are any.
func (w *worker) offer(s *section, depth int) bool {
	r := w.stack[w.frames[depth].base:]
	b := &batch{section: s, depth: depth, calls: w.depth + depth, generation: w.generation + 1, runs: 1, size: 1}
	if c := s.Section.Counter; c != nil {
		counter, step := w.valueOf(c.Name, r), w.valueOf(c.Step, r)
		if b.runs = iterationsLeft(counter, step, w.valueOf(c.Bound, r), c.Direction); b.runs == 0 {
			return false
		}
		b.first, b.step = counter.Int()+step.Int(), step.Int()
	}
	for _, name := range s.In {
		v := w.valueOf(name, r)
		if b.inputs = append(b.inputs, v); name.Kept() {
			v.Share()
		}
	}
	w.batches, w.batchDepth = append(w.batches, b), depth
	w.team.open(b)
	return true
}

// iterationsLeft counts those after the present one, or gives 0 if it cannot.
func iterationsLeft(counter, step, bound value.Value, direction int) int64 {
	if !counter.IsInt() || !step.IsInt() || !bound.IsInt() || step.Int() == 0 || direction != 0 && direction > 0 != (step.Int() > 0) {
		return 0
	}
	distance, stride := uint64(bound.Int()-counter.Int()), uint64(step.Int())
	if step.Int() < 0 {
		distance, stride = -distance, -stride
	}
	return int64(min(distance/stride, math.MaxInt64))
}

// claim enters a section, or skips it with the results of another core.
func (w *worker) claim(s *section) error {
	w.next = w.next.next
	index := w.findBatch(s, len(w.frames))
	if index < 0 {
		return nil
	}
	b := w.batches[index]
	if b.current == nil {
		b.current = w.team.await(b)
		w.judge(b.current)
	}
	c := b.current
	if !c.own {
		if c.done == 0 {
			return c.err
		}
		for i, name := range s.Out {
			w.stack[w.base+int(w.registers[name.ID])] = c.results[i]
		}
		c.results, c.done, w.next = c.results[len(s.Out):], c.done-1, w.code[s.end].next
	}
	if c.runs--; c.runs > 0 {
		return nil
	}
	if b.current = nil; w.team.usedUp(b) {
		if w.batches, w.batchDepth = slices.Delete(w.batches, index, index+1), -1; len(w.batches) > 0 {
			w.batchDepth = w.batches[len(w.batches)-1].depth
		}
	}
	return nil
}

// judge makes a worker share less and less often while that does not pay.
func (w *worker) judge(c *chunk) {
	switch {
	case c.own:
	case c.paid:
		w.penalty /= 2
	default:
		w.penalty = min(2*w.penalty+1, mostPause)
		w.pause = w.penalty
	}
}

// work does a chunk's runs, up to the first fault, and gives the fuel that they took.
func (t *team) work(b *batch, c *chunk) (fuel int64) {
	w := t.newWorker(b.routine, b.calls)
	w.root, w.generation = b.section, b.generation
	for ; c.done < c.runs; c.done++ {
		w.load(b.In, b.inputs)
		if counter := b.Section.Counter; counter != nil {
			w.stack[w.registers[counter.Name.ID]] = value.Int(b.first + (c.from+c.done)*b.step)
		}
		if c.err = w.run(w.code[b.begin].next); c.err != nil {
			break
		}
		for _, name := range b.Out {
			c.results = append(c.results, w.valueOf(name, w.stack))
		}
	}
	return int64(w.beats+1)*int64(t.beat) - int64(w.fuel)
}

func (w *worker) load(names []*schedule.Name, values []value.Value) {
	for i, name := range names {
		w.stack[w.registers[name.ID]] = values[i]
	}
}
