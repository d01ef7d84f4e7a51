package assemble

import (
	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/sexpr"
)

// An outline is a list of order-free statements with the names that they
// assign, which must be known before any right side is read.
type outline struct {
	statements []outlined
	names      []assigned
	index      map[string]int // into names
}

type outlined struct {
	node  *sexpr.Node
	sides [2]*outline // of a when
}

type assigned struct {
	name      *sexpr.Node
	statement int
}

// assignments are those of one block, initial or body.
type assignments struct {
	targets     map[string]*variable // what assigning each name sets
	circulating map[string]*variable // the present values, in a body
	counter     string               // the name that a body may not assign
	hidden      bool                 // right sides do not see the targets
}

func (r *resolver) outline(items []sexpr.Node, in *assignments) *outline {
	o := &outline{index: map[string]int{}}
	for i := range items {
		switch n := &items[i]; n.Head() {
		case "def":
			if r.shape(n, "(def (TARGET…) E…)", ".*") && r.outlineTargets(o, targets(&n.Items[1])) {
				o.statements = append(o.statements, outlined{node: n})
			}
		case "when":
			if r.shape(n, "(when C (STATEMENT…) (STATEMENT…))", ".l?l") {
				r.stack.Call(func() { r.outlineWhen(o, n, in) })
			}
		case "procedure":
			o.statements = append(o.statements, outlined{node: n})
		default:
			r.fault(n.Pos, "expected def, when or procedure")
		}
	}
	return o
}

// targetName gives the name in NAME or (NAME SELECTOR…), or nil.
func targetName(n *sexpr.Node) *sexpr.Node {
	if len(n.Items) > 1 {
		n = &n.Items[0]
	}
	if n.Kind != sexpr.Name {
		return nil
	}
	return n
}

func (r *resolver) outlineTargets(o *outline, list []sexpr.Node) bool {
	for i := range list {
		if targetName(&list[i]) == nil {
			r.fault(list[i].Pos, "expected NAME or (NAME SELECTOR…)")
			return false
		}
	}
	for i := range list {
		r.addName(o, targetName(&list[i]))
	}
	return true
}

// addName notes that the outline's next statement assigns a name.
func (r *resolver) addName(o *outline, name *sexpr.Node) {
	if first, twice := o.index[name.Name]; twice {
		r.fault(name.Pos, "%s is assigned twice", graph.Display(name.Name))
		r.note(o.names[first].name.Pos, "it is also assigned here")
		return
	}
	o.index[name.Name] = len(o.names)
	o.names = append(o.names, assigned{name, len(o.statements)})
}

func (r *resolver) outlineWhen(o *outline, n *sexpr.Node, in *assignments) {
	sides := [2]*outline{r.outline(n.Items[2].Items, in), {}}
	if len(n.Items) > 3 {
		sides[1] = r.outline(n.Items[3].Items, in)
	}
	for i, side := range sides {
		r.spend(n.Pos, len(side.names)/4)
		for _, a := range side.names {
			_, both := sides[1-i].index[a.name.Name]
			if !both && in.circulating[a.name.Name] == nil {
				r.fault(a.name.Pos, "%s is assigned on only one side of the conditional", graph.Display(a.name.Name))
			}
			if i == 0 || !both {
				r.addName(o, a.name)
			}
		}
	}
	o.statements = append(o.statements, outlined{n, sides})
}

// assignments declares the procedures of a block, initial or body, and makes a
// variable, local to s, for each name that it assigns.
func (r *resolver) assignments(s *sequence, items []sexpr.Node, in *assignments) *outline {
	r.declareProcedures(items)
	o := r.outline(items, in)
	in.targets = make(map[string]*variable, len(o.names))
	for _, a := range o.names {
		name := a.name.Name
		if name == in.counter {
			r.fault(a.name.Pos, "%s is the loop's own variable, so the body cannot assign it", graph.Display(name))
		}
		in.targets[name] = &variable{name: name, fixed: !in.hidden && in.circulating == nil}
		s.locals = append(s.locals, in.targets[name])
	}
	return o
}

// sorted reads an outline's statements, and gives them in an order in which
// each follows those that it uses. It leaves their names visible.
func (r *resolver) sorted(o *outline, in *assignments) []expr {
	g := &group{uses: make([][]use, len(o.statements))}
	for _, a := range o.names {
		if name := a.name.Name; !in.hidden && in.circulating[name] == nil {
			r.bind(name, symbol{variable: in.targets[name], group: g, statement: a.statement})
		}
	}
	list := make([]expr, len(o.statements))
	for i, s := range o.statements {
		switch g.current = i; s.node.Head() {
		case "procedure":
			r.procedure(s.node)
		case "def":
			list[i] = r.def(s.node, in)
		default:
			r.stack.Call(func() { list[i] = r.when(s, in) })
		}
	}
	var ordered []expr
	for _, i := range g.sort(r.assembler) {
		if list[i] != nil {
			ordered = append(ordered, list[i])
		}
	}
	return ordered
}

func (r *resolver) def(n *sexpr.Node, in *assignments) expr {
	a := &assign{at: at(n.Pos)}
	s := &sequence{at: at(n.Pos), statements: []expr{a}}
	list := targets(&n.Items[1])
	for i := range list {
		name := targetName(&list[i])
		target, present := in.targets[name.Name], in.circulating[name.Name]
		if list[i].Kind == sexpr.List && present == nil {
			r.fault(name.Pos, "%s does not circulate in a loop here, so its elements cannot be assigned", graph.Display(name.Name))
		} else if list[i].Kind == sexpr.List {
			element, pos := &variable{}, list[i].Pos
			args := append([]expr{&read{at(pos), present}}, r.exprs(list[i].Items[1:])...)
			s.locals = append(s.locals, element)
			s.statements = append(s.statements, store(target, r.basic(pos, "append", append(args, &read{at(pos), element})...)))
			target = element
		}
		a.targets = append(a.targets, target)
	}
	a.from = r.values(n.Pos, n.Items[2:])
	if len(s.statements) == 1 {
		return a
	}
	return s
}

func (r *resolver) when(s outlined, in *assignments) expr {
	side := func(i int) expr {
		defer r.scope()()
		if len(s.node.Items) > 2+i {
			r.declareProcedures(s.node.Items[2+i].Items)
		}
		return &sequence{at: at(s.node.Pos), statements: r.sorted(s.sides[i], in)}
	}
	return &conditional{at(s.node.Pos), r.expr(&s.node.Items[1]), side(0), side(1)}
}

// orderFreeScope is scope for a block or loop.
func (r *resolver) orderFreeScope() (end func()) {
	r.orderFree++
	endScope := r.scope()
	return func() {
		endScope()
		r.orderFree--
	}
}

func (r *resolver) block(n *sexpr.Node) expr {
	items, result := cutLast(n.Items[1:], "return")
	if result == nil {
		r.fault(n.Pos, "expected (block STATEMENT… (return E…))")
		return nil
	}
	defer r.orderFreeScope()()
	s, in := &sequence{at: at(n.Pos)}, &assignments{}
	s.statements = r.sorted(r.assignments(s, items, in), in)
	s.result = r.values(result.Pos, result.Items[1:])
	return s
}
