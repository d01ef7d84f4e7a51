package check

import (
	"cmp"
	"iter"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/irons/irons/meta/internal/pattern"
)

// A shape is what is known of the texts that a literal or a pattern matches.
type shape struct {
	*pattern.Automaton // nil if nothing is known
	// An inexact automaton matches more than its pattern does.
	exact    bool
	alphabet []rune // ASCII and one of each other range
}

func newShape(expression string, longest bool) *shape {
	s := &shape{exact: true}
	if compiled, err := pattern.Compile(expression, longest); err == nil {
		s.Automaton = compiled.Automaton()
	}
	if parsed, err := syntax.Parse(expression, syntax.Perl); s.Automaton == nil && err == nil {
		dropAssertions(parsed)
		if compiled, err := pattern.Compile(parsed.String(), longest); err == nil {
			s.Automaton = compiled.Automaton()
		}
		s.exact = false
	}
	if s.Automaton != nil {
		s.alphabet = alphabetOf(s.Bounds)
	}
	return s
}

func dropAssertions(re *syntax.Regexp) {
	if syntax.OpBeginLine <= re.Op && re.Op <= syntax.OpNoWordBoundary {
		re.Op = syntax.OpEmptyMatch
	}
	for _, sub := range re.Sub {
		dropAssertions(sub)
	}
}

var plainASCII = func() (all []rune) {
	for r := range rune(utf8.RuneSelf) {
		all = append(all, r)
	}
	slices.SortStableFunc(all, func(a, b rune) int { return oddness(a) - oddness(b) })
	return all
}()

// alphabetOf gives ASCII, the most readable first, and the bounds beyond it.
func alphabetOf(bounds []rune) []rune {
	alphabet := slices.Clone(plainASCII)
	for _, r := range bounds {
		if r >= utf8.RuneSelf && utf8.ValidRune(r) {
			alphabet = append(alphabet, r)
		}
	}
	return alphabet
}

// oddness ranks characters by how well they read in an example.
func oddness(r rune) int {
	return slices.Index([]bool{
		'a' <= r && r <= 'z', '1' <= r && r <= '9', 'A' <= r && r <= 'Z', '!' <= r && r <= '~', unicode.IsGraphic(r), true,
	}, true)
}

// mayHold tells whether a character can stand anywhere in a match.
func (s *shape) mayHold(character string) bool {
	r, _ := utf8.DecodeRuneInString(character)
	if s.Automaton == nil || !s.exact {
		return true
	}
	for state := range s.States {
		if s.Step(state, r) != pattern.Dead {
			return true
		}
	}
	return false
}

// A meeting is where one text leads two automata.
type meeting struct {
	text        string
	own, others int // states; the other's may be Dead
}

// maxMeetings bounds the exploration of two automata together.
const maxMeetings = 2000

// meet gives a shortest text for each pair of states that s, while it lives, and
// another can be in together. It tells whether those are all.
func (s *shape) meet(other *shape) (meetings []meeting, all bool) {
	alphabet := distinct(alphabetOf(slices.Concat(s.Bounds, other.Bounds)), func(r rune) [2]int {
		return [2]int{s.class(r), other.class(r)}
	})
	meetings = []meeting{{}}
	seen := map[[2]int]bool{{}: true}
	for i := 0; i < len(meetings) && i < maxMeetings; i++ {
		for _, r := range alphabet {
			at := meetings[i]
			next := [2]int{s.Step(at.own, r), other.step(at.others, r)}
			if next[0] != pattern.Dead && !seen[next] {
				seen[next], meetings = true, append(meetings, meeting{at.text + string(r), next[0], next[1]})
			}
		}
	}
	return meetings, len(meetings) <= maxMeetings
}

func (s *shape) class(r rune) int {
	i, exact := slices.BinarySearch(s.Bounds, r)
	if !exact {
		i--
	}
	return s.Classes[i]
}

func (s *shape) step(state int, r rune) int {
	if state == pattern.Dead {
		return state
	}
	return s.Step(state, r)
}

func (s *shape) accepts(state int) bool { return state != pattern.Dead && s.States[state].Accepts }

// examples gives texts that s matches: for each step that it can take, on each
// of these characters, a shortest text that takes it.
func (s *shape) examples(alphabet []rune) iter.Seq[string] {
	return func(yield func(string) bool) {
		if s.Automaton == nil {
			return
		}
		endings := s.endings()
		starts, _ := s.meet(s)
		for _, start := range starts {
			for _, r := range alphabet {
				if ending, ok := endings[s.Step(start.own, r)]; ok && !yield(start.text+string(r)+ending) {
					return
				}
			}
		}
	}
}

// representatives gives the most readable character of each class.
func (s *shape) representatives() []rune {
	return distinct(s.alphabet, s.class)
}

// endings gives a short text that leads from each state to a match.
func (s *shape) endings() map[int]string {
	endings := map[int]string{}
	for state := range s.States {
		if s.accepts(state) {
			endings[state] = ""
		}
	}
	alphabet := s.representatives()
	settle(func() (changed bool) {
		for state := range slices.Backward(s.States) {
			for _, r := range alphabet {
				rest, ends := endings[s.Step(state, r)]
				if old, known := endings[state]; ends && (!known || len(rest)+utf8.RuneLen(r) < len(old)) {
					endings[state], changed = string(r)+rest, true
				}
			}
		}
		return changed
	})
	return endings
}

// distinct keeps the first item for each key.
func distinct[T any, K comparable](items []T, key func(T) K) []T {
	var kept []T
	seen := map[K]bool{}
	for _, item := range items {
		if k := key(item); !seen[k] {
			seen[k], kept = true, append(kept, item)
		}
	}
	return kept
}

// plainer orders texts by length, then by how well they read.
func plainer(a, b string) int {
	rank := func(text string) (sum int) {
		for _, r := range text {
			sum += oddness(r)
		}
		return sum
	}
	return cmp.Or(utf8.RuneCountInString(a)-utf8.RuneCountInString(b), rank(a)-rank(b), strings.Compare(a, b))
}
