package parse

import (
	"unicode/utf8"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/plan"
)

// A lexer has what terminals need. They are matched by context, often more than
// once at a place, so each keeps its latest match.
type lexer struct {
	latest      []match    // of each terminal, up to the last that is no literal
	word, rival match      // the end of rival is the winner's place in Pass.Lexer
	skippers    [256][]int // the skipped terminals that each byte may begin
	reserved    map[string]bool
	lengths     [256]uint64 // of the reserved words, by first byte
	folded      []byte
	dictionary  dictionary
}

type match struct {
	pos, end int
	far      int    // of a token
	draft    []byte // of a token that is not verbatim
}

func (l *lexer) prepare(p *plan.Plan) {
	pass, count := p.Pass, 0
	for i := range pass.Terminals {
		if pass.Terminals[i].Kind != grammar.Literal {
			count = i + 1
		}
	}
	l.latest, l.reserved = make([]match, count), map[string]bool{}
	for _, t := range pass.Skip {
		for b := range l.skippers {
			if p.Starts(t).Has(byte(b)) {
				l.skippers[b] = append(l.skippers[b], t)
			}
		}
	}
	for _, word := range pass.Reserved {
		if word == "" {
			continue
		}
		l.reserved[string(l.fold([]byte(word), pass.NoCase))] = true
		starts := (&grammar.Terminal{Text: word, AnyCase: pass.NoCase}).Starts()
		lengths := uint64(1) << min(len(word), 63)
		if pass.NoCase {
			lengths = ^uint64(0) // another case may have another length
		}
		for b := range l.lengths {
			if starts.Has(byte(b)) {
				l.lengths[b] |= lengths
			}
		}
	}
	l.dictionary.fill(p)
}

func (l *lexer) forget() {
	for i := range l.latest {
		l.latest[i] = match{pos: -1}
	}
	l.word.pos, l.rival.pos, l.dictionary.pos = -1, -1, -1
}

func (l *lexer) fold(text []byte, anyCase bool) []byte {
	if !anyCase {
		return text
	}
	l.folded = l.folded[:0]
	for len(text) > 0 {
		r, size := grammar.Fold(text)
		if r > utf8.MaxRune {
			l.folded = append(l.folded, text[0])
		} else {
			l.folded = utf8.AppendRune(l.folded, r)
		}
		text = text[size:]
	}
	return l.folded
}

// Reserved tells whether the input from start to end is a reserved word.
func (m *Machine) Reserved(start, end int) bool {
	l := &m.lexer
	return end > start && l.lengths[m.Src[start]]&(1<<min(end-start, 63)) != 0 &&
		l.reserved[string(l.fold(m.Src[start:end], m.pass.NoCase))]
}

// Word gives the end of the word that starts at pos, or -1.
func (m *Machine) Word(pos int) int {
	w := &m.lexer.word
	if w.pos != pos {
		w.pos, w.end = pos, m.pass.Word(m.Src, pos)
	}
	return w.end
}

// Match gives the end of a terminal's match at pos, or -1.
func (m *Machine) Match(terminal, pos, depth int) int {
	t := &m.pass.Terminals[terminal]
	if t.Rival != 0 && m.winner(pos, depth) != t.Rival {
		return -1
	}
	switch t.Kind {
	case grammar.Literal:
		end := matchLiteral(t, m.Src, pos)
		if t.Word && end >= 0 && m.Word(pos) != end {
			return -1
		}
		return end
	case grammar.Token:
		return m.token(terminal, pos, depth)
	}
	latest := &m.lexer.latest[terminal]
	if latest.pos != pos {
		if latest.pos, latest.end = pos, t.Match(m.Src, pos); !t.Lexical && m.Reserved(pos, latest.end) {
			latest.end = -1
		}
	}
	return latest.end
}

func matchLiteral(t *grammar.Terminal, src []byte, pos int) int {
	text := t.Text
	if !t.AnyCase {
		if end := pos + len(text); end <= len(src) && src[pos] == text[0] && (len(text) == 1 || string(src[pos:end]) == text) {
			return end
		}
		return -1
	}
	for len(text) > 0 {
		if pos == len(src) {
			return -1
		}
		if a, b := text[0], src[pos]; a|b < utf8.RuneSelf {
			if a != b && (a|0x20 != b|0x20 || a|0x20-'a' > 'z'-'a') {
				return -1
			}
			text, pos = text[1:], pos+1
			continue
		}
		want, size := grammar.Fold([]byte(text[:min(len(text), utf8.UTFMax)]))
		got, taken := grammar.Fold(src[pos:])
		if got != want {
			return -1
		}
		text, pos = text[size:], pos+taken
	}
	return pos
}

