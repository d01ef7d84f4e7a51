package fast

import (
	"math"

	"github.com/irons/irons/runtime/internal/schedule"
)

// operation names a function's or predicate's, and gives "" for other nodes.
func operation(n *schedule.Node) string {
	if n.Statement == nil || n.Statement.Op == nil {
		return ""
	}
	return n.Statement.Op.Name
}

func isTest(n *schedule.Node) bool { return operation(n) != "" && n.Statement.Op.Predicate }

// integer gives a name's value, if it is an integer constant that fits a word.
func integer(name *schedule.Name) (int32, bool) {
	if name.Constant == nil || !name.Constant.IsInt() {
		return 0, false
	}
	n := name.Constant.Int()
	return int32(n), n >= math.MinInt32 && n <= math.MaxInt32
}

// selectInstruction gives the instruction for a box, without its result.
func (c *compiler) selectInstruction(n *schedule.Node) instruction {
	switch name, in := operation(n), n.In; name {
	case "add", "sub", "mul", "div", "mod", "iadd", "isub", "imul", "idiv", "imod":
		return c.arithmetic(arithmeticForms[name], in[0], in[1])
	case "lt", "ge":
		return c.less(opLess, in[0], in[1], name == "ge")
	case "gt", "le":
		return c.less(opLess, in[1], in[0], name == "le")
	case "ilt", "ige":
		return c.less(opILess, in[0], in[1], name == "ige")
	case "igt", "ile":
		return c.less(opILess, in[1], in[0], name == "ile")
	case "eq", "ieq", "ne", "ine":
		test := c.arithmetic(arithmeticForm{opEqual, opEqualK, commutes}, in[0], in[1])
		test.inverse = name == "ne" || name == "ine"
		return test
	case "within":
		if step, ok := integer(in[2]); ok && step > 0 {
			return c.less(opLess, in[1], in[0], true)
		} else if step < 0 && ok {
			return c.less(opLess, in[0], in[1], true)
		}
	case "isqr":
		return c.plain(opIMul, in[0], in[0])
	case "rsqr":
		return c.plain(opRMul, in[0], in[0])
	case "ineg":
		return instruction{op: opIMulK, b: c.operand(in[0]), k: -1}
	case "not":
		return instruction{op: opTrue, b: c.operand(in[0]), inverse: true}
	case "check":
		return c.ranged(instruction{op: opCheck}, in[0], in[1], in[2])
	case "index":
		return c.index(in)
	case "load", "loadb", "loadr":
		return c.access(accessForms[name], in, nil)
	case "store", "storer":
		return c.access(accessForms[name], in[:len(in)-1], in[len(in)-1])
	}
	return c.plain(plainForms[plainForm{operation(n), len(n.In)}], n.In...)
}

// A plainForm is an operation with a number of operands, which go in b, c, d and e.
type plainForm struct {
	name     string
	operands int
}

var plainForms = map[plainForm]opcode{
	{"quo", 2}: opQuo, {"rdiv", 2}: opQuo, {"radd", 2}: opRAdd, {"rsub", 2}: opRSub, {"rmul", 2}: opRMul,
	{"ord", 1}: opOrd, {"float", 1}: opFloat, {"abs", 1}: opAbs, {"iabs", 1}: opIAbs, {"sqrt", 1}: opSqrt, {"rsqrt", 1}: opSqrt,
	{"select", 2}: opSelect, {"select", 3}: opSelect2, {"append", 3}: opAppend, {"append", 4}: opAppend2,
	{"within", 3}: opWithin, {"test", 1}: opTrue, {"and", 2}: opAnd, {"or", 2}: opOr, {"odd", 1}: opOdd,
}

func (c *compiler) plain(op opcode, operands ...*schedule.Name) instruction {
	var r [4]register
	if op != opGeneral {
		for i, name := range operands {
			r[i] = c.operand(name)
		}
	}
	return instruction{op: op, b: r[0], c: r[1], d: r[2], e: r[3]}
}

