package syntax

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/irons/irons/meta/diag"
)

// maxFaults bounds the faults of one definition, each of which copies its line.
const maxFaults = 20

// ParseDefinition reads the inside of d. isResult tells which names %result
// declares; nil means none. The parts are of use to tools even if there are
// faults. What designators refer to is not checked here.
func ParseDefinition(source *diag.Source, d *Definition, isResult func(string) bool) ([]Part, diag.List) {
	p := definitionParser{source: source, isResult: isResult, at: d.Span.Start + 1, text: source.Text[:d.Span.End-1]}
	if block, ok := d.Block(source.Text); ok {
		p.at, p.text, p.indent = block.Body.Start, source.Text[:block.Body.End], block.Indent
		p.startLine()
	}
	return p.row(whole), p.faults
}

type definitionParser struct {
	source   *diag.Source
	isResult func(string) bool
	text     []byte // the source, up to the end of the definition's inside
	at       int
	indent   []byte // dropped from each line
	faults   diag.List

	depth      int  // of inner braces
	emitted    int  // depth of the outermost open brace that follows an arrow, or 0
	afterArrow bool // an arrow stands earlier on this line
	nesting    int  // of designators' brackets
	abandoned  bool // nothing more is worth reporting
}

// A context tells what ends a row of parts.
type context uint8

const (
	whole    context = iota // the end of the definition
	argument                // ; or ]
	sought                  // those, or ←
)

// A row collects parts, joining neighbouring text.
type row struct {
	parts []Part
	text  []byte
	span  Span
	// The text's length and end without the white space typed after it.
	solid, solidEnd int
}

func (r *row) write(text []byte, start, end int, typedSpace bool) {
	if len(r.text) == 0 {
		r.span.Start = start
	}
	r.text, r.span.End = append(r.text, text...), end
	if !typedSpace {
		r.solid, r.solidEnd = len(r.text), end
	}
}

func (r *row) flush() {
	if len(r.text) > 0 {
		r.parts = append(r.parts, Part{Span: r.span, Kind: Text, Text: string(r.text)})
	}
	r.text, r.solid = r.text[:0], 0
}

func (r *row) add(part Part) {
	r.flush()
	r.parts = append(r.parts, part)
}

// row reads parts up to what ends them in this context.
func (p *definitionParser) row(in context) []Part {
	var r row
	for in != whole && p.at < len(p.text) && IsSpace(p.text[p.at]) {
		p.advance(1)
	}
	depth, brackets := p.depth, 0
	for p.at < len(p.text) {
		if in != whole && p.depth == depth {
			c := p.text[p.at]
			if c == '}' || brackets == 0 && (c == ']' || c == ';' || in == sought && p.leftArrow() > 0) {
				break
			}
			switch c {
			case '[':
				brackets++
			case ']':
				brackets--
			}
		}
		p.piece(&r)
	}
	if in != whole {
		r.text, r.span.End = r.text[:r.solid], r.solidEnd
	}
	r.flush()
	return r.parts
}

// piece reads an escape, a designator or one byte of text.
func (p *definitionParser) piece(r *row) {
	start, c := p.at, p.text[p.at]
	switch c {
	case '\\':
		p.escape(r)
		return
	case '$', '@', "ρ"[0]: // φ starts with the same byte
		if p.designator(r) {
			return
		}
	case '{':
		if p.depth++; p.afterArrow && p.emitted == 0 {
			p.emitted = p.depth
		}
	case '}':
		if p.emitted == p.depth {
			p.emitted = 0
		}
		p.depth--
	}
	r.write(p.text[start:start+1], start, start+1, IsSpace(c))
	p.advance(1)
}

// advance passes over one byte or character, keeping track of lines and arrows.
func (p *definitionParser) advance(size int) {
	c := p.text[p.at]
	if c == '-' && p.sees("->") || c == "→"[0] && p.sees("→") {
		p.afterArrow = true
	}
	if p.at += size; c == '\n' {
		p.startLine()
	}
}

func (p *definitionParser) startLine() {
	p.afterArrow = false
	p.at += commonPrefix(p.indent, p.text[p.at:])
}

func (p *definitionParser) sees(s string) bool { return bytes.HasPrefix(p.text[p.at:], []byte(s)) }

// take passes over s, which has no line break, if it stands here.
func (p *definitionParser) take(s string) bool {
	if !p.sees(s) {
		return false
	}
	p.at += len(s)
	return true
}

// leftArrow gives the length of the ← that stands here, or 0.
func (p *definitionParser) leftArrow() int {
	switch {
	case p.sees("←"):
		return len("←")
	case p.sees("<-"):
		return len("<-")
	}
	return 0
}

func (p *definitionParser) escape(r *row) {
	start := p.at
	p.at++ // a definition never ends in a lone backslash: it would escape the brace
	_, size := utf8.DecodeRune(p.text[p.at:])
	value := p.text[p.at : p.at+size]
	switch c := value[0]; {
	case c == '<':
		p.private(r, start)
		return
	case c == 'n':
		value = []byte("\n")
	case c == 't':
		value = []byte("\t")
	case c == 's':
		value = []byte(" ")
	case isLetter(c) || isDigit(c):
		p.fault(start, p.at+1, fmt.Sprintf(`\%c is no escape in a definition`, c),
			fmt.Sprintf(`there are \n, \t and \s; for a backslash, write \\%c`, c))
	}
	r.write(value, start, p.at+size, false)
	p.advance(size)
}

func (p *definitionParser) private(r *row, start int) {
	p.at++
	name := p.name(NameLength(p.text[p.at:]))
	if name.Text == "" || !p.take(">") {
		p.fault(start, p.at, `\< starts a private symbol, which is written \<name>`,
			`a plain < needs no backslash, and a plain <- is written <\-`)
	}
	r.add(Part{Span: Span{start, p.at}, Kind: Private, Text: name.Text})
}

// name takes the next n bytes as a name.
func (p *definitionParser) name(n int) Name {
	p.at += n
	return Name{Span{p.at - n, p.at}, string(p.text[p.at-n : p.at])}
}

func (p *definitionParser) fault(start, end int, message, hint string) {
	if p.abandoned {
		return
	}
	fault := p.source.Fault(start, end, message)
	fault.Hint = hint
	p.faults = append(p.faults, fault)
	p.abandoned = len(p.faults) == maxFaults
}