func (m *Machine) token(terminal, pos, depth int) int {
	t, latest := &m.pass.Terminals[terminal], &m.lexer.latest[terminal]
	if latest.pos != pos {
		v := m.stepAside()
		end, _ := m.call(t.Subject, pos, depth+1)
		m.wasted(pos, max(end, pos))
		if !t.Lexical && m.Reserved(pos, end) {
			end, m.far = -1, 0
		}
		*latest = match{pos, end, m.far, append(latest.draft[:0], m.Out[v.out:]...)}
		m.stepBack(v)
	}
	found := *latest
	if m.far = max(m.far, found.far); m.barred(found.far) && !m.barred(pos) && !m.barred(found.end) {
		// The fault is inside this token, so find what was expected there.
		out, open := len(m.Out), m.Open
		m.call(t.Subject, pos, depth+1)
		m.Out, m.Open, *latest = m.Out[:out], open, found
	}
	return found.end
}

// Take appends the meaning of a token that matches at pos.
func (m *Machine) Take(terminal, pos, depth int) {
	latest := &m.lexer.latest[terminal]
	if latest.pos != pos { // it has been matched elsewhere since
		m.Probe(terminal, pos, depth)
	}
	m.Out = append(m.Out, latest.draft...)
}

// Probe is Match for look-aheads and skipping, where failures do not count.
func (m *Machine) Probe(terminal, pos, depth int) int {
	if m.pass.Terminals[terminal].Kind != grammar.Token {
		return m.Match(terminal, pos, depth)
	}
	v := m.stepAside()
	end := m.Match(terminal, pos, depth)
	m.stepBack(v)
	return end
}

// Viable tells whether one of the terminals takes text at pos. So does a token that
// fails further in: it must be tried, since that may be the farthest failure.
func (m *Machine) Viable(pos, depth int, terminals ...int) bool {
	for _, t := range terminals {
		if m.Probe(t, pos, depth) > pos || t < len(m.lexer.latest) && m.lexer.latest[t].pos == pos && m.lexer.latest[t].far > pos {
			return true
		}
	}
	return false
}

// winner gives the place in Pass.Lexer, from 1, of the longest match at pos.
func (m *Machine) winner(pos, depth int) int {
	if m.lexer.rival.pos != pos {
		best, winner := pos, 0
		for i, t := range m.pass.Lexer {
			if pos < len(m.Src) && m.plan.Starts(t).Has(m.Src[pos]) {
				if end := m.Probe(t, pos, depth); end > best {
					best, winner = end, i+1
				}
			}
		}
		m.lexer.rival = match{pos: pos, end: winner}
	}
	return m.lexer.rival.end
}

// skips tells whether skipped text may start at pos.
func (m *Machine) skips(pos int) bool {
	return pos < len(m.Src) && len(m.lexer.skippers[m.Src[pos]]) > 0
}

// Skip gives the place after the skipped text at pos.
func (m *Machine) Skip(pos, depth int) int {
	for m.skips(pos) {
		best := pos
		for _, terminal := range m.lexer.skippers[m.Src[pos]] {
			if t := &m.pass.Terminals[terminal]; t.Kind == grammar.Pattern && t.Rival == 0 {
				best = max(best, t.Match(m.Src, pos))
			} else {
				best = max(best, m.Probe(terminal, pos, depth))
			}
		}
		if best == pos {
			break
		}
		pos = best
	}
	return pos
}

// Longest gives the index of the terminal with the longest match that takes
// text, the earliest on a tie, and its end; or -1. matches counts those that matched.
func (m *Machine) Longest(pos, depth int, terminals ...int) (index, best, matches int) {
	index, best = -1, pos
	for i, t := range terminals {
		end := m.Match(t, pos, depth)
		if end > pos {
			matches++
		}
		if end > best {
			index, best = i, end
		}
	}
	return index, best, matches
}
