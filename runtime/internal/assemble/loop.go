package assemble

import (
	"slices"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/sexpr"
	"github.com/irons/irons/runtime/internal/value"
)

// clauses are the parts of an order-free loop; those left out are nil.
type clauses struct {
	initial, counter, each, while, body, until, result *sexpr.Node
}

func (r *resolver) clauses(n *sexpr.Node) (c clauses, ok bool) {
	items := n.Items[1:]
	ok = true
	take := func(head, usage, pattern string) *sexpr.Node {
		if len(items) == 0 || items[0].Head() != head {
			return nil
		}
		clause := &items[0]
		items, ok = items[1:], r.shape(clause, usage, pattern) && ok
		return clause
	}
	c.initial = take("initial", "", "*")
	if c.counter = take("for", "(for NAME FROM (to A) (step A))", "n.?ll"); c.counter == nil {
		c.each = take("each", "(each NAME E…)", "n*")
	}
	c.while = take("while", "(while C)", ".")
	c.body = take("body", "", "*")
	if !c.testsFirst() {
		c.until = take("until", "(until C)", ".")
	}
	c.result = take("return", "", "*")
	if len(items) > 0 || c.result == nil || c.body != nil && c.until == nil && !c.testsFirst() {
		r.fault(n.Pos, "expected (loop initial, for or each, while, body, until, return), with a test if there is a body")
		return c, false
	}
	return c, ok
}

func (c clauses) testsFirst() bool { return c.counter != nil || c.each != nil || c.while != nil }

func contents(clause *sexpr.Node) []sexpr.Node {
	if clause == nil {
		return nil
	}
	return clause.Items[1:]
}

// A counting is what a for or each clause adds to its loop.
type counting struct {
	name     string
	variable *variable // what name means
	test     expr      // may be nil
	fetch    expr      // gives variable its value in an iteration; may be nil
	advance  expr
}

func (r *resolver) loop(n *sexpr.Node) expr {
	c, ok := r.clauses(n)
	if !ok {
		return nil
	}
	defer r.orderFreeScope()()
	s, start := &sequence{at: at(n.Pos)}, &assignments{hidden: true}
	s.statements = r.sorted(r.assignments(s, contents(c.initial), start), start)
	var count counting
	if c.counter != nil {
		count = r.counter(s, c.counter)
	} else if c.each != nil {
		count = r.each(s, c.each)
	}
	for name, v := range start.targets {
		r.bind(name, symbol{variable: v})
	}
	in := &assignments{circulating: start.targets, counter: count.name}
	if c.until != nil {
		body := r.iteration(s, r.assignments(s, contents(c.body), in), in)
		body.result = r.negation(r.expr(&c.until.Items[1]))
		s.statements = append(s.statements, &loop{at: s.at, test: body})
	} else if c.testsFirst() {
		s.statements = append(s.statements, r.testFirst(s.position(), c, count, in))
	}
	if c.each != nil {
		r.bind(count.name, symbol{refusal: "has no value after the loop, so return cannot use it"})
	}
	s.result = r.values(c.result.Pos, contents(c.result))
	return s
}

// iteration reads a body, whose assignments to circulating names take effect at its end.
func (r *resolver) iteration(s *sequence, o *outline, in *assignments) *sequence {
	var before, after []expr
	for _, a := range o.names {
		present, next := in.circulating[a.name.Name], in.targets[a.name.Name]
		if present != nil {
			before = append(before, store(next, &read{s.at, present}))
			after = append(after, store(present, &read{s.at, next}))
		}
	}
	return &sequence{at: s.at, statements: slices.Concat(before, r.sorted(o, in), after)}
}

func (r *resolver) testFirst(pos graph.Pos, c clauses, count counting, in *assignments) expr {
	if count.variable != nil {
		r.bind(count.name, symbol{variable: count.variable})
	}
	body := &sequence{at: at(pos)}
	endBody := r.scope()
	o := r.assignments(body, contents(c.body), in)
	body.statements = r.iteration(body, o, in).statements
	endBody()
	for _, a := range o.names {
		if name := a.name.Name; in.circulating[name] == nil && name != count.name {
			r.bind(name, symbol{refusal: "belongs to one iteration, so while and return cannot use it; give it an initial value"})
		}
	}
	test := count.test
	if c.while != nil {
		test = r.whileTest(count, r.expr(&c.while.Items[1]))
	} else if count.fetch != nil {
		body.statements = slices.Insert(body.statements, 0, count.fetch)
	}
	if count.advance != nil {
		body.statements = append(body.statements, count.advance)
	}
	if test == nil {
		test = &constant{at(pos), value.Bool(true)}
	}
	return &loop{at: at(pos), test: test, body: body}
}

// whileTest evaluates a condition only if the counting has not ended.
func (r *resolver) whileTest(count counting, while expr) expr {
	here := at(while.position())
	if count.test == nil {
		return while
	}
	while = r.basic(while.position(), "test", while)
	if count.fetch != nil {
		while = &sequence{at: here, statements: []expr{count.fetch}, result: while}
	}
	return &conditional{here, count.test, while, &constant{here, value.Bool(false)}}
}

// once evaluates an expression before a loop, and gives what reads its value.
func once(s *sequence, name string, e expr) *read {
	v := &variable{name: name, fixed: true}
	s.locals, s.statements = append(s.locals, v), append(s.statements, store(v, e))
	return &read{at(e.position()), v}
}

func (r *resolver) counter(s *sequence, n *sexpr.Node) counting {
	i := once(s, n.Items[1].Name, r.expr(&n.Items[2]))
	i.variable.fixed = false
	var bound expr
	step := integer(n.Pos, 1)
	for j := 3; j < len(n.Items); j++ {
		switch part := &n.Items[j]; {
		case len(part.Items) == 2 && part.Head() == "to" && j == 3:
			bound = once(s, "to", r.expr(&part.Items[1]))
		case len(part.Items) == 2 && part.Head() == "step" && j == len(n.Items)-1:
			step = r.expr(&part.Items[1])
			if c, ok := step.(*constant); !ok || !c.value.IsNumber() || c.value.Real() == 0 {
				step = once(s, "step", r.basic(part.Pos, "step", step))
			}
		default:
			r.fault(part.Pos, "expected (to A) or (step A)")
		}
	}
	count := counting{name: n.Items[1].Name, variable: i.variable, advance: store(i.variable, r.basic(n.Pos, "add", i, step))}
	if bound != nil {
		count.test = r.basic(n.Pos, "within", i, bound, step)
	}
	return count
}

func (r *resolver) each(s *sequence, n *sexpr.Node) counting {
	list := once(s, "list", r.box(n.Pos, r.Ops["list"], r.exprs(n.Items[2:])...))
	size, k := once(s, "size", r.basic(n.Pos, "size", list)), once(s, "k", integer(n.Pos, 1))
	k.variable.fixed = false
	v := &variable{name: n.Items[1].Name}
	s.locals = append(s.locals, v)
	return counting{
		name: v.name, variable: v,
		test:    r.basic(n.Pos, "le", k, size),
		fetch:   store(v, r.basic(n.Pos, "select", list, k)),
		advance: store(k.variable, r.basic(n.Pos, "add", k, integer(n.Pos, 1))),
	}
}
