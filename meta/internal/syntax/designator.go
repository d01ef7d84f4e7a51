package syntax

import (
	"fmt"
	"strings"
)

// A head is a designator up to its brackets.
type head struct {
	part      Part
	sign      string // ρ, φ, $ or @
	primes    int
	malformed bool // its parentheses hold no number or name
}

// designator reads the designator that starts here, if one does.
func (p *definitionParser) designator(r *row) bool {
	h, ok := p.head()
	switch {
	case !ok:
		return false
	case h.primes < p.depth:
		if p.emitted == 0 {
			p.wrongPrimes(h, "few")
		}
		r.add(Part{Span: h.part.Span, Kind: Text, Text: p.typed(h.part.Span), Waiting: true})
		return true
	case h.malformed:
		p.fault(h.part.Span.Start, h.part.Span.End, h.sign+"( must be followed by a number or a name, and then )",
			fmt.Sprintf(`for a plain %s, write \%[1]s`, h.sign))
		r.write(p.text[h.part.Span.Start:p.at], h.part.Span.Start, p.at, false)
		return true
	case h.primes > p.depth:
		p.wrongPrimes(h, "many")
	}
	if p.sees("[") {
		p.brackets(&h.part)
	}
	r.add(h.part)
	return true
}

func (p *definitionParser) typed(s Span) string { return string(p.text[s.Start:s.End]) }

func (p *definitionParser) head() (h head, ok bool) {
	start := p.at
	switch {
	case p.take("ρ"):
		h.part.Kind, h.sign = Rho, "ρ"
	case p.take("$"):
		h.part.Kind, h.sign = Rho, "$"
	case p.take("φ"):
		h.part.Kind, h.sign = Phi, "φ"
	case p.take("@"):
		h.part.Kind, h.sign = Phi, "@"
	default:
		return h, false
	}
	for p.take("'") {
		h.primes++
	}
	enclosed := p.take("(")
	name := p.name(max(NumberLength(p.text[p.at:]), NameLength(p.text[p.at:])))
	if name.Text == "" && !enclosed {
		p.at = start
		return h, false
	}
	h.part.Text, h.part.TextSpan = name.Text, name.Span
	p.result(&h)
	if enclosed {
		h.malformed = name.Text == "" || !p.take(")")
		p.result(&h)
	}
	h.part.Span = Span{start, p.at}
	return h, true
}

// result reads the .name of a ρ, if the name is declared.
func (p *definitionParser) result(h *head) {
	if h.part.Kind != Rho || h.part.Result.Text != "" || p.isResult == nil || !p.sees(".") {
		return
	}
	dot := p.at
	p.at++
	if name := p.name(NameLength(p.text[p.at:])); name.Text != "" && p.isResult(name.Text) {
		h.part.Result = name
	} else {
		p.at = dot
	}
}

func (p *definitionParser) wrongPrimes(h head, amount string) {
	typed := p.typed(h.part.Span)
	mended := h.sign + strings.Repeat("'", min(p.depth, MaxNesting)) + typed[len(h.sign)+h.primes:]
	place, hint := "no inner braces", "write "+mended
	switch {
	case p.depth == 1:
		place = "1 pair of inner braces"
	case p.depth > 1:
		place = fmt.Sprintf("%d pairs of inner braces", p.depth)
	}
	if h.primes < p.depth {
		hint += `, or escape the braces as \{ and \}`
	}
	p.fault(h.part.Span.Start, h.part.Span.End, fmt.Sprintf("%s has too %s primes: it stands in %s", typed, amount, place), hint)
}

// brackets reads a function's arguments or a ρ's substitutions.
func (p *definitionParser) brackets(part *Part) {
	open := p.at
	if p.nesting == MaxNesting {
		p.fault(open, open+1, fmt.Sprintf("brackets nest more than %d deep", MaxNesting), "")
		p.at, p.abandoned = len(p.text), true
		return
	}
	p.nesting++
	p.at++
	for more := true; more; more = p.take(";") {
		if part.Kind == Phi {
			part.Arguments = append(part.Arguments, p.row(argument))
		} else {
			p.substitution(part)
		}
	}
	if !p.take("]") {
		p.fault(open, open+1, "this [ is never closed", `add a ], or write \[ for a plain bracket`)
	}
	p.nesting--
	part.Span.End = p.at
}

func (p *definitionParser) substitution(part *Part) {
	start := p.at
	from := p.row(sought)
	arrow := p.leftArrow()
	switch {
	case arrow > 0:
		if len(from) == 0 {
			p.fault(p.at, p.at+arrow, "this substitution has an empty pattern",
				`put the text to replace before the arrow; a blank is \s`)
		}
		p.at += arrow
		part.Substitutions = append(part.Substitutions, Substitution{from, p.row(argument)})
	case !p.sees(";") && !p.sees("]"): // the caller reports the open bracket
	case p.text[start-1] == '[':
		p.fault(start-1, p.at+1, "a bracket after "+p.typed(part.Span)+" holds substitutions, but this has no ←",
			`for a plain bracket, write `+p.typed(part.Span)+`\[`)
	default:
		p.fault(start-1, p.at, "the substitution after this ; has no ←", `for a plain semicolon, write \;`)
	}
}
