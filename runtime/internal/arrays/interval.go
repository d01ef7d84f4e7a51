package arrays

import "math"

// An interval holds every value of a block. Its ends have 64 bits, so that it
// can describe a result that would overflow.
type interval struct{ lo, hi int64 }

// anything is all that is known of cells that have not been measured.
var anything = interval{math.MinInt32, math.MaxInt32}

func between(lo, hi int32) interval { return interval{int64(lo), int64(hi)} }

func (a interval) within(lo, hi int32) bool { return int64(lo) <= a.lo && a.hi <= int64(hi) }

func (a interval) fits() bool { return a.within(math.MinInt32, math.MaxInt32) }

func (a interval) magnitude() int64 { return max(-a.lo, a.hi) }

func (a interval) times(n int64) interval {
	return interval{min(a.lo*n, a.hi*n), max(a.lo*n, a.hi*n)}
}

func (a interval) over(n int64) interval {
	return interval{min(a.lo/n, a.hi/n), max(a.lo/n, a.hi/n)}
}

func (a interval) plus(b interval) interval { return interval{a.lo + b.lo, a.hi + b.hi} }

func (a interval) union(b interval) interval { return interval{min(a.lo, b.lo), max(a.hi, b.hi)} }

// bound gives an interval for a op b, and whether no cell can fault, except by
// a zero in a divisor that has both signs.
func (op operator) bound(a, b interval) (result interval, safe bool) {
	switch op {
	case add:
		result = a.plus(b)
	case sub:
		result = a.plus(b.times(-1))
	case mul:
		result = a.times(b.lo).union(a.times(b.hi))
	case div:
		result = a.union(a.times(-1))
		if b.lo > 0 || b.hi < 0 {
			result = a.over(b.lo).union(a.over(b.hi))
		}
	case mod:
		return interval{0, b.hi - 1}, b.lo > 0
	}
	return result, result.fits()
}
