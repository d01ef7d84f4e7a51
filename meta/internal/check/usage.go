package check

import (
	"regexp"
	"slices"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
)

// eachPart calls visit for the parts of a definition, at every depth.
func eachPart(parts []grammar.Part, visit func(*grammar.Part)) {
	for i := range parts {
		visit(&parts[i])
		for _, argument := range parts[i].Arguments {
			eachPart(argument, visit)
		}
	}
}

// eachPartOf calls visit for the parts of all of a sentence's definitions.
func eachPartOf(s *grammar.Sentence, visit func(*grammar.Part)) {
	eachPart(s.Definition, visit)
	for _, result := range s.Results {
		eachPart(result.Definition, visit)
	}
}

// emittedNames gives the names that sentences added by these passes may use:
// all that stand in their definitions' text.
func emittedNames(passes []*grammar.Pass) map[string]bool {
	name := regexp.MustCompile(`[A-Za-z_]\w*`)
	names := map[string]bool{}
	collect := func(part *grammar.Part) {
		for _, found := range name.FindAllString(part.Text, -1) {
			names[found] = true
		}
	}
	for _, p := range passes {
		if len(p.Adds) == 0 {
			continue
		}
		for i := range p.Sentences {
			eachPartOf(&p.Sentences[i], collect)
		}
		for _, f := range p.Functions {
			eachPart(f.Definition, collect)
		}
	}
	return names
}

// entries gives the root, and the subjects that added sentences may use.
func (p *pass) entries() []int {
	subjects, emitted := []int{grammar.Root}, emittedNames(p.spec.Passes[:p.index])
	for i, subject := range p.Subjects {
		if emitted[subject.Name] && !subject.Helper && !subject.Lexical {
			subjects = append(subjects, i)
		}
	}
	return subjects
}

// lexicalEntries gives the tokens of %skip and %lexer. One of the latter that no
// sentence has still keeps its text from the others.
func (p *pass) lexicalEntries() (subjects []int) {
	for _, t := range slices.Concat(p.Skip, p.Lexer) {
		if subject, ok := p.Unit(terminal(t)); ok {
			subjects = append(subjects, subject)
		}
	}
	return subjects
}

// reach finds the subjects that some lead to, through the components that count.
func (p *pass) reach(work []int, counts func(*grammar.Sentence, grammar.Component) bool) []bool {
	reached := make([]bool, len(p.Subjects))
	for len(work) > 0 {
		subject := work[len(work)-1]
		if work = work[:len(work)-1]; reached[subject] {
			continue
		}
		reached[subject] = true
		if fallback := p.Subjects[subject].Fallback; fallback != 0 {
			work = append(work, fallback)
		}
		for _, i := range p.sentences[subject] {
			for _, c := range p.Sentences[i].Components {
				if inner, ok := p.Unit(c); ok && counts(&p.Sentences[i], c) {
					work = append(work, inner)
				}
			}
		}
	}
	return reached
}

func terminal(index int) grammar.Component { return grammar.Component{Index: index, Terminal: true} }

// barren reports the subjects that match nothing because their recursion never
// ends. Those that only depend on such a one are left out.
func (p *pass) barren() diag.List {
	needs := p.needs()
	parts := grammar.StrongParts(needs)
	dependent := map[int]bool{}
	for subject, needed := range needs {
		if slices.ContainsFunc(needed, func(other int) bool { return parts[other] != parts[subject] }) {
			dependent[parts[subject]] = true
		}
	}
	var findings diag.List
	for subject, needed := range needs {
		if len(needed) == 0 || dependent[parts[subject]] || !p.reachable[subject] {
			continue
		}
		if at, ok := p.firstTyped(p.Subjects[subject].Name); ok {
			findings = append(findings, p.finding(at, p.Subjects[subject].Name+" matches nothing: its recursion never ends",
				"give it a sentence that does not lead back to it"))
		}
	}
	return findings
}

// needs gives, for each subject that matches nothing, those of that kind in its sentences.
func (p *pass) needs() [][]int {
	fertile := make([]bool, len(p.Subjects))
	for i, subject := range p.Subjects {
		fertile[i] = subject.Open || subject.Fallback != 0
	}
	lacking := func(s *grammar.Sentence) (subjects []int) {
		for _, c := range s.Components {
			if subject, ok := p.Unit(c); ok && c.Ahead != '!' && !fertile[subject] {
				subjects = append(subjects, subject)
			}
		}
		return subjects
	}
	settle(func() (changed bool) {
		for i := range p.Sentences {
			if s := &p.Sentences[i]; !fertile[s.Subject] && lacking(s) == nil {
				fertile[s.Subject], changed = true, true
			}
		}
		return changed
	})
	needs := make([][]int, len(p.Subjects))
	for i := range p.Sentences {
		if s := &p.Sentences[i]; !fertile[s.Subject] {
			needs[s.Subject] = append(needs[s.Subject], lacking(s)...)
		}
	}
	return needs
}

// firstTyped finds the sentence for a name that stands first in its file.
func (p *pass) firstTyped(name string) (sentence int, ok bool) {
	for i := range p.Sentences {
		s := &p.Sentences[i]
		if s.Glue || s.Added || p.Subjects[s.Subject].Name != name {
			continue
		}
		best := p.Sentences[sentence].Place
		if !ok || s.Place.File == best.File && (s.Place.Line < best.Line || s.Place.Line == best.Line && s.Place.Column < best.Column) {
			sentence, ok = i, true
		}
	}
	return sentence, ok
}
