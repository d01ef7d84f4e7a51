package check

import (
	"fmt"
	"slices"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/lower"
	"github.com/irons/irons/meta/internal/reader"
)

// withStandIns gives a pass as it would run, with its precedence in force. A
// subject that only earlier passes give sentences matches its name in «», or no
// input that needs it could be tried.
func withStandIns(p *grammar.Pass) *grammar.Pass {
	if !slices.ContainsFunc(p.Subjects, func(s grammar.Subject) bool { return s.Open }) {
		return p
	}
	var text []byte
	var names []string
	for i, subject := range p.Subjects {
		defined := func(s grammar.Sentence) bool { return s.Subject == i }
		if subject.Open && !subject.Lexical && !slices.ContainsFunc(p.Sentences, defined) {
			text, names = fmt.Appendf(text, "\"«%s»\" → %[1]s\n", subject.Name), append(names, subject.Name)
		}
	}
	file, _ := reader.Read(&diag.Source{Text: text}) // these sentences have no faults
	extended, _, _ := lower.Extend(p, []lower.Addition{{File: file, Subjects: names, Scopes: make([]int, len(names))}})
	return extended
}

// restsOnStandIn tells whether two diagrams read a stand-in differently, which
// says nothing about the sentences that it stands for.
func (p *pass) restsOnStandIn(w *witness) bool {
	return slices.ContainsFunc(slices.Concat(w.differences(0), w.differences(1)), func(n *node) bool {
		return p.Sentences[n.sentence].Added
	})
}
