// Package emit spells a spec's tables as Go.
package emit

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/engine"
)

// Module is the import path of the project.
const Module = "github.com/irons/irons"

// A Target is the package that the code goes into.
type Target struct {
	// Flat gives the name that something of engine or diag has in the package
	// itself. If it is nil, they are imported.
	Flat func(pkg, name string) string
}

func (t Target) qualify(pkg, name string) *jen.Statement {
	if t.Flat != nil {
		return jen.Id(t.Flat(pkg, name))
	}
	return jen.Qual(Module+"/meta/"+pkg, name)
}

func (t Target) engine(name string) *jen.Statement { return t.qualify("engine", name) }

// A Translator is the code for one spec. Its names start with Prefix.
type Translator struct {
	Target
	Prefix string
	Tables meta.Tables
	Reader jen.Code // the function that reads added sentences, if there are any
}

// A pass is the code for one pass, with the sets of bytes that it looks up.
type pass struct {
	Target
	*meta.PassTable
	prefix string
	sets   []engine.Bytes
}

func (t Translator) passes() []*pass {
	passes := make([]*pass, len(t.Tables.Passes))
	for i, table := range t.Tables.Passes {
		passes[i] = &pass{Target: t.Target, PassTable: table, prefix: t.Prefix}
		if len(passes) > 1 {
			passes[i].prefix = fmt.Sprintf("%spass%d_", t.Prefix, i+1)
		}
	}
	return passes
}

func (p *pass) name(format string, number int) *jen.Statement {
	return jen.Id(p.prefix + fmt.Sprintf(format, number))
}

// Goals writes the code that diagrams an input.
func (t Translator) Goals(f *jen.File) {
	for _, p := range t.passes() {
		p.goals(f)
		p.skipping(f)
		p.patterns(f)
		p.tables(f)
	}
}

// comment gives a comment of one line that holds any text harmlessly.
func comment(lead, text string) jen.Code {
	const most = 200
	var line strings.Builder
	for _, r := range strings.Join(strings.Fields(text), " ") {
		if line.Len() > most {
			line.WriteString("…")
			break
		}
		if unicode.IsPrint(r) {
			line.WriteRune(r)
		} else {
			fmt.Fprintf(&line, `\u%04x`, r)
		}
	}
	return jen.Comment("//" + lead + line.String())
}

// byteLiteral spells what a junction sees.
func byteLiteral(b int) jen.Code {
	if b < 0x7f && (b >= ' ' || b == '\t' || b == '\n' || b == '\r') {
		return jen.LitRune(rune(b))
	}
	return jen.Lit(b)
}

// rows lays out a composite literal's elements, some to a line.
func rows(perLine int, elements []jen.Code) *jen.Statement {
	if len(elements) <= perLine {
		return jen.Values(elements...)
	}
	var lines []jen.Code
	for ; len(elements) > 0; elements = elements[min(perLine, len(elements)):] {
		lines = append(lines, jen.List(elements[:min(perLine, len(elements))]...))
	}
	return jen.Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, lines...)
}

// join puts a binary operator between operands.
func join(operator string, operands []jen.Code) *jen.Statement {
	joined := jen.Add(operands[0])
	for _, operand := range operands[1:] {
		joined.Op(operator).Add(operand)
	}
	return joined
}

func assign(name string, value jen.Code) *jen.Statement { return jen.Id(name).Op("=").Add(value) }

func ids(names ...string) *jen.Statement {
	list := make([]jen.Code, len(names))
	for i, name := range names {
		list[i] = jen.Id(name)
	}
	return jen.List(list...)
}

func machine(member string) *jen.Statement { return jen.Id("m").Dot(member) }

// inside tests that pos is an index of src, in the form that spares a bounds check.
func inside() *jen.Statement {
	return jen.Uint().Call(jen.Id("pos")).Op("<").Uint().Call(jen.Len(jen.Id("src")))
}

func current() *jen.Statement { return jen.Id("src").Index(jen.Id("pos")) }
