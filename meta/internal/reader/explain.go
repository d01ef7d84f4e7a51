package reader

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

const defineForm = "a function is written: %define name[a; b] {definition}"

// explain says in plain words why an item that starts with the tokens before
// cannot go on with next.
func (r *reader) explain(before []lexer.Token, next lexer.Token) {
	var last lexer.Token
	if len(before) > 0 {
		last = before[len(before)-1]
	}
	switch {
	case next.Type == Bad:
	case len(before) > 0 && before[0].Type == Define:
		r.at(next, "unexpected "+describe(next)+" in %define", defineForm)
	case len(before) > 0 && before[0].Type == Directive:
		r.at(next, "unexpected "+describe(next)+" in "+before[0].Value,
			"a directive takes names, numbers, literals and patterns, and runs to the end of its line")
	case last.Type == Arrow:
		r.at(last, "expected a subject's name after the arrow, found "+describe(next), sentenceForm)
	case last.Type == Result:
		r.at(last, "the result "+last.Value+" has no definition", "write "+last.Value+" {definition}")
	case isMark(last, "&!:"):
		r.at(next, "expected a name, literal, pattern or group after "+last.Value+", found "+describe(next), prefixHint(last, next))
	case next.EOF() || isDirective(next) || next.Type == Arrow:
		r.unfinished(before)
	default:
		r.misplaced(before, last, next)
	}
}

func prefixHint(last, next lexer.Token) string {
	switch {
	case isMark(next, "&!"):
		return "put the look-ahead in parentheses"
	case last.Value == ":":
		return "a colon follows a label; " + sentenceForm
	}
	return ""
}

// unfinished explains a sentence that breaks off.
func (r *reader) unfinished(before []lexer.Token) {
	if open, ok := openGroup(before); ok {
		r.at(open, "this ( is never closed", `add a ) before the arrow; to match a parenthesis, write "("`)
		return
	}
	span := extent(before)
	r.fault(span.Start, span.End, "this sentence has no arrow and subject", sentenceForm)
}

// misplaced explains a token that cannot stand where it does in a sentence.
func (r *reader) misplaced(before []lexer.Token, last, next lexer.Token) {
	_, inGroup := openGroup(before)
	isMeaning := next.Type == Definition || next.Type == Result
	switch {
	case inGroup && last.Type == Definition:
		r.at(next, "expected | or ) after a definition in a group, found "+describe(next), "a definition ends its alternative")
	case isMeaning && len(before) == 0:
		r.at(next, "this "+describe(next)+" belongs to no sentence", "a subject has one definition, and then its results")
	case isMeaning:
		r.at(next, "expected an arrow and a subject before this "+describe(next), sentenceForm)
	case isMark(next, ")"):
		r.at(next, "this ) closes no group", `to match a parenthesis, write ")"`)
	case isMark(next, "?*+") && isMark(last, "?*+"):
		r.at(next, "a component takes only one of ?, * and +", "put it in parentheses first, as in (x"+last.Value+")"+next.Value)
	case isMark(next, "?*+"):
		r.at(next, "this "+next.Value+" follows no component", `to match it, write "`+next.Value+`"`)
	case isMark(next, "[]"):
		r.at(next, "unexpected "+next.Value+" in a sentence", "an option is written (x)?, and a class of characters /[a-z]/")
	case isMark(next, ";"):
		r.at(next, "unexpected ; in a sentence", `nothing ends a sentence; to match a semicolon, write ";"`)
	case isMark(next, ":"):
		r.at(next, "this : follows no label", "a component has at most one label, as in name:x")
	default:
		r.at(next, "unexpected "+describe(next)+" in a sentence", `to match it, write "`+next.Value+`"`)
	}
}

func (r *reader) at(t lexer.Token, message, hint string) {
	span := spanOf(t)
	r.fault(span.Start, span.End, message, hint)
}

func describe(t lexer.Token) string {
	switch t.Type {
	case lexer.EOF:
		return "end of file"
	case LineEnd:
		return "end of line"
	case Definition:
		return "definition"
	case Literal:
		return "literal"
	case Pattern:
		return "pattern"
	case Result:
		return "result " + t.Value
	case Number:
		return "number " + t.Value
	}
	return t.Value
}

// openGroup finds the innermost ( that is not closed.
func openGroup(tokens []lexer.Token) (lexer.Token, bool) {
	closed := 0
	for _, t := range slices.Backward(tokens) {
		switch {
		case isMark(t, ")"):
			closed++
		case isMark(t, "(") && closed == 0:
			return t, true
		case isMark(t, "("):
			closed--
		}
	}
	return lexer.Token{}, false
}

func isMark(t lexer.Token, marks string) bool {
	return t.Type == Mark && strings.Contains(marks, t.Value)
}

func isDirective(t lexer.Token) bool { return t.Type == Directive || t.Type == Define }

func startsComponent(t lexer.Token) bool {
	return t.Type == Name || t.Type == Literal || t.Type == Pattern || isMark(t, "(&!|")
}

func hasArrow(tokens []lexer.Token) bool {
	return slices.ContainsFunc(tokens, func(t lexer.Token) bool { return t.Type == Arrow })
}
