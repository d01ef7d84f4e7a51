package arrays

import (
	"errors"
	"fmt"
	"math"

	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/value"
)

const readOp, writeOp = "cells.read", "cells.write"

// Ops gives the operations cells.*.
func Ops() []op.Op {
	return []op.Op{
		{Name: "cells.update", In: 2, Optional: op.Any, Ordered: true, Bind: bindUpdate},
		{Name: readOp, In: 4, Ordered: true, Bind: bindTransfer((*transfer).read)},
		{Name: writeOp, In: 4, Ordered: true, Bind: bindTransfer((*transfer).write)},
	}
}

func formula(constant *value.Value) (string, error) {
	if constant == nil || constant.Kind() != value.KindString {
		return "", errors.New("a formula must be a constant string")
	}
	return constant.Text(), nil
}

func bindUpdate(constants []*value.Value) (op.Func, error) {
	text, err := formula(constants[0])
	if err != nil {
		return nil, err
	}
	s, err := parse(text)
	if err != nil {
		return nil, err
	}
	if given := len(constants) - 2; given != s.operands {
		return nil, fmt.Errorf("the formula takes %d operands after the border, not %d", s.operands, given)
	}
	return func(env *op.Env, in, _ []value.Value) error {
		operands := make([]int, 0, 16)
		for _, v := range in[1:] {
			if n := v.Int(); !v.IsInt() && !v.IsBool() || n < math.MinInt32 || n > math.MaxInt32 {
				return errors.New("a formula's operands must be 32-bit integers or Booleans")
			}
			operands = append(operands, int(v.Int()))
		}
		return s.run(env, operands[0], operands[1:])
	}, nil
}

func bindTransfer(move func(*transfer) error) func([]*value.Value) (op.Func, error) {
	return func(constants []*value.Value) (op.Func, error) {
		text, err := formula(constants[2])
		if err != nil {
			return nil, err
		}
		p := newParser(text)
		p.rectangle()
		over, array := p.over, p.array(p.over)
		return func(env *op.Env, in, _ []value.Value) error {
			cells, err := env.Memory.Slice(in[3].Int(), int64(array.Size()))
			if err != nil {
				return err
			}
			return move(&transfer{env, in[0].Int(), in[1].Text(), over, array, cells})
		}, p.finish()
	}
}
