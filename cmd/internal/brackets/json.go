package brackets

import (
	"encoding/json"
	"io"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
)

// The brackets are a flat list, since few JSON readers can nest as deep as a
// left-recursive list does.
type jsonDiagram struct {
	Pass     string        `json:"pass"`
	Input    string        `json:"input"`
	Brackets []jsonBracket `json:"brackets"`
}

type jsonBracket struct {
	Number   int       `json:"number"`
	Subject  string    `json:"subject"`
	Sentence string    `json:"sentence"`
	Place    string    `json:"place"`
	Start    jsonPlace `json:"start"`
	End      jsonPlace `json:"end"`
	Meaning  *string   `json:"meaning"`
	Children []int     `json:"children"`
}

type jsonPlace struct {
	Offset int `json:"offset"`
	Line   int `json:"line"`
	Column int `json:"column"`
}

// WriteJSON writes a diagram as one object.
func WriteJSON(w io.Writer, d *meta.Diagram) error {
	source := &diag.Source{Text: d.Input}
	place := func(offset int) jsonPlace {
		at := source.Position(offset)
		return jsonPlace{offset, at.Line, at.Column}
	}
	whole := jsonDiagram{Pass: d.Pass, Input: string(d.Input)}
	for _, b := range layOut(d, func(*box) int { return 0 }).boxes {
		entry := jsonBracket{
			Number: b.number, Subject: b.Subject, Sentence: b.Sentence, Place: b.Place.String(),
			Start: place(b.Start), End: place(b.End), Children: []int{},
		}
		if b.Used {
			entry.Meaning = &b.Meaning
		}
		for _, part := range b.parts {
			entry.Children = append(entry.Children, part.number)
		}
		whole.Brackets = append(whole.Brackets, entry)
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(whole)
}
