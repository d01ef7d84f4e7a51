package meta_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/internal/spectest"
)

// An operator is a letter. Its shape is its sentence, with _ for the letter.
type operator struct {
	letter, shape string
	level         int
	grouping      string
}

const (
	infix   = "e _ e"
	prefix  = "_ e"
	postfix = "e _"
)

func drawOperators(t *rapid.T) (operators []operator) {
	for level := range rapid.IntRange(1, 5).Draw(t, "levels") {
		grouping := rapid.SampledFrom([]string{"left", "right", "nonassoc"}).Draw(t, "grouping")
		for _, shape := range rapid.SliceOfN(rapid.SampledFrom([]string{infix, infix, prefix, postfix}), 1, 3).Draw(t, "shapes") {
			operators = append(operators, operator{string(rune('a' + len(operators))), shape, level, grouping})
		}
	}
	return operators
}

func specOf(t *rapid.T, operators []operator) string {
	var text strings.Builder
	for i, op := range operators {
		if i == 0 || op.level != operators[i-1].level {
			text.WriteString("\n%" + op.grouping)
		}
		fmt.Fprintf(&text, " %q", op.letter)
	}
	text.WriteString("\n%start e\n\"0\" → e\n")
	for _, op := range rapid.Permutation(operators).Draw(t, "order") {
		definition := map[bool]string{true: "ρ3ρ2ρ1", false: "ρ2ρ1"}[op.shape == infix]
		fmt.Fprintf(&text, "%s → e {(%s)}\n", strings.Replace(op.shape, "_", `"`+op.letter+`"`, 1), definition)
	}
	return text.String()
}

// A shiftReducer brackets an expression as yacc does.
type shiftReducer struct {
	waiting []operator // for their right operands
	lefts   []string   // what stands before each of those
	operand string
	refused bool
}

func (p *shiftReducer) reduce() {
	top := len(p.waiting) - 1
	p.operand = "(" + p.lefts[top] + p.waiting[top].letter + p.operand + ")"
	p.waiting, p.lefts = p.waiting[:top], p.lefts[:top]
}

func (p *shiftReducer) shift(op operator) {
	for op.shape != prefix && len(p.waiting) > 0 {
		top := p.waiting[len(p.waiting)-1]
		if top.level < op.level || top.level == op.level && op.grouping == "right" {
			break
		}
		p.refused = p.refused || top.level == op.level && op.grouping == "nonassoc"
		p.reduce()
	}
	if op.shape == postfix {
		p.operand = "(" + p.operand + op.letter + ")"
	} else {
		p.waiting, p.lefts, p.operand = append(p.waiting, op), append(p.lefts, p.operand), ""
	}
}

// drawExpression gives an input and its brackets, which are none if yacc refuses it.
func drawExpression(t *rapid.T, operators []operator) (input, want string) {
	var p shiftReducer
	needOperand := func() {
		if p.operand == "" {
			input, p.operand = input+"0", "0"
		}
	}
	for _, op := range rapid.SliceOfN(rapid.SampledFrom(operators), 0, 10).Draw(t, "operators") {
		if op.shape != prefix {
			needOperand()
		} else if p.operand != "" {
			continue
		}
		input += op.letter
		p.shift(op)
	}
	for needOperand(); len(p.waiting) > 0; {
		p.reduce()
	}
	if p.refused {
		return input, ""
	}
	return input, p.operand
}

func TestPrecedence(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		operators := drawOperators(t)
		text := specOf(t, operators)
		spec, err := meta.Load("s", meta.Config{ReadFile: func(string) ([]byte, error) { return []byte(text), nil }})
		if err != nil {
			t.Fatalf("%s\n%v", text, err)
		}
		for range 30 {
			input, want := drawExpression(t, operators)
			if got, err := spec.Translate([]byte(input)); string(got) != want {
				t.Fatalf("%s\n%s: got %q, %v; want %q", text, input, got, err, want)
			}
		}
	})
}
