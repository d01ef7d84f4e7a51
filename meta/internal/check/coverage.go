package check

import (
	"slices"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/passes"
)

// A Coverage knows which typed sentences some diagrams use.
type Coverage struct {
	spec Spec
	used map[diag.Position]bool
}

// NewCoverage starts with no diagrams.
func NewCoverage(spec Spec) *Coverage { return &Coverage{spec, map[diag.Position]bool{}} }

// See takes note of a diagram.
func (c *Coverage) See(d passes.Diagram) {
	for work := slices.Clone(d.Brackets); len(work) > 0; {
		b := work[len(work)-1]
		if work = append(work[:len(work)-1], b.Parts...); !b.Sentence.Added {
			c.used[b.Sentence.Place] = true
		}
	}
}

// Unused names the sentences that could be in a diagram, and were in none. It
// spares the groups that only such sentences hold.
func (c *Coverage) Unused() diag.List {
	var unused diag.List
	named := map[diag.Position]bool{}
	for i := range c.spec.Passes {
		p := newOutline(c.spec, i)
		possible := p.reach(p.entries(), inDiagram)
		held := p.reach(c.helpersInUse(p), func(s *grammar.Sentence, _ grammar.Component) bool { return s.Glue })
		for k := range p.Sentences {
			s := &p.Sentences[k]
			if !s.Glue && !s.Added && !c.used[s.Place] && !named[s.Place] && possible[s.Subject] && (!s.InGroup() || held[s.Subject]) {
				named[s.Place], unused = true, append(unused, p.finding(k, "no test uses "+s.Label(), ""))
			}
		}
	}
	unused.Sort()
	return unused
}

func inDiagram(_ *grammar.Sentence, c grammar.Component) bool { return c.Ahead == 0 }

// helpersInUse gives the subjects that stand in the sentences which were used.
func (c *Coverage) helpersInUse(p *pass) (subjects []int) {
	for i := range p.Sentences {
		if s := &p.Sentences[i]; !s.Glue && c.used[s.Place] {
			for _, component := range s.Components {
				if !component.Terminal {
					subjects = append(subjects, component.Index)
				}
			}
		}
	}
	return subjects
}
