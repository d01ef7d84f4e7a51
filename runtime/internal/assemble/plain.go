package assemble

import (
	"slices"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/sexpr"
)

// A plainReader reads the statements of one graph.
type plainReader struct {
	*resolver
	graph *graph.Procedure
	arcs  map[string]graph.Arc
	uses  []graph.Pos // by arc, where it is first named
	fed   []bool      // by arc, whether it has a source
}

func (r *resolver) plain(n *sexpr.Node) {
	p := r.declared[n]
	if p == nil {
		return
	}
	g := &plainReader{resolver: r, graph: p.graph, arcs: map[string]graph.Arc{}}
	inputs := n.Items[2].Items
	if len(inputs) == 0 {
		r.fault(n.Pos, "a graph needs an input, to start it")
		return
	}
	p.graph.Inputs = g.sources(inputs)
	if p.graph == r.program.Main {
		for _, input := range inputs[1:] {
			r.program.Inputs = append(r.program.Inputs, graph.Input{Name: graph.Display(input.Name), Pos: input.Pos})
		}
	}
	faults := len(r.faults)
	for i := 4; i < len(n.Items); i++ {
		r.spend(n.Items[i].Pos, 1)
		if s := g.statement(&n.Items[i]); s != nil {
			p.graph.Statements = append(p.graph.Statements, s)
		}
	}
	for _, output := range n.Items[3].Items {
		p.graph.Outputs = append(p.graph.Outputs, g.arc(output))
	}
	if len(r.faults) == faults {
		g.checkSources()
	}
	if len(r.faults) == faults {
		g.checkStarts()
	}
}

func (g *plainReader) checkSources() {
	for arc, fed := range g.fed {
		if !fed {
			g.fault(g.uses[arc], "the arc %s has no source", g.graph.Arcs[arc])
		}
	}
}

// checkStarts refuses statements that no input reaches: they would fire never, or for ever.
func (g *plainReader) checkStarts() {
	destinations := g.graph.Destinations()
	reached := make([]bool, len(g.graph.Statements)+1)
	for work := slices.Clone(g.graph.Inputs); len(work) > 0; work = work[1:] {
		for _, port := range destinations[work[0]] {
			if s := int(port.Statement); !reached[s] && s < len(g.graph.Statements) {
				reached[s], work = true, append(work, g.graph.Statements[s].Out...)
			}
		}
	}
	if s := slices.Index(reached, false); s < len(g.graph.Statements) {
		g.fault(g.graph.Statements[s].Pos, "no input leads to this statement, so it would fire never or for ever")
	}
}

func (g *plainReader) arc(n sexpr.Node) graph.Arc {
	arc, known := g.arcs[n.Name]
	if !known {
		arc = g.graph.NewArc()
		g.arcs[n.Name], g.graph.Arcs[arc] = arc, n.Name
		g.uses, g.fed = append(g.uses, n.Pos), append(g.fed, false)
	}
	return arc
}

func (g *plainReader) sources(names []sexpr.Node) []graph.Arc {
	arcs := make([]graph.Arc, len(names))
	for i, name := range names {
		if arcs[i] = g.arc(name); g.fed[arcs[i]] {
			g.fault(name.Pos, "the arc %s has a second source", name.Name)
		}
		g.fed[arcs[i]] = true
	}
	return arcs
}

func (g *plainReader) operands(pos graph.Pos, items []sexpr.Node) []graph.Operand {
	operands := make([]graph.Operand, len(items))
	for i, item := range items {
		switch operands[i] = (graph.Operand{Arc: graph.NoArc, Constant: item.Value}); item.Kind {
		case sexpr.Name:
			operands[i].Arc = g.arc(item)
		case sexpr.List:
			g.fault(item.Pos, "an operand of a plain statement must be an arc or a constant")
		}
	}
	if !slices.ContainsFunc(items, func(n sexpr.Node) bool { return n.Kind != sexpr.Constant }) {
		g.fault(pos, "a statement needs an arc among its operands, to start it")
	}
	return operands
}

var plainForms = [...]struct{ usage, pattern string }{
	graph.Function:  {"(function (OUT…) OP A…)", "Nn*"},
	graph.Predicate: {"(predicate OUT OP A…)", "nn*"},
	graph.GateTrue:  {"(gate-if-true OUT CONTROL IN)", "nnn"},
	graph.GateFalse: {"(gate-if-false OUT CONTROL IN)", "nnn"},
	graph.Merge:     {"(merge OUT CONTROL TRUE FALSE)", "nnnn"},
	graph.DBox:      {"(dbox OUT IN INITIAL)", "nnc"},
	graph.Apply:     {"(apply (OUT…) NAME A…)", "Nn*"},
}

// statement gives nil after some faults.
func (g *plainReader) statement(n *sexpr.Node) *graph.Statement {
	s := &graph.Statement{Pos: n.Pos}
	for s.Kind.String() != n.Head() {
		if s.Kind++; int(s.Kind) == len(plainForms) {
			g.fault(n.Pos, "expected function, predicate, gate-if-true, gate-if-false, merge, dbox or apply")
			return nil
		}
	}
	if form := plainForms[s.Kind]; !g.shape(n, form.usage, form.pattern) {
		return nil
	}
	s.Out = g.sources(targets(&n.Items[1]))
	switch s.Kind {
	case graph.Function, graph.Predicate:
		s.In = g.operands(n.Pos, n.Items[3:])
		g.function(s, &n.Items[2])
	case graph.Apply:
		s.In = g.operands(n.Pos, n.Items[3:])
		g.apply(s, &n.Items[2])
	case graph.DBox:
		s.In, s.Initial = g.operands(n.Pos, n.Items[2:3]), n.Items[3].Value
	default:
		s.In = g.operands(n.Pos, n.Items[2:])
	}
	return s
}

func (g *plainReader) function(s *graph.Statement, name *sexpr.Node) {
	if s.Op = g.operation(name); s.Op == nil {
		return
	}
	tokens := 0
	if s.Op.Ordered {
		tokens = 1
	}
	switch {
	case s.Kind == graph.Predicate && !s.Op.Predicate:
		g.fault(name.Pos, "%s is not a predicate", s.Op.Name)
	case len(s.Out) != tokens+s.Op.Out:
		g.fault(s.Pos, "%s has %s, but this names %d", s.Op.Name, plural(tokens+s.Op.Out, "output"), len(s.Out))
	case len(s.In) == 1 && s.Op.In == 0, len(s.In) > 0 && g.checkOperands(s.Pos, s.Op, len(s.In)-tokens):
		g.assembler.bind(s)
	}
}

func (g *plainReader) apply(s *graph.Statement, name *sexpr.Node) {
	switch p := g.callable.lookup(name.Name); {
	case p == nil || p.graph == nil || !p.graph.Plain:
		g.fault(name.Pos, "there is no graph %s", name.Name)
	case len(s.In) != p.arity || len(s.Out) != p.results:
		g.fault(s.Pos, "%s has %s and %s, but this gives it %d and %d",
			p.name, plural(p.arity, "input"), plural(p.results, "output"), len(s.In), len(s.Out))
	default:
		s.Callee = p.graph
	}
}
