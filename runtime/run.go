package runtime

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	goruntime "runtime"
	"strings"

	"github.com/irons/irons/runtime/internal/arrays"
	"github.com/irons/irons/runtime/internal/fast"
	"github.com/irons/irons/runtime/internal/fi"
	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/machine"
	"github.com/irons/irons/runtime/internal/nfi"
	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/value"
)

// A Machine is a way to run a graph.
type Machine string

// The machines, which docs/machines.md describes.
const (
	Fast Machine = "fast" // the graph scheduled ahead of time, on all cores
	NFI  Machine = "nfi"  // the unraveling interpreter, with tagged tokens
	FI   Machine = "fi"   // the feedback interpreter, with one token at most on an arc
)

// Options say how to run a program. All may be left out.
type Options struct {
	// Machine is Fast if it is empty. Fast leaves to NFI a profile, a trace, a
	// shuffled run, and a hand-wired graph that it cannot schedule.
	Machine Machine
	Inputs  map[string]Value

	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Files, Images and Saves give paths for the names of the program's external
	// files, of arrays that it reads from pictures, and of arrays that it writes as pictures.
	Files, Images, Saves map[string]string
	// WriteFile, if set, saves pictures and files in place of os.WriteFile.
	WriteFile func(path string, data []byte) error

	Trace   io.Writer // gets a line for each activity
	Shuffle uint64    // if not 0, seeds a random order of firing, which changes no result
	Cores   int       // how many Fast and the array operations may use; 0 for all
	Limits  Limits
}

// Run gives the program's results. If ctx ends first, the error is ctx's.
// Output written before a fault is kept.
func (p *Program) Run(ctx context.Context, options Options) ([]Value, error) {
	outputs, err := p.run(ctx, options, &machine.Config{})
	if err != nil {
		return nil, err
	}
	results := make([]Value, len(outputs))
	for i, v := range outputs {
		v.Share()
		results[i] = Value{v}
	}
	return results, nil
}

// A Profile shows a run's parallelism. In each step, all enabled activities
// fire, or as many as there are processors.
type Profile struct {
	Activities, Steps int64
	Peak              int64   // the most activities in one step
	Stride            int64   // 1, unless the run is long
	Counts            []int64 // the activities of each Stride steps; the last may cover fewer
}

// Mean gives the activities per step.
func (p *Profile) Mean() float64 { return float64(p.Activities) / float64(max(p.Steps, 1)) }

// Profile runs the program on NFI or FI, and counts. With 0 processors, there
// is no limit to them. Loops unravel without bound.
func (p *Program) Profile(ctx context.Context, options Options, processors int) (*Profile, error) {
	config := &machine.Config{Profile: &machine.Profile{Stride: 1}, Processors: processors}
	if _, err := p.run(ctx, options, config); err != nil {
		return nil, err
	}
	return (*Profile)(config.Profile), nil
}

func (p *Program) run(ctx context.Context, options Options, config *machine.Config) ([]value.Value, error) {
	inputs, err := p.inputs(options.Inputs)
	if err != nil {
		return nil, err
	}
	if err := arrays.CheckPictures(p.graph, options.Images, options.Saves); err != nil {
		return nil, err
	}
	limits := options.Limits.orDefault()
	config.Env, config.Depth, config.Shuffle = newEnv(options, limits), limits.Depth, options.Shuffle
	if _, err := config.Env.Memory.Grow(max(p.graph.Static, 1)); err != nil {
		return nil, p.explain(machine.Fail(p.graph.Main.Pos, err))
	}
	if options.Trace != nil {
		config.Trace = bufio.NewWriter(options.Trace)
	}
	stop := watch(ctx, config.Env)
	outputs, err := p.start(ctx, options.Machine, inputs, config)
	stop()
	err = cmp.Or(err, config.Env.Close())
	if config.Trace != nil {
		err = cmp.Or(err, config.Trace.Flush())
	}
	if err != nil {
		return nil, cmp.Or(ctx.Err(), p.explain(err))
	}
	return outputs, nil
}

func (p *Program) start(ctx context.Context, m Machine, inputs []value.Value, config *machine.Config) ([]value.Value, error) {
	switch m {
	case Fast, "":
		if config.Profile == nil && config.Trace == nil && config.Shuffle == 0 {
			if compiled := p.compile(ctx); compiled != nil {
				return compiled.Run(inputs, config)
			} else if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
		fallthrough
	case NFI:
		return nfi.Run(p.graph, inputs, config)
	case FI:
		return fi.Run(p.graph, inputs, config)
	}
	return nil, fmt.Errorf("there is no machine %q; the machines are fast, nfi and fi", m)
}

// compile gives nil if the graph cannot be scheduled, or if ctx ends first. The
// work then goes on, as other runs may be waiting for it.
func (p *Program) compile(ctx context.Context) *fast.Program {
	done := make(chan *fast.Program, 1)
	go func() { done <- p.scheduled() }()
	select {
	case compiled := <-done:
		return compiled
	case <-ctx.Done():
		return nil
	}
}

// inputs gives main's: the start token, and the given values.
func (p *Program) inputs(given map[string]Value) ([]value.Value, error) {
	inputs := make([]value.Value, 1, 1+len(p.graph.Inputs))
	var missing []graph.Fault
	for _, input := range p.graph.Inputs {
		v, ok := given[input.Name]
		if inputs = append(inputs, v.value); !ok {
			missing = append(missing, graph.Fault{Pos: input.Pos, Message: "the input " + input.Name + " has no value"})
		}
	}
	if missing != nil {
		return nil, p.diagnostics(missing)
	}
	return inputs, nil
}

func newEnv(options Options, limits Limits) *op.Env {
	env := &op.Env{
		Stdin: options.Stdin, Stderr: options.Stderr, Cores: options.Cores,
		Files: options.Files, Images: options.Images, Saves: options.Saves, WriteFile: options.WriteFile,
	}
	env.Memory.Limit = limits.Memory
	if env.Stdin == nil {
		env.Stdin = strings.NewReader("")
	}
	if options.Stdout == nil {
		options.Stdout = io.Discard
	}
	if env.Stderr == nil {
		env.Stderr = io.Discard
	}
	if env.Cores <= 0 {
		env.Cores = goruntime.GOMAXPROCS(0)
	}
	env.Stdout = bufio.NewWriterSize(options.Stdout, 32<<10)
	return env
}
