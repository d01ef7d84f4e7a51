package testfile

import (
	"bytes"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	noBreak   = `\`  // a line that takes back the line break before it
	quoteMark = `\"` // starts a line that is a Go string
)

// text gives the text that some lines of a file stand for.
func (p *parser) text(lines []line) string {
	var text []byte
	for _, l := range lines {
		switch {
		case l.text == noBreak:
			text = bytes.TrimSuffix(text, []byte("\n"))
		case strings.HasPrefix(l.text, quoteMark):
			exact, err := strconv.Unquote(l.text[1:])
			if err != nil {
				p.fault(l, `a line that starts with \" must be one Go string`, "")
			}
			text = append(text, exact...)
		default:
			text = append(append(text, l.text...), '\n')
		}
	}
	return string(text)
}

// spell gives the lines of a file that stand for a text.
func spell(text string) string {
	var lines strings.Builder
	rest := len(text)
	for whole := range strings.Lines(text) {
		rest -= len(whole)
		bare, broken := strings.CutSuffix(whole, "\n")
		switch {
		case needsQuotes(bare) || bare == "" && rest == 0:
			lines.WriteString(`\` + strconv.Quote(whole) + "\n")
		case broken:
			lines.WriteString(whole)
		default:
			lines.WriteString(bare + "\n" + noBreak + "\n")
		}
	}
	return lines.String()
}

func needsQuotes(text string) bool {
	return text == noBreak || startsWithAny(text, []string{caseMark, expectMark, quoteMark}) || hasControls(text)
}

func hasControls(text string) bool {
	return !utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool { return r != '\t' && !unicode.IsGraphic(r) })
}
