package assemble

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/sexpr"
	"github.com/irons/irons/runtime/internal/value"
)

// Print writes a program in plain statements, which Assemble reads back.
func Print(w io.Writer, program *graph.Program) error {
	out := bufio.NewWriter(w)
	// A bufio.Writer keeps its first error for Flush.
	printf := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format, args...) }
	printf("(ddf %d)\n", Version)
	if program.Source != "" {
		printf("(source %s)\n", sexpr.Format(value.String(program.Source)))
	}
	if program.Static > 0 {
		printf("(memory %d)\n", program.Static)
	}
	for _, p := range program.Procedures {
		inputs := arcNames(p, p.Inputs)
		if p == program.Main {
			for i, input := range program.Inputs {
				inputs[i+1] = position(input.Pos) + inputs[i+1]
			}
		}
		printf("\n%s(graph %s (%s) (%s)", position(p.Pos), p.Name, strings.Join(inputs, " "), strings.Join(arcNames(p, p.Outputs), " "))
		for _, s := range p.Statements {
			printf("\n  %s%s", position(s.Pos), Statement(p, s))
		}
		printf(")\n")
	}
	return out.Flush()
}

func position(pos graph.Pos) string {
	if !pos.InSource {
		return ""
	}
	return fmt.Sprintf("%d:%d ", pos.Line, pos.Column)
}

func arcNames(p *graph.Procedure, arcs []graph.Arc) []string {
	names := make([]string, len(arcs))
	for i, arc := range arcs {
		names[i] = p.ArcName(arc)
	}
	return names
}

// Statement gives the text of a plain statement of p.
func Statement(p *graph.Procedure, s *graph.Statement) string {
	words := []string{s.Kind.String(), strings.Join(arcNames(p, s.Out), " ")}
	if s.Kind == graph.Function || s.Kind == graph.Apply {
		words[1] = "(" + words[1] + ")"
	}
	if s.Op != nil {
		words = append(words, s.Op.Name)
	} else if s.Callee != nil {
		words = append(words, s.Callee.Name)
	}
	for _, in := range s.In {
		if in.Arc == graph.NoArc {
			words = append(words, sexpr.Format(in.Constant))
		} else {
			words = append(words, p.ArcName(in.Arc))
		}
	}
	if s.Kind == graph.DBox {
		words = append(words, sexpr.Format(s.Initial))
	}
	return "(" + strings.Join(words, " ") + ")"
}
