// Package antlrutil holds the settings that both ANTLR peers share.
package antlrutil

import (
	"fmt"

	"github.com/antlr4-go/antlr/v4"

	"github.com/irons/irons/cmd/bench/peers/internal/cli"
)

type fatal struct{ *antlr.DefaultErrorListener }

func (fatal) SyntaxError(_ antlr.Recognizer, _ any, line, column int, msg string, _ antlr.RecognitionException) {
	cli.Fail(fmt.Errorf("%d:%d: %s", line, column, msg))
}

// noSync leaves out the check for recovery before each decision and loop,
// since the first error ends the process anyway.
type noSync struct{ *antlr.DefaultErrorStrategy }

func (noSync) Sync(antlr.Parser) {}

// Tune makes p build no tree, predict by SLL and exit at the first error.
func Tune(l antlr.Lexer, p *antlr.BaseParser) {
	l.RemoveErrorListeners()
	l.AddErrorListener(fatal{})
	p.RemoveErrorListeners()
	p.AddErrorListener(fatal{})
	p.SetErrorHandler(noSync{antlr.NewDefaultErrorStrategy()})
	p.BuildParseTrees = false
	p.Interpreter.SetPredictionMode(antlr.PredictionModeSLL)
}
