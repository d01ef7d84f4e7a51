package fast

import (
	"math"
	"math/bits"

	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/scalar"
	"github.com/irons/irons/runtime/internal/value"
)

// sprint runs instructions up to one that is not its common case, or until the
// fuel runs out. It is one function, whose cases share their endings by goto,
// so that the state stays in the processor's registers.
func (w *worker) sprint() {
	in, r := w.next, w.stack[w.base:]
	for ; ; in = in.next {
	dispatch:
		var (
			n     int64
			x     float64
			v     value.Value
			holds bool
		)
		switch in.op {
		case opMove:
			r[in.a] = r[in.b]
			continue
		case opConstant:
			r[in.a] = w.constants[in.b]
			continue
		case opShare:
			r[in.a].Share()
			continue

		case opAdd:
			b, c := r[in.b], r[in.c]
			if n, holds = scalar.Add(b.Int(), c.Int()); holds && b.IsInt() && c.IsInt() {
				goto integer
			} else if x = b.Real() + c.Real(); mixed(b, c) {
				goto real
			}
		case opSub:
			b, c := r[in.b], r[in.c]
			if n, holds = scalar.Sub(b.Int(), c.Int()); holds && b.IsInt() && c.IsInt() {
				goto integer
			} else if x = b.Real() - c.Real(); mixed(b, c) {
				goto real
			}
		case opMul:
			b, c := r[in.b], r[in.c]
			if n, holds = scalar.Mul(b.Int(), c.Int()); holds && b.IsInt() && c.IsInt() {
				goto integer
			} else if x = b.Real() * c.Real(); mixed(b, c) {
				goto real
			}
		case opAddK:
			b := r[in.b]
			if n, holds = scalar.Add(b.Int(), in.k); holds && b.IsInt() {
				goto integer
			} else if x = b.Real() + float64(in.k); b.IsReal() && in.k != 0 { // the sign of a zero would differ for sub
				goto real
			}
		case opMulK:
			b := r[in.b]
			if n, holds = scalar.Mul(b.Int(), in.k); holds && b.IsInt() {
				goto integer
			} else if x = b.Real() * float64(in.k); b.IsReal() {
				goto real
			}
		case opQuo:
			if b, c := r[in.b], r[in.c]; b.IsNumber() && c.IsNumber() {
				x = b.Real() / c.Real()
				goto real
			}
		case opDiv:
			if b, c := r[in.b], r[in.c]; b.IsInt() && c.IsInt() && c.Int() > 0 {
				n = b.Int() / c.Int()
				goto integer
			}
		case opMod:
			if b, c := r[in.b], r[in.c]; b.IsInt() && c.IsInt() && c.Int() > 0 {
				n = b.Int() % c.Int()
				goto integer
			}
		case opDivK:
			if n = in.divide(r[in.b].Int()); r[in.b].IsInt() {
				goto integer
			}
		case opModK:
			if n = in.remainder(r[in.b].Int()); r[in.b].IsInt() {
				goto integer
			}
		case opAbs:
			b := r[in.b]
			if n = max(b.Int(), -b.Int()); b.IsInt() && n >= 0 {
				goto integer
			} else if x = math.Abs(b.Real()); b.IsReal() {
				goto real
			}
		case opSqrt:
			if x = math.Sqrt(r[in.b].Real()); r[in.b].IsNumber() {
				goto real
			}

		case opIAdd:
			n = r[in.b].Int() + r[in.c].Int()
			goto word
		case opIAddK:
			n = r[in.b].Int() + in.k
			goto word
		case opISub:
			n = r[in.b].Int() - r[in.c].Int()
			goto word
		case opIMul:
			n = r[in.b].Int() * r[in.c].Int()
			goto word
		case opIMulK:
			n = r[in.b].Int() * in.k
			goto word
		case opIDiv:
			if c := r[in.c].Int(); c > 0 {
				n = r[in.b].Int() / c
				goto word
			}
		case opIDivK:
			n = in.divide(r[in.b].Int())
			goto word
		case opIMod:
			if c := r[in.c].Int(); c > 0 {
				n = scalar.Modulo(r[in.b].Int(), c)
				goto integer
			}
		case opIModK:
			n = in.remainder(r[in.b].Int())
			n += in.k & (n >> 63)
			goto integer
		case opIAbs:
			n = max(r[in.b].Int(), -r[in.b].Int())
			goto word

		case opRAdd:
			x = r[in.b].Real() + r[in.c].Real()
			goto real
		case opRSub:
			x = r[in.b].Real() - r[in.c].Real()
			goto real
		case opRMul:
			x = r[in.b].Real() * r[in.c].Real()
			goto real
		case opOrd:
			n = r[in.b].Int()
			goto integer
		case opFloat:
			x = r[in.b].Real()
			goto real

		case opSelect:
			if v, holds = r[in.b].Element(r[in.c]); holds {
				goto element
			}
		case opSelect2:
			row, _ := r[in.b].Element(r[in.c])
			if v, holds = row.Element(r[in.d]); holds {
				goto element
			}
		case opAppend:
			if r[in.b].Put(r[in.c], r[in.d]) {
				r[in.a] = r[in.b]
				continue
			}
		case opAppend2:
			if r[in.b].PutWithin(r[in.c], r[in.d], r[in.e]) {
				r[in.a] = r[in.b]
				continue
			}

		case opCheck:
			if v = r[in.c]; v.IsInt() && in.covers(v.Int()) {
				r[in.a] = v
				continue
			}
		case opIndex:
			if i := r[in.c].Int(); in.covers(i) {
				n = r[in.b].Int() + (i-int64(in.d))*in.k
				goto address
			}
		case opIndexStatic:
			if i := r[in.c].Int(); in.covers(i) {
				n = int64(in.b) + (i-int64(in.d))*in.k
				goto address
			}
		case opLoad:
			n = r[in.b].Int() + in.k
			goto load
		case opLoadStatic:
			n = in.k
			goto load
		case opStore:
			n = r[in.b].Int() + in.k
			goto store
		case opStoreStatic:
			n = in.k
			goto store
		case opLoadBool:
			if words, at := w.memory.Words, r[in.b].Int()+in.k; uint64(at) < uint64(len(words)) {
				r[in.a] = value.Bool(words[at] != 0)
				continue
			}
		case opLoadReal:
			if words, at := w.memory.Words, r[in.b].Int()+in.k; at >= 0 && at < int64(len(words)-1) {
				r[in.a] = value.Real(op.LoadReal(words[at:]))
				continue
			}
		case opStoreReal:
			if words, at := w.memory.Words, r[in.b].Int()+in.k; at >= 0 && at < int64(len(words)-1) {
				op.StoreReal(words[at:], r[in.c].Real())
				continue
			}

		case opLess:
			b, c := r[in.b], r[in.c]
			if holds = b.Int() < c.Int(); b.IsInt() && c.IsInt() {
				goto decide
			} else if holds = b.Real() < c.Real(); b.IsReal() && c.IsReal() {
				goto decide
			}
		case opLessK:
			b := r[in.b]
			if holds = b.Int() < in.k; b.IsInt() {
				goto decide
			} else if holds = b.Real() < float64(in.k); b.IsReal() {
				goto decide
			}
		case opGreaterK:
			b := r[in.b]
			if holds = b.Int() > in.k; b.IsInt() {
				goto decide
			} else if holds = b.Real() > float64(in.k); b.IsReal() {
				goto decide
			}
		case opILess:
			holds = r[in.b].Int() < r[in.c].Int()
			goto decide
		case opILessK:
			holds = r[in.b].Int() < in.k
			goto decide
		case opEqual:
			b, c := r[in.b], r[in.c]
			if holds = b.Int() == c.Int(); b.IsInt() && c.IsInt() {
				goto decide
			}
		case opEqualK:
			if holds = r[in.b].Int() == in.k; r[in.b].IsInt() {
				goto decide
			}
		case opWithin:
			if b, c, step := r[in.b], r[in.c], r[in.d]; b.IsInt() && c.IsInt() && step.IsInt() {
				holds = b.Int() == c.Int() || b.Int() < c.Int() == (step.Int() > 0)
				goto decide
			}
		case opTrue:
			if holds = r[in.b].Bool(); r[in.b].IsBool() {
				goto decide
			}
		case opAnd:
			if holds = r[in.b].Int()&r[in.c].Int() != 0; r[in.b].IsBool() && r[in.c].IsBool() {
				goto decide
			}
		case opOr:
			if holds = r[in.b].Int()|r[in.c].Int() != 0; r[in.b].IsBool() && r[in.c].IsBool() {
				goto decide
			}
		case opOdd:
			holds = r[in.b].Int()&1 != 0
			goto decide

		case opJump:
			goto jump
		case opCall:
			callee, depth := &w.routines[in.k], len(w.frames)
			if w.fuel--; w.fuel < 0 || depth == cap(w.frames) || int(in.b+callee.size) > len(r) {
				break
			}
			inner := r[in.b:]
			for i, argument := range w.lists[in.c:in.d] {
				inner[i] = r[argument]
			}
			w.frames = w.frames[:depth+1]
			w.frames[depth] = frame{in, w.base}
			in, w.base, r = in.target, w.base+int(in.b), inner
			goto dispatch
		case opReturn, opReturnList:
			depth := len(w.frames) - 1
			if depth < 0 {
				break
			}
			inner, exit := r, in
			in, w.base, w.frames = w.frames[depth].call, w.frames[depth].base, w.frames[:depth]
			if r = w.stack[w.base:]; exit.op == opReturn {
				r[in.a] = inner[exit.b]
				continue
			}
			to := w.lists[in.d:]
			for i, result := range w.lists[exit.c:exit.d] {
				r[to[i]] = inner[result]
			}
			continue
		case opBegin:
			if len(w.frames) != w.batchDepth {
				continue
			}
		case opEnd:
			if len(w.frames) > 0 {
				continue
			}
		}
		break

	address:
		if r[in.a] = value.Int(n); !in.loads {
			continue
		}
		in = in.next
		n += in.k
	load:
		if words := w.memory.Words; uint64(n) < uint64(len(words)) {
			r[in.a] = value.Int(int64(words[n]))
			continue
		}
		break
	store:
		if words := w.memory.Words; uint64(n) < uint64(len(words)) {
			words[n] = int32(r[in.c].Int())
			continue
		}
		break
	word:
		if n != int64(int32(n)) {
			break
		}
	integer:
		r[in.a] = value.Int(n)
		continue
	real:
		if !(math.Abs(x) <= math.MaxFloat64) {
			break
		}
		r[in.a] = value.Real(x)
		continue
	element:
		v.Share()
		r[in.a] = v
		continue
	decide:
		if holds = holds != in.inverse; !in.branch {
			r[in.a] = value.Bool(holds)
			continue
		} else if holds != in.when {
			continue
		}
	jump:
		if w.fuel--; w.fuel < 0 {
			break
		}
		in = in.target
		goto dispatch
	}
	w.next = in
}

// mixed reports whether two values are numbers, and not both integers.
func mixed(a, b value.Value) bool { return a.IsReal() && b.IsNumber() || a.IsInt() && b.IsReal() }

func (in *instruction) covers(i int64) bool { return i >= int64(in.d) && i <= int64(in.e) }

// divide gives n / k, by multiplication where that is exact.
func (in *instruction) divide(n int64) int64 {
	if uint64(n) > math.MaxUint32 {
		return n / in.k
	}
	quotient, _ := bits.Mul64(in.reciprocal, uint64(n))
	return int64(quotient)
}

func (in *instruction) remainder(n int64) int64 { return n - in.divide(n)*in.k }
