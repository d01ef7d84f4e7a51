package index

import (
	"slices"
	"strings"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/syntax"
)

// resolveEmitted finds the names in sentences that a pass outputs, so that
// renaming a subject does not leave them behind. Such text is only known in
// pieces, so this goes by its look: it has an arrow, in a pass with %adds.
func (x *Index) resolveEmitted() {
	adding := map[int]bool{}
	for _, e := range x.entries {
		if len(arguments(e.Item, "adds")) > 0 {
			adding[0], adding[e.pass] = true, true
		}
	}
	for _, f := range x.files {
		for _, d := range f.definitions {
			if !adding[d.pass] {
				continue
			}
			eachRow(d.parts, func(row []syntax.Part) {
				if slices.ContainsFunc(row, hasArrow) {
					(&emitted{Index: x, file: f, from: d.pass + 1}).row(row)
				} else if len(row) == 1 && row[0].Kind == syntax.Text && isName(row[0].Text) {
					name := syntax.Name{Span: row[0].Span, Text: row[0].Text}
					x.loose = append(x.loose, f.mention(name, key{kindSubject, name.Text, d.pass + 1}))
				}
			})
		}
	}
}

// smuggled gives a place from which a symbol's name may reach an added sentence
// through a function or a substitution. It may as well be other text.
func (x *Index) smuggled(symbol key) (diag.Position, bool) {
	for _, m := range x.loose {
		for k := m.key; k.scope <= x.passes; k.scope++ {
			if x.symbols.find(k) == x.symbols.find(symbol) {
				return m.file.Source.Position(m.start), true
			}
		}
	}
	return diag.Position{}, false
}

func hasArrow(part syntax.Part) bool {
	return part.Kind == syntax.Text && (strings.Contains(part.Text, "→") || strings.Contains(part.Text, "->"))
}

// emitted scans the typed text of sentences for later passes.
type emitted struct {
	*Index
	file      *file
	from      int  // the first pass that gets them
	depth     int  // of braces
	delimiter byte // of the literal or pattern that is open, or 0
}

func (e *emitted) row(parts []syntax.Part) {
	for _, part := range parts {
		switch {
		case part.Waiting:
			e.designator(part)
		case part.Kind == syntax.Text:
			e.text(part.Span)
		}
	}
}

func (e *emitted) designator(part syntax.Part) {
	kind := kindSubject
	if strings.HasPrefix(part.Text, "φ") || strings.HasPrefix(part.Text, "@") {
		kind = kindFunction
	}
	head := strings.TrimLeft(part.Text, "ρφ$@'(")
	at := part.Span.End - len(head)
	e.name(kind, at, part.Span.End)
	if dot := strings.IndexByte(head, '.'); dot >= 0 {
		e.name(kindResult, at+dot+1, part.Span.End)
	}
}

func (e *emitted) text(span syntax.Span) {
	text := e.file.Source.Text
	for at := span.Start; at < span.End; at++ {
		switch c := text[at]; {
		case c == '\\':
			at++
		case c == '{':
			e.depth++
		case c == '}':
			e.depth--
		case e.depth > 0:
		case c == e.delimiter:
			e.delimiter = 0
		case e.delimiter != 0:
		case c == '"' || c == '/':
			e.delimiter = c
		case c == '.':
			at += e.name(kindResult, at+1, span.End)
		default:
			at += max(e.name(kindSubject, at, span.End)-1, 0)
		}
	}
}

// name notes the name at an offset if a later pass knows it, and gives its length.
func (e *emitted) name(kind string, at, end int) int {
	span := syntax.Span{Start: at, End: at + syntax.NameLength(e.file.Source.Text[at:end])}
	name := syntax.Name{Span: span, Text: e.file.typed(span)}
	for pass := e.from; pass <= e.passes; pass++ {
		if e.symbols.has(key{kind, name.Text, pass}) {
			e.note(e.file.mention(name, e.fromPass(kind, name.Text, e.from)))
			break
		}
	}
	return len(name.Text)
}
