package syntax

import "bytes"

// A Block is the layout of a definition whose opening brace ends its line.
type Block struct {
	Body   Span   // from the line after the opening brace to the blanks before the closing one
	Indent []byte // common to the lines that are not blank
}

// Block gives the layout of d in text, if d's opening brace ends its line.
func (d *Definition) Block(text []byte) (block Block, ok bool) {
	start, end := d.Span.Start+1, d.Span.End-1
	start += blanks(text[start:end])
	if text[start] != '\n' {
		return Block{}, false
	}
	start++
	for isBlank(text[end-1]) && !endsInBackslash(text[start:end-1]) {
		end--
	}
	return Block{Span{start, end}, commonIndent(text[start:end])}, true
}

// endsInBackslash tells whether the character after text is escaped.
func endsInBackslash(text []byte) bool {
	return (len(text)-len(bytes.TrimRight(text, `\`)))%2 == 1
}

func commonIndent(body []byte) []byte {
	var indent []byte
	first := true
	for line := range bytes.Lines(body) {
		n := blanks(line)
		switch {
		case n == len(line) || line[n] == '\n':
		case first:
			indent, first = line[:n], false
		default:
			indent = indent[:commonPrefix(indent, line)]
		}
	}
	return indent
}

// Dedent gives a line of the block without its share of the indentation.
func (b Block) Dedent(line []byte) []byte { return line[commonPrefix(b.Indent, line):] }

func commonPrefix(a, b []byte) int {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

func blanks(text []byte) int {
	n := 0
	for n < len(text) && isBlank(text[n]) {
		n++
	}
	return n
}
