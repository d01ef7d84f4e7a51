package lower

import (
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
)

// Inside a token nothing is skipped, at any depth. So each subject that a token
// can reach gets a lexical twin, and no matcher has to carry a mode.

func (b *builder) twin(subject int) int {
	if s := b.pass.Subjects[subject]; s.Twin == 0 {
		b.pass.Subjects[subject].Twin = len(b.pass.Subjects)
		b.pass.Subjects = append(b.pass.Subjects,
			grammar.Subject{Name: s.Name, Helper: s.Helper, Lexical: true, Open: s.Open, Ambiguous: s.Ambiguous})
	}
	return b.pass.Subjects[subject].Twin
}

// copyLexical gives the twins their sentences.
func (b *builder) copyLexical() {
	p := b.pass
	var work []int
	copied := map[int]bool{} // subjects whose twins have the old sentences
	for subject := range p.Subjects {
		if twin := p.Subjects[subject].Twin; twin != 0 {
			work, copied[subject] = append(work, subject), twin < b.oldSubjects
		}
	}
	if len(work) == 0 {
		return
	}
	sentences := bySubject(p)
	var wanted []int
	for len(work) > 0 {
		subject := work[len(work)-1]
		work = work[:len(work)-1]
		for _, i := range sentences[subject] {
			if copied[subject] && i < b.oldSentences {
				continue
			}
			wanted = append(wanted, i)
			for _, c := range p.Sentences[i].Components {
				if !c.Terminal && p.Subjects[c.Index].Twin == 0 {
					b.twin(c.Index)
					work = append(work, c.Index)
				}
			}
		}
	}
	slices.Sort(wanted)
	first := len(p.Sentences)
	for _, i := range wanted {
		p.Sentences = append(p.Sentences, b.lexicalCopy(p.Sentences[i]))
	}
	b.freeLeftTokens(first)
}

func bySubject(p *grammar.Pass) [][]int {
	sentences := make([][]int, len(p.Subjects))
	for i := range p.Sentences {
		subject := p.Sentences[i].Subject
		sentences[subject] = append(sentences[subject], i)
	}
	return sentences
}

func (b *builder) lexicalCopy(s grammar.Sentence) grammar.Sentence {
	owner := b.pass.Subjects[s.Subject]
	longest := b.rivals[rivalKey{grammar.Token, owner.Name}] != 0
	s.Subject, s.Components = owner.Twin, slices.Clone(s.Components)
	for i := range s.Components {
		c := &s.Components[i]
		if !c.Terminal {
			c.Index = b.pass.Subjects[c.Index].Twin
			continue
		}
		t := b.pass.Terminals[c.Index]
		t.Lexical, t.Word, t.Rival = true, false, 0
		if t.Kind == grammar.Pattern && longest {
			t.Longest = true
			_ = compile(&t) // a fault was reported for the original
		}
		c.Index = b.intern(t)
	}
	return s
}

// freeLeftTokens makes a token that may begin with itself a plain subject there.
// As a terminal it would have to be matched before it could be matched.
func (b *builder) freeLeftTokens(first int) {
	nullable := grammar.FindNullable(b.pass)
	cycles := nullable.LeftCycles()
	for i := first; i < len(b.pass.Sentences); i++ {
		s := &b.pass.Sentences[i]
		for k, c := range nullable.Leading(s) {
			if subject, ok := b.pass.Unit(c); ok && cycles[subject] == cycles[s.Subject] {
				s.Components[k] = grammar.Component{Index: subject, Ahead: c.Ahead}
			}
		}
	}
}

// findVerbatim marks the new subjects that mean just the input which they cover.
func (b *builder) findVerbatim() {
	p := b.pass
	for i := max(b.oldSubjects, grammar.Root+1); i < len(p.Subjects); i++ {
		s := &p.Subjects[i]
		s.Verbatim = !s.Open && s.Fallback == 0
	}
	for i := range p.Subjects {
		p.Subjects[p.Subjects[i].Fallback].Verbatim = false // it stands in for its subject
	}
	users := map[int][]int{}
	var work []int
	spoil := func(subject int) {
		if s := &p.Subjects[subject]; s.Verbatim && subject >= b.oldSubjects {
			s.Verbatim, work = false, append(work, subject)
		}
	}
	for i := range p.Sentences {
		s := &p.Sentences[i]
		if !p.Subjects[s.Subject].Verbatim {
			continue
		}
		if !b.copies(s) {
			spoil(s.Subject)
		}
		for _, c := range s.Components {
			if inner, ok := p.Unit(c); ok && c.Ahead == 0 {
				if users[inner] = append(users[inner], s.Subject); !p.Subjects[inner].Verbatim {
					spoil(s.Subject)
				}
			}
		}
	}
	for len(work) > 0 {
		subject := work[len(work)-1]
		work = work[:len(work)-1]
		for _, user := range users[subject] {
			spoil(user)
		}
	}
}

// copies tells whether a sentence means its components in order, with no
// skipped text between them.
func (b *builder) copies(s *grammar.Sentence) bool {
	plain := (&grammar.Sentence{Components: s.Components}).Meaning()
	if len(s.Results) > 0 || len(plain) > 1 && len(b.pass.Skip) > 0 && !b.pass.Subjects[s.Subject].Lexical {
		return false
	}
	return slices.EqualFunc(s.Meaning(), plain, func(got, want grammar.Part) bool {
		return got.Op == grammar.Rho && got.Index == want.Index && got.Result == 0 && got.Arguments == nil
	})
}
