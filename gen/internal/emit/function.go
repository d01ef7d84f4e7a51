package emit

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/irons/irons/meta"
)

// A small grammar has its small goals put in line, until it has so many states. A
// large one must still compile quickly.
const (
	inlineUpTo    = 600
	maxInlineSize = 12
)

// share gives how many states each function may put in line.
func (p *pass) share() int {
	spare := inlineUpTo
	for _, g := range p.Goals {
		spare -= g.Size
	}
	return spare / len(p.Goals)
}

func (p *pass) goals(f *jen.File) {
	var list []jen.Code
	for _, g := range p.Goals {
		list = append(list, jen.Lit(g.Subject).Op(":").Id(p.goalName(g)))
	}
	f.Var().Id(p.prefix + "goals").Op("=").Index().Add(p.engine("Goal")).Add(rows(1, list)).Line()
	for _, g := range p.Goals {
		p.quote(f, g)
		// The first draft shows which variables and labels are needed.
		draft := newFunction(p, nil)
		draft.body(g)
		f.Func().Id(p.goalName(g)).
			Params(jen.Id("m").Op("*").Add(p.engine("Machine")), ids("start", "depth").Int()).Params(ids("pos", "last").Int()).
			Block(newFunction(p, draft).body(g)...).Line()
	}
}

func (p *pass) goalName(g *meta.GoalTable) string {
	if g.Subject == 0 {
		return p.prefix + "root"
	}
	return fmt.Sprintf("%sgoal%d_%s", p.prefix, g.Subject, g.Name)
}

func (p *pass) quote(f *jen.File, g *meta.GoalTable) {
	what := g.Name
	if subject := p.Grammar.Subjects[g.Subject]; g.Subject == 0 {
		what = "the whole input"
	} else if subject.Helper {
		what = "a part of " + what
	}
	f.Commentf("%s matches %s, by these sentences:", p.goalName(g), what)
	f.Comment("//")
	quoted := map[string]bool{}
	for _, i := range g.Sentences {
		s := &p.Grammar.Sentences[i]
		line := fmt.Sprintf("line %d of %s: %s", s.Place.Line, s.Place.File, s.Text)
		if !quoted[line] && s.Text != "" {
			quoted[line] = true
			f.Add(comment("\t", line))
		}
	}
}

// A function is the code for one goal, with others in line.
type function struct {
	*pass
	draft   *function
	read    map[string]bool              // variables
	unread  map[string][]func() jen.Code // the values of the others
	jumps   map[target]int
	labels  map[target]string
	pending []target
	inlined map[call]*instance
	budget  int
}

// An instance is a goal within a function. Its variables end in its number.
type instance struct {
	*meta.GoalTable
	call
	number int
	level  int // how many goals it lies in
}

// A call is the step, from a state of the caller, that puts a goal in line.
type call struct {
	caller *instance
	from   *meta.StateTable
	step   *meta.StepTable
}

// A target is a piece of code that can be jumped to.
type target struct {
	kind targetKind
	in   *instance
	from *meta.StateTable
	step *meta.StepTable
}

type targetKind string

const (
	inState targetKind = "state"
	atStep  targetKind = "step"  // which is the last option
	matched targetKind = "took"  // the step's component
	stuck   targetKind = "stuck" // anywhere in the instance
)

func newFunction(p *pass, draft *function) *function {
	f := &function{
		pass: p, draft: draft, read: map[string]bool{}, jumps: map[target]int{}, labels: map[target]string{},
		unread: map[string][]func() jen.Code{}, inlined: map[call]*instance{}, budget: p.share(),
	}
	if draft != nil {
		f.inlined, f.budget = draft.inlined, 0
	}
	return f
}

func (f *function) body(g *meta.GoalTable) []jen.Code {
	if f.draft == nil {
		f.inlined[call{}] = &instance{GoalTable: g}
	}
	top := f.inlined[call{}]
	code := slices.Concat([]jen.Code{ids("pos", "last").Op("=").Add(ids("start", "start"))}, f.begin(top))
	for len(f.pending) > 0 {
		next := f.pending[0]
		f.pending = f.pending[1:]
		code = append(append(code, jen.Id(f.labels[next]).Op(":")), f.code(next)...)
	}
	var numbers, frames []string
	for _, name := range slices.Sorted(maps.Keys(f.read)) {
		if strings.HasPrefix(name, "frame") {
			frames = append(frames, name)
		} else {
			numbers = append(numbers, name)
		}
	}
	return append([]jen.Code{
		jen.If(machine("Deep").Call(jen.Id("depth"))).Block(jen.Return(machine("Enter").Call(jen.Lit(g.Subject), ids("start", "depth")))),
		jen.Var().Add(ids(frames...), f.engine("Frame")),
		jen.Var().Add(ids(numbers...)).Int(),
	}, code...)
}

