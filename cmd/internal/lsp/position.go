package lsp

import (
	"bytes"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
)

// The protocol counts lines from 0, and columns from 0 in UTF-16 units.

func units(text []byte) uint32 {
	n := 0
	for _, r := range string(text) {
		n += utf16.RuneLen(r)
	}
	return uint32(n)
}

func toProtocol(source *diag.Source, offset int) protocol.Position {
	lineStart := bytes.LastIndexByte(source.Text[:offset], '\n') + 1
	return protocol.Position{Line: uint32(source.Position(offset).Line - 1), Character: units(source.Text[lineStart:offset])}
}

func fromProtocol(source *diag.Source, at protocol.Position) diag.Position {
	offset := source.Offset(int(at.Line)+1, 1)
	for left := int(at.Character); left > 0 && offset < len(source.Text) && source.Text[offset] != '\n'; {
		r, size := utf8.DecodeRune(source.Text[offset:])
		offset, left = offset+size, left-utf16.RuneLen(r)
	}
	return source.Position(offset)
}

func rangeOf(source *diag.Source, start, end int) protocol.Range {
	return protocol.Range{Start: toProtocol(source, start), End: toProtocol(source, end)}
}

func (w *workspace) location(mark meta.Mark) protocol.Location {
	return protocol.Location{URI: w.address(mark.Source.Name), Range: rangeOf(mark.Source, mark.Start, mark.End)}
}
