package lsp

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
)

// valid makes text from a file on disk fit for JSON.
func valid(text string) string { return strings.ToValidUTF8(text, "\uFFFD") }

// ask gives the nearest spec that a question is about, and its place there.
func (s *server) ask(p protocol.TextDocumentPositionParams) (*meta.Index, diag.Position) {
	w, name := s.workspace, fileName(p.TextDocument.URI)
	return w.index(w.roots(name)[0]), fromProtocol(w.source(name), p.Position)
}

func (s *server) Hover(_ context.Context, p *protocol.HoverParams) (*protocol.Hover, error) {
	index, at := s.ask(p.TextDocumentPositionParams)
	mark, ok := index.Describe(at)
	if !ok {
		return nil, nil
	}
	return &protocol.Hover{
		Contents: &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: valid(mark.Detail)},
		Range:    new(s.workspace.location(mark).Range),
	}, nil
}

func (s *server) Definition(_ context.Context, p *protocol.DefinitionParams) (protocol.DefinitionResult, error) {
	index, at := s.ask(p.TextDocumentPositionParams)
	return protocol.LocationSlice(s.workspace.locations(index.Definitions(at))), nil
}

func (w *workspace) locations(marks []meta.Mark) []protocol.Location {
	locations := []protocol.Location{}
	for _, mark := range marks {
		locations = append(locations, w.location(mark))
	}
	return locations
}

// everywhere follows a name through all the specs that share a file with one of
// its mentions, and gives each mention once.
func (w *workspace) everywhere(at diag.Position, find func(*meta.Index, diag.Position) ([]meta.Mark, error)) ([]meta.Mark, error) {
	var all []meta.Mark
	seen, asked := map[diag.Position]bool{}, map[string]bool{}
	for queue := []diag.Position{at}; len(queue) > 0; queue = queue[1:] {
		for _, root := range w.roots(queue[0].File) {
			if asked[root] {
				continue
			}
			asked[root] = true
			marks, err := find(w.index(root), queue[0])
			if err != nil {
				return nil, err
			}
			for _, mark := range marks {
				if place := mark.Source.Position(mark.Start); !seen[place] {
					seen[place], all, queue = true, append(all, mark), append(queue, place)
				}
			}
		}
	}
	return all, nil
}

func (s *server) References(_ context.Context, p *protocol.ReferenceParams) ([]protocol.Location, error) {
	_, at := s.ask(p.TextDocumentPositionParams)
	marks, err := s.workspace.everywhere(at, func(index *meta.Index, at diag.Position) ([]meta.Mark, error) {
		return index.References(at), nil
	})
	if !p.Context.IncludeDeclaration {
		marks = slices.DeleteFunc(marks, func(m meta.Mark) bool { return m.Defines })
	}
	return s.workspace.locations(marks), err
}

func (s *server) DocumentHighlight(_ context.Context, p *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	index, at := s.ask(p.TextDocumentPositionParams)
	marks := index.References(at)
	if len(marks) > 0 && marks[0].Kind == "component" {
		marks = append(index.Definitions(at), marks...)
	}
	var highlights []protocol.DocumentHighlight
	for _, mark := range marks {
		if mark.Source.Name == at.File {
			highlights = append(highlights, protocol.DocumentHighlight{Range: s.workspace.location(mark).Range})
		}
	}
	return highlights, nil
}

func (s *server) Rename(_ context.Context, p *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	_, at := s.ask(p.TextDocumentPositionParams)
	name := strings.TrimLeft(p.NewName, "ρφ") // editors take these for part of the word
	marks, err := s.workspace.everywhere(at, func(index *meta.Index, at diag.Position) ([]meta.Mark, error) {
		return index.Rename(at, name)
	})
	if err != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
	}
	changes := map[uri.URI][]protocol.TextEdit{}
	for _, location := range s.workspace.locations(marks) {
		changes[location.URI] = append(changes[location.URI], protocol.TextEdit{Range: location.Range, NewText: name})
	}
	return &protocol.WorkspaceEdit{Changes: changes}, nil
}

func (s *server) Completion(_ context.Context, p *protocol.CompletionParams) (protocol.CompletionResult, error) {
	index, at := s.ask(p.TextDocumentPositionParams)
	items := protocol.CompletionItemSlice{}
	for i, mark := range index.Completions(at) {
		items = append(items, protocol.CompletionItem{
			Label:    mark.Text,
			Kind:     styleOf(mark).completion,
			Detail:   protocol.NewOptional(valid(mark.Detail)),
			SortText: protocol.NewOptional(fmt.Sprintf("%06d", i)),
			TextEdit: &protocol.TextEdit{Range: s.workspace.location(mark).Range, NewText: mark.Text},
		})
	}
	return items, nil
}

// Formatting leaves a file that cannot be read as it is; its diagnostics say why.
func (s *server) Formatting(_ context.Context, p *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	source := s.workspace.source(fileName(p.TextDocument.URI))
	text, _ := meta.Format(source.Name, source.Text, meta.AsTyped)
	if text != nil && bytes.Contains(source.Text, []byte("\r\n")) { // line ends are the editor's affair
		text = bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))
	}
	if text == nil || bytes.Equal(text, source.Text) {
		return []protocol.TextEdit{}, nil
	}
	return []protocol.TextEdit{{Range: rangeOf(source, 0, len(source.Text)), NewText: valid(string(text))}}, nil
}
