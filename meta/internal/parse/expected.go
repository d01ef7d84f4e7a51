package parse

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/plan"
)

// expected collects what could have stood at a fault. The pass is run again with
// that place barred, so that each unit which gets there stops and is explored;
// one that could end there then succeeds, and the unit around it is explored too.
type expected struct {
	terminals map[string]bool
	brief     map[string]bool // with whole subjects for the terminals that begin them
	vacant    map[string]bool // subjects that the input should have added to
	accepts   map[exploration]bool
}

type exploration struct {
	state *plan.State
	named bool
}

// maxListed is how many terminals are listed before subjects stand for them.
const maxListed = 10

const endOfInput = "the end of the input"

func (m *Machine) diagnose(job Job, at int) Fault {
	x := &expected{map[string]bool{}, map[string]bool{}, map[string]bool{}, map[exploration]bool{}}
	m.expected = x
	if m.sweep == nil || !m.refute(job, at) {
		m.attempt(job, at)
	}
	m.expected = nil
	names := x.terminals
	if len(names) == 0 {
		names = x.vacant
	}
	if len(names) > maxListed || len(names) == 0 {
		names = x.brief
	}
	fault := m.found(job.Src, at)
	if len(names) > 0 {
		fault.Message += "; expected " + list(names)
	}
	return fault
}

// explore notes all that a state could take next, and tells whether its goal
// could end there. Unless a fault is being explained, the place is a sweep's horizon.
func (m *Machine) explore(s *plan.State, pos, depth int) bool {
	if m.expected == nil {
		m.overran = true
		return false
	}
	return m.exploreFrom(exploration{s, false}, pos, depth)
}

func (m *Machine) exploreFrom(from exploration, pos, depth int) (accepts bool) {
	x, g := m.expected, from.state.Goal
	if known, ok := x.accepts[from]; ok {
		return known
	}
	x.accepts[from] = false
	defer func(key exploration) { x.accepts[key] = accepts }(from)
	if subject := &m.pass.Subjects[g.Subject]; from.state == g.Start && !subject.Helper && !from.named {
		x.brief[subject.Name], from.named = true, true
	}
	if from.state == g.Start {
		for _, subject := range g.Vacant() {
			x.vacant[m.pass.Subjects[subject].Name] = true
		}
	}
	seen := map[*plan.State]bool{}
	for work := []*plan.State{from.state}; len(work) > 0; {
		s := work[len(work)-1]
		if work = work[:len(work)-1]; seen[s] {
			continue
		}
		seen[s] = true
		for _, c := range s.Choices() {
			if !m.passes(s, c, from.named, pos, depth) {
				continue
			}
			if accepts = accepts || c.Kind == plan.Accept; c.Kind != plan.Accept {
				work = append(work, c.To)
			}
		}
		for _, subject := range s.AddedSubjects() {
			x.note(m.ownerName(subject, s == g.Start), from.named)
		}
	}
	return accepts
}

// passes notes what a choice needs, and tells whether it can do without text.
func (m *Machine) passes(s *plan.State, c *plan.Choice, named bool, pos, depth int) bool {
	switch c.Kind {
	case plan.Match:
		if m.Probe(c.Component.Index, pos, depth) == pos {
			return true
		}
		m.expected.note(m.terminalName(s, c), named)
	case plan.Call:
		return m.exploreFrom(exploration{m.plan.Goal(c.Component.Index).Start, named}, pos, depth+1)
	case plan.Ahead:
		return m.looksAhead(c.Component, pos, depth)
	case plan.Accept:
		if s.Goal.Subject == grammar.Root {
			m.expected.note(endOfInput, named)
		}
		return s.Goal.Subject != grammar.Root
	}
	return c.Kind == plan.Close
}

func (x *expected) note(name string, named bool) {
	if x.terminals[name] = true; !named {
		x.brief[name] = true
	}
}

func (m *Machine) terminalName(s *plan.State, c *plan.Choice) string {
	switch t := &m.pass.Terminals[c.Component.Index]; t.Kind {
	case grammar.Literal:
		return strconv.Quote(t.Text)
	case grammar.Token:
		return t.Text
	}
	sentence := &m.pass.Sentences[c.Sentence]
	_, matched := s.Place()
	return m.ownerName(sentence.Subject, !slices.ContainsFunc(sentence.Components[:matched], takesText))
}

// ownerName calls a pattern, or a crowd of added literals, by its subject.
func (m *Machine) ownerName(subject int, first bool) string {
	name := m.pass.Subjects[subject].Name
	if first && m.beginsOwner(subject) {
		return name
	}
	return "more of " + name
}

func takesText(c grammar.Component) bool { return c.Ahead == 0 }

// beginsOwner tells whether a subject has a name, or is a helper that may begin the
// one that it serves.
func (m *Machine) beginsOwner(subject int) bool {
	begun := []int{subject}
	for i := 0; i < len(begun); i++ {
		if !m.pass.Subjects[begun[i]].Helper {
			return true
		}
		for k := range m.pass.Sentences {
			s := &m.pass.Sentences[k]
			first := slices.IndexFunc(s.Components, takesText)
			if first >= 0 && s.Components[first] == (grammar.Component{Index: begun[i]}) && !slices.Contains(begun, s.Subject) {
				begun = append(begun, s.Subject)
			}
		}
	}
	return false
}

// list puts literals first, and the end of the input last.
func list(set map[string]bool) string {
	const most = 24
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(set)), func(name string) bool { return name == endOfInput })
	if len(names) > most {
		names = append(names[:most-1], fmt.Sprintf("one of %d others", len(names)-most+1))
	}
	if set[endOfInput] {
		names = append(names, endOfInput)
	}
	if n := len(names) - 1; n > 0 {
		return strings.Join(names[:n], ", ") + " or " + names[n]
	}
	return names[0]
}
