package reader

import (
	"errors"
	"io"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The notation's grammar, as participle reads it. specs/irons says the same in
// the notation itself, and every change goes into both.

type item struct {
	Define    *define    `parser:"  @@"`
	Directive *directive `parser:"| @@"`
	Sentence  *sentence  `parser:"| @@"`
}

type directive struct {
	Name      lexer.Token `parser:"@Directive"`
	Arguments []word      `parser:"@@* LineEnd"`
}

type word struct {
	Token lexer.Token `parser:"@(Name | Number | Literal | Pattern)"`
}

type define struct {
	Name       lexer.Token `parser:"@Define"`
	Function   lexer.Token `parser:"@Name"`
	Parameters []parameter `parser:"('[' (@@ (';' @@)*)? ']')?"`
	Definition lexer.Token `parser:"@Definition LineEnd"`
}

type parameter struct {
	Name lexer.Token `parser:"@Name"`
}

type sentence struct {
	First      []component `parser:"@@*"`
	Others     []row       `parser:"@@*"`
	Arrow      lexer.Token `parser:"@Arrow"`
	Subject    lexer.Token `parser:"@Name"`
	Definition lexer.Token `parser:"@Definition?"`
	Results    []result    `parser:"@@*"`
}

type row struct {
	Components []component `parser:"'|' @@*"`
}

type result struct {
	Name       lexer.Token `parser:"@Result"`
	Definition lexer.Token `parser:"@Definition"`
}

type component struct {
	Ahead  lexer.Token `parser:"@('&' | '!')?"`
	Label  *label      `parser:"@@?"`
	Atom   lexer.Token `parser:"( @(Name | Literal | Pattern)"`
	Group  *group      `parser:"| @@ )"`
	Repeat lexer.Token `parser:"@('?' | '*' | '+')?"`
}

type label struct {
	Name lexer.Token `parser:"(?= Name ':') @Name ':'"`
}

// Each alternative of a group includes the mark before it, so none is empty.
type group struct {
	First  alternative   `parser:"(?= '(') @@"`
	Others []alternative `parser:"((?= '|') @@)*"`
	Close  lexer.Token   `parser:"@')'"`
}

type alternative struct {
	Open       lexer.Token `parser:"@('(' | '|')"`
	Components []component `parser:"@@*"`
	Definition lexer.Token `parser:"@Definition?"`
	Results    []result    `parser:"@@*"`
}

// itemParser is built at its first use, to keep the start of programs quick. It
// never backs up, so an error is at the first token that cannot go on.
var itemParser = sync.OnceValue(func() *participle.Parser[item] {
	return participle.MustBuild[item](participle.Lexer(vocabulary{}), participle.UseLookahead(0))
})

// vocabulary tells participle the kinds of token. Read supplies the tokens.
type vocabulary struct{}

func (vocabulary) Symbols() map[string]lexer.TokenType { return symbols }

func (vocabulary) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }
