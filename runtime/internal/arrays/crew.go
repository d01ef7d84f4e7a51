package arrays

import (
	"cmp"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/irons/irons/runtime/internal/op"
)

// A crew is a run's workers. The first is the statement's own goroutine; the
// others have helpers.
type crew struct {
	workers []*worker
	shared  arena // for the rows that a statement sets aside
	latest  atomic.Pointer[job]
	helpers atomic.Int64
}

// A job is one run of a plan with several bands.
type job struct {
	env     *op.Env
	plan    *plan
	workers []*worker
	faults  []error // by band

	joined, taken, fromFront, fromBack, done atomic.Int64
}

// linger is how long a helper looks out for the next job. Waking a thread takes
// about as long, and a whole statement often less.
const linger = 100 * time.Microsecond

func (c *crew) do(env *op.Env, p *plan) error {
	size := clamp(p.cores, 1, len(p.bands))
	for len(c.workers) < size {
		c.workers = append(c.workers, new(worker))
	}
	if len(p.bands) == 1 {
		return c.workers[0].do(env, p, 0)
	}
	j := &job{env: env, plan: p, workers: c.workers[:size], faults: make([]error, len(p.bands))}
	c.latest.Store(j)
	for c.helpers.Load() < int64(size-1) {
		c.helpers.Add(1)
		go c.help()
	}
	j.work(0)
	// This waits for the bands, not for the helpers: one that is late finds none left.
	for j.done.Load() < int64(len(j.faults)) {
		runtime.Gosched()
	}
	return cmp.Or(j.faults...)
}

func (c *crew) help() {
	defer c.helpers.Add(-1)
	var last *job
	for idle := time.Now(); time.Since(idle) < linger; {
		if j := c.latest.Load(); j != last {
			j.work(int(j.joined.Add(1)))
			last, idle = j, time.Now()
		}
	}
}

// work takes bands from one end, so that a core meets the same rows in each statement.
func (j *job) work(worker int) {
	bands := int64(len(j.faults))
	for worker < len(j.workers) && j.taken.Add(1) <= bands {
		var band int64
		if worker%2 == 0 {
			band = j.fromFront.Add(1) - 1
		} else {
			band = bands - j.fromBack.Add(1)
		}
		j.faults[band] = j.workers[worker].do(j.env, j.plan, int(band))
		j.done.Add(1)
	}
}
