package unravel

import (
	"bytes"
	"fmt"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/parse"
)

// finish turns the whole meaning into text, by taking its marks out.
func (e *evaluator) finish() {
	meaning, r := &e.out, &e.result
	if bytes.IndexByte(meaning.text, grammar.Escape) < 0 {
		r.Text, r.Runs = meaning.text, meaning.runs
		return
	}
	text := buffer{text: make([]byte, 0, len(meaning.text))}
	open, number := []int{0}, 0 // the scopes that enclose the place
	for at := 0; at < len(meaning.text); at += grammar.MarkSize {
		plain := bytes.IndexByte(meaning.text[at:], grammar.Escape)
		if plain < 0 {
			text.take(meaning, at, len(meaning.text))
			break
		}
		text.take(meaning, at, at+plain)
		at += plain
		switch symbol := grammar.Symbol(meaning.text[at:]); {
		case symbol == grammar.SymbolEscape:
			text.take(meaning, at, at+1)
			continue
		case isPrivate(symbol):
			e.stray(at)
			continue
		case symbol == grammar.SymbolOpen:
			open, number = append(open, 0), 0
		case symbol == grammar.SymbolClose:
			open = open[:max(len(open)-1, 1)]
		default:
			number = number%grammar.DigitBase*grammar.DigitBase + symbol - grammar.SymbolDigit
			open[len(open)-1] = min(number+1, len(r.Spans))
		}
		if n := len(r.Cuts); n > 0 && r.Cuts[n-1].At == len(text.text) {
			r.Cuts = r.Cuts[:n-1]
		}
		r.Cuts = append(r.Cuts, Cut{len(text.text), open[len(open)-1]})
	}
	r.Text, r.Runs = text.text, text.runs
}

func (e *evaluator) stray(at int) {
	if e.result.Stray = true; !e.Traced {
		return
	}
	run := e.out.runs[RunAt(e.out.runs, at)]
	fault := Fault{Fault: parse.Fault{
		Start: int(run.Origin), End: int(run.Origin),
		Message: fmt.Sprintf("the private symbol %s is left in the output", e.show(e.out.text[at:at+grammar.MarkSize])),
		Hint:    "some sentence around this one must substitute for it",
	}}
	if run.Sentence != Copied {
		fault.Blame = &e.Pass.Sentences[run.Sentence]
	}
	e.result.Faults = append(e.result.Faults, fault)
}
