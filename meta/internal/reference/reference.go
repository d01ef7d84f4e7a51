// Package reference is the notation's search in its plainest form, which tests hold
// the interpreter and generated code to. It has no pruning and no quick way: for
// each goal and place it lists all ends, in the order of Irons' DIAGRAM.
//
// It knows one pass, and definitions made of text, ρ, φupper and φif.
package reference

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/irons/irons/meta/internal/grammar"
)

// A Verdict is what becomes of an input.
type Verdict struct {
	Accepted bool
	Meaning  string
	Farthest int // where a terminal failed, if it is not accepted
	// Where goals call themselves before taking text, the notation does not fix the
	// order of their matches.
	Cyclic    bool
	Ambiguous bool // some unit was found in several ways
}

type end struct {
	next    int
	meaning string
}

type key struct{ goal, pos int }

type entry struct {
	ends  []end
	far   int
	round int
	busy  bool
}

type search struct {
	*grammar.Pass
	src                       []byte
	table                     map[key]*entry
	round                     int
	grew, cyclic, severalWays bool
}

// Translate diagrams an input. A goal that needs itself gets the ends of the round
// before, until a round finds no more.
func Translate(pass *grammar.Pass, src []byte) Verdict {
	s := &search{Pass: pass, src: src, table: map[key]*entry{}, grew: true}
	var root *entry
	for s.grew {
		s.round, s.grew = s.round+1, false
		root = s.goal(grammar.Root, s.skip(0))
	}
	v := Verdict{Farthest: root.far, Cyclic: s.cyclic, Ambiguous: s.severalWays}
	for _, e := range root.ends {
		if v.Farthest = max(v.Farthest, e.next); e.next == len(src) {
			v.Accepted, v.Meaning = true, e.meaning
		}
	}
	return v
}

func (s *search) goal(goal, pos int) *entry {
	e := s.table[key{goal, pos}]
	if e == nil {
		e = &entry{}
		s.table[key{goal, pos}] = e
	}
	if s.cyclic = s.cyclic || e.busy; e.round == s.round {
		return e
	}
	e.round, e.busy = s.round, true
	u := unit{search: s, goal: goal, seen: map[string]bool{}}
	u.findCorners()
	u.begin(pos)
	s.grew = s.grew || len(u.ends) > len(e.ends) || u.far > e.far
	e.ends, e.far, e.busy = u.ends, u.far, false
	return e
}

// A unit is the search for one goal at one place.
type unit struct {
	*search
	goal      int
	sentences []*grammar.Sentence // those that may begin the goal
	seen      map[string]bool
	ends      []end
	far       int
}

func (u *unit) findCorners() {
	corners := []int{u.goal}
	for i := 0; i < len(corners); i++ {
		for _, s := range u.Sentences {
			if s.Subject == corners[i] && len(s.Components) > 0 {
				if c := s.Components[0]; !c.Terminal && c.Ahead == 0 && !slices.Contains(corners, c.Index) {
					corners = append(corners, c.Index)
				}
			}
		}
	}
	for i := range u.Sentences {
		if slices.Contains(corners, u.Sentences[i].Subject) {
			u.sentences = append(u.sentences, &u.Sentences[i])
		}
	}
}

// begin tries the first terminals, longest first, and then what takes no text.
func (u *unit) begin(pos int) {
	type opening struct {
		*grammar.Sentence
		length, kind int
	}
	var openings []opening
	tried := map[grammar.Component]bool{}
	for _, s := range u.sentences {
		if len(s.Components) == 0 {
			openings = append(openings, opening{Sentence: s})
			continue
		}
		c := s.Components[0]
		if tried[c] || !c.Terminal && c.Ahead == 0 {
			continue
		}
		o := opening{Sentence: s}
		if tried[c] = true; c.Ahead == 0 {
			if stop, _, _ := u.terminal(c.Index, pos); stop > pos {
				o.length, o.kind = stop-pos, min(int(u.Terminals[c.Index].Kind), 1)
			}
		}
		openings = append(openings, o)
	}
	slices.SortStableFunc(openings, func(a, b opening) int { return cmp.Or(b.length-a.length, a.kind-b.kind) })
	for _, o := range openings {
		if len(o.Components) == 0 {
			u.close(o.Sentence, nil, pos)
		} else {
			u.take(o.Components[:1], nil, pos)
		}
	}
}

