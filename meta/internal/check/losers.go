package check

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/pattern"
)

// A contest finds the sentences that are in no diagram that is chosen.
type contest struct {
	edges
	keys   map[grammar.Component]int // equal for components that are typed alike
	byText map[string]int
	causes map[int]string // why each terminal never matches, if it does not
}

// losers gives the findings about each sentence that can never win.
func (p *pass) losers(ctx context.Context) map[int]diag.List {
	c := contest{findEdges(p), map[grammar.Component]int{}, map[string]int{}, map[int]string{}}
	found := map[int]diag.List{}
	for subject, sentences := range p.sentences {
		if !p.reachable[subject] || ctx.Err() != nil {
			continue
		}
		for _, i := range sentences {
			if p.Sentences[i].Added {
				continue
			}
			if d, ok := c.impossible(i); ok {
				found[i] = diag.List{d}
			} else if j := slices.IndexFunc(sentences, func(j int) bool { return c.beats(j, i) }); j >= 0 {
				d := p.finding(i, fmt.Sprintf("this sentence for %s can never win: another matches the same text and is preferred", p.Subjects[subject].Name),
					"remove it, or make the two differ")
				d.Notes = []diag.Diagnostic{p.finding(sentences[j], "this one is preferred", "")}
				found[i] = diag.List{d}
			}
		}
	}
	return found
}

func (p *pass) terminalName(index int) string {
	t := &p.Terminals[index]
	switch t.Kind {
	case grammar.Literal:
		return strconv.Quote(t.Text)
	case grammar.Pattern:
		return "/" + t.Text + "/"
	}
	return t.Text
}

// impossible finds a component of a sentence that cannot match where it stands.
func (c *contest) impossible(i int) (diag.Diagnostic, bool) {
	row := c.Sentences[i].Components
	for k, component := range row {
		rest := row[k+1:]
		if component.Ahead == '!' && len(rest) > 0 && rest[0].Ahead == 0 && c.key(rest[0]) == c.key(grammar.Component{Index: component.Index, Terminal: component.Terminal}) {
			return c.finding(i, "this sentence can never match: it needs what its look-ahead forbids", ""), true
		}
		if !component.Terminal || component.Ahead == '!' {
			continue
		}
		name := c.terminalName(component.Index)
		if cause := c.cause(component.Index); cause != "" {
			return c.finding(i, name+" can never match: "+cause, ""), true
		}
		if component.Ahead == 0 && c.swallows(component.Index, rest) {
			return c.finding(i, "this sentence can never match: "+name+" always takes the start of what should follow it",
				"a terminal has one match, and gives nothing back"), true
		}
	}
	return diag.Diagnostic{}, false
}

func (c *contest) cause(index int) string {
	if _, known := c.causes[index]; !known {
		c.causes[index] = c.findCause(index)
	}
	return c.causes[index]
}

// findCause tries a terminal on texts that take every step of its automaton.
func (c *contest) findCause(index int) string {
	atoms := c.lexicon.atoms(terminal(index))
	if len(atoms) == 0 || slices.ContainsFunc(atoms, func(atom int) bool { return c.Terminals[atom].Empty }) {
		return ""
	}
	tried, skipped := 0, 0
	for _, atom := range atoms {
		if c.Terminals[atom].Kind == grammar.Pattern && c.lexicon.shape(atom).Automaton == nil && !matchesNothing(&c.Terminals[atom]) {
			return ""
		}
		for text := range c.trials(atom) {
			switch in := c.read(text); {
			case !c.Terminals[index].Lexical && in.skip(0) > 0:
				skipped++
			case in.match(index, 0) >= 0:
				return ""
			}
			tried++
		}
	}
	switch {
	case slices.ContainsFunc(atoms, func(atom int) bool { return tried > 0 && !c.lexicon.shape(atom).exact }):
		return ""
	case tried == 0:
		return "no text fits it"
	case skipped == tried:
		return "%skip takes its text first"
	}
	return "its text is always skipped, reserved, or taken by another terminal of %lexer"
}

func matchesNothing(t *grammar.Terminal) bool { return t.First == grammar.Bytes{} && !t.Empty }

// trials gives inputs that start with text for a literal or a pattern.
func (c *contest) trials(atom int) func(yield func(string) bool) {
	return func(yield func(string) bool) {
		for text := range c.texts(atom) {
			// What follows may decide whether something is skipped.
			for _, rest := range []string{"", " ", "a", "\n"} {
				if !yield(text + rest) {
					return
				}
			}
		}
	}
}

func (c *contest) texts(atom int) func(yield func(string) bool) {
	return func(yield func(string) bool) {
		if t := &c.Terminals[atom]; t.Kind == grammar.Literal {
			_ = yield(t.Text) && t.AnyCase && yield(strings.ToUpper(t.Text)) && yield(strings.ToLower(t.Text))
			return
		}
		own := c.lexicon.shape(atom)
		for text := range own.examples(own.alphabet) {
			if !yield(text) {
				return
			}
		}
		// A rival may take all short texts, and yet not all.
		for i := range c.Terminals {
			if rival := c.lexicon.shape(i); own.Automaton != nil && rival.Automaton != nil {
				meetings, _ := own.meet(rival)
				if slices.ContainsFunc(meetings, func(m meeting) bool { return own.accepts(m.own) && !yield(m.text) }) {
					return
				}
			}
		}
	}
}

