package check

import (
	"slices"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
)

// A model is a pass's grammar as the search for ambiguity reads it: from the
// top down, over words. Direct left recursion has become a tail that repeats.
type model struct {
	words     []word
	initial   [256]wordSet // the words by their first byte
	symbols   []*symbol
	subjects  []*symbol
	terminals []*symbol
}

type role uint8

const (
	subjectRole  role = iota
	tailRole          // the left-recursive sentences of a subject, any number of times
	optionRole        // a terminal that may match nothing
	terminalRole      // one that matches something
	guardRole         // a look-ahead
)

type symbol struct {
	role  role
	index int // of the subject or terminal
	rules []*rule

	cost     cost  // of its shortest text
	shortest *rule // the first step to that
	plain    int   // the word that stands for a terminal

	first  wordSet // the words at whose start it can begin; for a guard, those that it lets pass
	whole  wordSet // the words that a terminal matches entirely
	inside wordSet // the words that it may hold after its first
	sequel wordSet // those with which a finished one is likely to go on

	pairs   [][2]*rule       // the rules that may begin alike, once they are known
	corners map[*symbol]bool // what it may begin with, once that is known
	setting setting
}

// A rule is a sentence, or ends a tail, or chooses whether an option is empty.
type rule struct {
	owner    *symbol
	sentence int // or -1
	symbols  []*symbol
}

// A cost is the size of a derivation.
type cost struct{ words, steps int }

// endless is the cost of what has no derivation small enough to show.
var endless = cost{1000, 100_000}

func (c cost) plus(d cost) cost {
	if sum := (cost{c.words + d.words, c.steps + d.steps}); sum.words < endless.words && sum.steps < endless.steps {
		return sum
	}
	return endless
}

func (c cost) less(d cost) bool { return c.words < d.words || c.words == d.words && c.steps < d.steps }

func (r *rule) cost() cost {
	sum := cost{steps: 1}
	for _, s := range r.symbols {
		sum = sum.plus(s.cost)
	}
	return sum
}

func (s *symbol) nullable() bool { return s.cost.words == 0 }

// newModel leaves out the sentences that have other findings.
func newModel(p *pass, without map[int]diag.List) *model {
	m := &model{words: p.lexicon.words()}
	m.addTerminals(p)
	for i := range p.Subjects {
		m.subjects = append(m.subjects, m.add(subjectRole, i))
	}
	for i, subject := range p.Subjects {
		if !subject.Lexical {
			m.addRules(p, m.subjects[i], slices.DeleteFunc(slices.Clone(p.sentences[i]), func(s int) bool { return without[s] != nil }))
		}
	}
	m.findCosts()
	m.findWords()
	m.findSettings()
	return m
}

func (m *model) add(r role, index int) *symbol {
	s := &symbol{role: r, index: index, cost: endless, setting: setting{cost: endless}}
	m.symbols = append(m.symbols, s)
	return s
}

func (s *symbol) addRule(sentence int, symbols ...*symbol) {
	s.rules = append(s.rules, &rule{s, sentence, symbols})
}

func (m *model) addTerminals(p *pass) {
	for i := range p.Terminals {
		m.terminals = append(m.terminals, m.add(terminalRole, i))
	}
	for n, w := range m.words {
		m.initial[w.text[0]].add(n)
		for _, found := range w.matches {
			t := m.terminals[found.terminal]
			if t.first.add(n); found.end < len(w.text) {
				continue
			}
			// The word that fewest terminals take is the least likely to meet a look-ahead.
			if t.whole.add(n); t.cost == endless || len(w.matches) < len(m.words[t.plain].matches) && len(w.text) <= len(m.words[t.plain].text) {
				t.cost, t.plain = cost{words: 1}, n
			}
		}
	}
}

func (m *model) addRules(p *pass, subject *symbol, sentences []int) {
	self := grammar.Component{Index: subject.index}
	recursive := func(i int) bool { return slices.Index(p.Sentences[i].Components, self) == 0 }
	var tail []*symbol
	if slices.ContainsFunc(sentences, recursive) {
		tail = append(tail, m.add(tailRole, subject.index))
		tail[0].addRule(-1)
	}
	for _, i := range sentences {
		var row []*symbol
		for _, c := range p.Sentences[i].Components {
			row = append(row, m.symbolsFor(p, c)...)
		}
		if row = append(row, tail...); recursive(i) {
			tail[0].addRule(i, row[1:]...)
		} else {
			subject.addRule(i, row...)
		}
	}
}

// symbolsFor gives no symbol for a look-ahead that one word does not decide.
func (m *model) symbolsFor(p *pass, c grammar.Component) []*symbol {
	switch {
	case c.Ahead != 0:
		return m.guard(p, c)
	case !c.Terminal:
		return []*symbol{m.subjects[c.Index]}
	case p.nullable.Has(c):
		option := m.add(optionRole, c.Index)
		option.addRule(-1)
		option.addRule(-1, m.terminals[c.Index])
		return []*symbol{option}
	}
	return []*symbol{m.terminals[c.Index]}
}

func (m *model) guard(p *pass, c grammar.Component) []*symbol {
	choices := []int{c.Index}
	if !c.Terminal {
		choices = p.choices(c.Index, func(*grammar.Terminal) bool { return true })
	}
	if len(choices) == 0 || slices.ContainsFunc(choices, func(t int) bool { return p.nullable.Has(terminal(t)) }) {
		return nil
	}
	guard := m.add(guardRole, c.Index)
	guard.cost = cost{steps: 10} // so that examples avoid look-aheads where they can
	for n := range m.words {
		if slices.ContainsFunc(choices, func(t int) bool { return m.terminals[t].first.has(n) }) == (c.Ahead == '&') {
			guard.first.add(n)
		}
	}
	return []*symbol{guard}
}

// eachRule calls step for every rule, again and again, until none changes anything.
func (m *model) eachRule(step func(*rule) (changed bool)) {
	settle(func() (changed bool) {
		for _, s := range m.symbols {
			for _, r := range s.rules {
				changed = step(r) || changed
			}
		}
		return changed
	})
}

func (m *model) findCosts() {
	m.eachRule(func(r *rule) bool {
		better := r.cost().less(r.owner.cost)
		if better {
			r.owner.cost, r.owner.shortest = r.cost(), r
		}
		return better
	})
	for _, s := range m.symbols {
		s.rules = slices.DeleteFunc(s.rules, func(r *rule) bool { return r.cost() == endless })
	}
}

// A setting is the cheapest place for a symbol in a whole input.
type setting struct {
	cost cost // of all the rest
	rule *rule
	at   int
}

func (m *model) findSettings() {
	m.subjects[grammar.Root].setting.cost = cost{}
	m.eachRule(func(r *rule) (changed bool) {
		all := r.owner.setting.cost.plus(r.cost())
		for at, s := range r.symbols {
			if rest := (cost{all.words - s.cost.words, all.steps - s.cost.steps}); all != endless && rest.less(s.setting.cost) {
				s.setting, changed = setting{rest, r, at}, true
			}
		}
		return changed
	})
}
