package emit

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/irons/irons/meta/engine"
)

// A span is a range of bytes, with both ends.
type span struct{ low, high int }

func spans(set engine.Bytes, limit int) []span {
	var list []span
	for b := range limit {
		switch n := len(list) - 1; {
		case !set.Has(byte(b)):
		case n >= 0 && list[n].high == b-1:
			list[n].high = b
		default:
			list = append(list, span{b, b})
		}
	}
	return list
}

func hex(n uint64) *jen.Statement { return jen.Id(fmt.Sprintf("%#x", n)) }

// member tests a byte for being in a set.
func (p *pass) member(b jen.Code, set engine.Bytes) *jen.Statement {
	if list := spans(set, 256); len(list) == 1 && list[0].low == list[0].high {
		return jen.Add(b).Op("==").Add(byteLiteral(list[0].low))
	} else if len(list) == 1 {
		return jen.Add(b).Op("-").Add(byteLiteral(list[0].low)).Op("<=").Lit(list[0].high - list[0].low)
	}
	if !slices.Contains(p.sets, set) {
		p.sets = append(p.sets, set)
	}
	return p.name("set%d", slices.Index(p.sets, set)).Index(b).Op("==").LitRune('#')
}

// tables writes the sets that member has used, and the classes.
func (p *pass) tables(f *jen.File) {
	for i, set := range p.sets {
		picture := make([]byte, 256)
		for b := range picture {
			if picture[b] = '.'; set.Has(byte(b)) {
				picture[b] = '#'
			}
		}
		f.Const().Add(p.name("set%d", i)).Op("=").Lit(string(picture))
	}
	classes := make([]jen.Code, len(p.Class))
	for i, class := range p.Class {
		classes[i] = jen.Lit(int(class))
	}
	f.Line().Comment("Bytes of one class begin the same terminals. The last two are the end, and a barred place.")
	f.Var().Id(p.prefix + "class").Op("=").Index(jen.Op("...")).Uint16().Add(rows(32, classes))
}

// maxSpans is how many ranges a test of eight bytes at once may have.
const maxSpans = 3

// scan moves pos over the bytes of a set. Where it can, it tests eight at once,
// which for a short run also saves the branch that ends the loop.
func (p *pass) scan(set engine.Bytes) jen.Code {
	single := jen.For(inside().Op("&&").Add(p.member(current(), set))).Block(jen.Id("pos").Op("++"))
	outside := outsiders(set)
	if outside == nil {
		return single
	}
	return jen.For().Block(
		jen.If(jen.Id("pos").Op(">").Len(jen.Id("src")).Op("-").Lit(8)).Block(single, jen.Break()),
		jen.Id("x").Op(":=").Qual("encoding/binary", "LittleEndian").Dot("Uint64").Call(
			jen.Id("src").Index(jen.Id("pos"), jen.Id("pos").Op("+").Lit(8))),
		jen.Id("low").Op(":=").Id("x").Op("&").Add(each(0x7f)),
		jen.If(jen.Id("stop").Op(":=").Add(outside), jen.Id("stop").Op("!=").Lit(0)).Block(
			jen.Id("pos").Op("+=").Qual("math/bits", "TrailingZeros64").Call(jen.Id("stop")).Op(">>").Lit(3),
			jen.Break()),
		jen.Id("pos").Op("+=").Lit(8))
}

func each(b int) jen.Code { return hex(0x0101010101010101 * uint64(b)) }

// outsiders gives a word with the top bit set in each byte of x that is not in a
// set, or nil if that takes too long. low is x without its top bits, so that no
// sum carries into the next byte.
func outsiders(set engine.Bytes) jen.Code {
	wide := set[2] == ^uint64(0) && set[3] == ^uint64(0)
	if wide {
		set = engine.Bytes{^set[0], ^set[1]} // then its gaps are the fewer
	}
	list := spans(set, utf8.RuneSelf)
	if set[2]|set[3] != 0 || len(list) == 0 || len(list) > maxSpans {
		return nil
	}
	var misses []jen.Code // the top bit tells that a byte is not in the range
	for _, s := range list {
		above := jen.Parens(jen.Id("low").Op("+").Add(each(0x7f - s.high)))
		switch s.low {
		case s.high:
			misses = append(misses, jen.Parens(jen.Parens(jen.Id("low").Op("^").Add(each(s.low))).Op("+").Add(each(0x7f))))
		case 0:
			misses = append(misses, above)
		default:
			misses = append(misses, jen.Parens(above.Op("|").Parens(jen.Add(each(0x7f+s.low)).Op("-").Id("low"))))
		}
	}
	missed := jen.Parens(join("&", misses).Op("|").Id("x"))
	if wide {
		return jen.Add(each(0x80)).Op("&^").Add(missed)
	}
	return jen.Add(each(0x80)).Op("&").Add(missed)
}
