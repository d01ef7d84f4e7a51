package engine

import (
	"encoding/json"
	"slices"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/passes"
)

// Origins trace a translation back to its input, through all passes. Copied text
// keeps its position, and a definition's text takes that of its sentence. They
// refer to the input and the output, which must not change while they are in use.
type Origins struct{ translation *passes.Translation }

// Position gives the place in the input that the translation's byte at an offset
// came from. Before a translation has filled the Origins in, it is unknown.
func (o *Origins) Position(offset int) diag.Position {
	if o.translation == nil {
		return diag.Position{}
	}
	return o.translation.Source().Position(o.translation.Origin(max(offset, 0)))
}

// SourceMap gives the origins in the format Source Map v3, with these names for
// the output and the input. Columns there count UTF-16 units from 0.
func (o *Origins) SourceMap(output, input string) []byte {
	m := struct {
		Version        int      `json:"version"`
		File           string   `json:"file"`
		Sources        []string `json:"sources"`
		SourcesContent []string `json:"sourcesContent"`
		Names          []string `json:"names"`
		Mappings       string   `json:"mappings"`
	}{Version: 3, File: output, Sources: []string{input}, SourcesContent: []string{""}, Names: []string{}}
	if o.translation != nil {
		m.SourcesContent[0], m.Mappings = string(o.translation.Source().Text), string(o.mappings())
	}
	text, _ := json.Marshal(m) // strings and numbers cannot fail
	return append(text, '\n')
}

// mappings has a segment wherever the origin jumps, and for each word and sign
// of copied text: a reader does not count on from a segment.
func (o *Origins) mappings() (encoded []byte) {
	source, text := o.translation.Source(), o.translation.Output()
	wide := wideCharacters(source.Text)
	var last struct{ column, line, origin int } // of the segment before
	column, previous, previousSize, inWord := 0, 0, 0, false
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRune(text[at:])
		origin, wordy := o.translation.Origin(at), unicode.IsLetter(r) || unicode.IsDigit(r)
		if column == 0 || origin != previous && (origin != previous+previousSize || !wordy || !inWord) {
			if column > 0 {
				encoded = append(encoded, ',')
			}
			from := source.Position(origin)
			units := from.Column - 1 + wide(source.Offset(from.Line, 1), origin)
			encoded = appendVLQ(appendVLQ(appendVLQ(appendVLQ(encoded, column-last.column), 0), from.Line-1-last.line), units-last.origin)
			last.column, last.line, last.origin = column, from.Line-1, units
		}
		at, column, previous, previousSize, inWord = at+size, column+utf16.RuneLen(r), origin, size, wordy
		if r == '\n' {
			encoded, column, last.column = append(encoded, ';'), 0, 0
		}
	}
	return encoded
}

// wideCharacters gives a function that counts the characters in a range of text
// which take two UTF-16 units.
func wideCharacters(text []byte) func(from, to int) int {
	var offsets []int
	for at, r := range string(text) {
		if utf16.RuneLen(r) == 2 {
			offsets = append(offsets, at)
		}
	}
	return func(from, to int) int {
		first, _ := slices.BinarySearch(offsets, from)
		after, _ := slices.BinarySearch(offsets, to)
		return after - first
	}
}

func appendVLQ(dst []byte, n int) []byte {
	const digits, more = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", 32
	if n <<= 1; n < 0 {
		n = -n | 1
	}
	for ; n >= more; n /= more {
		dst = append(dst, digits[n%more+more])
	}
	return append(dst, digits[n])
}
