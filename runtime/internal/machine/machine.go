// Package machine holds what the machines share: their settings and faults,
// and for the two interpreters the order of firing, the trace, and the
// diagnosis of graphs that are not well behaved.
package machine

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/value"
)

// A Config says how to run.
type Config struct {
	Env   *op.Env
	Depth int // how deeply applies may nest

	// The rest is for the interpreters.
	Trace      *bufio.Writer // gets a line for each activity
	Shuffle    uint64        // if not 0, seeds a random order of firing
	Profile    *Profile      // gets the counts
	Processors int           // how many activities a step may fire; 0 for any number
}

// Fail places an error at a statement.
func Fail(pos graph.Pos, err error) error {
	return &graph.Fault{Pos: pos, Message: err.Error(), Cause: err}
}

// TooDeep is the fault of an apply that exceeds Depth.
func (c *Config) TooDeep(pos graph.Pos) error {
	return Fail(pos, fmt.Errorf("calls are nested deeper than the depth limit of %d; is the recursion endless?", c.Depth))
}

// Compute runs a function or predicate. Both slices include the token, if it has one.
func Compute(env *op.Env, s *graph.Statement, in, out []value.Value) error {
	if s.Op.Ordered {
		out[0], in, out = in[0], in[1:], out[1:]
	}
	if err := s.Run(env, in, out); err != nil {
		return Fail(s.Pos, err)
	}
	return nil
}

// Log writes a line of the trace: the step, the activity's name, what it does, and its tokens.
func (c *Config) Log(step int64, name, label string, tokens []value.Value) error {
	shown := make([]string, len(tokens))
	for i, v := range tokens {
		if shown[i] = "<structure>"; v.Kind() != value.KindStructure || v.Size() == 0 {
			shown[i] = v.String()
		}
	}
	line := fmt.Sprintf("%d  %s  %s", step, name, strings.TrimSpace(label+" "+strings.Join(shown, " ")))
	_, err := fmt.Fprintln(c.Trace, strings.TrimSpace(line))
	return err
}
