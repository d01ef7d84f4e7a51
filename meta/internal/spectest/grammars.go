package spectest

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"
)

// A Trial is a random spec that mostly loads, with inputs of which many fit it.
type Trial struct {
	Spec   string
	Inputs []string
	// Tokens and look-aheads make the place of a syntax error depend on the order
	// of the search.
	Plain bool
}

// An element is a component of a random sentence.
type element struct {
	text    string   // of a terminal or subject
	samples []string // of a terminal
	subject int
	group   [][]element
	ahead   string
	repeat  string
}

var terminals = []element{
	{text: `"a"`, samples: []string{"a"}},
	{text: `"b"`, samples: []string{"b"}},
	{text: `"c"`, samples: []string{"c"}},
	{text: `","`, samples: []string{","}},
	{text: `"ab"`, samples: []string{"ab"}},
	{text: `"B"i`, samples: []string{"b", "B"}},
	{text: `/a+/`, samples: []string{"a", "aa"}},
	{text: `/[a-c]+/`, samples: []string{"ab", "c", "abcabcabcabc"}},
	{text: `/b*/`, samples: []string{"", "b", "bb"}},
	{text: `/a|ab/`, samples: []string{"a"}},
	{text: `/[^ab ]/`, samples: []string{"é", "c"}},
}

type maker struct {
	*rapid.T
	rich     bool // with groups, repetitions, look-aheads and all kinds of terminal
	ahead    bool
	subjects [][][]element
}

func (m *maker) below(n int) int { return rapid.IntRange(0, n-1).Draw(m.T, "") }

// chance is true about once in n times, and shrinks to false.
func (m *maker) chance(n int) bool { return m.below(n) == n/2 }

// Trials gives grammars of every shape: ambiguous, left-recursive in any way, with
// empty sentences and cycles.
func Trials() *rapid.Generator[Trial] {
	return rapid.Custom(func(t *rapid.T) Trial {
		m := &maker{T: t, rich: rapid.Bool().Draw(t, "rich")}
		m.subjects = make([][][]element, 1+m.below(5))
		directives, gap := m.directives()
		var spec strings.Builder
		spec.WriteString(directives)
		for i := range m.subjects {
			for range 1 + m.below(3) {
				row := m.row(0)
				m.subjects[i] = append(m.subjects[i], row)
				fmt.Fprintf(&spec, "%s → s%d %s\n", m.spell(row), i, m.definition(row))
			}
		}
		trial := Trial{Spec: spec.String(), Plain: !m.ahead && !strings.Contains(directives, "%token")}
		for range 8 {
			trial.Inputs = append(trial.Inputs, m.input(gap))
		}
		return trial
	})
}

func (m *maker) directives() (text, gap string) {
	text = "%start top\ns0 → top {ρ1[\\<p> ← P; \\<q> ← Q]}\n"
	if !m.rich {
		return text, ""
	}
	if m.chance(2) {
		text, gap = text+[]string{"%skip / +/\n", "%skip \" \" /#[^#]*#/\n"}[m.below(2)], " "
	}
	if m.chance(4) {
		text += "%word /[a-c]+/\n%reserved \"ab\" \"c\"\n"
	}
	if m.chance(3) {
		text += fmt.Sprintf("%%token s%d\n", len(m.subjects)-1)
	}
	return text, gap
}

func (m *maker) row(depth int) []element {
	row := make([]element, []int{1, 2, 0, 3, 2, 1, 4}[m.below(7)])
	for i := range row {
		e := &row[i]
		switch {
		case m.rich && depth < 2 && m.chance(7):
			e.group = [][]element{m.row(depth + 1), m.row(depth + 1)}[:1+m.below(2)]
		case m.below(5) >= 3:
			e.subject = m.below(len(m.subjects))
			e.text = fmt.Sprint("s", e.subject)
		case m.rich:
			*e = terminals[m.below(len(terminals))]
		default:
			*e = terminals[m.below(3)]
		}
		if m.rich && m.chance(4) {
			e.repeat = []string{"?", "*", "+"}[m.below(3)]
		} else if m.rich && m.chance(12) {
			e.ahead, m.ahead = []string{"&", "!"}[m.below(2)], true
		}
	}
	return row
}

func (m *maker) spell(row []element) string {
	var words []string
	for _, e := range row {
		if e.group != nil {
			var alternatives []string
			for _, inner := range e.group {
				alternatives = append(alternatives, m.spell(inner)+" "+m.definition(inner))
			}
			e.text = "(" + strings.Join(alternatives, " | ") + ")"
		}
		words = append(words, e.ahead+e.text+e.repeat)
	}
	return strings.Join(words, " ")
}

// definition mostly shows the diagram, so that a wrong one is noticed.
func (m *maker) definition(row []element) string {
	var rhos []string
	for _, e := range row {
		if e.ahead == "" {
			rhos = append([]string{fmt.Sprintf("ρ(%d)", len(rhos)+1)}, rhos...)
		}
	}
	switch m.below(4) {
	case 0:
		return ""
	case 1, 2:
		return fmt.Sprintf("{%s%s>}", []string{"", "<"}[m.below(2)], strings.Join(rhos, fmt.Sprint(m.below(10))))
	}
	rhos = append(rhos, ".")
	forms := []string{`%s`, `%s`, `%s\<p>`, `\<q>%s`, `φupper[%s]`, `φif[%s; a; Y; N]`}
	substitutions := []string{`[\<p> ← \<q>1\<p>]`, `[\<q> ← \<p>; \<p> ← 2]`, `[a ← \<p>]`, `[\<p> ← a; ab ← 3]`}
	var text strings.Builder
	for range m.below(4) {
		rho := rhos[m.below(len(rhos))]
		if rho != "." && m.chance(2) {
			rho += substitutions[m.below(len(substitutions))]
		}
		fmt.Fprintf(&text, forms[m.below(len(forms))], rho)
	}
	return "{" + text.String() + "}"
}

// input derives a text from the grammar, and sometimes damages it.
func (m *maker) input(gap string) string {
	var words []string
	fuel := 24
	var derive func(rows [][]element)
	derive = func(rows [][]element) {
		for _, e := range rows[m.below(len(rows))] {
			count := map[string]int{"": 1, "?": m.below(2), "*": m.below(3), "+": 1 + m.below(2)}[e.repeat]
			for ; count > 0 && fuel > 0 && e.ahead == ""; count-- {
				switch fuel--; {
				case e.group != nil:
					derive(e.group)
				case e.samples != nil:
					words = append(words, e.samples[m.below(len(e.samples))]+gap[:m.below(len(gap)+1)])
				default:
					derive(m.subjects[e.subject])
				}
			}
		}
	}
	derive(m.subjects[0])
	if len(words) > 0 && m.chance(4) {
		words[m.below(len(words))] = []string{"", "a", "b", "c", "#a#", "\xff"}[m.below(6)]
	}
	return strings.Join(words, "")
}
