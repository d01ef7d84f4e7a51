package assemble

import (
	"math"
	"slices"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/sexpr"
)

// A cell is a variable that lives in memory.
type cell struct {
	load, store *op.Op
	args        []expr
}

// cutLast splits off a last item that begins with head.
func cutLast(items []sexpr.Node, head string) ([]sexpr.Node, *sexpr.Node) {
	if last := len(items) - 1; last >= 0 && items[last].Head() == head {
		return items[:last], &items[last]
	}
	return items, nil
}

// sequence reads ordered statements, and an optional return.
func (r *resolver) sequence(pos graph.Pos, items []sexpr.Node) *sequence {
	defer r.scope()()
	items, result := cutLast(items, "return")
	s := r.statements(pos, items)
	if result != nil {
		s.result = r.values(result.Pos, result.Items[1:])
	}
	return s
}

// statements leaves what they declare visible.
func (r *resolver) statements(pos graph.Pos, items []sexpr.Node) *sequence {
	r.declareProcedures(items)
	labels := r.declareLabels(items)
	s := &sequence{at: at(pos), statements: make([]expr, 0, len(items))}
	for i := range items {
		switch n := &items[i]; n.Head() {
		case "procedure":
			r.procedure(n)
		case "var":
			r.variables(s, n)
		case "cell":
			r.cell(n)
		case "label":
			if l := labels[n]; l != nil {
				r.passLabel(l, n, i < len(items)-1)
				s.statements = append(s.statements, l)
			}
		default:
			s.statements = append(s.statements, r.expr(n))
		}
	}
	return s
}

// targets gives the items of a list, or else the item itself.
func targets(n *sexpr.Node) []sexpr.Node {
	if n.Kind == sexpr.List {
		return n.Items
	}
	return []sexpr.Node{*n}
}

func (r *resolver) variables(s *sequence, n *sexpr.Node) {
	pattern := "N*"
	if len(n.Items) > 1 && n.Items[1].Kind == sexpr.Name {
		pattern = "n*"
	}
	if !r.shape(n, "(var (NAME…) E…)", pattern) {
		return
	}
	a := &assign{at: at(n.Pos), from: r.values(n.Pos, n.Items[2:])}
	for _, name := range targets(&n.Items[1]) {
		a.targets = append(a.targets, r.declare(name.Name, true))
	}
	s.locals, s.statements = append(s.locals, a.targets...), append(s.statements, a)
}

func (r *resolver) cell(n *sexpr.Node) {
	if !r.shape(n, "(cell NAME LOAD STORE A…)", "nnn*") {
		return
	}
	c := &cell{r.operation(&n.Items[2]), r.operation(&n.Items[3]), r.exprs(n.Items[4:])}
	if c.load != nil && c.store != nil {
		r.bind(n.Items[1].Name, symbol{cell: c})
	}
}

func (r *resolver) set(n *sexpr.Node) expr {
	if !r.shape(n, "(set NAME A)", "n.") {
		return nil
	}
	s, from := r.lookup(&n.Items[1]), r.expr(&n.Items[2])
	switch {
	case s == nil:
		return nil
	case s.cell != nil:
		return r.box(n.Pos, s.cell.store, append(slices.Clip(s.cell.args), from)...)
	case !s.settable:
		r.fault(n.Pos, "%s is not a variable, so it cannot be assigned", graph.Display(n.Items[1].Name))
		return nil
	case s.orderFree != r.orderFree:
		r.needOrder(n.Pos, "set")
	}
	return &assign{at(n.Pos), []*variable{s.variable}, from}
}

func (r *resolver) frame(n *sexpr.Node) expr {
	if !r.shape(n, "(frame NAME SIZE STATEMENT…)", "n.*") {
		return nil
	}
	defer r.scope()()
	enter := r.box(n.Pos, r.Ops["enter"], r.expr(&n.Items[2]))
	address := r.declare(n.Items[1].Name, false)
	// A jump out of SIZE must skip the leave, and so the inner sequence.
	return &sequence{
		at: at(n.Pos), locals: []*variable{address}, statements: []expr{store(address, enter)},
		result: &sequence{
			at: at(n.Pos), result: r.sequence(n.Pos, n.Items[3:]),
			finally: r.basic(n.Pos, "leave", &read{at(n.Pos), address}),
		},
	}
}

func (r *resolver) orderedLoop(n *sexpr.Node) expr {
	defer r.scope()()
	switch items, until := cutLast(n.Items[1:], "until"); {
	case n.Head() == "while" && r.shape(n, "(while C STATEMENT…)", ".*"):
		return r.iterate(n.Pos, r.expr(&n.Items[1]), n.Items[2:])
	case n.Head() == "for" && r.shape(n, "(for NAME FROM TO STEP STATEMENT…)", "n..i*"):
		return r.count(n)
	case n.Head() == "repeat" && until == nil:
		r.fault(n.Pos, "expected (repeat STATEMENT… (until C))")
	case n.Head() == "repeat" && r.shape(until, "(until C)", "."):
		s := r.statements(n.Pos, items)
		s.result = r.negation(r.expr(&until.Items[1]))
		return &loop{at: at(n.Pos), test: s}
	}
	return nil
}