// swallows tells whether a terminal, wherever it could end, would go on into
// the components after it.
func (c *contest) swallows(index int, rest []grammar.Component) bool {
	if c.Terminals[index].Kind == grammar.Literal || !c.Terminals[index].Lexical && len(c.Skip) > 0 || c.nullable.Prefix(rest) == len(rest) {
		return false
	}
	s, next := c.lexicon.shape(index), c.starts(rest)
	if s.Automaton == nil || !s.exact || next == (grammar.Bytes{}) {
		return false
	}
	for state := range s.States {
		for b := range 256 {
			if s.accepts(state) && next.Has(byte(b)) && (b >= utf8.RuneSelf || !s.accepts(s.Step(state, rune(b)))) {
				return false
			}
		}
	}
	return true
}

// key numbers a component by how it is typed, so that equal groups are equal.
func (c *contest) key(component grammar.Component) int {
	if key, known := c.keys[component]; known {
		return key
	}
	text := fmt.Sprint(component)
	c.keys[component] = c.intern(text) // for helpers that lead to each other
	if !component.Terminal && c.Subjects[component.Index].Helper {
		text = string(component.Ahead)
		for _, i := range c.sentences[component.Index] {
			text += "|"
			for _, inner := range c.Sentences[i].Components {
				if !inner.Terminal && inner.Ahead == 0 && inner.Index == component.Index {
					text += " itself"
				} else {
					text += " " + strconv.Itoa(c.key(inner))
				}
			}
		}
		c.keys[component] = c.intern(text)
	}
	return c.keys[component]
}

func (c *contest) intern(text string) int {
	if _, known := c.byText[text]; !known {
		c.byText[text] = len(c.byText)
	}
	return c.byText[text]
}

// beats tells whether, wherever one sentence could stand, a rival for the same
// subject could, and is preferred.
func (c *contest) beats(rival, sentence int) bool {
	s := &c.Sentences[sentence]
	theirs := c.Sentences[rival].Components
	if rival == sentence || s.Glue || c.Sentences[rival].Added || len(theirs) != len(s.Components) {
		return false
	}
	differing := -1
	for k, own := range s.Components {
		if own == theirs[k] || (!own.Terminal || !theirs[k].Terminal) && c.key(own) == c.key(theirs[k]) {
			continue
		}
		if differing >= 0 || !own.Terminal || !theirs[k].Terminal || own.Ahead|theirs[k].Ahead != 0 {
			return false
		}
		differing = k
	}
	if differing < 0 {
		return rival < sentence
	}
	own, other := s.Components[differing].Index, theirs[differing].Index
	preferred := rival < sentence
	if literal := c.Terminals[other].Kind == grammar.Literal; literal != (c.Terminals[own].Kind == grammar.Literal) {
		preferred = literal && (preferred || differing == 0)
	}
	return preferred && c.covers(other, own, c.after(s, differing))
}

// covers tells whether one terminal has the same match as another wherever one
// of the next bytes, or skipped text, follows that.
func (c *contest) covers(rival, own int, next grammar.Bytes) bool {
	r, o := &c.Terminals[rival], &c.Terminals[own]
	if r.Kind == grammar.Literal && (r.Word && !o.Word || o.Kind == grammar.Literal && !strings.EqualFold(r.Text, o.Text)) {
		return false
	}
	if samples := c.lexicon.samples(terminal(own)); len(samples) > 0 && c.read(samples[0]).match(rival, 0) != len(samples[0]) {
		return false
	}
	mine, theirs := c.lexicon.shape(own), c.lexicon.shape(rival)
	if mine.Automaton == nil || theirs.Automaton == nil || !theirs.exact {
		return false
	}
	addBytes(&next, c.skipped())
	meetings, all := mine.meet(theirs)
	return all && !slices.ContainsFunc(meetings, func(m meeting) bool {
		return mine.accepts(m.own) && (c.read(m.text).match(rival, 0) != len(m.text) || runsOn(mine, theirs, m, next))
	})
}

// runsOn tells whether theirs may go on, at one of the next bytes, where mine stops.
func runsOn(mine, theirs *shape, m meeting, next grammar.Bytes) bool {
	return slices.ContainsFunc(alphabetOf(slices.Concat(mine.Bounds, theirs.Bounds)), func(r rune) bool {
		follows := r < utf8.RuneSelf && next.Has(byte(r)) || r >= utf8.RuneSelf && next[2]|next[3] != 0
		return follows && theirs.step(m.others, r) != pattern.Dead && !mine.accepts(mine.Step(m.own, r))
	})
}
