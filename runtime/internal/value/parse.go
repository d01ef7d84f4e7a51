package value

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// ParseNumber reads a decimal constant: a real if it has a point or an
// exponent, and else an integer.
func ParseNumber(text string) (Value, error) {
	var v Value
	var err error
	if strings.ContainsAny(text, ".eE") && !strings.ContainsAny(text, "xX_") {
		var x float64
		x, err = strconv.ParseFloat(text, 64)
		v = Real(x)
	} else {
		v.bits, err = strconv.ParseInt(text, 10, 64)
	}
	switch {
	case errors.Is(err, strconv.ErrRange):
		return v, fmt.Errorf("the constant %.40s is out of range", text)
	case err != nil:
		return v, fmt.Errorf("%.40q is not a number", text)
	}
	return v, nil
}

// A SyntaxError is a fault in JSON.
type SyntaxError struct {
	Offset  int // in bytes
	Message string
}

func (e *SyntaxError) Error() string { return e.Message }

// ParseJSON reads one value. An array has the selectors 1…n, an object's keys
// are integers if they are spelled as integers print, and null is the empty
// structure. The error is a *SyntaxError.
func ParseJSON(text []byte) (Value, error) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	v, err := decode(decoder)
	if err == nil {
		if _, end := decoder.Token(); errors.Is(end, io.EOF) {
			v.Share()
			return v, nil
		}
		err = errors.New("there is more after the value")
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("the value is incomplete")
	}
	return Value{}, &SyntaxError{int(decoder.InputOffset()), err.Error()}
}

// A partial is an array or object that is being read.
type partial struct {
	structure     Value
	key           Value
	object, keyed bool
}

func decode(decoder *json.Decoder) (Value, error) {
	var open []partial
	for {
		token, err := decoder.Token()
		if err != nil {
			return Value{}, err
		}
		v := Empty()
		switch token := token.(type) {
		case json.Delim:
			if token == '[' || token == '{' {
				open = append(open, partial{structure: v, object: token == '{'})
				continue
			}
			v, open = open[len(open)-1].structure, open[:len(open)-1]
		case json.Number:
			v, err = ParseNumber(string(token))
		case string:
			v = String(token)
		case bool:
			v = Bool(token)
		}
		if err != nil || len(open) == 0 {
			return v, err
		}
		open[len(open)-1].add(v)
	}
}

func (p *partial) add(v Value) {
	if p.object && !p.keyed {
		p.key, p.keyed = v, true
		if n, err := strconv.ParseInt(v.Text(), 10, 64); err == nil && strconv.FormatInt(n, 10) == v.Text() {
			p.key = Int(n)
		}
		return
	}
	if !p.object {
		p.key.bits++
	}
	p.structure, p.keyed = p.structure.Append([]Value{p.key}, v), false
}
