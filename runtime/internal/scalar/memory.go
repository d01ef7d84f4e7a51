package scalar

import (
	"slices"

	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/value"
)

func memoryOps() []op.Op {
	return []op.Op{
		load("load", 1, func(words []int32) value.Value { return value.Int(int64(words[0])) }),
		load("loadb", 1, func(words []int32) value.Value { return value.Bool(words[0] != 0) }),
		load("loadr", 2, func(words []int32) value.Value { return value.Real(op.LoadReal(words)) }),
		store("store", 1, func(words []int32, v value.Value) { words[0] = int32(v.Int()) }),
		store("storer", 2, func(words []int32, v value.Value) { op.StoreReal(words, v.Real()) }),
		ofTwoRanges("copy", 0, func(to, from []int32, _ []value.Value) { copy(to, from) }),
		ofTwoRanges("compare", 1, func(a, b []int32, out []value.Value) {
			out[0] = value.Int(int64(slices.Compare(a, b)))
		}),
		{Name: "fill", In: 3, Ordered: true, Run: func(env *op.Env, in, _ []value.Value) error {
			words, err := env.Memory.Slice(in[0].Int(), in[1].Int())
			for i := range words {
				words[i] = int32(in[2].Int())
			}
			return err
		}},
		{Name: "enter", In: 1, Out: 1, Ordered: true, Run: func(env *op.Env, in, out []value.Value) error {
			address, err := env.Memory.Enter(in[0].Int())
			out[0] = value.Int(address)
			return err
		}},
		{Name: "leave", In: 1, Ordered: true, Run: func(env *op.Env, in, _ []value.Value) error {
			return env.Memory.Leave(in[0].Int())
		}},
	}
}

// address adds the optional offset.
func address(parts []value.Value) int64 {
	if len(parts) == 1 {
		return parts[0].Int()
	}
	return parts[0].Int() + parts[1].Int()
}

func load(name string, size int64, read func(words []int32) value.Value) op.Op {
	return op.Op{Name: name, In: 1, Optional: 1, Out: 1, Ordered: true, Effect: op.Reads, Run: func(env *op.Env, in, out []value.Value) error {
		words, err := env.Memory.Slice(address(in), size)
		if err == nil {
			out[0] = read(words)
		}
		return err
	}}
}

func store(name string, size int64, write func(words []int32, v value.Value)) op.Op {
	return op.Op{Name: name, In: 2, Optional: 1, Ordered: true, Run: func(env *op.Env, in, _ []value.Value) error {
		words, err := env.Memory.Slice(address(in[:len(in)-1]), size)
		if err == nil {
			write(words, in[len(in)-1])
		}
		return err
	}}
}

func ofTwoRanges(name string, results int, f func(a, b []int32, out []value.Value)) op.Op {
	return op.Op{Name: name, In: 3, Out: results, Ordered: true, Run: func(env *op.Env, in, out []value.Value) error {
		a, err := env.Memory.Slice(in[0].Int(), in[2].Int())
		if err != nil {
			return err
		}
		b, err := env.Memory.Slice(in[1].Int(), in[2].Int())
		if err == nil {
			f(a, b, out)
		}
		return err
	}}
}
