package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/irons/irons/meta"
)

// maxListed is how many bytes a junction lists, before it goes by their classes.
const maxListed = 24

func (f *function) state(in *instance, s *meta.StateTable) []jen.Code {
	if len(s.Branches) == 0 {
		return f.stuckAt(in, s)
	}
	if s.Branches[0].Next == nil {
		return f.options(in, s, s.Branches[0])
	}
	listed := 0
	for _, b := range s.Branches {
		listed += len(b.Next)
	}
	var cases []jen.Code
	for _, b := range s.Branches {
		var values []jen.Code
		seen := map[uint16]bool{}
		for _, next := range b.Next {
			if class := f.Class[next]; listed <= maxListed {
				values = append(values, byteLiteral(next))
			} else if !seen[class] {
				seen[class], values = true, append(values, jen.Lit(int(class)))
			}
		}
		cases = append(cases, jen.Case(values...).Block(slices.Concat(f.rivals(in, s, b), f.options(in, s, b))...))
	}
	next := machine("Peek").Call(jen.Id("pos"))
	if listed > maxListed {
		next = jen.Id(f.prefix + "class").Index(next)
	}
	return append([]jen.Code{jen.Switch(next).Block(cases...)}, f.stuckAt(in, s)...)
}

// A condition is a Go expression. nil is true.
type condition = *jen.Statement

// options tries a branch's options in turn. The code never runs off its end.
func (f *function) options(in *instance, s *meta.StateTable, b meta.BranchTable) (code []jen.Code) {
	for i, o := range b.Options {
		rest := b.Options[i+1:]
		if o.Step.Goal != nil && o.Step.Ahead == 0 && len(rest) == 0 {
			return append(code, f.jump(target{atStep, in, s, o.Step})...)
		}
		before, test, after, undo := f.attempt(in, o, b.Next != nil, len(rest) == 0)
		code = append(code, before...)
		taken := slices.Concat(f.leaveOpen(in, false, o.Others), after, f.jump(target{kind: matched, in: in, step: o.Step}))
		switch {
		case test.passes == nil:
			return append(code, taken...)
		case len(rest) == 0:
			return slices.Concat(code, []jen.Code{jen.If(test.fails).Block(f.stuckAt(in, s)...)}, taken)
		}
		code = append(append(code, jen.If(test.passes).Block(taken...)), undo...)
	}
	return append(code, f.stuckAt(in, s)...)
}

// A test is a condition and its opposite.
type test struct{ passes, fails condition }

func holds(c condition) test {
	if c == nil {
		return test{}
	}
	return test{c, jen.Op("!").Parens(c)}
}

func found(name string) test {
	return test{jen.Id(name).Op(">=").Lit(0), jen.Id(name).Op("<").Lit(0)}
}

// attempt gives the code that tries an option: what comes before its test, after it
// passes, and after it fails. seen tells that the next byte allows it.
func (f *function) attempt(in *instance, o meta.OptionTable, seen, last bool) (before []jen.Code, t test, after, undo []jen.Code) {
	switch step := o.Step; {
	case step.Ahead != 0:
		return nil, holds(f.lookAhead(in, step)), nil, nil
	case step.Terminal != nil:
		before, t = f.match(in, step, seen)
		return before, t, nil, nil
	case step.Goal != nil:
		if len(step.Before) > 0 {
			before = []jen.Code{f.get("mark").Op("=").Len(machine("Out"))}
			undo = []jen.Code{truncate(f.get("mark"))}
		}
		return slices.Concat(before, f.prepare(in, step), f.invoke(in, step.Goal)), found("next"), f.advance(step.Goal.Empty, jen.Id("next")), undo
	case last:
		return nil, test{}, nil, nil
	}
	return nil, holds(f.viable(in, o)), nil, nil
}

// match leaves the end of a terminal's match in end.
func (f *function) match(in *instance, step *meta.StepTable, seen bool) (code []jen.Code, t test) {
	terminal, end := step.Terminal, func() *jen.Statement { return f.get("end") }
	switch {
	case terminal.Literal != "":
		return []jen.Code{end().Op("=").Id("pos").Op("+").Lit(len(terminal.Literal))}, holds(literalAt(terminal, seen))
	case terminal.Pattern:
		code = []jen.Code{end().Op("=").Add(f.name("pattern%d", terminal.Index)).Call(machine("Src"), jen.Id("pos"))}
		if terminal.Reserved {
			code = append(code, jen.If(machine("Reserved").Call(ids("pos", "end"))).Block(assign("end", jen.Lit(-1))))
		}
	default:
		code = []jen.Code{end().Op("=").Add(machine("Match")).Call(jen.Lit(terminal.Index), jen.Id("pos"), in.depth(0))}
	}
	switch {
	case step.Some:
		return code, test{end().Op(">").Id("pos"), end().Op("<=").Id("pos")}
	case step.None:
		return code, test{end().Op("==").Id("pos"), end().Op("!=").Id("pos")}
	}
	return code, found("end")
}

