package check

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
)

// substitutions finds those whose pattern is in no meaning that they can apply
// to. One may serve several alternatives and passes, and need only apply in one.
type substitutions struct {
	rows    map[diag.Position]typed
	futile  diag.List
	applies map[diag.Position]bool
}

func newSubstitutions(spec Spec) *substitutions {
	u := &substitutions{rows: map[diag.Position]typed{}, applies: map[diag.Position]bool{}}
	for _, file := range spec.Files {
		eachTyped(file, func(t typed) { u.rows[t.source.Position(t.start)] = t })
	}
	return u
}

func (u *substitutions) enter(p *pass) {
	probes := map[string]*probe{}
	for i := range p.Sentences {
		s := &p.Sentences[i]
		uses := substitutionsOf(s)
		if len(uses) == 0 || !p.reachable[s.Subject] {
			continue
		}
		row := u.rows[p.finding(i, "", "").Position]
		spans := row.patterns(p.Results)
		if len(spans) != len(uses) {
			continue // two empty alternatives of a group have one place
		}
		for n, use := range uses {
			sought, ok := constant(use.pattern)
			if ok && probes[sought] == nil {
				probes[sought] = newProbe(p, sought)
			}
			d := row.source.Fault(spans[n].Start, spans[n].End, "")
			if !ok || probes[sought].mayOccur(s, use.operand) {
				u.applies[d.Position] = true
				continue
			}
			d.Message = fmt.Sprintf("this substitution never applies: %s cannot occur in the text that it is given", p.spell(sought))
			d.Hint = "ρ counts leftward from the arrow, and substitutions apply from left to right"
			u.futile = append(u.futile, d)
		}
	}
}

func (u *substitutions) findings() diag.List {
	return slices.DeleteFunc(u.futile, func(d diag.Diagnostic) bool { return u.applies[d.Position] })
}

// A substitution seeks its pattern in a ρ that has had the earlier ones.
type substitution struct {
	operand grammar.Part
	pattern []grammar.Part
}

func substitutionsOf(s *grammar.Sentence) (all []substitution) {
	eachPartOf(s, func(part *grammar.Part) {
		for k := 0; part.Op == grammar.Rho && k < len(part.Arguments); k += 2 {
			operand := *part
			operand.Arguments = part.Arguments[:k]
			all = append(all, substitution{operand, part.Arguments[k]})
		}
	})
	return all
}

func constant(parts []grammar.Part) (text string, ok bool) {
	for _, part := range parts {
		if part.Op != grammar.Text {
			return "", false
		}
		text += part.Text
	}
	return text, text != ""
}

// units splits a meaning into characters and marks.
func units(text string) []string {
	var split []string
	for text != "" {
		_, size := utf8.DecodeRuneInString(text)
		if text[0] == grammar.Escape {
			size = min(grammar.MarkSize, len(text))
		}
		split, text = append(split, text[:size]), text[size:]
	}
	return split
}

// private gives the number of the private symbol that a unit is, or a negative one.
func private(unit string) int {
	if len(unit) != grammar.MarkSize || unit[0] != grammar.Escape {
		return -1
	}
	return grammar.Symbol([]byte(unit)) - grammar.SymbolPrivate
}

func (p *pass) spell(text string) string {
	var spelled strings.Builder
	for _, unit := range units(text) {
		if n := private(unit); n >= 0 {
			spelled.WriteString(`\<` + p.Privates[n] + ">")
		} else {
			quoted := strconv.Quote(unit)
			spelled.WriteString(quoted[1 : len(quoted)-1])
		}
	}
	return `"` + spelled.String() + `"`
}
