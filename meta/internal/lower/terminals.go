package lower

import (
	"errors"
	"fmt"
	resyntax "regexp/syntax"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/pattern"
	"github.com/irons/irons/meta/internal/syntax"
)

// Terminals with one key are one terminal.
type terminalKey struct {
	rivalKey                  rivalKey
	lexical, anyCase, longest bool
	rival                     int
}

// A rivalKey names a terminal as %lexer does.
type rivalKey struct {
	kind grammar.TerminalKind
	text string
}

func keyOf(t *grammar.Terminal) terminalKey {
	return terminalKey{rivalKeyOf(t), t.Lexical, t.AnyCase, t.Longest, t.Rival}
}

func rivalKeyOf(t *grammar.Terminal) rivalKey {
	if !t.AnyCase {
		return rivalKey{t.Kind, t.Text}
	}
	var folded []byte
	for text := []byte(t.Text); len(text) > 0; {
		r, size := grammar.Fold(text)
		folded, text = append(folded, byte(r>>16), byte(r>>8), byte(r)), text[size:]
	}
	return rivalKey{t.Kind, "\x00i" + string(folded)}
}

func (b *builder) rivalKey(a *syntax.Component) rivalKey {
	t := b.describe(a)
	return rivalKeyOf(&t)
}

// describe gives the terminal for a literal, a pattern or a token's name, apart
// from how it matches.
func (b *builder) describe(a *syntax.Component) grammar.Terminal {
	switch a.Kind {
	case syntax.Literal:
		return grammar.Terminal{Kind: grammar.Literal, Text: a.Text, AnyCase: (a.AnyCase || b.pass.NoCase) && cased(a.Text)}
	case syntax.Pattern:
		return grammar.Terminal{Kind: grammar.Pattern, Text: a.Text}
	}
	return grammar.Terminal{Kind: grammar.Token, Text: a.Text}
}

// cased tells whether letter case may matter to a text.
func cased(text string) bool {
	for i := range len(text) {
		if c := text[i] | 0x20; c >= 0x80 || 'a' <= c && c <= 'z' {
			return true
		}
	}
	return false
}

func (b *builder) intern(t grammar.Terminal) int {
	key := keyOf(&t)
	index, ok := b.terminals[key]
	if !ok {
		index = len(b.pass.Terminals)
		t.Added = b.adding && t.Kind == grammar.Literal
		b.terminals[key] = index
		b.pass.Terminals = append(b.pass.Terminals, t)
	}
	return index
}

// terminal lowers a terminal that stands outside tokens.
func (b *builder) terminal(a *syntax.Component) int {
	t := b.matcher(a)
	t.Rival = b.rivals[rivalKeyOf(&t)]
	t.Word = t.Kind == grammar.Literal && b.pass.Word != nil && b.pass.Word([]byte(t.Text), 0) == len(t.Text)
	return b.intern(t)
}

// bare lowers a terminal that a directive lists.
func (b *builder) bare(a *syntax.Component, rival int) int {
	if a.Kind == syntax.Subject {
		subject := b.mention(a)
		b.pass.Subjects[subject].Token = true
	}
	t := b.matcher(a)
	t.Lexical, t.Rival = true, rival
	return b.intern(t)
}

func (b *builder) rival(a *syntax.Component) {
	if key := b.rivalKey(a); b.rivals[key] == 0 {
		b.pass.Lexer = append(b.pass.Lexer, b.bare(a, 0))
		b.rivals[key] = len(b.pass.Lexer)
	}
}

func (b *builder) matcher(a *syntax.Component) grammar.Terminal {
	t := b.describe(a)
	switch {
	case t.Kind == grammar.Token:
		t.Subject = b.twin(b.subject(a.Text))
	case t.Kind == grammar.Pattern:
		if old, ok := b.terminals[keyOf(&t)]; ok {
			return b.pass.Terminals[old]
		}
		return b.pattern(a)
	case t.Text == "":
		b.fault(a.Core, "a literal cannot be empty").Hint = "a sentence or alternative may have no components at all"
		t.Text = `""`
	}
	return t
}

func (b *builder) pattern(a *syntax.Component) grammar.Terminal {
	t := b.describe(a)
	if err := compile(&t); err != nil {
		var reason *resyntax.Error
		if errors.As(err, &reason) {
			err = fmt.Errorf("%s: %s", reason.Code, reason.Expr)
		}
		b.fault(a.Core, "bad pattern: "+err.Error()).Hint = "patterns have the syntax of Go's package regexp"
	}
	return t
}

// compile gives a pattern its matcher. A faulty one matches nothing.
func compile(t *grammar.Terminal) error {
	compiled, err := pattern.Compile(t.Text, t.Longest)
	if err != nil {
		t.Match = func([]byte, int) int { return -1 }
		return err
	}
	first, empty := compiled.Starts()
	for b, starts := range first {
		if starts {
			t.First.Add(byte(b))
		}
	}
	t.Match, t.Empty = compiled.Match, empty
	return nil
}
