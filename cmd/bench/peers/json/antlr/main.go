//go:build generated

// The json job by ANTLR 4.
package main

import (
	"github.com/antlr4-go/antlr/v4"

	"github.com/irons/irons/cmd/bench/peers/internal/antlrutil"
	"github.com/irons/irons/cmd/bench/peers/internal/cli"
)

var out []byte

func put(c byte) { out = append(out, c) }

func text(t antlr.Token) { out = append(out, t.GetText()...) }

func main() {
	cli.Main(func(buf, src []byte) ([]byte, error) {
		out = buf
		l := NewJsonLexer(antlr.NewInputStream(cli.String(src)))
		p := NewJsonParser(antlr.NewCommonTokenStream(l, antlr.TokenDefaultChannel))
		antlrutil.Tune(l, p.BaseParser)
		p.Document()
		return out, nil
	})
}
