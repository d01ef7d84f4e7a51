package emit

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/irons/irons/meta"
)

// Each component that has been matched is a piece: its start and end in the input,
// and from and to in the output. The first starts where its goal does.

func (in *instance) piece(bound string, component int) string {
	return in.variable(fmt.Sprint(bound, component+1))
}

func (f *function) bound(in *instance, bound string, component int) jen.Code {
	switch {
	case component == 0 && bound == "start":
		return f.frame(in).Dot("Start")
	case component == 0 && bound == "from":
		return f.frame(in).Dot("Out")
	}
	return f.get(in.piece(bound, component))
}

func written() jen.Code { return jen.Len(machine("Out")) }

func truncate(length jen.Code) jen.Code {
	return machine("Out").Op("=").Add(machine("Out")).Index(jen.Empty(), length)
}

func (f *function) write(in *instance, output []meta.OutputTable) (code []jen.Code) {
	for _, o := range output {
		text := jen.Lit(o.Text).Op("...")
		switch len(o.Text) {
		case 0:
			code = append(code, machine("Copy").Call(f.bound(in, "start", o.Component), f.bound(in, "end", o.Component)))
			continue
		case 1:
			text = jen.Add(byteLiteral(int(o.Text[0])))
		}
		code = append(code, machine("Out").Op("=").Append(machine("Out"), text))
	}
	return code
}

// prepare begins a component's piece.
func (f *function) prepare(in *instance, step *meta.StepTable) []jen.Code {
	if step.Component == 0 {
		return nil
	}
	code := slices.Concat(f.set(in.piece("start", step.Component), position("pos")), f.write(in, step.Before))
	if step.Writes {
		code = append(code, f.set(in.piece("from", step.Component), written)...)
	}
	return code
}

func (f *function) invoke(in *instance, g *meta.GoalTable) []jen.Code {
	function := jen.Id(f.goalName(g)).Call(ids("m", "pos"), in.depth(1))
	if g.Start == nil {
		function = machine("Enter").Call(jen.Lit(g.Subject), jen.Id("pos"), in.depth(1))
	}
	return []jen.Code{jen.List(f.get("next"), f.get("end")).Op("=").Add(function)}
}

// advance moves past a match that ends at end, unless it is empty.
func (f *function) advance(empty bool, next jen.Code) []jen.Code {
	if !empty {
		return []jen.Code{ids("pos", "last").Op("=").List(next, f.get("end"))}
	}
	return []jen.Code{jen.If(f.get("end").Op(">").Id("pos")).Block(f.advance(false, next)...)}
}

// lastCall takes a step that has no alternative, so its goal may stand in line.
func (f *function) lastCall(c call) []jen.Code {
	code := f.prepare(c.caller, c.step)
	if inner := f.inline(c); inner != nil {
		return slices.Concat(code, []jen.Code{jen.Comment(f.goalName(inner.GoalTable) + ", in line")}, f.begin(inner))
	}
	return slices.Concat(code, f.invoke(c.caller, c.step.Goal),
		[]jen.Code{jen.If(found("next").fails).Block(f.stuckAt(c.caller, c.from)...)},
		f.advance(c.step.Goal.Empty, jen.Id("next")),
		f.jump(target{kind: matched, in: c.caller, step: c.step}))
}

// proceed does what is left of a step once it is taken.
func (f *function) proceed(in *instance, step *meta.StepTable) (code []jen.Code) {
	k := step.Component
	switch {
	case step.To == nil && in.caller == nil:
		return []jen.Code{jen.Return(ids("pos", "last"))}
	case step.To == nil:
		return f.jump(target{kind: matched, in: in.caller, step: in.step})
	case step.Closes != nil:
		code = f.close(in, step)
	case step.Ahead != 0:
		code = slices.Concat(f.prepare(in, step), f.set(in.piece("end", k), position("pos")))
	case step.Terminal != nil:
		code = slices.Concat(f.prepare(in, step), f.take(in, step), f.set(in.piece("end", k), position("end")))
	default:
		code = f.set(in.piece("end", k), func() jen.Code { return f.end(in, k, step.Goal.Empty) })
	}
	if step.Drop {
		code = append(code, truncate(f.bound(in, "from", k)))
	}
	if step.Writes || step.Closes != nil {
		code = append(code, f.set(in.piece("to", k), written)...)
	}
	return append(code, f.jump(target{kind: inState, in: in, from: step.To})...)
}

// end gives where a unit ends. If it is empty, last lies before it.
func (f *function) end(in *instance, component int, empty bool) jen.Code {
	if !empty {
		return jen.Id("last")
	}
	return jen.Max(jen.Id("last"), f.bound(in, "start", component))
}

// take moves past a terminal.
func (f *function) take(in *instance, step *meta.StepTable) (code []jen.Code) {
	if step.Writes {
		code = append(code, machine("Take").Call(jen.Lit(step.Terminal.Index), jen.Id("pos"), in.depth(0)))
	}
	next := jen.Id("end")
	if !in.Lexical && len(f.Grammar.Skip) > 0 {
		next = jen.Id(f.prefix+"skip").Call(ids("m", "end"), in.depth(0))
	}
	return append(code, f.advance(step.Terminal.Empty, next)...)
}

func (f *function) close(in *instance, step *meta.StepTable) (code []jen.Code) {
	c := step.Closes
	if s := &f.Grammar.Sentences[c.Sentence]; !s.Glue {
		code = append(code, comment(" ", "close: "+s.Text))
	}
	if code = append(code, f.write(in, c.Output)...); !c.Streamed {
		arguments := []jen.Code{jen.Lit(c.Sentence), f.frame(in).Dot("Out"), f.frame(in).Dot("Start"), f.end(in, 0, c.Empty)}
		for k, writes := range c.Writes {
			fields := []jen.Code{jen.Id("Start").Op(":").Add(f.bound(in, "start", k)), jen.Id("End").Op(":").Add(f.bound(in, "end", k))}
			if writes {
				fields = append(fields, jen.Id("From").Op(":").Add(f.bound(in, "from", k)), jen.Id("To").Op(":").Add(f.bound(in, "to", k)))
			}
			arguments = append(arguments, jen.Line().Add(f.engine("Piece")).Values(fields...))
		}
		code = append(code, machine("Close").Call(arguments...))
	}
	return append(code, f.set(in.piece("end", 0), func() jen.Code { return f.end(in, 0, c.Empty) })...)
}
