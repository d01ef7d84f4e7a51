package assemble

import (
	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/sexpr"
	"github.com/irons/irons/runtime/internal/value"
)

// resolve reads the forms at the top of the text.
func (a *assembler) resolve(items []sexpr.Node) {
	start := graph.Pos{Line: 1, Column: 1}
	if len(items) == 0 || items[0].Head() != "ddf" || len(items[0].Items) != 2 {
		a.fault(start, "DDF text must begin with (ddf %d)", Version)
		panic(abandon{})
	}
	if version := items[0].Items[1]; version.Kind != sexpr.Constant || version.Value != value.Int(Version) {
		a.fault(version.Pos, "this version of DDF is unknown; the latest is %d", Version)
		panic(abandon{})
	}
	items = items[1:]
	a.names["main"] = 1
	r := newResolver(a)
	for i := range items {
		r.header(&items[i])
	}
	r.declareProcedures(items)
	for i := range items {
		switch n := &items[i]; n.Head() {
		case "procedure":
			r.procedure(n)
		case "graph":
			r.plain(n)
		case "main":
			r.main(n)
		}
	}
	if a.program.Main == nil && a.faults == nil {
		a.fault(start, "the program has no main")
	}
}

// header reads the forms that are not procedures.
func (r *resolver) header(n *sexpr.Node) {
	switch n.Head() {
	case "procedure", "graph", "main":
	case "source":
		if r.shape(n, `(source "FILE")`, "s") {
			r.program.Source = n.Items[1].Value.Text()
		}
	case "memory":
		if r.shape(n, "(memory N)", "i") {
			r.program.Static = max(r.program.Static, n.Items[1].Value.Int())
		}
	case "builtin":
		if r.shape(n, "(builtin NAME OP)", "nn") {
			if o := r.operation(&n.Items[2]); o != nil {
				r.callable.bind(n.Items[1].Name, &procedure{builtin: o})
			}
		}
	default:
		r.fault(n.Pos, "expected procedure, graph, main, builtin, memory or source")
	}
}

// declareProcedures makes the procedures among some statements visible.
func (r *resolver) declareProcedures(items []sexpr.Node) {
	var seen map[string]*procedure
	for i := range items {
		n := &items[i]
		p := r.heading(n)
		if p == nil {
			continue
		}
		if first := seen[p.name]; first != nil {
			r.fault(n.Items[1].Pos, "the procedure %s is declared twice", graph.Display(p.name))
			r.note(first.pos, "it is first declared here")
		} else {
			if seen == nil {
				seen = map[string]*procedure{}
			}
			seen[p.name] = p
			r.callable.bind(p.name, p)
		}
		r.declared[n] = p
	}
}

// heading reads what callers must know, if n is a procedure or a graph.
func (r *resolver) heading(n *sexpr.Node) *procedure {
	plain := n.Head() == "graph" && r.current == nil
	if plain && !r.shape(n, "(graph NAME (INPUT…) (OUTPUT…) STATEMENT…)", "nNN*") ||
		!plain && (n.Head() != "procedure" || !r.shape(n, "(procedure NAME (PARAM…) E…)", "nN*")) {
		return nil
	}
	p := &procedure{name: n.Items[1].Name, pos: n.Pos, arity: len(n.Items[2].Items), results: unknown}
	if plain && p.name == "main" {
		p.graph = r.newMain(n.Pos)
	} else {
		p.graph = r.newGraph(p.name, n.Pos)
	}
	if plain {
		p.graph.Plain, p.results = true, len(n.Items[3].Items)
	}
	return p
}

func (r *resolver) newMain(pos graph.Pos) *graph.Procedure {
	if r.program.Main != nil {
		r.fault(pos, "the program has a second main")
	}
	delete(r.names, "main")
	r.program.Main = r.newGraph("main", pos)
	return r.program.Main
}

func (r *resolver) main(n *sexpr.Node) {
	r.body(&procedure{name: "main", pos: n.Pos, graph: r.newMain(n.Pos), results: unknown}, nil, n.Items[1:])
}

func (r *resolver) procedure(n *sexpr.Node) {
	if p := r.declared[n]; p != nil {
		r.stack.Call(func() { r.body(p, n.Items[2].Items, n.Items[3:]) })
	}
}

func (r *resolver) body(p *procedure, params, results []sexpr.Node) {
	outer := r.place
	r.place = place{current: p}
	defer func(mark int) {
		r.visible.release(mark)
		r.place = outer
	}(r.visible.mark())
	for _, param := range params {
		if s := r.visible.lookup(param.Name); s != nil && s.owner == p {
			r.fault(param.Pos, "the parameter %s is repeated", graph.Display(param.Name))
		}
		p.params = append(p.params, r.declare(param.Name, true))
	}
	r.procedures = append(r.procedures, p)
	p.body = r.values(p.pos, results)
}

// input makes a free name one of the program's inputs.
func (r *resolver) input(n *sexpr.Node) *variable {
	v := r.inputs[n.Name]
	if v == nil {
		v = &variable{name: n.Name, fixed: true}
		r.inputs[n.Name] = v
		r.current.params = append(r.current.params, v)
		r.program.Inputs = append(r.program.Inputs, graph.Input{Name: graph.Display(n.Name), Pos: n.Pos})
	}
	return v
}
