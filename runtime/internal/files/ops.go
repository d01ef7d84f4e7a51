package files

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/value"
)

// operands are those of an operation after its file.
type operands = []value.Value

// Ops gives the operations file.*, read.*, write.* and chars.store.
func Ops() []op.Op {
	writeText := action("write.text", 1, writeText)
	writeText.Optional = 1
	return []op.Op{
		action("file.input", 0, func(f *File, _ operands) error { return f.makeStandard("input", reading) }),
		action("file.output", 0, func(f *File, _ operands) error { return f.makeStandard("output", writing) }),
		action("file.bind", 1, bind),
		action("file.reset", 1, func(f *File, in operands) error { return f.open(reading, in[0].Int()) }),
		action("file.rewrite", 1, func(f *File, in operands) error { return f.open(writing, in[0].Int()) }),
		action("file.get", 0, func(f *File, _ operands) error { return f.get() }),
		action("file.put", 0, func(f *File, _ operands) error { return f.put() }),
		query("file.buffer", buffer, value.Int),
		query("file.item", item, value.Int),
		query("file.eof", (*File).atEnd, value.Bool),
		query("file.eoln", (*File).atLineEnd, value.Bool),

		query("read.char", (*File).readChar, word),
		query("read.int", (*File).ReadInt, word),
		query("read.real", (*File).readReal, value.Real),
		action("read.line", 0, func(f *File, _ operands) error { return f.readLine() }),

		action("write.int", 2, func(f *File, in operands) error {
			return f.field(strconv.AppendInt(f.scratch[:0], in[0].Int(), 10), in[1].Int())
		}),
		action("write.char", 2, func(f *File, in operands) error {
			return f.cutField(append(f.scratch[:0], byte(in[0].Int())), in[1].Int())
		}),
		action("write.bool", 2, func(f *File, in operands) error {
			return f.cutField(strconv.AppendBool(f.scratch[:0], in[0].Bool()), in[1].Int())
		}),
		writeText,
		action("write.chars", 3, writeChars),
		action("write.real", 2, writeReal),
		action("write.fixed", 3, writeReal),
		action("write.line", 0, func(f *File, _ operands) error { return f.write(append(f.scratch[:0], '\n')) }),
		action("write.page", 0, func(f *File, _ operands) error { return f.page() }),

		{Name: "chars.store", In: 2, Ordered: true, Run: storeChars},
	}
}

// action defines an operation on a file and n more operands, with no result.
func action(name string, n int, do func(*File, operands) error) op.Op {
	return op.Op{Name: name, In: 1 + n, Ordered: true, Run: func(env *op.Env, in, _ []value.Value) error {
		f, err := At(env, in[0].Int())
		if err != nil {
			return err
		}
		return do(f, in[1:])
	}}
}

// query defines an operation on a file alone, with one result.
func query[T any](name string, ask func(*File) (T, error), wrap func(T) value.Value) op.Op {
	return op.Op{Name: name, In: 1, Out: 1, Ordered: true, Run: func(env *op.Env, in, out []value.Value) error {
		f, err := At(env, in[0].Int())
		if err != nil {
			return err
		}
		result, err := ask(f)
		out[0] = wrap(result)
		return err
	}}
}

func word(n int32) value.Value { return value.Int(int64(n)) }

func (f *File) makeStandard(name string, m mode) error {
	if _, err := f.env.Memory.Slice(f.address, 2); err != nil {
		return err
	}
	if f.mode != unopened {
		return fmt.Errorf("a file that is open cannot become %s", name)
	}
	streams := f.table.streams(f.env)
	f.name, f.path, f.standard, f.mode, f.size = name, "", true, m, textFile
	f.in, f.out, f.external = streams.input, streams, true
	return nil
}

func bind(f *File, in operands) error {
	if f.mode != unopened {
		return errors.New("a file that is open cannot be bound")
	}
	f.name = in[0].Text()
	f.path = f.env.Files.Find(f.name)
	return nil
}

func buffer(f *File) (int64, error) { return f.address + 1, f.show() }

func item(f *File) (int64, error) {
	if err := f.current(); err != nil {
		return 0, err
	}
	return buffer(f)
}

func writeText(f *File, in operands) error {
	if in[0].Kind() != value.KindString {
		return fmt.Errorf("write.text needs a string, not %s", in[0].Describe())
	}
	f.scratch = append(f.scratch[:0], in[0].Text()...)
	if len(in) == 1 {
		return f.write(f.scratch)
	}
	return f.cutField(f.scratch, in[1].Int())
}

func writeChars(f *File, in operands) error {
	chars, err := f.env.Memory.Slice(in[0].Int(), in[1].Int())
	if err != nil {
		return err
	}
	text := f.scratch[:0]
	for _, c := range chars {
		text = append(text, byte(c))
	}
	return f.cutField(text, in[2].Int())
}

func writeReal(f *File, in operands) error {
	// Only words that never held a real can give such a value.
	x, width := in[0].Real(), in[1].Int()
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return errors.New("the real is undefined")
	}
	if len(in) == 2 {
		return f.number(floating(f.scratch[:0], x, min(width, math.MaxInt32)), width)
	}
	decimals := in[2].Int()
	if decimals < 0 {
		return fmt.Errorf("the number of decimals, %d, is negative", decimals)
	}
	return f.number(fixed(f.scratch[:0], x, min(decimals, math.MaxInt32)), width)
}

func storeChars(env *op.Env, in, _ []value.Value) error {
	text := in[1].Text()
	chars, err := env.Memory.Slice(in[0].Int(), int64(len(text)))
	for i := range chars {
		chars[i] = int32(text[i])
	}
	return err
}
