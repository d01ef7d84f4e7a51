package compile

import (
	"slices"
	"unicode/utf8"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/pattern"
)

// maxStates bounds the automata that are written as code.
const maxStates = 200

func (c *compiler) describeTerminals() {
	for i := range c.Grammar.Terminals {
		t := &c.Grammar.Terminals[i]
		described := &Terminal{}
		switch {
		case t.Kind == grammar.Pattern:
			described = describePattern(t.Text, t.Longest)
			described.Pattern, described.Reserved = t.Rival == 0, !t.Lexical && len(c.Grammar.Reserved) > 0
		case t.Kind == grammar.Literal && !t.AnyCase && t.Rival == 0:
			described.Literal, described.Word = t.Text, t.Word
		}
		described.Index, described.Empty = i, c.plan.Nullable(grammar.Component{Index: i, Terminal: true})
		c.Terminals = append(c.Terminals, described)
	}
	if c.Grammar.Word != nil {
		c.Word = describePattern(c.Grammar.WordText, false)
	}
}

func describePattern(text string, longest bool) *Terminal {
	t := &Terminal{Text: text, Longest: longest}
	compiled, _ := pattern.Compile(text, longest) // lowering has checked it
	if a := compiled.Automaton(); a != nil {
		if a = a.Minimal(); len(a.States) <= maxStates {
			t.Automaton = a
		}
	}
	return t
}

// describeSkipping finds the blanks: bytes that begin no skipped text but a run of
// other blanks.
func (c *compiler) describeSkipping() {
	runs := map[int]grammar.Bytes{}
	for _, t := range c.Grammar.Skip {
		runs[t] = c.Terminals[t].run()
	}
	for b := range byte(utf8.RuneSelf) {
		c.Blank.Add(b)
	}
	for shrunk := true; shrunk; {
		var blank grammar.Bytes
		for b := range byte(utf8.RuneSelf) {
			begun := slices.DeleteFunc(slices.Clone(c.Grammar.Skip), func(t int) bool { return !c.plan.Starts(t).Has(b) })
			if len(begun) > 0 && !slices.ContainsFunc(begun, func(t int) bool { return !c.onlyBlanks(runs[t]) }) {
				blank.Add(b)
			}
		}
		c.Blank, shrunk = blank, blank != c.Blank
	}
	for b := range 256 {
		if !c.Blank.Has(byte(b)) && slices.ContainsFunc(c.Grammar.Skip, func(t int) bool { return c.plan.Starts(t).Has(byte(b)) }) {
			c.Skipped.Add(byte(b))
		}
	}
}

func (c *compiler) onlyBlanks(run grammar.Bytes) bool {
	return run != grammar.Bytes{} && run[0]&^c.Blank[0] == 0 && run[1]&^c.Blank[1] == 0
}

// run gives the ASCII bytes of a terminal that takes one or more of them and nothing
// else, and matches wherever one of them begins it; or none.
func (t *Terminal) run() (bytes grammar.Bytes) {
	if len(t.Literal) == 1 && t.Literal[0] < utf8.RuneSelf {
		bytes.Add(t.Literal[0])
	}
	if !t.Pattern || t.Automaton == nil {
		return bytes
	}
	a := t.Automaton
	for state := range a.States {
		for i, r := range a.Bounds {
			next := a.Step(state, r)
			if next == pattern.Dead {
				continue
			}
			if r >= utf8.RuneSelf || !a.States[next].Accepts {
				return grammar.Bytes{}
			}
			for ; r < a.Bounds[i+1]; r++ {
				bytes.Add(byte(r))
			}
		}
	}
	return bytes
}