// take matches the last of a row of components, in each way, and goes on.
func (u *unit) take(row []grammar.Component, meanings []string, pos int) {
	c := row[len(row)-1]
	var ends []end
	var far int
	if !c.Terminal {
		e := u.search.goal(c.Index, pos)
		ends, far = e.ends, e.far
	} else if stop, meaning, inner := u.terminal(c.Index, pos); stop < 0 {
		far = max(pos, inner)
	} else {
		if far = inner; !u.Terminals[c.Index].Lexical {
			stop = u.skip(stop)
		}
		ends = []end{{stop, meaning}}
	}
	if c.Ahead != 0 {
		passes := len(ends) > 0 == (c.Ahead == '&')
		if ends, far = nil, pos; passes {
			ends = []end{{pos, ""}}
		}
	}
	u.far = max(u.far, far, pos)
	for _, e := range ends {
		u.proceed(row, append(slices.Clip(meanings), e.meaning), e.next)
	}
}

// proceed goes on with a sentence before it closes one, and accepts last.
func (u *unit) proceed(row []grammar.Component, meanings []string, pos int) {
	place := fmt.Sprint(row, pos)
	if u.seen[place] {
		u.severalWays = true
		return
	}
	u.seen[place] = true
	tried := map[grammar.Component]bool{}
	for _, s := range u.sentences {
		if n := len(row); len(s.Components) > n && slices.Equal(s.Components[:n], row) && !tried[s.Components[n]] {
			tried[s.Components[n]] = true
			u.take(s.Components[:n+1], meanings, pos)
		}
	}
	for _, s := range u.sentences {
		if slices.Equal(s.Components, row) {
			u.close(s, meanings, pos)
		}
	}
	if slices.Equal(row, []grammar.Component{{Index: u.goal}}) {
		u.ends = append(u.ends, end{pos, meanings[0]})
	}
}

func (u *unit) close(s *grammar.Sentence, meanings []string, pos int) {
	u.proceed([]grammar.Component{{Index: s.Subject}}, []string{evaluate(s.Meaning(), meanings)}, pos)
}

// terminal gives the end of a match or -1, its meaning, and how far a token got.
func (s *search) terminal(index, pos int) (stop int, meaning string, far int) {
	t, stop := &s.Terminals[index], -1
	switch t.Kind {
	case grammar.Literal:
		if text := s.src[pos:min(pos+len(t.Text), len(s.src))]; string(text) == t.Text || t.AnyCase && bytes.EqualFold(text, []byte(t.Text)) {
			stop = pos + len(text)
		}
		if t.Word && s.Word(s.src, pos) != stop {
			stop = -1
		}
	case grammar.Pattern:
		stop = t.Match(s.src, pos)
	default:
		e := s.goal(t.Subject, pos)
		if far = e.far; len(e.ends) > 0 {
			stop, meaning, far = e.ends[0].next, e.ends[0].meaning, 0
		}
	}
	if stop < 0 {
		return -1, "", far
	}
	if t.Kind != grammar.Token {
		meaning = string(s.src[pos:stop])
	}
	if t.Kind != grammar.Literal && !t.Lexical && slices.Contains(s.Reserved, string(s.src[pos:stop])) {
		return -1, "", 0
	}
	return stop, meaning, far
}

func (s *search) skip(pos int) int {
	longest := pos
	for _, t := range s.Skip {
		stop, _, _ := s.terminal(t, pos)
		longest = max(longest, stop)
	}
	if longest == pos {
		return pos
	}
	return s.skip(longest)
}

// maxMeaning ends the growth of meanings that double.
const maxMeaning = 1 << 20

func evaluate(parts []grammar.Part, meanings []string) string {
	var out strings.Builder
	for _, p := range parts {
		var arguments []string
		for _, a := range p.Arguments {
			arguments = append(arguments, evaluate(a, meanings))
		}
		value := p.Text
		switch {
		case p.Op == grammar.Rho:
			for value = meanings[p.Index]; len(arguments) > 0; arguments = arguments[2:] {
				value = strings.ReplaceAll(value, arguments[0], arguments[1])
			}
		case p.Op == grammar.Text:
		case p.Index == grammar.FnUpper:
			value = strings.NewReplacer("a", "A", "b", "B", "c", "C", "é", "É").Replace(arguments[0])
		case arguments[0] == arguments[1]:
			value = arguments[2]
		default:
			value = arguments[3]
		}
		out.WriteString(value)
	}
	return out.String()[:min(out.Len(), maxMeaning)]
}
