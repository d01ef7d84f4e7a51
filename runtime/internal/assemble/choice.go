package assemble

import (
	"strconv"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/sexpr"
	"github.com/irons/irons/runtime/internal/value"
)

func (r *resolver) conditional(n *sexpr.Node) expr {
	if !r.shape(n, "(if C E1 E2)", "..?.") {
		return nil
	}
	c := &conditional{at: at(n.Pos), test: r.expr(&n.Items[1]), yes: r.expr(&n.Items[2])}
	if len(n.Items) > 3 {
		c.no = r.expr(&n.Items[3])
	}
	return c
}

type switchCase struct {
	constants []int64
	body      expr
}

func (r *resolver) switchForm(n *sexpr.Node) expr {
	if !r.shape(n, "(switch A (case (INTEGER…) E…)… (else E…))", ".*") {
		return nil
	}
	subject := r.expr(&n.Items[1])
	var cases []switchCase
	var otherwise expr
	seen := map[int64]bool{}
	for i := 2; i < len(n.Items); i++ {
		switch c := &n.Items[i]; {
		case c.Head() == "else" && i == len(n.Items)-1:
			otherwise = r.values(c.Pos, c.Items[1:])
		case c.Head() != "case":
			r.fault(c.Pos, "expected case, or else at the end")
		case r.shape(c, "(case (INTEGER…) E…)", "l*"):
			cases = append(cases, switchCase{r.caseConstants(c.Items[1].Items, seen), r.values(c.Pos, c.Items[2:])})
		}
	}
	return r.lowerSwitch(n.Pos, subject, cases, otherwise)
}

func (r *resolver) caseConstants(items []sexpr.Node, seen map[int64]bool) (constants []int64) {
	for _, item := range items {
		n := item.Value.Int()
		if item.Kind != sexpr.Constant || !item.Value.IsInt() && !item.Value.IsBool() {
			r.fault(item.Pos, "a case constant must be an integer or a Boolean")
		} else if seen[n] {
			r.fault(item.Pos, "this case constant is repeated")
		}
		seen[n], constants = true, append(constants, n)
	}
	return constants
}

// lowerSwitch finds the case's number with one box, and its body by halving.
func (a *assembler) lowerSwitch(pos graph.Pos, subject expr, cases []switchCase, otherwise expr) expr {
	var groups []byte
	bodies := make([]expr, 0, len(cases)+1)
	for i, c := range cases {
		if i > 0 {
			groups = append(groups, ',')
		}
		for _, n := range c.constants {
			groups = append(strconv.AppendInt(groups, n, 10), ' ')
		}
		bodies = append(bodies, c.body)
	}
	bodies = append(bodies, otherwise)
	arm := &variable{name: "arm", fixed: true}
	var halve func(from, to int) expr
	halve = func(from, to int) expr {
		if to-from == 1 {
			return bodies[from]
		}
		middle := (from + to) / 2
		test := a.basic(pos, "ilt", &read{at(pos), arm}, integer(pos, int64(middle)))
		return &conditional{at(pos), test, halve(from, middle), halve(middle, to)}
	}
	find := a.basic(pos, "arm", subject, &constant{at(pos), value.String(string(groups))})
	return &sequence{at: at(pos), locals: []*variable{arm}, statements: []expr{store(arm, find)}, result: halve(0, len(bodies))}
}

// store assigns one variable.
func store(v *variable, e expr) expr { return &assign{at(e.position()), []*variable{v}, e} }