// An arithmeticForm has opcodes for two registers, and for a register and a constant.
type arithmeticForm struct {
	registers, constant opcode
	rule                constantRule
}

type constantRule uint8

const (
	commutes constantRule = iota // the constant may stand on either side
	negated                      // the opcode takes its negation
	divisor                      // it must be greater than 1
)

var arithmeticForms = map[string]arithmeticForm{
	"add": {opAdd, opAddK, commutes}, "iadd": {opIAdd, opIAddK, commutes},
	"sub": {opSub, opAddK, negated}, "isub": {opISub, opIAddK, negated},
	"mul": {opMul, opMulK, commutes}, "imul": {opIMul, opIMulK, commutes},
	"div": {opDiv, opDivK, divisor}, "idiv": {opIDiv, opIDivK, divisor},
	"mod": {opMod, opModK, divisor}, "imod": {opIMod, opIModK, divisor},
}

func (c *compiler) arithmetic(form arithmeticForm, x, y *schedule.Name) instruction {
	if x.Constant != nil && form.rule == commutes {
		x, y = y, x
	}
	k, ok := integer(y)
	if !ok || form.rule == divisor && k <= 1 {
		return c.plain(form.registers, x, y)
	}
	in := instruction{op: form.constant, b: c.operand(x), k: int64(k)}
	switch form.rule {
	case negated:
		in.k = -in.k
	case divisor:
		in.reciprocal = math.MaxUint64/uint64(k) + 1
	}
	return in
}

// less tests x < y, with opLess or opILess.
func (c *compiler) less(op opcode, x, y *schedule.Name, inverse bool) instruction {
	in := instruction{op: opLessK, inverse: inverse}
	if k, ok := integer(y); ok {
		in.b, in.k = c.operand(x), int64(k)
	} else if k, ok := integer(x); ok {
		in.op, in.b, in.k = opGreaterK, c.operand(y), int64(k)
	} else {
		return instruction{op: op, b: c.operand(x), c: c.operand(y), inverse: inverse}
	}
	if op == opILess {
		if in.op == opGreaterK {
			in.k, in.inverse = in.k+1, !inverse
		}
		in.op = opILessK
	}
	return in
}

// ranged completes an instruction that checks x, if the bounds are constants.
func (c *compiler) ranged(in instruction, x, low, high *schedule.Name) instruction {
	var lowKnown, highKnown bool
	in.d, lowKnown = integer(low)
	if in.e, highKnown = integer(high); !lowKnown || !highKnown {
		return instruction{}
	}
	in.c = c.operand(x)
	return in
}

func (c *compiler) index(operands []*schedule.Name) instruction {
	size, ok := integer(operands[4])
	if !ok {
		return instruction{}
	}
	in := instruction{op: opIndexStatic, k: int64(size)}
	if in.b, ok = integer(operands[0]); !ok {
		in.op, in.b = opIndex, c.operand(operands[0])
	}
	return c.ranged(in, operands[1], operands[2], operands[3])
}

// An accessForm has opcodes for an address in a register, and perhaps for a constant one.
type accessForm struct{ indirect, static opcode }

var accessForms = map[string]accessForm{
	"load": {opLoad, opLoadStatic}, "loadb": {indirect: opLoadBool}, "loadr": {indirect: opLoadReal},
	"store": {opStore, opStoreStatic}, "storer": {indirect: opStoreReal},
}

// access is given an address with its optional offset, and what to store or nil.
func (c *compiler) access(form accessForm, address []*schedule.Name, stored *schedule.Name) instruction {
	in := instruction{op: form.indirect}
	if len(address) > 1 {
		offset, ok := integer(address[1])
		if in.k = int64(offset); !ok {
			return instruction{}
		}
	}
	if base, ok := integer(address[0]); ok && form.static != opGeneral {
		in.op, in.k = form.static, in.k+int64(base)
	} else {
		in.b = c.operand(address[0])
	}
	if stored != nil {
		in.c = c.operand(stored)
	}
	return in
}