// get reads a variable.
func (f *function) get(name string) *jen.Statement {
	if !f.read[name] {
		f.read[name] = true
		for _, value := range f.unread[name] {
			value() // for the variables that it reads in turn
		}
	}
	return jen.Id(name)
}

// set assigns to a variable, unless nothing reads it.
func (f *function) set(name string, value func() jen.Code) []jen.Code {
	if f.draft == nil && !f.read[name] {
		f.unread[name] = append(f.unread[name], value)
		return nil
	}
	if f.draft != nil && !f.draft.read[name] {
		return nil
	}
	return []jen.Code{assign(name, value())}
}

// jump goes on with a target: in place if nothing else leads there.
func (f *function) jump(to target) []jen.Code {
	if f.jumps[to]++; f.draft != nil && f.draft.jumps[to] == 1 {
		return f.code(to)
	}
	if f.labels[to] == "" {
		f.labels[to], f.pending = fmt.Sprint(to.kind, len(f.labels)+1), append(f.pending, to)
	}
	return []jen.Code{jen.Goto().Id(f.labels[to])}
}

func (f *function) code(t target) []jen.Code {
	switch t.kind {
	case inState:
		return f.state(t.in, t.from)
	case atStep:
		return f.lastCall(call{t.in, t.from, t.step})
	case matched:
		return f.proceed(t.in, t.step)
	}
	return f.fail(t.in)
}

// inline gives the instance for a call that is put in line, or nil.
func (f *function) inline(c call) *instance {
	g := c.step.Goal
	if f.inlined[c] != nil || g.Start == nil || g.Size > min(f.budget, maxInlineSize) {
		return f.inlined[c]
	}
	for outer := c.caller; outer != nil; outer = outer.caller {
		if outer.GoalTable == g {
			return nil
		}
	}
	f.budget -= g.Size
	f.inlined[c] = &instance{GoalTable: g, call: c, number: len(f.inlined), level: c.caller.level + 1}
	return f.inlined[c]
}

func (in *instance) variable(name string) string {
	if in.number == 0 {
		return name
	}
	return fmt.Sprintf("%s_%d", name, in.number)
}

func (f *function) frame(in *instance) *jen.Statement { return f.get(in.variable("frame")) }

func (in *instance) depth(more int) *jen.Statement {
	if in.level+more == 0 {
		return jen.Id("depth")
	}
	return jen.Id("depth").Op("+").Lit(in.level + more)
}

func (f *function) begin(in *instance) []jen.Code {
	frame := f.engine("Frame").Values(
		jen.Id("Start").Op(":").Id("pos"), jen.Id("Out").Op(":").Len(machine("Out")), jen.Id("Open").Op(":").Add(machine("Open")))
	return slices.Concat(
		[]jen.Code{f.frame(in).Op("=").Add(frame)},
		f.set(in.variable("last0"), position("last")),
		f.jump(target{kind: inState, in: in, from: in.Start}))
}

func position(name string) func() jen.Code { return func() jen.Code { return jen.Id(name) } }

// stuckAt gives up in a state.
func (f *function) stuckAt(in *instance, s *meta.StateTable) []jen.Code {
	place := jen.List(f.get("sentence"), f.get("matched")).Op("=").List(jen.Lit(s.Sentence), jen.Lit(s.Matched))
	return append([]jen.Code{place}, f.jump(target{kind: stuck, in: in})...)
}

// fail lets the engine look for another way, if a choice was left open.
func (f *function) fail(in *instance) []jen.Code {
	retry := machine("Fail").Call(jen.Lit(in.Subject), f.get("sentence"), f.get("matched"), f.frame(in), jen.Id("pos"), in.depth(0))
	if in.caller == nil {
		return []jen.Code{jen.Return(retry)}
	}
	code := []jen.Code{
		jen.List(f.get("next"), f.get("end")).Op("=").Add(retry),
		assign("pos", f.frame(in).Dot("Start")),
		jen.If(jen.Id("next").Op("<").Lit(0)).Block(f.stuckAt(in.caller, in.from)...),
	}
	if in.Empty {
		code = append(code, assign("last", f.get(in.variable("last0"))))
	}
	return slices.Concat(code, f.advance(in.Empty, jen.Id("next")), f.jump(target{kind: matched, in: in.caller, step: in.step}))
}
