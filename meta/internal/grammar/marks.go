package grammar

import "bytes"

// Meanings are bytes, and what is not text stands in them as a mark: Escape and
// three continuation bytes, which hold a symbol.
const (
	Escape   = 0xff
	MarkSize = 4
)

// The symbols of marks.
const (
	SymbolEscape  = iota // the byte Escape itself
	SymbolOpen           // starts the output of φlocal; two digits follow
	SymbolClose          // ends it
	SymbolPrivate        // the first private symbol
	// SymbolDigit is the first of DigitBase digits, which number a span.
	SymbolDigit = 1 << 17
	DigitBase   = 1 << 17
)

// AppendMark appends the mark for a symbol.
func AppendMark(dst []byte, symbol int) []byte {
	return append(dst, Escape, 0x80|byte(symbol>>12&63), 0x80|byte(symbol>>6&63), 0x80|byte(symbol&63))
}

// Symbol reads the mark at the start of text.
func Symbol(text []byte) int {
	return int(text[1]&63)<<12 | int(text[2]&63)<<6 | int(text[3]&63)
}

// AppendPlain appends text, so that none of it reads as a mark.
func AppendPlain(dst, text []byte) []byte {
	for {
		i := bytes.IndexByte(text, Escape)
		if i < 0 {
			return append(dst, text...)
		}
		dst = AppendMark(append(dst, text[:i]...), SymbolEscape)
		text = text[i+1:]
	}
}
