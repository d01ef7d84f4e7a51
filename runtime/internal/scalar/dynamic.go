// Package scalar holds DDF's basic operations: those that check types as they
// run, those for typed languages, and those on the word memory.
package scalar

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/value"
)

// Ops lists the operations.
func Ops() []op.Op {
	return slices.Concat(numberOps(), logicOps(), structureOps(), controlOps(), ordinalOps(), realOps(), memoryOps())
}

var (
	errOverflow     = errors.New("integer overflow")
	errRealOverflow = errors.New("real overflow")
	errZeroDivisor  = errors.New("division by zero")
)

func unary(name string, f func(a value.Value) (value.Value, error)) op.Op {
	return op.Op{Name: name, In: 1, Out: 1, Run: func(_ *op.Env, in, out []value.Value) (err error) {
		out[0], err = f(in[0])
		return err
	}}
}

func binary(name string, f func(a, b value.Value) (value.Value, error)) op.Op {
	return op.Op{Name: name, In: 2, Out: 1, Run: func(_ *op.Env, in, out []value.Value) (err error) {
		out[0], err = f(in[0], in[1])
		return err
	}}
}

func predicate(o op.Op) op.Op {
	o.Predicate = true
	return o
}

func ordered(o op.Op) op.Op {
	o.Ordered, o.Effect = true, op.Checks
	return o
}

// wrongType says that the operator symbol needs other operands.
func wrongType(symbol, needs string, operands ...value.Value) (value.Value, error) {
	kinds := make([]string, len(operands))
	for i, v := range operands {
		kinds[i] = v.Describe()
	}
	return value.Value{}, fmt.Errorf("%s needs %s, but got %s", symbol, needs, strings.Join(kinds, " and "))
}

func finite(x float64) (value.Value, error) {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return value.Value{}, errRealOverflow
	}
	return value.Real(x), nil
}

func exact(n int64, ok bool) (value.Value, error) {
	if !ok {
		return value.Value{}, errOverflow
	}
	return value.Int(n), nil
}

// Add gives a+b, and whether it fits.
func Add(a, b int64) (int64, bool) {
	sum := a + b
	return sum, (sum^a)&(sum^b) >= 0
}

// Sub gives a-b, and whether it fits.
func Sub(a, b int64) (int64, bool) {
	difference := a - b
	return difference, (a^b)&(a^difference) >= 0
}

// Mul gives a×b, and whether it fits.
func Mul(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int64(low), int64(high)-(a>>63&b)-(b>>63&a) == int64(low)>>63
}

func numberOps() []op.Op {
	return []op.Op{
		arithmetic("add", "+", Add, func(x, y float64) float64 { return x + y }),
		arithmetic("sub", "-", Sub, func(x, y float64) float64 { return x - y }),
		arithmetic("mul", "*", Mul, func(x, y float64) float64 { return x * y }),
		binary("quo", quotient),
		division("div", func(a, b int64) (int64, bool) { return a / b, a != math.MinInt64 || b != -1 }),
		division("mod", func(a, b int64) (int64, bool) { return a % b, true }),
		extreme("min", 1), extreme("max", -1),
		ofNumber("neg", "-", negate),
		ofNumber("abs", "abs", func(a value.Value) (value.Value, error) {
			if math.Signbit(a.Real()) {
				return negate(a)
			}
			return a, nil
		}),
		ofNumber("sqrt", "sqrt", squareRoot),
		ofNumber("floor", "floor", func(a value.Value) (value.Value, error) {
			if a.IsInt() {
				return a, nil
			}
			x := math.Floor(a.Real())
			return exact(int64(x), x >= math.MinInt64 && x < math.MaxInt64)
		}),
	}
}