func (a *assembler) negation(e expr) expr {
	if b, ok := e.(*box); !ok || !b.op.Predicate {
		e = a.basic(e.position(), "test", e)
	}
	return a.basic(e.position(), "not", e)
}

// iterate makes a loop, and notes how its body may leave it.
func (r *resolver) iterate(pos graph.Pos, test expr, body []sexpr.Node) *loop {
	reach, calls := r.reach, r.calls
	r.loops++
	r.reach = math.MaxInt
	l := &loop{at: at(pos), test: test, body: r.statements(pos, body)}
	l.leaves, l.calls = r.reach < r.loops, r.calls > calls
	r.loops--
	r.reach = min(reach, r.reach)
	return l
}

func (r *resolver) count(n *sexpr.Node) expr {
	pos, step := n.Pos, n.Items[4].Value.Int()
	if step == 0 {
		r.fault(pos, "a loop's step must not be zero")
	}
	from, to := r.basic(pos, "ord", r.expr(&n.Items[2])), r.expr(&n.Items[3])
	counter, bound := r.declare(n.Items[1].Name, false), &variable{name: "to", fixed: true}
	relation := "ile"
	if step < 0 {
		relation = "ige"
	}
	l := r.iterate(pos, r.basic(pos, relation, &read{at(pos), counter}, &read{at(pos), bound}), n.Items[5:])
	advance := store(counter, r.basic(pos, "add", &read{at(pos), counter}, integer(pos, step)))
	l.body = &sequence{at: at(pos), statements: []expr{l.body, advance}}
	return &sequence{
		at: at(pos), locals: []*variable{counter, bound},
		statements: []expr{store(counter, from), store(bound, to), l},
	}
}

func (r *resolver) declareLabels(items []sexpr.Node) (labels map[*sexpr.Node]*label) {
	first := r.codes + 1
	for i := range items {
		n := &items[i]
		if n.Head() != "label" || !r.shape(n, "(label L KEY)", "n?.") {
			continue
		}
		name := n.Items[1].Name
		if other := r.labels.lookup(name); other != nil && other.code >= first {
			r.fault(n.Pos, "the label %s is repeated", graph.Display(name))
			r.note(other.position(), "it is first placed here")
		}
		if labels == nil {
			labels = map[*sexpr.Node]*label{}
		}
		r.codes++
		labels[n] = &label{at: at(n.Pos), code: r.codes, owner: r.current, depth: r.loops}
		r.labels.bind(name, labels[n])
	}
	return labels
}

func (r *resolver) passLabel(l *label, n *sexpr.Node, followed bool) {
	l.passed = true
	if len(n.Items) < 3 {
		return
	}
	if n.Items[2].Kind == sexpr.List {
		r.fault(n.Pos, "a label's key must be a name or a constant")
		return
	}
	l.escape, l.backward = r.escapeCode(n), followed
}

// escapeCode combines a label's name with a key, so that it differs from every other jump's code.
func (r *resolver) escapeCode(n *sexpr.Node) expr {
	name := n.Items[1].Name
	if r.escapes[name] == 0 {
		r.codes++
		r.escapes[name] = r.codes
	}
	key := r.basic(n.Pos, "mul", r.basic(n.Pos, "ord", r.expr(&n.Items[2])), integer(n.Pos, 1<<31))
	return r.basic(n.Pos, "add", key, integer(n.Pos, r.escapes[name]))
}

func (r *resolver) jump(n *sexpr.Node) expr {
	if !r.shape(n, "(goto L)", "n") {
		return nil
	}
	l := r.labels.lookup(n.Items[1].Name)
	if l == nil || l.owner != r.current {
		r.fault(n.Pos, "there is no label %s that can be reached from here", graph.Display(n.Items[1].Name))
		return nil
	}
	r.needOrder(n.Pos, "goto")
	l.gotos++
	l.backward = l.backward || l.passed
	r.reach = min(r.reach, l.depth)
	return &jump{at(n.Pos), integer(n.Pos, l.code)}
}

func (r *resolver) escape(n *sexpr.Node) expr {
	if !r.shape(n, "(escape L KEY)", "n.") {
		return nil
	}
	r.needOrder(n.Pos, "escape")
	r.calls++
	r.current.escapes, r.current.ordered, r.current.writes = true, true, true
	return &jump{at(n.Pos), r.escapeCode(n)}
}
