package fast

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/irons/irons/runtime/internal/machine"
	"github.com/irons/irons/runtime/internal/value"
)

// A pace is amounts of fuel, of which a jump or a call takes one.
type pace struct {
	beat      int // between a worker's looks up from its work
	chunk     int // what a chunk of iterations aims at
	iteration int // the least that pays for passing an iteration's results on
	section   int // the least that pays for a goroutine
}

// usualPace has a beat of some tens of microseconds.
var usualPace = pace{beat: 4096, chunk: 65536, iteration: 32, section: 4096}

// chunksPerCore bounds how far a batch runs ahead, and so the memory of its results.
const chunksPerCore = 4

// A team is the cores of one run. A worker holds one unless it waits.
type team struct {
	*machine.Config
	pace
	program *Program
	halted  atomic.Bool
	workers sync.WaitGroup

	mutex   sync.Mutex   // guards what follows, and the shared fields of batches and chunks
	idle    atomic.Int32 // cores; it may be read without the mutex
	batches []*batch     // that have runs to hand out, the oldest first
}

// A batch is the runs of a section that a worker, its owner, will come to: one,
// or one for each iteration that is left.
type batch struct {
	*section
	inputs      []value.Value
	first, step int64 // of the counter
	depth       int   // of the section's frame among its owner's
	calls       int   // and among all open ones
	generation  int
	current     *chunk // the one that the owner is using up

	// Shared:
	runs, next int64    // in all, and handed out
	size       int64    // of the next chunk
	chunks     []*chunk // that the owner has not come to
}

// A chunk is consecutive runs of a batch.
type chunk struct {
	from, runs int64
	own        bool // the owner runs them itself

	done    int64 // runs that gave results; if they are fewer than runs, the next gave err
	results []value.Value
	err     error
	paid    bool

	// Shared:
	finished bool
	wake     chan struct{} // not nil if the owner waits
}

func newTeam(p *Program, config *machine.Config, pace pace) *team {
	t := &team{Config: config, pace: pace, program: p}
	t.idle.Store(int32(config.Env.Cores - 1))
	return t
}

// halt ends the work that a fault has left behind.
func (t *team) halt() {
	t.mutex.Lock()
	t.halted.Store(true)
	t.mutex.Unlock()
	t.workers.Wait()
}

func (t *team) open(b *batch) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.batches = append(t.batches, b)
	t.dispatch()
}

// dispatch gives each idle core a chunk, while there are any.
func (t *team) dispatch() {
	for _, b := range t.batches {
		for t.idle.Load() > 0 && b.next < b.runs && len(b.chunks) < chunksPerCore*t.Env.Cores && !t.halted.Load() {
			c := t.cut(b)
			b.chunks = append(b.chunks, c)
			t.idle.Add(-1)
			t.workers.Go(func() { t.finish(b, c, t.work(b, c)) })
		}
	}
	t.batches = slices.DeleteFunc(t.batches, func(b *batch) bool { return b.next == b.runs })
}

// cut hands out a batch's next runs, and fewer towards its end, so that all cores end together.
func (t *team) cut(b *batch) *chunk {
	c := &chunk{from: b.next, runs: max(1, min(b.size, (b.runs-b.next)/int64(2*t.Env.Cores)))}
	b.next += c.runs
	return c
}

// finish publishes a chunk, and passes its core on.
func (t *team) finish(b *batch, c *chunk, fuel int64) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	c.finished, c.paid = true, fuel >= int64(t.section)
	if b.Section.Counter != nil {
		c.paid = fuel >= int64(t.iteration)*c.runs
		b.size = max(1, min(4*c.runs, int64(t.chunk)*c.runs/(fuel+1)))
	}
	if c.err != nil || !c.paid {
		b.runs = b.next
	}
	if c.wake != nil {
		close(c.wake)
		return
	}
	t.idle.Add(1)
	t.dispatch()
}

// await gives the owner of a batch its next chunk: a finished one, or one to run itself.
func (t *team) await(b *batch) *chunk {
	t.mutex.Lock()
	if len(b.chunks) == 0 {
		defer t.mutex.Unlock()
		c := t.cut(b)
		c.own = true
		return c
	}
	c := b.chunks[0]
	if b.chunks = b.chunks[1:]; !c.finished {
		c.wake = make(chan struct{})
		t.idle.Add(1)
	}
	t.dispatch()
	t.mutex.Unlock()
	if c.wake != nil {
		<-c.wake
	}
	return c
}

// usedUp reports whether the owner has come to all of a batch's chunks.
func (t *team) usedUp(b *batch) bool {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return b.next == b.runs && len(b.chunks) == 0
}
