package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
)

// inputs write each kind of input at a size, in the kind's own unit.
var inputs = map[string]func(w *writer, size int){
	"json":            func(w *writer, mb int) { w.records(mb); w.put("\n]\n") },
	"json-faulty":     func(w *writer, mb int) { w.records(mb); w.put(",\n]\n") },
	"postfix":         func(w *writer, mb int) { w.statements(mb, 0) },
	"postfix-faulty":  func(w *writer, mb int) { w.statements(mb, 0); w.put("a = 1 +;\n") },
	"giveback":        func(w *writer, mb int) { w.statements(mb, 0.1) },
	"giveback-faulty": func(w *writer, mb int) { w.statements(mb, 0.1); w.put("a = 1 +;\n") },
	"nested":          (*writer).nested,
	"scopes":          (*writer).scopes,
	"lines.pas":       (*writer).pascal,
}

// input gives the file that holds a seeded input.
func (t *trial) input(kind string, size int) string {
	return t.once(fmt.Sprintf("%d-%s", size, kind), func(path string) {
		file, err := os.Create(path)
		if t.check(err); err != nil {
			return
		}
		w := &writer{out: bufio.NewWriter(file), rng: rand.New(rand.NewPCG(1, 1))}
		inputs[kind](w, size)
		t.check(w.out.Flush())
		t.check(file.Close())
	})
}

// A writer streams random text.
type writer struct {
	out     *bufio.Writer
	rng     *rand.Rand
	written int
}

func (w *writer) put(parts ...string) {
	for _, part := range parts {
		w.written += len(part)
		_, _ = w.out.WriteString(part) // Flush reports a failure
	}
}

func (w *writer) printf(format string, args ...any) { w.put(fmt.Sprintf(format, args...)) }
func (w *writer) chance(p float64) bool             { return w.rng.Float64() < p }
func (w *writer) between(low, high int) int         { return low + w.rng.IntN(high-low+1) }
func (w *writer) pick(from ...string) string        { return from[w.rng.IntN(len(from))] }

// digits gives a number of at most so many digits, short ones as often as long.
func (w *writer) digits(most int) string {
	limit := 1
	for range w.between(1, most) {
		limit *= 10
	}
	return fmt.Sprint(w.rng.IntN(limit))
}

var words = strings.Fields(`account active address archive batch branch build cache change client
cluster comment config created customer default delivery deploy error event
export failed field filter group image import invoice item label limit message
network order owner payment pending project queue region release report request
review search service session status storage update user value version
a an and for from in is of on the to with`)

// statements writes assignments, and a share of method calls.
func (w *writer) statements(mb int, calls float64) {
	for w.written < mb*1e6 {
		if w.chance(calls) {
			w.put(w.name(), ".", w.name(), ".", w.name(), "(")
			w.expression(w.between(1, 6))
			w.put(");\n")
			continue
		}
		w.put(w.name(), w.gap(), "=", w.gap())
		w.expression(w.between(1, 6))
		w.put(";\n")
	}
}

func (w *writer) name() string {
	switch {
	case w.chance(0.35):
		return string(rune(w.between('a', 'z')))
	case w.chance(0.3):
		return fmt.Sprint(w.pick(words...), w.rng.IntN(100))
	}
	return w.pick(words...)
}

func (w *writer) gap() string {
	switch {
	case w.chance(0.01):
		return "\n\t"
	case w.chance(0.7):
		return " "
	}
	return ""
}

func (w *writer) expression(depth int) {
	w.operand(depth)
	for range []int{0, 1, 1, 1, 2, 3}[w.rng.IntN(6)] {
		w.put(w.gap(), w.pick("+", "-", "*", "/"), w.gap())
		w.operand(depth)
	}
}

func (w *writer) operand(depth int) {
	if depth == 0 || w.chance(0.65) {
		if w.chance(0.65) {
			w.put(w.name())
		} else {
			w.put(w.digits(5))
		}
		return
	}
	pad, more := "", 0
	if w.chance(0.1) {
		pad = " "
	}
	if w.chance(0.45) {
		w.put(w.name(), pad)
		more = w.rng.IntN(5) / 2
	}
	w.put("(", pad)
	w.expression(depth - 1)
	for range more {
		w.put(",", w.gap())
		w.expression(depth - 1)
	}
	w.put(pad, ")")
}

func (w *writer) nested(levels int) {
	for range levels {
		w.put("loop { break;\n")
	}
	for range levels {
		w.put("break; }\n")
	}
}

// scopes writes blocks of two declarations, five deep. One name is new, and
// the other hides an outer one.
func (w *writer) scopes(declarations int) {
	const depth = 5
	for i := range declarations / 2 {
		types := [2]string{"real", "integer"}
		w.printf("begin %s v%d; %s x; v%[2]d := x; x := v%[2]d;\n", types[i%2], i, types[1-i%2])
		if i%depth == depth-1 {
			w.put(strings.Repeat("end ", depth), "\n")
		}
	}
}

// pascal writes a program that calls each of its procedures once.
func (w *writer) pascal(lines int) {
	const procedure = `procedure step%d(var sum : integer; limit : integer);
const bias = %d;
var i, j : integer; p : point;
begin
  j := 0;
  for i := 1 to limit do
    if odd(i + sum) and (table[i] < bias) then table[i] := table[i] + i
    else j := j + table[i] div 2;
  with p do begin x := j mod 7; y := x * x + bias end;
  while j > bias do j := j div 3;
  case p.x of 0, 1, 2 : j := j + 1; 3 : j := 0; 4, 5, 6 : j := j + p.y end;
  sum := (sum * 31 + j) mod 10007
end;
`
	count := lines / (strings.Count(procedure, "\n") + 1)
	w.put("program long(output);\ntype point = record x, y : integer end;\n",
		"var table : array [1..8] of integer; total, k : integer;\n")
	for i := range count {
		w.printf(procedure, i, w.between(1, 99))
	}
	w.put("begin\n  total := 0; for k := 1 to 8 do table[k] := k;\n")
	for i := range count {
		w.printf("  step%d(total, %d);\n", i, w.between(1, 8))
	}
	w.put("  writeln(total:1)\nend.\n")
}
