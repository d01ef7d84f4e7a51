// Package pattern matches Go's regular expressions, anchored, as deterministic
// automata. Patterns with assertions, and those whose automaton would be huge,
// are left to package regexp.
package pattern

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"
)

// A Pattern is a compiled expression. It is safe for concurrent use.
type Pattern struct {
	text    string
	prog    *syntax.Prog
	longest bool
	lazy    bool // longest, but with lazy operators, which prog has as its captures

	once      sync.Once
	automaton *Automaton
	general   *regexp.Regexp
}

// Compile checks an expression. The automaton is built at the first match. With
// longest it takes its longest match, as a lexer rule of ANTLR does: only a path
// that has come to a lazy operator gives way to an earlier one that matches.
func Compile(text string, longest bool) (*Pattern, error) {
	parsed, err := syntax.Parse(text, syntax.Perl)
	if err != nil {
		return nil, err
	}
	lazy := longest && markLazy(parsed)
	prog, err := syntax.Compile(parsed.Simplify())
	if err != nil {
		return nil, err
	}
	return &Pattern{text: text, prog: prog, longest: longest, lazy: lazy}, nil
}

// markLazy makes the lazy operators the only captures, and tells if there are any.
func markLazy(re *syntax.Regexp) (found bool) {
	for _, sub := range re.Sub {
		found = markLazy(sub) || found
	}
	switch re.Op {
	case syntax.OpCapture:
		re.Op = syntax.OpConcat
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest, syntax.OpRepeat:
		if re.Flags&syntax.NonGreedy != 0 {
			operator := *re
			operator.Sub = slices.Clone(re.Sub) // it may point into re
			*re, found = syntax.Regexp{Op: syntax.OpCapture, Sub: []*syntax.Regexp{&operator}}, true
		}
	}
	return found
}

// Automaton gives the pattern's automaton, or nil if it has none.
func (p *Pattern) Automaton() *Automaton {
	p.once.Do(func() {
		if p.automaton = determinise(p.prog, p.longest, p.lazy); p.automaton == nil {
			p.general = anchor(p.text)
			if p.longest && !p.lazy { // package regexp has nothing in between
				p.general.Longest()
			}
		}
	})
	return p.automaton
}

func anchor(text string) *regexp.Regexp {
	// The second form ends a \Q that the pattern left open.
	for _, form := range []string{`\A(?:` + text + `)`, `\A(?:` + text + `\E)`} {
		if anchored, err := regexp.Compile(form); err == nil {
			return anchored
		}
	}
	// At the parser's depth limit there is no room for a group.
	return regexp.MustCompile(text)
}

// Match gives the end of the match that starts at pos, or -1.
func (p *Pattern) Match(src []byte, pos int) int {
	if a := p.Automaton(); a != nil {
		return a.match(src, pos)
	}
	if at := p.general.FindIndex(src[pos:]); at != nil && at[0] == 0 {
		return pos + at[1]
	}
	return -1
}

// Starts tells which bytes may begin a match, and whether one may be empty.
func (p *Pattern) Starts() (first [256]bool, empty bool) {
	seen := make([]bool, len(p.prog.Inst))
	for work := []uint32{uint32(p.prog.Start)}; len(work) > 0; {
		pc := work[len(work)-1]
		work = work[:len(work)-1]
		if seen[pc] {
			continue
		}
		seen[pc] = true
		switch inst := &p.prog.Inst[pc]; inst.Op {
		case syntax.InstMatch:
			empty = true
		case syntax.InstAlt, syntax.InstAltMatch:
			work = append(work, inst.Out, inst.Arg)
		case syntax.InstCapture, syntax.InstNop, syntax.InstEmptyWidth:
			work = append(work, inst.Out)
		default:
			for ranges := rangesOf(inst); len(ranges) > 0; ranges = ranges[2:] {
				markLeads(&first, ranges[0], ranges[1])
			}
		}
	}
	return first, empty
}

func markLeads(first *[256]bool, lo, hi rune) {
	for r := lo; r <= min(hi, utf8.RuneSelf-1); r++ {
		first[r] = true
	}
	if hi < utf8.RuneSelf {
		return
	}
	from, to := lead(max(lo, utf8.RuneSelf)), lead(hi)
	if lo <= utf8.RuneError && utf8.RuneError <= hi {
		from, to = utf8.RuneSelf, 0xff // any invalid byte reads as U+FFFD
	}
	for b := from; b <= to; b++ {
		first[b] = true
	}
}

func lead(r rune) int {
	switch {
	case r < 1<<11:
		return 0xc0 | int(r>>6)
	case r < 1<<16:
		return 0xe0 | int(r>>12)
	}
	return 0xf0 | int(r>>18)
}

// rangesOf gives the characters that an instruction takes, as pairs of bounds.
func rangesOf(inst *syntax.Inst) []rune {
	switch {
	case inst.Op == syntax.InstRuneAny:
		return []rune{0, unicode.MaxRune}
	case inst.Op == syntax.InstRuneAnyNotNL:
		return []rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}
	case len(inst.Rune) != 1:
		return inst.Rune
	}
	only := inst.Rune[0]
	ranges := []rune{only, only}
	if syntax.Flags(inst.Arg)&syntax.FoldCase != 0 {
		for r := unicode.SimpleFold(only); r != only; r = unicode.SimpleFold(r) {
			ranges = append(ranges, r, r)
		}
	}
	return ranges
}
