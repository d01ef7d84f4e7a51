package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/irons/irons/meta"
)

// A style tells how editors show a kind of mark.
type style struct {
	kind       string
	token      string
	completion protocol.CompletionItemKind
}

var styles = []style{
	{"subject", "type", protocol.CompletionItemKindClass},
	{"label", "variable", protocol.CompletionItemKindVariable},
	{"component", "parameter", protocol.CompletionItemKindVariable},
	{"parameter", "parameter", protocol.CompletionItemKindVariable},
	{"result", "property", protocol.CompletionItemKindProperty},
	{"function", "function", protocol.CompletionItemKindFunction},
	{"directive", "keyword", protocol.CompletionItemKindKeyword},
	{kind: "private", token: "macro"},
	{kind: "pass", token: "namespace"},
	{kind: "literal", token: "string"},
	{kind: "output", token: "string"},
	{kind: "pattern", token: "regexp"},
	{kind: "number", token: "number"},
	{kind: "operator", token: "operator"},
	{kind: "comment", token: "comment"},
}

func styleOf(mark meta.Mark) style {
	return styles[slices.IndexFunc(styles, func(s style) bool { return s.kind == mark.Kind })]
}

func legend() protocol.SemanticTokensLegend {
	var types []string
	for _, s := range styles {
		if !slices.Contains(types, s.token) {
			types = append(types, s.token)
		}
	}
	return protocol.SemanticTokensLegend{TokenTypes: types, TokenModifiers: []string{}}
}

func (s *server) SemanticTokensFull(_ context.Context, p *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	index, at := s.ask(protocol.TextDocumentPositionParams{TextDocument: p.TextDocument})
	types, data := legend().TokenTypes, []uint32{}
	var last meta.Mark
	lastLine := 1
	for _, mark := range index.Highlights(at.File) {
		// Each token is placed relative to the one before.
		text, line, from := mark.Source.Text, mark.Source.Position(mark.Start).Line, last.Start
		if line != lastLine {
			from = mark.Source.Offset(line, 1)
		}
		data = append(data, uint32(line-lastLine), units(text[from:mark.Start]), units(text[mark.Start:mark.End]),
			uint32(slices.Index(types, styleOf(mark).token)), 0)
		last, lastLine = mark, line
	}
	return &protocol.SemanticTokens{Data: data}, nil
}
