package randomid

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// A value is an int64, a float64, a bool or a structure.
type value any

type structure map[int64]value

// A fault is a run-time error, raised as a panic.
type fault struct{}

func require(ok bool) {
	if !ok {
		panic(fault{})
	}
}

func asInteger(v value) int64 {
	n, ok := v.(int64)
	require(ok)
	return n
}

func asReal(v value) float64 {
	if x, ok := v.(float64); ok {
		return x
	}
	return float64(asInteger(v))
}

func compare(a, b value) int {
	exact := func(v value) *big.Float {
		if n, ok := v.(int64); ok {
			return new(big.Float).SetInt64(n)
		}
		return big.NewFloat(asReal(v))
	}
	return exact(a).Cmp(exact(b))
}

func arithmetic(operator string, a, b value) value {
	m, aIsInteger := a.(int64)
	n, bIsInteger := b.(int64)
	if aIsInteger && bIsInteger && operator != "/" {
		apply := map[string]func(z, x, y *big.Int) *big.Int{
			"+": (*big.Int).Add, "-": (*big.Int).Sub, "×": (*big.Int).Mul, "div": (*big.Int).Quo, "mod": (*big.Int).Rem,
		}[operator]
		require(n != 0 || operator != "div" && operator != "mod")
		result := apply(new(big.Int), big.NewInt(m), big.NewInt(n))
		require(result.IsInt64())
		return result.Int64()
	}
	x, y := asReal(a), asReal(b)
	result, ok := map[string]float64{"+": x + y, "-": x - y, "×": x * y, "/": x / y}[operator]
	require(ok && !math.IsInf(result, 0) && !math.IsNaN(result))
	return result
}

func (s structure) at(selector value) value {
	if v, ok := s[asInteger(selector)]; ok {
		return v
	}
	return structure{}
}

func (s structure) with(selector, v value) structure {
	changed := maps.Clone(s)
	changed[asInteger(selector)] = v
	return changed
}

func format(v value) string {
	switch v := v.(type) {
	case structure:
		return v.String()
	case float64:
		if size := math.Abs(v); size != 0 && (size < 1e-4 || size >= 1e16) {
			return strconv.FormatFloat(v, 'e', -1, 64)
		}
		text := strconv.FormatFloat(v, 'f', -1, 64)
		if !strings.Contains(text, ".") {
			text += ".0"
		}
		return text
	}
	return fmt.Sprint(v)
}

func (s structure) String() string {
	var items, members []string
	isArray := true
	for i, selector := range slices.Sorted(maps.Keys(s)) {
		isArray = isArray && selector == int64(i+1)
		items = append(items, format(s[selector]))
		members = append(members, fmt.Sprintf(`"%d":%s`, selector, items[i]))
	}
	if isArray {
		return "[" + strings.Join(items, ",") + "]"
	}
	return "{" + strings.Join(members, ",") + "}"
}
