package diag

import (
	"bytes"
	"encoding/binary"
	"sort"
	"sync"
	"unicode/utf16"
	"unicode/utf8"
)

// A Source is a file's text, which turns byte offsets into positions. It is
// safe for concurrent use.
type Source struct {
	Name string
	Text []byte

	once  sync.Once
	marks []mark
}

// A mark is a known position. They are evenly spaced, so that finding a column
// never costs the length of a line.
type mark struct{ offset, line, column, lineStart int }

const markSpacing = 256

// NewSource decodes a file as it was saved: a byte-order mark is dropped, and
// UTF-16 with one becomes UTF-8. Other bytes stay as they are.
func NewSource(name string, saved []byte) *Source {
	return &Source{Name: name, Text: decode(saved)}
}

func decode(saved []byte) []byte {
	var order binary.ByteOrder
	switch {
	case bytes.HasPrefix(saved, []byte("\xef\xbb\xbf")):
		return saved[3:]
	case bytes.HasPrefix(saved, []byte("\xff\xfe")):
		order = binary.LittleEndian
	case bytes.HasPrefix(saved, []byte("\xfe\xff")):
		order = binary.BigEndian
	default:
		return saved
	}
	text := make([]byte, 0, len(saved))
	for rest := saved[2:]; len(rest) > 0; {
		if len(rest) == 1 {
			return utf8.AppendRune(text, utf8.RuneError)
		}
		r := rune(order.Uint16(rest))
		rest = rest[2:]
		if utf16.IsSurrogate(r) && len(rest) >= 2 {
			if pair := utf16.DecodeRune(r, rune(order.Uint16(rest))); pair != utf8.RuneError {
				r, rest = pair, rest[2:]
			}
		}
		text = utf8.AppendRune(text, r)
	}
	return text
}

func (s *Source) index() {
	s.marks = append(make([]mark, 0, len(s.Text)/markSpacing+1), mark{line: 1, column: 1})
	for next := markSpacing; next+utf8.UTFMax < len(s.Text); next += markSpacing {
		for limit := next + utf8.UTFMax - 1; next < limit && !utf8.RuneStart(s.Text[next]); {
			next++
		}
		s.marks = append(s.marks, s.advance(s.marks[len(s.marks)-1], next))
	}
}

func (s *Source) advance(at mark, offset int) mark {
	if passed := s.Text[at.offset:offset]; bytes.IndexByte(passed, '\n') >= 0 {
		start := at.offset + bytes.LastIndexByte(passed, '\n') + 1
		at = mark{start, at.line + bytes.Count(passed, []byte("\n")), 1, start}
	}
	at.column += utf8.RuneCount(s.Text[at.offset:offset])
	at.offset = offset
	return at
}

func (s *Source) locate(offset int) mark {
	s.once.Do(s.index)
	offset = min(max(offset, 0), len(s.Text))
	return s.advance(s.marks[sort.Search(len(s.marks), func(i int) bool { return s.marks[i].offset > offset })-1], offset)
}

// Position gives the place of a byte offset into Text.
func (s *Source) Position(offset int) Position {
	at := s.locate(offset)
	return Position{File: s.Name, Line: at.line, Column: at.column}
}

// Offset is the inverse of Position. A place beyond its line, or beyond the
// text, gives the end of that.
func (s *Source) Offset(line, column int) int {
	s.once.Do(s.index)
	after := sort.Search(len(s.marks), func(i int) bool {
		return s.marks[i].line > line || s.marks[i].line == line && s.marks[i].column > column
	})
	at := s.marks[max(after-1, 0)]
	for at.line < line {
		length := bytes.IndexByte(s.Text[at.offset:], '\n')
		if length < 0 {
			return len(s.Text)
		}
		at = mark{offset: at.offset + length + 1, line: at.line + 1, column: 1}
	}
	for ; at.column < column && at.offset < len(s.Text) && s.Text[at.offset] != '\n'; at.column++ {
		_, size := utf8.DecodeRune(s.Text[at.offset:])
		at.offset += size
	}
	return at.offset
}

// Fault makes a diagnostic about the bytes from start to end of Text.
func (s *Source) Fault(start, end int, message string) Diagnostic {
	at := s.locate(start)
	line := s.Text[at.lineStart:]
	if n := bytes.IndexByte(s.Text[at.offset:], '\n'); n >= 0 {
		line = line[:at.offset-at.lineStart+n]
	}
	line = bytes.TrimSuffix(line, []byte("\r"))
	end = max(min(end, at.lineStart+len(line)), at.offset)
	return Diagnostic{
		Position: Position{File: s.Name, Line: at.line, Column: at.column},
		Message:  message,
		Line:     string(line),
		Length:   utf8.RuneCount(s.Text[at.offset:end]),
	}
}
