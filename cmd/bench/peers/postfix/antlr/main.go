//go:build generated

// The postfix job by ANTLR 4.
package main

import (
	"github.com/antlr4-go/antlr/v4"

	"github.com/irons/irons/cmd/bench/peers/internal/antlrutil"
	"github.com/irons/irons/cmd/bench/peers/internal/cli"
)

var src, out []byte

func put(c byte) { out = append(out, c) }

func op(c byte) { out = append(out, c, ' ') }

// word slices the input rather than call GetText, which allocates. Valid
// input is ASCII, so ANTLR's rune offsets are byte offsets.
func word(t antlr.Token, end byte) {
	out = append(out, src[t.GetStart():t.GetStop()+1]...)
	out = append(out, end)
}

func main() {
	cli.Main(func(buf, input []byte) ([]byte, error) {
		src, out = input, buf
		l := NewPostfixLexer(antlr.NewInputStream(cli.String(src)))
		p := NewPostfixParser(antlr.NewCommonTokenStream(l, antlr.TokenDefaultChannel))
		antlrutil.Tune(l, p.BaseParser)
		p.Program()
		return out, nil
	})
}
