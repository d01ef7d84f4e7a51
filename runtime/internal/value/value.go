// Package value holds what tokens carry: numbers, Booleans, strings, immutable
// structures, and the opaque values of further operations.
package value

import (
	"math"
	"sync/atomic"
)

// A Kind is the type of a value.
type Kind uint8

// The kinds of values.
const (
	KindInt Kind = iota
	KindReal
	KindBool
	KindString
	KindStructure
	KindOpaque
)

// A Value is two words, and numbers and Booleans allocate nothing. The zero
// Value is the integer 0.
type Value struct {
	ref  *object // nil for an integer
	bits int64
}

// Bytes is the size of a Value.
const Bytes = 16

// An object is the part of a value that lives on the heap, or just its tag.
type object struct {
	kind Kind
	// editable is set on a structure until it gets a second holder.
	editable atomic.Bool
	structure
	payload any // a string, or an opaque value
}

var (
	realTag = object{kind: KindReal}
	boolTag = object{kind: KindBool}
	empty   = object{kind: KindStructure}
)

// Int makes an integer.
func Int(n int64) Value { return Value{nil, n} }

// Real makes a real.
func Real(x float64) Value { return Value{&realTag, int64(math.Float64bits(x))} }

// Bool makes a Boolean.
func Bool(b bool) Value {
	if b {
		return Value{&boolTag, 1}
	}
	return Value{&boolTag, 0}
}

// String makes a string, which may hold any bytes.
func String(s string) Value { return Value{ref: &object{kind: KindString, payload: s}} }

// Empty gives the structure with no selectors.
func Empty() Value { return Value{ref: &empty} }

// Opaque wraps an immutable, comparable value that only some operations know.
func Opaque[T comparable](x T) Value { return Value{ref: &object{kind: KindOpaque, payload: x}} }

// As unwraps an opaque value of type T.
func As[T comparable](v Value) (x T, ok bool) {
	if v.Kind() == KindOpaque {
		x, ok = v.ref.payload.(T)
	}
	return x, ok
}

// Kind gives the value's type.
func (v Value) Kind() Kind {
	if v.ref == nil {
		return KindInt
	}
	return v.ref.kind
}

// IsInt reports whether v is an integer.
func (v Value) IsInt() bool { return v.ref == nil }

// IsReal reports whether v is a real.
func (v Value) IsReal() bool { return v.ref == &realTag }

// IsBool reports whether v is a Boolean.
func (v Value) IsBool() bool { return v.ref == &boolTag }

// IsNumber reports whether v is an integer or a real.
func (v Value) IsNumber() bool { return v.ref == nil || v.ref == &realTag }

// Int gives an integer, or a Boolean as 0 or 1. For other kinds it gives some
// number, the same on every machine.
func (v Value) Int() int64 { return v.bits }

// Real gives a real, or an integer as one.
func (v Value) Real() float64 {
	if v.ref == &realTag {
		return math.Float64frombits(uint64(v.bits))
	}
	return float64(v.bits)
}

// Bool gives a Boolean, or whether an integer is not 0.
func (v Value) Bool() bool { return v.bits != 0 }

// Text gives a string's bytes, and "" for other kinds.
func (v Value) Text() string {
	if v.Kind() != KindString {
		return ""
	}
	return v.ref.payload.(string)
}

// Describe names the value's type for a message: "an integer".
func (v Value) Describe() string {
	if v.Kind() == KindStructure && v.Size() == 0 {
		return "the empty structure"
	}
	return [...]string{"an integer", "a real", "a Boolean", "a string", "a structure", "an opaque value"}[v.Kind()]
}
