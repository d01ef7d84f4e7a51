package assemble

import (
	"slices"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/value"
)

// A region is a part of a graph whose statements all fire equally often: a
// procedure's top, a side of a control, or the head of a loop. A value enters a
// side through a gate, and a head through a merge, when it is first needed there.
type region struct {
	parent  *region
	graph   *graph.Procedure
	pos     graph.Pos
	control graph.Arc  // of a side
	gate    graph.Kind // of a side
	head    *head      // nil unless it is a loop's head

	bindings map[*variable]binding
	changed  []*variable
	gated    map[graph.Arc]graph.Arc
	trigger  graph.Arc // an arc of this region, or NoArc if none is known yet
}

type binding struct {
	wired
	changed bool // in this region, and not only brought into it
}

// A wired value is a constant, or an arc in a region.
type wired struct {
	graph.Operand
	region  *region
	invalid bool // it stands for any number of values, after a fault
}

// A head lists what circulates in a loop.
type head struct {
	variables []*variable
	merges    []*graph.Statement
	initial   []wired
}

func literal(v value.Value) wired {
	return wired{Operand: graph.Operand{Arc: graph.NoArc, Constant: v}}
}

func (v wired) isConstant() bool { return v.Arc == graph.NoArc }

func (r *region) wired(a graph.Arc) wired { return wired{Operand: graph.Operand{Arc: a}, region: r} }

func (r *region) side(pos graph.Pos, control graph.Arc, gate graph.Kind) *region {
	return &region{parent: r, graph: r.graph, pos: pos, control: control, gate: gate, trigger: graph.NoArc}
}

func (r *region) record(v *variable, b binding) {
	if r.bindings == nil {
		r.bindings = map[*variable]binding{}
	}
	r.bindings[v] = b
}

// know notes the value that a variable already has.
func (r *region) know(v *variable, is wired) { r.record(v, binding{is, r.bindings[v].changed}) }

func (r *region) set(v *variable, to wired) {
	if !r.bindings[v].changed {
		r.changed = append(r.changed, v)
	}
	r.record(v, binding{to, true})
	if !to.isConstant() && to.region.graph.Arcs[to.Arc] == "" {
		to.region.graph.Arcs[to.Arc] = v.name
	}
}

// add puts a statement with n outputs into a region.
func (w *wirer) add(r *region, s *graph.Statement, n int) {
	w.spend(s.Pos, 1+(len(s.In)+n)/8)
	s.Out = make([]graph.Arc, n)
	for i := range s.Out {
		s.Out[i] = r.graph.NewArc()
	}
	r.graph.Statements = append(r.graph.Statements, s)
}

// get gives a variable's value in a region. One that was never assigned is 0.
func (w *wirer) get(r *region, v *variable) wired {
	var path []*region
	is := literal(value.Int(0))
	for ; r != nil; r = r.parent {
		if b, ok := r.bindings[v]; ok {
			is = b.wired
			break
		}
		path = append(path, r)
	}
	w.spend(w.region.pos, len(path)/8)
	for _, r := range slices.Backward(path) {
		if r.head != nil && (!v.fixed || !is.isConstant()) {
			is = w.circulate(r, v, is)
		}
		r.know(v, is)
	}
	return is
}

// circulate gives a variable a merge in a loop's head; closeLoop completes it.
func (w *wirer) circulate(r *region, v *variable, initial wired) wired {
	input := r.graph.NewArc()
	merge := &graph.Statement{Kind: graph.Merge, Pos: r.pos, In: []graph.Operand{2: {Arc: input}}}
	w.add(r, merge, 1)
	r.graph.Inputs = append(r.graph.Inputs, input)
	r.graph.Arcs[input], r.graph.Arcs[merge.Out[0]] = v.name, v.name
	h := r.head
	h.variables, h.merges, h.initial = append(h.variables, v), append(h.merges, merge), append(h.initial, initial)
	if r.trigger == graph.NoArc {
		r.trigger = merge.Out[0]
	}
	return r.wired(merge.Out[0])
}

// operand gates a value down into a region, through the sides between them.
func (w *wirer) operand(r *region, v wired) graph.Operand {
	if v.isConstant() {
		return v.Operand
	}
	var path []*region
	arc := v.Arc
	for ; r != v.region; r = r.parent {
		if gated, ok := r.gated[v.Arc]; ok {
			arc = gated
			break
		}
		path = append(path, r)
	}
	for _, r := range slices.Backward(path) {
		gate := &graph.Statement{Kind: r.gate, Pos: r.pos, In: []graph.Operand{{Arc: r.control}, {Arc: arc}}}
		w.add(r, gate, 1)
		if r.gated == nil {
			r.gated = map[graph.Arc]graph.Arc{}
		}
		r.graph.Arcs[gate.Out[0]] = r.graph.Arcs[arc]
		arc, r.gated[v.Arc] = gate.Out[0], gate.Out[0]
	}
	return graph.Operand{Arc: arc}
}

