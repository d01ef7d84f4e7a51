package syntax

import "unicode/utf8"

// The signs of a reading's steps. specs/irons describes them.
const (
	signName       = 'n'
	signLiteral    = 'q'
	signAnyCase    = 'i'
	signPattern    = 'p'
	signNumber     = '#'
	signLabel      = 'l'
	signAhead      = 'a'
	signRepeat     = 'r'
	signOpen       = '('
	signBar        = '|'
	signClose      = ')'
	signArrow      = '>'
	signFallback   = '~'
	signDefinition = 'd'
	signResult     = '.'
	signDirective  = '%'
	signParameter  = ','
	signGap        = '_'
	signItemEnd    = '\n'
	signNone       = 0 // at the end, and after a misfit
)

// steps walks a reading and the text that it describes side by side.
type steps struct {
	text    string
	reading []byte // after the current step
	sign    byte   // of the current step, which is never a gap
	span    Span   // of the current step
	taken   int    // the end of the last step taken
	misfit  bool   // the reading is not one of this text
}

func (s *steps) next() {
	for s.sign = signGap; s.sign == signGap; {
		if len(s.reading) == 0 {
			s.sign = signNone
			return
		}
		s.sign, s.reading = s.reading[0], s.reading[1:]
		characters, digits := 0, NumberLength(s.reading)
		for _, digit := range s.reading[:digits] {
			characters = min(characters*10+int(digit-'0'), len(s.text)+1)
		}
		s.reading = s.reading[digits:]
		s.cover(characters)
	}
}

func (s *steps) cover(characters int) {
	end := s.span.End
	for ; characters > 0 && end < len(s.text); characters-- {
		size := 1
		if s.text[end] >= utf8.RuneSelf {
			_, size = utf8.DecodeRuneInString(s.text[end:])
		}
		end += size
	}
	s.span = Span{s.span.End, end}
	if characters > 0 {
		s.stop()
	}
}

func (s *steps) stop() { s.sign, s.reading, s.misfit = signNone, nil, true }

// take passes over the current step, which must have this sign and at least
// this many bytes. It gives the step's place and text; blanks after a misfit.
func (s *steps) take(sign byte, least int) Name {
	span := s.span
	if s.sign != sign || span.End-span.Start < least {
		s.stop()
		return Name{Text: "  "}
	}
	s.taken = span.End
	s.next()
	return Name{span, s.text[span.Start:span.End]}
}
