package scalar

import (
	"fmt"
	"math"

	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/value"
)

func word(n int64) (value.Value, error) { return exact(n, n == int64(int32(n))) }

func ordinalOps() []op.Op {
	return []op.Op{
		relation("ieq", func(a, b int64) bool { return a == b }),
		relation("ine", func(a, b int64) bool { return a != b }),
		relation("ilt", func(a, b int64) bool { return a < b }),
		relation("ile", func(a, b int64) bool { return a <= b }),
		relation("igt", func(a, b int64) bool { return a > b }),
		relation("ige", func(a, b int64) bool { return a >= b }),
		conversion("ord", func(a value.Value) value.Value { return value.Int(a.Int()) }),
		conversion("float", func(a value.Value) value.Value { return value.Real(a.Real()) }),
		predicate(conversion("bool", func(a value.Value) value.Value { return value.Bool(a.Bool()) })),
		predicate(conversion("odd", func(a value.Value) value.Value { return value.Bool(a.Int()&1 != 0) })),
		checked("iadd", func(a, b int64) (value.Value, error) { return word(a + b) }),
		checked("isub", func(a, b int64) (value.Value, error) { return word(a - b) }),
		checked("imul", func(a, b int64) (value.Value, error) { return word(a * b) }),
		checked("idiv", divide),
		checked("imod", modulo),
		ordered(unary("ineg", func(a value.Value) (value.Value, error) { return word(-a.Int()) })),
		ordered(unary("iabs", func(a value.Value) (value.Value, error) { return word(max(a.Int(), -a.Int())) })),
		ordered(unary("isqr", func(a value.Value) (value.Value, error) { return word(a.Int() * a.Int()) })),
		{Name: "check", In: 4, Out: 1, Ordered: true, Effect: op.Checks, Run: func(_ *op.Env, in, out []value.Value) error {
			out[0] = in[0]
			out[0].Share()
			return inRange(in[3].Text(), in[0].Int(), in[1].Int(), in[2].Int())
		}},
		{Name: "index", In: 5, Out: 1, Ordered: true, Effect: op.Checks, Run: func(_ *op.Env, in, out []value.Value) error {
			base, i, low, high, size := in[0].Int(), in[1].Int(), in[2].Int(), in[3].Int(), in[4].Int()
			out[0] = value.Int(base + (i-low)*size)
			return inRange("index", i, low, high)
		}},
	}
}

func relation(name string, holds func(a, b int64) bool) op.Op {
	return predicate(binary(name, func(a, b value.Value) (value.Value, error) {
		return value.Bool(holds(a.Int(), b.Int())), nil
	}))
}

func conversion(name string, f func(a value.Value) value.Value) op.Op {
	return unary(name, func(a value.Value) (value.Value, error) { return f(a), nil })
}

func checked(name string, f func(a, b int64) (value.Value, error)) op.Op {
	return ordered(binary(name, func(a, b value.Value) (value.Value, error) { return f(a.Int(), b.Int()) }))
}

func divide(a, b int64) (value.Value, error) {
	if b == 0 {
		return value.Value{}, errZeroDivisor
	}
	return word(a / b)
}

func modulo(a, b int64) (value.Value, error) {
	switch {
	case b == 0:
		return value.Value{}, errZeroDivisor
	case b < 0:
		return value.Value{}, fmt.Errorf("mod needs a positive divisor, but got %d", b)
	}
	return value.Int(Modulo(a, b)), nil
}

// Modulo gives the remainder of a by a positive b that is not negative.
func Modulo(a, b int64) int64 {
	remainder := a % b
	return remainder + b&(remainder>>63)
}

func inRange(what string, n, low, high int64) error {
	if n < low || n > high {
		return fmt.Errorf("%s %d is out of range %d..%d", what, n, low, high)
	}
	return nil
}

func realOps() []op.Op {
	return []op.Op{
		realOperator("radd", func(x, y float64) float64 { return x + y }),
		realOperator("rsub", func(x, y float64) float64 { return x - y }),
		realOperator("rmul", func(x, y float64) float64 { return x * y }),
		ordered(binary("rdiv", quotient)),
		realFunction("rsqr", func(x float64) float64 { return x * x }),
		realFunction("rsin", math.Sin),
		realFunction("rcos", math.Cos),
		realFunction("rexp", math.Exp),
		realFunction("ratan", math.Atan),
		ordered(unary("rsqrt", squareRoot)),
		ordered(unary("rln", func(a value.Value) (value.Value, error) {
			if a.Real() <= 0 {
				return a, fmt.Errorf("the logarithm of %v is undefined", a.Real())
			}
			return finite(math.Log(a.Real()))
		})),
		rounding("trunc", math.Trunc),
		rounding("round", math.Round),
	}
}

func realOperator(name string, f func(x, y float64) float64) op.Op {
	return ordered(binary(name, func(a, b value.Value) (value.Value, error) { return finite(f(a.Real(), b.Real())) }))
}

func realFunction(name string, f func(x float64) float64) op.Op {
	return ordered(unary(name, func(a value.Value) (value.Value, error) { return finite(f(a.Real())) }))
}

func rounding(name string, f func(x float64) float64) op.Op {
	return ordered(unary(name, func(a value.Value) (value.Value, error) {
		x := f(a.Real())
		return exact(int64(x), x >= math.MinInt32 && x <= math.MaxInt32)
	}))
}
