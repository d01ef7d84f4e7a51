package pascalplpascal_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// The program reads a number, and carries out that one of its statements.
const frame = `program random(input, output);
const k = -3;
var
  a, b : array [-4..5, -5..6] of integer;
  s : array [-4..5, -5..6] of 1..200;
  f, g : array [-4..5, -5..6] of boolean;
  n, x, y, choice : integer;
  yes : boolean;

||procedure show;
begin
  ||dim [-4..5, -5..6];
  ||write(a); ||write(b); ||write(s); ||write(f); ||write(g)
||end;
%s
begin
  n := 1;
  for x := -4 to 5 do
    for y := -5 to 6 do
    begin
      n := (n * 75 + 74) mod 65537;
      a[x, y] := n mod 19 - 9; b[x, y] := n mod 7 + 1; s[x, y] := n mod 9 + 4;
      f[x, y] := odd(n div 8); g[x, y] := n mod 5 = 0
    end;
  n := 2; yes := true;
  read(choice);
  case choice of
%s  end;
  show
end.
`

// randomProgram keeps its numbers small, since fpc computes in 64 bits and so
// misses an overflow that later cancels.
func randomProgram(seed uint64, count int) (source []byte, statements []string) {
	d := dice{rand.New(rand.NewPCG(seed, 0))}
	var procedures, cases strings.Builder
	for i := range count {
		statement := fmt.Sprintf("||dim [%d..%d, %d..%d] [%s]; ||border := %d; %s",
			-d.IntN(5), d.IntN(6), -d.IntN(6), d.IntN(7), d.pick("1,1 1,1 1,1 2,1 2,3"), d.IntN(3), d.statement())
		statements = append(statements, statement)
		fmt.Fprintf(&procedures, "||procedure p%d; begin %s ||end;\n", i, statement)
		fmt.Fprintf(&cases, "    %d : p%[1]d;\n", i)
	}
	return fmt.Appendf(nil, frame, &procedures, &cases), statements
}

// A sort has the words for one type of cells, each list with blanks between.
type sort struct{ arrays, operators, scalars, inequalities string }

var (
	integers = sort{"a a b b s", "+ + + - - * * / div mod", "0 1 1 2 2 3 5 +4 -1 #n #n #k #border", "< <= = <> >= >"}
	booleans = sort{"f g", "+ or * & and", "0 1 true false #yes", ""}
)

type dice struct{ *rand.Rand }

func (d dice) pick(words string) string {
	choices := strings.Fields(words)
	return choices[d.IntN(len(choices))]
}

func (d dice) sort() sort { return []sort{integers, integers, booleans}[d.IntN(3)] }

func (d dice) some(separator string, draw func() string) string {
	parts := make([]string, 1+d.IntN(3))
	for i := range parts {
		parts[i] = draw()
	}
	return strings.Join(parts, separator)
}

// applied gives one of the operators with a scalar, or at times nothing.
func (d dice) applied(operators string, s sort) string {
	if operators == "" || d.IntN(2) == 0 {
		return ""
	}
	return " " + d.pick(operators) + " " + d.pick(s.scalars)
}

func (d dice) statement() string {
	s := d.sort()
	if d.IntN(2) == 0 {
		targets := d.some(", ", func() string { return d.pick(s.arrays) + d.applied(s.operators, s) })
		return "||set " + targets + " := " + d.compound(s, d.IntN(3))
	}
	change := func() string {
		if other := d.sort(); d.IntN(3) > 0 {
			return d.pick(other.arrays) + " " + d.pick(other.operators) + " " + d.pick(other.scalars)
		}
		return d.pick(s.arrays)
	}
	text := "||if " + d.compound(s, d.IntN(3)) + d.applied(s.inequalities, s) + " ||then " + d.some(", ", change)
	if d.IntN(2) == 0 {
		text += " ||else " + d.some(" ] ", change)
	}
	return text
}

func (d dice) compound(s sort, depth int) string {
	if depth > 0 {
		return fmt.Sprintf(d.pick("%s %s (%s)"), d.compound(s, depth-1)+" "+d.pick(s.operators)+" "+d.compound(s, 0))
	}
	location := func() string {
		const offsets = "0 0 1 -1 1 -1 2 -3 40 -2147483647"
		text := d.pick(offsets) + ":" + d.pick(offsets)
		if s == booleans {
			return text
		}
		return text + d.applied(s.operators, s) + d.applied(s.inequalities, s)
	}
	switch d.IntN(5) {
	case 0:
		return d.pick(s.scalars)
	case 1:
		return d.pick(s.arrays)
	case 2:
		return d.pick(s.arrays) + "[" + location() + "]"
	}
	return d.pick(s.arrays) + "[" + d.pick(s.operators) + "(" + d.some(", ", location) + ")]"
}
