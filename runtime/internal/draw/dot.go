package draw

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/irons/irons/runtime/internal/graph"
)

// A page collects formatted text; its first error comes out of Flush.
type page struct{ *bufio.Writer }

func (p page) printf(format string, args ...any) { _, _ = fmt.Fprintf(p, format, args...) }

// fills are the shapes' colours.
var fills = [...]string{
	input: "none", output: "none", box: "#e8f0fa", diamond: "#fdf1d6",
	gate: "#ffffff", merge: "#ffffff", delay: "#eeeeee", call: "#e3f3e6",
}

const controlColour = "#b06a00"

var dotShapes = [...]string{
	input:   "shape=plaintext",
	output:  "shape=plaintext",
	box:     "shape=box",
	diamond: "shape=diamond",
	gate:    "shape=circle, width=0.3, fixedsize=true",
	merge:   "shape=ellipse",
	delay:   "shape=box",
	call:    "shape=box, peripheries=2",
}

// Graphviz reads entities and backslashes in any label.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// DOT writes a program in Graphviz's language.
func DOT(w io.Writer, program *graph.Program) error {
	p := page{bufio.NewWriter(w)}
	p.printf("digraph program {\n")
	p.printf("\tgraph [fontname=Helvetica, labeljust=l, style=rounded, color=gray60];\n")
	p.printf("\tnode [fontname=Helvetica, fontsize=11, height=0.3, style=filled];\n")
	p.printf("\tedge [fontname=Helvetica, fontsize=9, arrowsize=0.7, labeldistance=1.6, labelangle=-35];\n")
	for i, procedure := range program.Procedures {
		newFigure(procedure).dot(p, i)
	}
	p.printf("}\n")
	return p.Flush()
}

func (f *figure) dot(p page, number int) {
	p.printf("\tsubgraph cluster_%d {\n\t\tlabel=\"%s\";\n", number, dotEscapes.Replace(f.title))
	for i, s := range f.symbols {
		p.printf("\t\tp%ds%d [label=\"%s\", %s, fillcolor=%q];\n",
			number, i, dotEscapes.Replace(s.label), dotShapes[s.shape], fills[s.shape])
	}
	for _, w := range f.wires {
		p.printf("\t\tp%ds%d -> p%[1]ds%[3]d", number, w.from.symbol, w.to.symbol)
		if attributes := f.dotAttributes(w); len(attributes) > 0 {
			p.printf(" [%s]", strings.Join(attributes, ", "))
		}
		p.printf(";\n")
	}
	p.printf("\t}\n")
}

// dotAttributes numbers the ports, since Graphviz keeps no order among them.
func (f *figure) dotAttributes(w wire) (attributes []string) {
	add := func(format string, args ...any) { attributes = append(attributes, fmt.Sprintf(format, args...)) }
	if w.name != "" {
		add(`label=" %s"`, dotEscapes.Replace(w.name))
	}
	if w.feedback {
		add("constraint=false")
	}
	if f.symbols[w.from.symbol].outs > 1 {
		add("taillabel=%d", w.from.index+1)
	}
	switch to := f.symbols[w.to.symbol]; {
	case w.to.index == control:
		add("arrowhead=empty, style=dashed, color=%q", controlColour)
	case to.shape == merge:
		add("headport=%s", [...]string{"nw", "ne"}[w.to.index])
	case to.ins > 1:
		add("headlabel=%d", w.to.index+1)
	}
	return attributes
}