// literalAt tests for a literal at pos. seen tells that its first byte is there.
func literalAt(t *meta.TerminalTable, seen bool) condition {
	var terms []jen.Code
	end := jen.Id("pos").Op("+").Lit(len(t.Literal))
	switch {
	case len(t.Literal) > 1:
		terms = append(terms,
			jen.Add(end).Op("<=").Len(machine("Src")),
			jen.String().Call(machine("Src").Index(jen.Id("pos"), end)).Op("==").Lit(t.Literal))
	case !seen:
		terms = append(terms,
			jen.Uint().Call(jen.Id("pos")).Op("<").Uint().Call(jen.Len(machine("Src"))),
			machine("Src").Index(jen.Id("pos")).Op("==").Add(byteLiteral(int(t.Literal[0]))))
	}
	if t.Word {
		terms = append(terms, machine("Word").Call(jen.Id("pos")).Op("==").Add(end))
	}
	if terms == nil {
		return nil
	}
	return join("&&", terms)
}

func (f *function) lookAhead(in *instance, step *meta.StepTable) condition {
	var starts condition
	switch t := step.Terminal; {
	case t == nil:
		starts = machine("Starts").Call(jen.Lit(step.Goal.Subject), jen.Id("pos"), in.depth(0))
	case t.Literal != "":
		starts = literalAt(t, false)
	default:
		starts = machine("Probe").Call(jen.Lit(t.Index), jen.Id("pos"), in.depth(0)).Op(">=").Lit(0)
	}
	if step.Ahead == '!' {
		return jen.Op("!").Parens(starts)
	}
	return starts
}

// maxTests is how many terminals are tested in line.
const maxTests = 3

// viable tells whether the next terminal allows an option.
func (f *function) viable(in *instance, o meta.OptionTable) condition {
	if o.Sure {
		return nil
	}
	var tests []jen.Code
	var others []int
	for _, t := range o.Tests {
		if t.Literal != "" && len(o.Tests) <= maxTests {
			tests = append(tests, literalAt(t, false))
		} else {
			others = append(others, t.Index)
		}
	}
	if others != nil {
		tests = append(tests, machine("Viable").Call(append([]jen.Code{jen.Id("pos"), in.depth(0)}, numbers(others)...)...))
	}
	return join("||", tests)
}

// leaveOpen counts a junction at which one of the other options might lead on too,
// or another rival.
func (f *function) leaveOpen(in *instance, rivals bool, others []meta.OptionTable) []jen.Code {
	var reasons []jen.Code
	count := machine("Open").Op("++")
	for _, o := range others {
		var terms []jen.Code
		if viable := f.viable(in, o); viable != nil {
			terms = append(terms, jen.Parens(viable))
		}
		for _, step := range o.Aheads {
			terms = append(terms, f.lookAhead(in, step))
		}
		if terms == nil {
			return []jen.Code{count}
		}
		// go vet takes a repeated operand for a mistake.
		reason := join("&&", terms)
		if !slices.ContainsFunc(reasons, func(old jen.Code) bool { return jen.Add(old).GoString() == reason.GoString() }) {
			reasons = append(reasons, reason)
		}
	}
	if rivals {
		reasons = slices.Insert(reasons, 0, jen.Code(f.get("matches").Op(">").Lit(1)))
	}
	if reasons == nil {
		return nil
	}
	return []jen.Code{jen.If(join("||", reasons)).Block(count)}
}

// rivals takes the first terminal with the longest match, if any matches. A goal
// that is called for it may fall back on a shorter one, which is right only if no
// third lies between them.
func (f *function) rivals(in *instance, s *meta.StateTable, b meta.BranchTable) []jen.Code {
	if b.Rivals == nil {
		return nil
	}
	terminals, cases := []jen.Code{jen.Id("pos"), in.depth(0)}, []jen.Code{}
	winners := map[*meta.StepTable][]int{}
	for i, o := range b.Rivals {
		terminals, winners[o.Step] = append(terminals, jen.Lit(o.Terminal.Index)), append(winners[o.Step], i)
	}
	for i, o := range b.Rivals {
		if winners[o.Step][0] != i {
			continue
		}
		code := f.leaveOpen(in, true, b.Options)
		if o.Step.Goal == nil {
			code = append(code, f.jump(target{kind: matched, in: in, step: o.Step})...)
		} else {
			code = append(code, jen.If(f.get("matches").Op(">").Lit(2)).Block(f.stuckAt(in, s)...))
			code = append(code, f.jump(target{atStep, in, s, o.Step})...)
		}
		cases = append(cases, jen.Case(numbers(winners[o.Step])...).Block(code...))
	}
	matches := jen.Id("_")
	if f.draft != nil && f.draft.read["matches"] {
		matches = jen.Id("matches")
	}
	longest := jen.List(f.get("winner"), f.get("end"), matches).Op("=").Add(machine("Longest")).Call(terminals...)
	return []jen.Code{jen.Switch(longest, jen.Id("winner")).Block(cases...)}
}
