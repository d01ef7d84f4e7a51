package lower

import (
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
)

// fallbacks gives the helper that has a subject's fallback sentences.
func (b *builder) fallbacks(subject int) int {
	if b.pass.Subjects[subject].Fallback == 0 {
		helper := b.helper(subject)
		if b.pass.Subjects[subject].Fallback = helper; b.pass.Subjects[subject].Token {
			b.twin(helper)
		}
	}
	return b.pass.Subjects[subject].Fallback
}

// standInForTokens lets a token's fallback sentences take its place. Nothing can
// stand in for a terminal, so the token is wrapped in a helper, whose fallback is
// another token made of those sentences.
func (b *builder) standInForTokens() {
	p := b.pass
	for subject, token := range p.Subjects {
		if !token.Token || token.Fallback == 0 {
			continue
		}
		at := p.Sentences[slices.IndexFunc(p.Sentences, func(s grammar.Sentence) bool { return s.Subject == token.Fallback })]
		whole := b.intern(grammar.Terminal{Kind: grammar.Token, Text: token.Name + "?", Subject: p.Subjects[token.Fallback].Twin})
		wrapper, standIn := b.helper(subject), b.helper(subject)
		p.Subjects[subject].Fallback, p.Subjects[wrapper].Fallback = 0, standIn
		b.glue(standIn, at, grammar.Component{Index: whole, Terminal: true})
		if plain, used := b.replaceToken(token.Twin, wrapper); used {
			b.glue(wrapper, at, plain)
		}
	}
}

// replaceToken puts a subject wherever the token of this twin is matched outside
// tokens, and gives the component that stood there.
func (b *builder) replaceToken(twin, subject int) (plain grammar.Component, used bool) {
	p := b.pass
	for i := range p.Sentences {
		for k, c := range p.Sentences[i].Components {
			if unit, ok := p.Unit(c); ok && unit == twin && c.Terminal && c.Ahead == 0 && !p.Terminals[c.Index].Lexical {
				p.Sentences[i].Components[k], plain, used = grammar.Component{Index: subject}, c, true
			}
		}
	}
	return plain, used
}
