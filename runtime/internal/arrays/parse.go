package arrays

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

const (
	maxDepth   = 200_000 // of a formula's values, far below what Go's stack holds
	maxColumns = 1 << 26 // rows are allocated whole
)

var spaced = strings.NewReplacer("(", " ( ", ")", " ) ")

// A parser reads a formula. After its first fault it has no words left, so
// that every loop ends.
type parser struct {
	words    []string
	err      error
	operands int
	over     Rectangle
}

func newParser(text string) *parser { return &parser{words: strings.Fields(spaced.Replace(text))} }

// parse reads the formula of a parallel statement.
func parse(formula string) (*statement, error) {
	p := newParser(formula)
	s := &statement{conditional: p.open("if")}
	if !s.conditional {
		p.expect("(", "set")
	}
	p.rectangle()
	p.expect("(", "shrink")
	s.sx, s.sy = p.integer(), p.integer()
	if s.sx < 1 || s.sy < 1 {
		p.fail("a shrink must be positive")
		return nil, p.err
	}
	p.expect(")")
	s.over = p.over
	s.shrunk = Rectangle{s.over.X0 / s.sx, s.over.X1 / s.sx, s.over.Y0 / s.sy, s.over.Y1 / s.sy}
	s.value = p.value(0)
	if s.conditional {
		p.branches(s)
	} else {
		s.test = comparison{relation: always}
		p.targets(s, false)
	}
	s.operands = p.operands
	return s, p.finish()
}

func (p *parser) branches(s *statement) {
	var given bool
	if s.test, given = p.comparison(); !given {
		s.test = comparison{relation: less | greater}
	}
	p.expect("(", "then")
	p.targets(s, false)
	if p.open("else") {
		p.targets(s, true)
	}
	p.expect(")")
}

func (p *parser) targets(s *statement, otherwise bool) {
	for p.open("to") {
		s.targets = append(s.targets, target{p.array(s.shrunk), p.modifier(), otherwise})
		p.expect(")")
	}
	p.expect(")")
}

func (p *parser) value(depth int) expr {
	switch {
	case depth > maxDepth:
		p.fail("the formula is nested more than %d deep", maxDepth)
		return number{}
	case p.head() == "":
		return p.number()
	case p.head() == "array":
		return location{array: p.array(p.over)}
	case p.open("fold"):
		return p.fold(depth)
	}
	p.expect("(")
	b := binary{p.operator(), p.value(depth + 1), p.value(depth + 1)}
	p.expect(")")
	return b
}

func (p *parser) fold(depth int) expr {
	op, array := p.operator(), p.array(p.over)
	result := p.location(array)
	for ; p.head() == "at"; depth++ {
		if depth > maxDepth {
			p.fail("the formula has more than %d locations", maxDepth)
		}
		result = binary{op, result, p.location(array)}
	}
	p.expect(")")
	return result
}

func (p *parser) location(array *Array) expr {
	p.expect("(", "at")
	// Beyond the rectangle's size, all offsets meet the same border.
	rows, columns := p.over.Rows(), p.over.Columns()
	var value expr = location{array, clamp(p.integer(), -rows, rows), clamp(p.integer(), -columns, columns)}
	if weight := p.modifier(); weight.op != none {
		value = binary{weight.op, value, weight.by}
	}
	if test, given := p.comparison(); given {
		value = filter{value, test}
	}
	p.expect(")")
	return value
}

func (p *parser) rectangle() {
	p.expect("(", "over")
	p.over = p.bounds()
	p.expect(")")
}

func (p *parser) bounds() Rectangle {
	r := Rectangle{p.integer(), p.integer(), p.integer(), p.integer()}
	switch {
	case r.X0 > r.X1 || r.Y0 > r.Y1:
		p.fail("%v has no cells", r)
	case r.Columns() > maxColumns || r.Size() > math.MaxInt32:
		p.fail("%v is too large: the limits are %d columns and %d cells", r, maxColumns, math.MaxInt32)
	}
	return r
}

func (p *parser) array(needed Rectangle) *Array {
	p.expect("(", "array")
	a := &Array{Rectangle: p.bounds(), operand: p.operand(), hi: 1}
	if a.Boolean = p.accept("boolean"); !a.Boolean {
		a.lo, a.hi = int32(p.integer()), int32(p.integer())
	}
	p.expect(")")
	if !a.covers(needed) {
		p.fail("an array of %v does not cover %v", a.Rectangle, needed)
	}
	return a
}

var operators = map[string]operator{"+": add, "-": sub, "*": mul, "/": div, "div": div, "mod": mod, "and": and, "or": or}

func (p *parser) operator() operator {
	op := operators[p.peek()]
	p.take(op != none, "an operator")
	return op
}

func (p *parser) modifier() (m modifier) {
	if op := operators[p.head()]; op != none && p.open(p.head()) {
		m = modifier{op, p.number()}
		p.expect(")")
	}
	return m
}

var relations = map[string]relation{
	"<": less, "<=": less | equal, "=": equal, "<>": less | greater, ">=": greater | equal, ">": greater,
}

func (p *parser) comparison() (c comparison, given bool) {
	if r, ok := relations[p.head()]; ok && p.open(p.head()) {
		c, given = comparison{r, p.number()}, true
		p.expect(")")
	}
	return c, given
}

func (p *parser) number() number {
	switch {
	case p.accept("?"):
		return number{given: true, operand: p.operand()}
	case p.accept("true"):
		return number{literal: 1}
	case p.accept("false"):
		return number{}
	}
	return number{literal: int32(p.integer())}
}

func (p *parser) operand() int {
	p.operands++
	return p.operands - 1
}

func (p *parser) integer() int {
	n, err := strconv.ParseInt(p.peek(), 10, 32)
	p.take(err == nil, "an integer of 32 bits")
	return int(n)
}

func (p *parser) peek() string {
	if len(p.words) == 0 {
		return ""
	}
	return p.words[0]
}

// head gives the word after the next, if that is an opening parenthesis.
func (p *parser) head() string {
	if len(p.words) < 2 || p.words[0] != "(" {
		return ""
	}
	return p.words[1]
}

func (p *parser) open(head string) bool { return p.head() == head && p.accept("(") && p.accept(head) }

func (p *parser) accept(word string) bool {
	if p.peek() != word {
		return false
	}
	p.words = p.words[1:]
	return true
}

func (p *parser) expect(words ...string) {
	for _, word := range words {
		p.take(p.peek() == word, word)
	}
}

// take passes the next word if it fits, and else says what was wanted.
func (p *parser) take(fits bool, wanted string) {
	switch {
	case fits:
		p.words = p.words[1:]
	case len(p.words) == 0:
		p.fail("the formula ends where it needs %s", wanted)
	default:
		p.fail("the formula has %q where it needs %s", p.peek(), wanted)
	}
}

func (p *parser) finish() error {
	if len(p.words) > 0 {
		p.take(false, "to end")
	}
	return p.err
}

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
	p.words = nil
}

func clamp(n, lo, hi int) int { return min(max(n, lo), hi) }
