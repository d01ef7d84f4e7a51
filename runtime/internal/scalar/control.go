package scalar

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/value"
)

func controlOps() []op.Op {
	return []op.Op{
		binary("constant", func(_, a value.Value) (value.Value, error) {
			a.Share()
			return a, nil
		}),
		predicate(unary("test", func(a value.Value) (value.Value, error) { return a, CheckControl(a) })),
		{Name: "within", In: 3, Out: 1, Predicate: true, Run: within},
		ofNumber("step", "a loop's step", func(a value.Value) (value.Value, error) {
			if a.Real() == 0 {
				return a, errors.New("a loop's step must not be zero")
			}
			return a, nil
		}),
		{Name: "arm", In: 2, Out: 1, Bind: bindArm},
		{Name: "join", Optional: op.Any, Ordered: true, Effect: op.Checks, Run: func(*op.Env, []value.Value, []value.Value) error { return nil }},
		{Name: "fail", In: 1, Optional: op.Any, Ordered: true, Run: func(_ *op.Env, in, _ []value.Value) error {
			return failure(in[0], in[1:])
		}},
		{Name: "assert", In: 2, Optional: op.Any, Ordered: true, Run: func(_ *op.Env, in, _ []value.Value) error {
			if in[0].Bool() {
				return nil
			}
			return failure(in[1], in[2:])
		}},
	}
}

// CheckControl refuses a control value that is not a Boolean.
func CheckControl(v value.Value) error {
	if v.IsBool() {
		return nil
	}
	return fmt.Errorf("a condition must be a Boolean, but this is %s", v.Describe())
}

func within(_ *op.Env, in, out []value.Value) (err error) {
	counter, bound, step := in[0], in[1], in[2]
	if !counter.IsNumber() || !bound.IsNumber() {
		_, err = wrongType("a loop", "numbers as its bounds", counter, bound)
		return err
	}
	order := value.CompareNumbers(counter, bound)
	out[0] = value.Bool(order == 0 || order < 0 == (step.Real() > 0))
	return nil
}

func bindArm(constants []*value.Value) (op.Func, error) {
	if constants[1] == nil {
		return nil, errors.New("arm needs its groups as a constant string")
	}
	arms, count := map[int64]int64{}, int64(0)
	for group := range strings.SplitSeq(constants[1].Text(), ",") {
		for word := range strings.FieldsSeq(group) {
			n, err := strconv.ParseInt(word, 10, 64)
			if err != nil {
				return nil, fmt.Errorf("arm needs integers, but got %q", word)
			}
			arms[n] = count
		}
		count++
	}
	return func(_ *op.Env, in, out []value.Value) error {
		arm, listed := arms[in[0].Int()]
		if !listed {
			arm = count
		}
		out[0] = value.Int(arm)
		return nil
	}, nil
}

// failure makes an error of a message in which each %v stands for an operand.
func failure(message value.Value, operands []value.Value) error {
	var text strings.Builder
	rest := message.Text()
	for _, v := range operands {
		before, after, found := strings.Cut(rest, "%v")
		if !found {
			break
		}
		text.WriteString(before + show(v))
		rest = after
	}
	return errors.New(text.String() + rest)
}

func show(v value.Value) string {
	switch v.Kind() {
	case value.KindString:
		return v.Text()
	case value.KindStructure:
		return v.Describe()
	}
	return v.String()
}
