// Package check finds what is probably wrong in a spec that loads: parts that
// can never take effect, and ambiguity. It would rather miss a fault than
// report one that is none.
package check

import (
	"context"
	"slices"
	"strings"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/parse"
	"github.com/irons/irons/meta/internal/plan"
	"github.com/irons/irons/meta/internal/syntax"
)

// A Spec is what there is to check.
type Spec struct {
	Passes  []*grammar.Pass
	Files   []*syntax.File
	Sources map[string]*diag.Source // by the file names in the sentences
}

// Run checks a spec. The time for ambiguity grows in proportion to effort.
func Run(ctx context.Context, spec Spec, effort int) (diag.List, []Reach, error) {
	findings := unprimed(spec)
	ledger, substitutions := newLedger(), newSubstitutions(spec)
	var reaches []Reach
	for i := range spec.Passes {
		p := newPass(spec, i)
		findings = append(findings, p.barren()...)
		losers := p.losers(ctx)
		ledger.enter(p, losers)
		substitutions.enter(p)
		ambiguities, reach := p.ambiguities(ctx, losers, effort)
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		findings, reaches = append(findings, ambiguities...), append(reaches, reach)
	}
	findings = slices.Concat(findings, ledger.findings(), substitutions.findings())
	findings.Sort()
	return slices.CompactFunc(findings, func(a, b diag.Diagnostic) bool {
		return a.Position == b.Position && a.Message == b.Message
	}), reaches, nil
}

// A pass is a grammar with the facts that several checks need.
type pass struct {
	*grammar.Pass
	spec      Spec
	index     int
	sentences [][]int // of each subject

	// An outline has none of these.
	reachable []bool // of each subject
	nullable  grammar.Nullable
	machine   *parse.Machine
	lexicon   *lexicon
}

func newOutline(spec Spec, index int) *pass {
	g := withStandIns(spec.Passes[index])
	p := &pass{Pass: g, spec: spec, index: index, sentences: make([][]int, len(g.Subjects))}
	for i := range g.Sentences {
		subject := g.Sentences[i].Subject
		p.sentences[subject] = append(p.sentences[subject], i)
	}
	return p
}

func newPass(spec Spec, index int) *pass {
	p := newOutline(spec, index)
	p.reachable = p.reach(append(p.entries(), p.lexicalEntries()...), func(*grammar.Sentence, grammar.Component) bool { return true })
	p.nullable = grammar.FindNullable(p.Pass)
	p.machine = parse.New(plan.New(p.Pass, plan.Options{}), nil)
	p.lexicon = newLexicon(p)
	return p
}

// finding makes a diagnostic that marks a sentence's components.
func (p *pass) finding(sentence int, message, hint string) diag.Diagnostic {
	s := &p.Sentences[sentence]
	source := p.spec.Sources[s.Place.File]
	start, length := source.Offset(s.Place.Line, s.Place.Column), 0
	for length < len(s.Text) && start+length < len(source.Text) && source.Text[start+length] == s.Text[length] {
		length++
	}
	d := source.Fault(start, start+len(strings.TrimSpace(s.Text[:length])), message)
	d.Hint = hint
	return d
}

// settle calls step until it reports no change.
func settle(step func() (changed bool)) {
	for changed := true; changed; {
		changed = step()
	}
}
