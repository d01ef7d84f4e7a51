package scalar

import (
	"fmt"

	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/value"
)

func structureOps() []op.Op {
	return []op.Op{
		{Name: "select", In: 2, Optional: op.Any, Out: 1, Run: selectPath},
		{Name: "append", In: 3, Optional: op.Any, Out: 1, Run: appendPath},
		{Name: "list", Optional: op.Any, Out: 1, Run: list},
		unary("size", func(a value.Value) (value.Value, error) {
			if a.Kind() != value.KindStructure {
				return wrongType("size", "a structure", a)
			}
			return value.Int(int64(a.Size())), nil
		}),
	}
}

// follow selects along a path; verb says what for.
func follow(v value.Value, path []value.Value, verb string) (value.Value, error) {
	for _, k := range path {
		if v.Kind() != value.KindStructure {
			return v, fmt.Errorf("cannot %s %s: it is not a structure", verb, v.Describe())
		}
		if !k.IsSelector() {
			return v, fmt.Errorf("a selector must be an integer or a string, but this is %s", k.Describe())
		}
		v = v.Select(k)
	}
	return v, nil
}

func selectPath(_ *op.Env, in, out []value.Value) (err error) {
	out[0], err = follow(in[0], in[1:], "select from")
	out[0].Share()
	return err
}

// appendPath edits its first operand in place unless the machine has shared it.
func appendPath(_ *op.Env, in, out []value.Value) error {
	path, element := in[1:len(in)-1], in[len(in)-1]
	if _, err := follow(in[0], path, "append to"); err != nil {
		return err
	}
	out[0] = in[0].Append(path, element)
	return nil
}

func list(_ *op.Env, in, out []value.Value) error {
	result := value.Empty()
	for i, element := range in {
		result = result.Append([]value.Value{value.Int(int64(i + 1))}, element)
	}
	out[0] = result
	return nil
}
