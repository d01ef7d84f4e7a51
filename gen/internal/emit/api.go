package emit

import "github.com/dave/jennifer/jen"

func bytesType() *jen.Statement { return jen.Index().Byte() }

func results() *jen.Statement { return jen.Params(bytesType(), jen.Error()) }

// API writes what a generated package offers.
func (t Translator) API(f *jen.File) {
	list, plain := "diag.List", t.engine("Options").Values()
	if t.Flat != nil {
		list = t.Flat("diag", "List")
	}
	f.Commentf("Translate gives the translation of src. The error is a %s.", list)
	f.Comment("All functions are safe for concurrent use.")
	f.Func().Id("Translate").Params(jen.Id("src").Add(bytesType())).Add(results()).
		Block(jen.Return(jen.Id("AppendWith").Call(jen.Nil(), jen.Id("src"), plain))).Line()
	f.Comment("Append appends the translation of src to dst. With an error it gives dst.")
	f.Func().Id("Append").Params(ids("dst", "src").Add(bytesType())).Add(results()).
		Block(jen.Return(jen.Id("AppendWith").Call(ids("dst", "src"), plain))).Line()
	f.Comment("AppendWith is Append with options: a file name, φ functions, limits, a context.")
	f.Func().Id("AppendWith").Params(ids("dst", "src").Add(bytesType()), jen.Id("options").Add(t.engine("Options"))).Add(results()).
		Block(jen.Return(jen.Id(t.Prefix + "translator").Dot("Append").Call(ids("dst", "src", "options")))).Line()
}

// Function gives a function that translates, for a translator that serves another.
func (t Translator) Function() jen.Code {
	return jen.Func().Params(jen.Id("src").Add(bytesType())).Add(results()).
		Block(jen.Return(jen.Id(t.Prefix+"translator").Dot("Append").Call(jen.Nil(), jen.Id("src"), t.engine("Options").Values())))
}

// Main writes the function that makes the package a command.
func (t Translator) Main(f *jen.File) {
	f.Func().Id("main").Params().Block(
		jen.Qual("os", "Exit").Call(t.engine("Command").Call(jen.Op("&").Id(t.Prefix+"translator"), jen.Qual("os", "Args"))))
}
