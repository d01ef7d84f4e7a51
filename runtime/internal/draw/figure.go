// Package draw makes pictures of programs, as DOT and SVG, and charts of their
// parallelism, as text and SVG.
//
// Graphs have Dennis' shapes: boxes for functions, diamonds for predicates,
// circles for gates and ovals for merges. Control arcs have hollow heads and
// enter from the side.
package draw

import (
	"cmp"
	"fmt"
	"iter"
	"strconv"
	"strings"
	"unicode"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/value"
)

type shape byte

const (
	input shape = iota
	output
	box
	diamond
	gate
	merge
	delay
	call
)

// A figure is what is drawn for a procedure.
type figure struct {
	title   string
	symbols []symbol
	wires   []wire
}

type symbol struct {
	shape
	label     string
	position  string // in the source, if known
	ins, outs int    // the ports on the top and on the bottom
	caption   string // the longest name of an arc that leaves it
}

// control is the port of a gate's or merge's control arc.
const control = -1

type port struct{ symbol, index int }

type wire struct {
	from, to port
	name     string // on the first wire of an arc that has one
	feedback bool   // it leads to a loop's next round
}

func newFigure(p *graph.Procedure) *figure {
	f := &figure{title: printable(p.Name, 60)}
	sources, names := make([]port, len(p.Arcs)), make([]string, len(p.Arcs))
	for i, name := range p.Arcs {
		names[i] = printable(graph.Display(name), 16)
	}
	for i, arc := range p.Inputs {
		sources[arc] = port{f.add(symbol{shape: input, label: portLabel("in", i, len(p.Inputs), names[arc]), outs: 1}), 0}
	}
	for _, s := range p.Statements {
		n := f.add(newSymbol(s))
		for i, arc := range s.Out {
			sources[arc] = port{n, i}
			if textWidth(names[arc]) > textWidth(f.symbols[n].caption) {
				f.symbols[n].caption = names[arc]
			}
		}
	}
	connect := func(arc graph.Arc, to port, feedback bool) {
		w := wire{from: sources[arc], to: to, feedback: feedback}
		if f.symbols[w.from.symbol].shape != input {
			w.name, names[arc] = names[arc], ""
		}
		f.wires = append(f.wires, w)
	}
	delays := delaysByArc(p)
	for i, s := range p.Statements {
		for index, arc := range arcsByPort(s) {
			connect(arc, port{len(p.Inputs) + i, index}, delays[arc] != nil || isLaterSide(s, index, delays))
		}
	}
	for i, arc := range p.Outputs {
		connect(arc, port{f.add(symbol{shape: output, label: portLabel("out", i, len(p.Outputs), ""), ins: 1}), 0}, false)
	}
	return f
}

func (f *figure) add(s symbol) int {
	f.symbols = append(f.symbols, s)
	return len(f.symbols) - 1
}

// portLabel numbers inputs and outputs, since the layout may reorder them.
func portLabel(kind string, i, count int, name string) string {
	switch {
	case count == 1:
		return cmp.Or(name, kind)
	case name == "":
		return fmt.Sprint(kind, " ", i+1)
	}
	return fmt.Sprint(i+1, ": ", name)
}

// delaysByArc gives the D-box that feeds each arc, if one does.
func delaysByArc(p *graph.Procedure) []*graph.Statement {
	delays := make([]*graph.Statement, len(p.Arcs))
	for _, s := range p.Statements {
		if s.Kind == graph.DBox {
			delays[s.Out[0]] = s
		}
	}
	return delays
}

// isLaterSide reports whether a port is the side of a loop's merge that the
// initial control token does not choose.
func isLaterSide(s *graph.Statement, index int, delays []*graph.Statement) bool {
	if s.Kind != graph.Merge || index == control {
		return false
	}
	d := delays[s.In[0].Arc]
	return d != nil && d.Initial.Bool() == (index == 1)
}

// arcsByPort gives a statement's arcs; its constants have no port.
func arcsByPort(s *graph.Statement) iter.Seq2[int, graph.Arc] {
	return func(yield func(int, graph.Arc) bool) {
		index := 0
		if s.Kind == graph.GateTrue || s.Kind == graph.GateFalse || s.Kind == graph.Merge {
			index = control
		}
		for _, operand := range s.In {
			if operand.Arc == graph.NoArc {
				continue
			}
			if !yield(index, operand.Arc) {
				return
			}
			index++
		}
	}
}

func newSymbol(s *graph.Statement) symbol {
	sym := symbol{outs: len(s.Out)}
	for index := range arcsByPort(s) {
		sym.ins = index + 1
	}
	if s.Pos.Line > 0 {
		sym.position = fmt.Sprintf("%d:%d", s.Pos.Line, s.Pos.Column)
	}
	switch s.Kind {
	case graph.Function:
		sym.shape, sym.label = box, withConstants(s.Op.Name, s.In)
	case graph.Predicate:
		sym.shape, sym.label = diamond, withConstants(s.Op.Name, s.In)
	case graph.GateTrue:
		sym.shape, sym.label = gate, "T"
	case graph.GateFalse:
		sym.shape, sym.label = gate, "F"
	case graph.Merge:
		sym.shape, sym.label = merge, "T    F"
	case graph.DBox:
		sym.shape, sym.label = delay, "D ● "+constant(s.Initial)
	case graph.Apply:
		sym.shape, sym.label = call, withConstants("apply "+printable(s.Callee.Name, 30), s.In)
	}
	return sym
}

// withConstants lists the operands if some are constants, with a dot for each arc.
func withConstants(name string, operands []graph.Operand) string {
	parts, constants := make([]string, len(operands)), false
	for i, operand := range operands {
		if parts[i] = "·"; operand.Arc == graph.NoArc {
			parts[i], constants = constant(operand.Constant), true
		}
	}
	if !constants {
		return name
	}
	return printable(name+"("+strings.Join(parts, ", ")+")", 60)
}

func constant(v value.Value) string {
	switch v.Kind() {
	case value.KindInt:
		return strconv.FormatInt(v.Int(), 10)
	case value.KindReal:
		return v.String()
	case value.KindBool:
		return strconv.FormatBool(v.Bool())
	case value.KindString:
		return `"` + printable(v.Text(), 18) + `"`
	}
	return "nil"
}

// printable cuts text to a length, and spells out what XML or a terminal would
// not take as a character.
func printable(text string, most int) string {
	var shown []rune
	for _, r := range text {
		if len(shown) > most {
			break
		}
		if unicode.IsPrint(r) {
			shown = append(shown, r)
		} else {
			shown = append(shown, []rune(strings.Trim(strconv.QuoteRune(r), "'"))...)
		}
	}
	if len(shown) > most {
		shown = append(shown[:most-1], '…')
	}
	return string(shown)
}
