package emit

import (
	"reflect"

	"github.com/dave/jennifer/jen"

	"github.com/irons/irons/meta/engine"
)

// Grammar writes the translator: its passes' grammars, which the engine needs for
// meanings and for giving text back, and their code.
func (t Translator) Grammar(f *jen.File) {
	var grammars, goals []jen.Code
	for _, p := range t.passes() {
		grammars, goals = append(grammars, jen.Op("&").Id(p.prefix+"grammar")), append(goals, jen.Id(p.prefix+"goals"))
		f.Var().Id(p.prefix+"grammar").Op("=").Add(t.engine("Pass"), p.literal(reflect.ValueOf(*p.Grammar), 0))
		f.Line()
	}
	fields := jen.Dict{
		jen.Id("Passes"): jen.Index().Op("*").Add(t.engine("Pass")).Values(grammars...),
		jen.Id("Goals"):  jen.Index().Index().Add(t.engine("Goal")).Values(goals...),
	}
	if t.Reader != nil {
		fields[jen.Id("Reader")] = t.Reader
	}
	f.Var().Id(t.Prefix + "translator").Op("=").Add(t.engine("Translator")).Values(fields)
}

// literal spells a value of the grammar without its type, leaving out the zero
// fields, so that later releases can add some. index is its place in its list.
func (p *pass) literal(v reflect.Value, index int) *jen.Statement {
	switch v.Kind() {
	case reflect.Struct:
		var fields []jen.Code
		for field, value := range v.Fields() {
			if !value.IsZero() && (value.Kind() != reflect.Slice || value.Len() > 0) {
				fields = append(fields, jen.Id(field.Name).Op(":").Add(p.field(field.Name, value, index)))
			}
		}
		if v.Type() == reflect.TypeFor[engine.Pass]() {
			return rows(1, fields)
		}
		return jen.Values(fields...)
	case reflect.Slice, reflect.Array:
		elements := make([]jen.Code, v.Len())
		for i := range elements {
			elements[i] = p.literal(v.Index(i), i)
		}
		if kind := v.Type().Elem(); kind.Kind() == reflect.Struct && kind != reflect.TypeFor[engine.Part]() && kind != reflect.TypeFor[engine.Component]() {
			return rows(1, elements)
		}
		return jen.Values(elements...)
	case reflect.String:
		return jen.Lit(v.String())
	case reflect.Bool:
		return jen.Lit(v.Bool())
	case reflect.Uint64:
		return hex(v.Uint())
	case reflect.Uint8:
		return jen.Lit(int(v.Uint()))
	}
	return jen.Lit(int(v.Int()))
}

func (p *pass) field(name string, value reflect.Value, index int) jen.Code {
	switch value.Kind() {
	case reflect.Func:
		if name == "Word" {
			return jen.Id(p.prefix + "word")
		}
		return p.name("pattern%d", index)
	case reflect.Struct, reflect.Slice, reflect.Array:
		return p.typeName(value.Type()).Add(p.literal(value, index))
	}
	return p.literal(value, index)
}

func (p *pass) typeName(t reflect.Type) *jen.Statement {
	switch {
	case t == reflect.TypeFor[engine.SpecFunction]():
		return p.engine("SpecFunction")
	case t == reflect.TypeFor[engine.Place]():
		return p.engine("Place")
	case t.PkgPath() != "":
		return p.engine(t.Name())
	case t.Kind() == reflect.Slice:
		return jen.Index().Add(p.typeName(t.Elem()))
	}
	return jen.Id(t.Name())
}
