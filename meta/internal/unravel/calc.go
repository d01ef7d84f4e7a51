package unravel

import (
	"bytes"
	"math"

	"github.com/irons/irons/meta/internal/syntax"
)

// A calculator reads and evaluates the argument of φcalc.
type calculator struct {
	rest      []byte
	depth     int
	idle      int // above 0 in an operand that && or || does not need
	malformed bool
	problem   string
}

type operator struct {
	text  string
	level int
}

// Longer spellings stand before their beginnings.
var operators = [...]operator{
	{"+", 4}, {"-", 4}, {"*", 5}, {"/", 5}, {"%", 5},
	{"==", 3}, {"!=", 3}, {"<=", 3}, {">=", 3}, {"<", 3}, {">", 3}, {"&&", 2}, {"||", 1},
}

const overflow = "overflow"

// calculate gives an expression's value, or what is wrong with it.
func calculate(expression []byte) (value int64, problem string) {
	c := calculator{rest: expression}
	value = c.binary(1)
	if c.malformed || c.peek() != 0 || len(c.rest) > 0 {
		return 0, "malformed expression"
	}
	return value, c.problem
}

func (c *calculator) peek() byte {
	for len(c.rest) > 0 && syntax.IsSpace(c.rest[0]) {
		c.rest = c.rest[1:]
	}
	if len(c.rest) == 0 {
		return 0
	}
	return c.rest[0]
}

func (c *calculator) fail(problem string) int64 {
	if c.idle == 0 && c.problem == "" {
		c.problem = problem
	}
	return 0
}

func (c *calculator) operator() operator {
	if c.peek() != 0 {
		for _, o := range operators {
			if bytes.HasPrefix(c.rest, []byte(o.text)) {
				return o
			}
		}
	}
	return operator{}
}

func (c *calculator) binary(level int) int64 {
	left := c.unary()
	for o := c.operator(); o.level >= level && !c.malformed; o = c.operator() {
		c.rest = c.rest[len(o.text):]
		outer := c.idle
		if o.text == "&&" && left == 0 || o.text == "||" && left != 0 {
			c.idle++
		}
		right := c.binary(o.level + 1)
		c.idle = outer
		left = c.combine(o.text, left, right)
	}
	return left
}

func (c *calculator) unary() (value int64) {
	first := c.peek()
	if digits := syntax.NumberLength(c.rest); digits > 0 {
		return c.number(digits, 1)
	}
	if c.depth++; c.depth > syntax.MaxNesting || first == 0 {
		c.malformed = true
		return 0
	}
	c.rest = c.rest[1:]
	switch digits := syntax.NumberLength(c.rest); {
	case first == '-' && digits > 0:
		value = c.number(digits, -1) // so that the least integer can be written
	case first == '-' || first == '+':
		value = c.combine(string(first), 0, c.unary())
	case first == '!':
		value = truth(c.unary() == 0)
	case first == '(':
		if value = c.binary(1); c.peek() == ')' {
			c.rest = c.rest[1:]
			break
		}
		fallthrough
	default:
		c.malformed = true
	}
	c.depth--
	return value
}

func (c *calculator) number(digits int, sign int64) (value int64) {
	for i, digit := range c.rest[:digits] {
		if i < 18 {
			value = value*10 + sign*int64(digit-'0')
		} else {
			value = c.combine("+", c.combine("*", value, 10), sign*int64(digit-'0'))
		}
	}
	c.rest = c.rest[digits:]
	return value
}

func (c *calculator) combine(operator string, a, b int64) int64 {
	switch operator {
	case "+":
		return c.checked(a+b, (a+b > a) == (b > 0))
	case "-":
		return c.checked(a-b, (a-b < a) == (b > 0))
	case "*":
		return c.checked(a*b, a == 0 || a*b/a == b && (a != -1 || b != math.MinInt64))
	case "/", "%":
		if b == 0 {
			return c.fail("division by zero")
		}
		if operator == "%" {
			return a % b
		}
		return c.checked(a/b, a != math.MinInt64 || b != -1)
	case "&&":
		return truth(a != 0 && b != 0)
	case "||":
		return truth(a != 0 || b != 0)
	case "!=":
		return truth(a != b)
	}
	return truth(a < b && operator[0] == '<' || a > b && operator[0] == '>' || a == b && len(operator) == 2)
}

func (c *calculator) checked(value int64, fits bool) int64 {
	if !fits {
		return c.fail(overflow)
	}
	return value
}

func truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}