func arithmetic(name, symbol string, ints func(a, b int64) (int64, bool), reals func(x, y float64) float64) op.Op {
	return binary(name, func(a, b value.Value) (value.Value, error) {
		switch {
		case a.IsInt() && b.IsInt():
			return exact(ints(a.Int(), b.Int()))
		case a.IsNumber() && b.IsNumber():
			return finite(reals(a.Real(), b.Real()))
		}
		return wrongType(symbol, "two numbers", a, b)
	})
}

func quotient(a, b value.Value) (value.Value, error) {
	switch {
	case !a.IsNumber() || !b.IsNumber():
		return wrongType("/", "two numbers", a, b)
	case b.Real() == 0:
		return value.Value{}, errZeroDivisor
	}
	return finite(a.Real() / b.Real())
}

func division(name string, f func(a, b int64) (int64, bool)) op.Op {
	return binary(name, func(a, b value.Value) (value.Value, error) {
		switch {
		case !a.IsInt() || !b.IsInt():
			return wrongType(name, "two integers", a, b)
		case b.Int() == 0:
			return value.Value{}, errZeroDivisor
		}
		return exact(f(a.Int(), b.Int()))
	})
}

// extreme gives its second operand if the first compares to it as worse.
func extreme(name string, worse int) op.Op {
	return binary(name, func(a, b value.Value) (value.Value, error) {
		switch {
		case !a.IsNumber() || !b.IsNumber():
			return wrongType(name, "two numbers", a, b)
		case value.CompareNumbers(a, b) == worse:
			return b, nil
		}
		return a, nil
	})
}

func ofNumber(name, symbol string, f func(a value.Value) (value.Value, error)) op.Op {
	return unary(name, func(a value.Value) (value.Value, error) {
		if !a.IsNumber() {
			return wrongType(symbol, "a number", a)
		}
		return f(a)
	})
}

func negate(a value.Value) (value.Value, error) {
	if a.IsInt() {
		return exact(Sub(0, a.Int()))
	}
	return value.Real(-a.Real()), nil
}

func squareRoot(a value.Value) (value.Value, error) {
	if a.Real() < 0 {
		return value.Value{}, fmt.Errorf("the square root of %v is undefined", a)
	}
	return finite(math.Sqrt(a.Real()))
}

func logicOps() []op.Op {
	return []op.Op{
		predicate(binary("eq", func(a, b value.Value) (value.Value, error) { return value.Bool(value.Equal(a, b)), nil })),
		predicate(binary("ne", func(a, b value.Value) (value.Value, error) { return value.Bool(!value.Equal(a, b)), nil })),
		comparison("lt", "<", func(order int) bool { return order < 0 }),
		comparison("le", "<=", func(order int) bool { return order <= 0 }),
		comparison("gt", ">", func(order int) bool { return order > 0 }),
		comparison("ge", ">=", func(order int) bool { return order >= 0 }),
		connective("and", func(a, b bool) bool { return a && b }),
		connective("or", func(a, b bool) bool { return a || b }),
		predicate(unary("not", func(a value.Value) (value.Value, error) {
			if !a.IsBool() {
				return wrongType("not", "a Boolean", a)
			}
			return value.Bool(!a.Bool()), nil
		})),
	}
}

func comparison(name, symbol string, holds func(order int) bool) op.Op {
	return predicate(binary(name, func(a, b value.Value) (value.Value, error) {
		switch {
		case a.IsNumber() && b.IsNumber():
			return value.Bool(holds(value.CompareNumbers(a, b))), nil
		case a.Kind() == value.KindString && b.Kind() == value.KindString:
			return value.Bool(holds(strings.Compare(a.Text(), b.Text()))), nil
		}
		return wrongType(symbol, "two numbers or two strings", a, b)
	}))
}

func connective(name string, f func(a, b bool) bool) op.Op {
	return predicate(binary(name, func(a, b value.Value) (value.Value, error) {
		if !a.IsBool() || !b.IsBool() {
			return wrongType(name, "two Booleans", a, b)
		}
		return value.Bool(f(a.Bool(), b.Bool())), nil
	}))
}
