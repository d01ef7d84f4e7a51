package files

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
)

// A numeral is a real as it is written: digits, any number of zeros, and perhaps an exponent.
type numeral struct {
	digits   []byte
	zeros    int64
	exponent string
}

// A decimal is the magnitude 0.digits × 10^point; zero has no digits.
type decimal struct {
	digits []byte
	point  int64
}

const significant = 17

// toDecimal gives |x| with a number of digits after the first, or with the
// fewest that identify it if that is -1.
func toDecimal(x float64, decimals int) decimal {
	if x == 0 {
		return decimal{point: 1}
	}
	mantissa, exponent, _ := bytes.Cut(strconv.AppendFloat(nil, math.Abs(x), 'e', decimals, 64), []byte("e"))
	power, _ := strconv.ParseInt(string(exponent), 10, 64)
	return decimal{append(mantissa[:1], mantissa[min(2, len(mantissa)):]...), power + 1}
}

// rounded gives |x| to as many digits as keep asks for, given its point.
func rounded(x float64, keep func(point int64) int64) decimal {
	d := toDecimal(x, significant-1)
	// 2.675 is a half to whoever typed it, though the nearest real is less.
	if typed := toDecimal(x, -1); int64(len(typed.digits)) == keep(typed.point)+1 && len(typed.digits) < significant-1 {
		d = typed
	}
	n := keep(d.point)
	if n >= int64(len(d.digits)) {
		return d
	}
	if n < 0 || d.digits[n] < '5' {
		d.digits = d.digits[:max(n, 0)]
		return d
	}
	d.digits = bytes.TrimRight(d.digits[:n], "9")
	if len(d.digits) == 0 {
		return decimal{[]byte("1"), d.point + 1}
	}
	d.digits[len(d.digits)-1]++
	return d
}

// spell writes the digits with a point after the first few, and with so many
// decimals. Trailing zeros are only counted.
func (d decimal) spell(text []byte, point, decimals int64) numeral {
	digit := func(i int64) byte {
		if i < 0 || i >= int64(len(d.digits)) {
			return '0'
		}
		return d.digits[i]
	}
	for i := min(0, point-1); i < point; i++ {
		text = append(text, digit(i))
	}
	if decimals > 0 {
		text = append(text, '.')
	}
	spelled := max(min(decimals, int64(len(d.digits))-point), 0)
	for i := range spelled {
		text = append(text, digit(point+i))
	}
	return numeral{digits: text, zeros: decimals - spelled}
}

// floating appends x in the form -1.50e+000, to fill a width.
func floating(text []byte, x float64, width int64) numeral {
	decimals := max(width-int64(len("-0.e+000")), 1)
	d := rounded(x, func(int64) int64 { return decimals + 1 })
	sign := byte(' ')
	if x < 0 {
		sign = '-'
	}
	n := d.spell(append(text, sign), 1, decimals)
	n.exponent = fmt.Sprintf("e%+04d", d.point-1)
	return n
}

// fixed appends x in the form -1.50.
func fixed(text []byte, x float64, decimals int64) numeral {
	d := rounded(x, func(point int64) int64 { return point + decimals })
	if x < 0 && len(d.digits) > 0 {
		text = append(text, '-')
	}
	return d.spell(text, d.point, decimals)
}
