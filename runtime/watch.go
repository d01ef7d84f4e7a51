package runtime

import (
	"context"
	goruntime "runtime"
	"runtime/metrics"
	"time"

	"github.com/irons/irons/runtime/internal/op"
)

// watchPeriod is how often a run's memory is measured.
const watchPeriod = 20 * time.Millisecond

// watch stops a run when ctx ends, or when the Go heap has grown by more than
// the memory limit since the first measurement. That one measure covers structures, tokens and stacks,
// and costs the machines nothing.
func watch(ctx context.Context, env *op.Env) (stop func()) {
	if err := ctx.Err(); err != nil {
		env.Stop(err)
	}
	done, ticker := make(chan struct{}), time.NewTicker(watchPeriod)
	go func() {
		defer ticker.Stop()
		gauge := heapGauge{env: env, before: heapBytes()}
		for {
			select {
			case <-done:
				return
			case <-ctx.Done():
				env.Stop(ctx.Err())
				return
			case <-ticker.C:
				gauge.check()
			}
		}
	}()
	return func() { close(done) }
}

type heapGauge struct {
	env    *op.Env
	before int64
	live   int64 // after the last collection that check forced
}

func (g *heapGauge) used() int64 { return heapBytes() - g.before - g.env.Memory.Bytes() }

func (g *heapGauge) check() {
	// The first measurement had garbage in it, so a heap that just fills the limit seems smaller.
	limit := g.env.Memory.Limit
	full := limit - limit/64
	if g.used() <= max(full, g.live+limit/4) {
		return
	}
	goruntime.GC() // garbage does not count
	if g.live = g.used(); g.live > full {
		g.env.Stop(op.MemoryError(limit))
	}
}

func heapBytes() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
