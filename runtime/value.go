package runtime

import (
	"bufio"
	"errors"
	"io"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/runtime/internal/value"
)

// A Value is an input or a result: an integer, a real, a Boolean, a string or a
// structure. It is immutable. The zero Value is the integer 0.
type Value struct{ value value.Value }

// ParseValue reads JSON. An array is a structure with the selectors 1…n, an
// object's keys are selectors (integers, if they are spelled as integers print),
// and null is the empty structure. The error is a diag.List with no file name.
func ParseValue(json []byte) (Value, error) {
	source := diag.NewSource("", json)
	v, err := value.ParseJSON(source.Text)
	if fault, ok := errors.AsType[*value.SyntaxError](err); ok {
		return Value{}, diag.List{source.Fault(fault.Offset, fault.Offset, fault.Message)}
	}
	return Value{v}, nil
}

// String gives compact JSON: an array for a structure whose selectors are
// exactly 1…n, and for any other an object, with the integer selectors first.
func (v Value) String() string { return v.value.String() }

// WriteTo writes what String gives, without holding it all in memory.
func (v Value) WriteTo(w io.Writer) (int64, error) {
	counter := &countingWriter{Writer: w}
	buffer := bufio.NewWriter(counter)
	err := v.value.Print(buffer)
	if err == nil {
		err = buffer.Flush()
	}
	return counter.written, err
}

type countingWriter struct {
	io.Writer
	written int64
}

func (w *countingWriter) Write(p []byte) (int, error) {
	n, err := w.Writer.Write(p)
	w.written += int64(n)
	return n, err
}