// arc is like operand, but makes a box for a constant.
func (w *wirer) arc(r *region, v wired) graph.Operand {
	if !v.isConstant() {
		return w.operand(r, v)
	}
	o := w.Ops["constant"]
	s := &graph.Statement{Kind: graph.Function, Pos: r.pos, Op: o, Run: o.Run, In: []graph.Operand{{Arc: w.trigger(r)}, v.Operand}}
	w.add(r, s, 1)
	return graph.Operand{Arc: s.Out[0]}
}

// trigger gives an arc that has a token whenever a region fires.
func (w *wirer) trigger(r *region) graph.Arc {
	switch {
	case r.trigger != graph.NoArc:
	case r.head != nil:
		w.get(r, &variable{})
	default:
		r.trigger = w.operand(r, r.parent.wired(r.control)).Arc
	}
	return r.trigger
}

// emit adds a function, predicate or apply to the current region.
func (w *wirer) emit(s *graph.Statement, args []wired, results int) []wired {
	r := w.region
	s.In = make([]graph.Operand, len(args))
	for i, arg := range args {
		s.In[i] = w.operand(r, arg)
	}
	if !slices.ContainsFunc(args, func(v wired) bool { return !v.isConstant() }) {
		s.In[0] = w.arc(r, args[0])
	}
	w.add(r, s, results)
	out := make([]wired, results)
	for i, arc := range s.Out {
		out[i] = r.wired(arc)
	}
	return out
}

// merge joins a value of each side of a control.
func (w *wirer) merge(yes, no *region, a, b wired) wired {
	if a == b || a.invalid {
		return a // a constant, or a value from before the control
	}
	in := []graph.Operand{{Arc: yes.control}, w.arc(yes, a), w.arc(no, b)}
	s := &graph.Statement{Kind: graph.Merge, Pos: yes.pos, In: in}
	w.add(yes.parent, s, 1)
	return yes.parent.wired(s.Out[0])
}

// join leaves the two sides of a control: it merges their results, which are
// equally many, and the variables that either changed.
func (w *wirer) join(yes, no *region, a, b []wired) []wired {
	w.moveTo(yes.parent)
	for _, v := range changedIn(yes, no) {
		w.region.set(v, w.merge(yes, no, w.get(yes, v), w.get(no, v)))
	}
	for i := range a {
		a[i] = w.merge(yes, no, a[i], b[i])
	}
	return a
}

// changedIn lists the live variables that either of two regions changed.
func changedIn(a, b *region) (list []*variable) {
	for _, v := range a.changed {
		if !v.dead {
			list = append(list, v)
		}
	}
	for _, v := range b.changed {
		if !v.dead && !a.bindings[v].changed {
			list = append(list, v)
		}
	}
	return list
}

// openLoop begins a loop's procedure, and enters its head.
func (w *wirer) openLoop(pos graph.Pos) *region {
	name := w.procedure.graph.Name + "~loop"
	w.moveTo(&region{parent: w.region, graph: w.newGraph(name, pos), pos: pos, head: &head{}, trigger: graph.NoArc})
	if w.procedure.ordered {
		// What follows a loop that never ends must not run.
		w.region.set(w.token, w.get(w.region, w.token))
	}
	return w.region
}

// closeLoop completes the merges, gates out what the loop changed, and applies it.
func (w *wirer) closeLoop(r, body *region) {
	w.awaitReaders()
	exit := r.side(r.pos, body.control, graph.GateFalse)
	var outputs []*variable
	for _, v := range changedIn(r, body) {
		if last := w.get(exit, v); last.isConstant() {
			r.parent.set(v, last)
		} else {
			outputs = append(outputs, v)
			r.graph.Outputs = append(r.graph.Outputs, w.operand(exit, last).Arc)
		}
	}
	delay := &graph.Statement{Kind: graph.DBox, Pos: r.pos, In: []graph.Operand{{Arc: body.control}}, Initial: value.Bool(false)}
	w.add(r, delay, 1)
	for i, merge := range r.head.merges {
		merge.In[0], merge.In[1] = graph.Operand{Arc: delay.Out[0]}, w.arc(body, w.get(body, r.head.variables[i]))
	}
	w.region = r.parent
	apply := &graph.Statement{Kind: graph.Apply, Pos: r.pos, Callee: r.graph}
	for i, result := range w.emit(apply, r.head.initial, len(outputs)) {
		w.region.set(outputs[i], result)
	}
}
