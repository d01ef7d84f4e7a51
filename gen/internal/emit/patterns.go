package emit

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/engine"
)

func (p *pass) patterns(f *jen.File) {
	if p.Word != nil {
		p.pattern(f, p.prefix+"word", p.Word)
	}
	for i, t := range p.Terminals {
		if p.Grammar.Terminals[i].Match != nil {
			p.pattern(f, fmt.Sprintf("%spattern%d", p.prefix, i), t)
		}
	}
}

func (p *pass) pattern(f *jen.File, name string, t *meta.TerminalTable) {
	f.Comment(name + " matches").Line().Comment("//").Line().Add(comment("\t", "/"+t.Text+"/"))
	function := f.Func().Id(name).Params(jen.Id("src").Index().Byte(), jen.Id("pos").Int()).Int()
	if t.Automaton == nil {
		function.Block(jen.Return(jen.Id(name + "_general").Dot("Match").Call(ids("src", "pos"))))
		f.Line().Var().Id(name+"_general").Op("=").Add(p.engine("Pattern")).Values(
			jen.Id("Text").Op(":").Lit(t.Text), jen.Id("Longest").Op(":").Lit(t.Longest)).Line()
		return
	}
	a := &automaton{pass: p, TerminalTable: t, name: name}
	function.Block(a.body()...).Line()
	if a.classifies {
		a.writeClasses(f)
	}
}

// An automaton is written with a label for each state.
type automaton struct {
	*pass
	*meta.TerminalTable
	name       string
	targets    map[int]bool
	classifies bool
}

const dead = -1

func (a *automaton) body() []jen.Code {
	a.targets = map[int]bool{}
	states := make([][]jen.Code, len(a.Automaton.States))
	for i := range states {
		states[i] = a.state(i)
	}
	body := []jen.Code{jen.Id("end").Op(":=").Lit(-1)}
	for i, code := range states {
		if a.targets[i] {
			body = append(body, jen.Id(fmt.Sprint("state", i)).Op(":"))
		}
		body = append(body, code...)
	}
	return body
}

func (a *automaton) jump(state int) jen.Code {
	a.targets[state] = true
	return jen.Goto().Id(fmt.Sprint("state", state))
}

// moves gives the states that follow one: by byte, and by class for wide characters.
func (a *automaton) moves(state int) (bytes []engine.Bytes, wide map[int][]int) {
	bytes, wide = make([]engine.Bytes, len(a.Automaton.States)), map[int][]int{}
	for b := range utf8.RuneSelf {
		if next := a.Automaton.Step(state, rune(b)); next != dead {
			bytes[next].Add(byte(b))
		}
	}
	for i, r := range a.Automaton.Bounds {
		if next, class := a.Automaton.Step(state, r), a.Automaton.Classes[i]; r >= utf8.RuneSelf && !slices.Contains(wide[next], class) {
			wide[next] = append(wide[next], class)
		}
	}
	if len(wide) == 1 && wide[state] != nil { // then it need not know where characters end
		bytes[state][2], bytes[state][3], wide = ^uint64(0), ^uint64(0), nil
	}
	return bytes, wide
}

func (a *automaton) state(state int) (code []jen.Code) {
	bytes, wide := a.moves(state)
	if bytes[state] != (engine.Bytes{}) {
		code = append(code, a.scan(bytes[state]))
	}
	if a.Automaton.States[state].Accepts {
		code = append(code, assign("end", jen.Id("pos")))
	}
	var cases []jen.Code
	for next, set := range bytes {
		if next != state && set != (engine.Bytes{}) {
			cases = append(cases, jen.Case(a.member(jen.Id("c"), set)).Block(jen.Id("pos").Op("++"), a.jump(next)))
		}
	}
	if step := a.wideStep(wide); step != nil {
		cases = append(cases, jen.Case(jen.Id("c").Op(">=").Add(hex(utf8.RuneSelf))).Block(step...))
	}
	if len(cases) > 0 {
		code = append(code, jen.If(inside()).Block(jen.Switch(jen.Id("c").Op(":=").Add(current()), jen.Empty()).Block(cases...)))
	}
	return append(code, jen.Return(jen.Id("end")))
}

func (a *automaton) wideStep(wide map[int][]int) []jen.Code {
	rest, advance := jen.Id("src").Index(jen.Id("pos").Op(":")), jen.Id("pos").Op("+=").Id("size")
	var cases []jen.Code
	for next := range a.Automaton.States {
		if wide[next] == nil {
			continue
		}
		if len(wide) == 1 {
			return []jen.Code{ids("_", "size").Op(":=").Qual("unicode/utf8", "DecodeRune").Call(rest), advance, a.jump(next)}
		}
		cases = append(cases, jen.Case(numbers(wide[next])...).Block(advance, a.jump(next)))
	}
	if cases == nil {
		return nil
	}
	a.classifies = true
	classify := a.engine("Classify").Call(rest, jen.Id(a.name+"_bounds"), jen.Id(a.name+"_classes"))
	return []jen.Code{jen.Switch(ids("class", "size").Op(":=").Add(classify), jen.Id("class")).Block(cases...)}
}

func (a *automaton) writeClasses(f *jen.File) {
	var bounds, classes []int
	for i, r := range a.Automaton.Bounds {
		if r >= utf8.RuneSelf {
			bounds, classes = append(bounds, int(r)), append(classes, a.Automaton.Classes[i])
		}
	}
	f.Var().Id(a.name + "_bounds").Op("=").Index().Rune().Add(rows(16, numbers(bounds))).Line()
	f.Var().Id(a.name + "_classes").Op("=").Index().Uint16().Add(rows(32, numbers(classes))).Line()
}

func numbers(list []int) []jen.Code {
	code := make([]jen.Code, len(list))
	for i, n := range list {
		code[i] = jen.Lit(n)
	}
	return code
}

// skipping writes the function that passes over skipped text. Blanks need no
// engine, and with nothing else to skip the compiler can put it in line.
func (p *pass) skipping(f *jen.File) {
	if len(p.Grammar.Skip) == 0 {
		return
	}
	body := []jen.Code{jen.Id("src").Op(":=").Add(machine("Src"))}
	if p.Blank != (engine.Bytes{}) {
		body = append(body, jen.For(inside().Op("&&").Add(p.member(current(), p.Blank))).Block(jen.Id("pos").Op("++")))
	}
	if p.Skipped != (engine.Bytes{}) {
		body = append(body, jen.If(inside().Op("&&").Add(p.member(current(), p.Skipped))).Block(
			jen.Return(machine("Skip").Call(ids("pos", "depth")))))
	}
	if len(body) == 1 {
		body = nil
	}
	f.Comment(p.prefix + "skip gives the place after the skipped text at pos.")
	f.Func().Id(p.prefix+"skip").Params(jen.Id("m").Op("*").Add(p.engine("Machine")), ids("pos", "depth").Int()).Int().
		Block(append(body, jen.Return(jen.Id("pos")))...).Line()
}
