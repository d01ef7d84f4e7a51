// Package lsp is the language server for specs. It speaks the protocol and keeps
// the open documents; what it says about a spec comes from package meta.
package lsp

import (
	"context"
	"errors"
	"io"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// Serve answers one client until it says exit or closes in, or ctx is cancelled.
func Serve(ctx context.Context, in io.Reader, out io.Writer, version string) error {
	ctx, stop := context.WithCancel(ctx)
	conn := jsonrpc2.NewConn(jsonrpc2.NewStream(stdio{in, out}), jsonrpc2.WithCodec(codec{}))
	s := &server{version: version, exited: make(chan error, 1), changes: make(chan *workspace, 1), workspace: newWorkspace(nil)}
	var checker sync.WaitGroup
	checker.Go(func() { publishDiagnostics(ctx, protocol.ClientDispatcher(conn), s.changes) })
	defer checker.Wait()
	defer stop()
	// The library's own NewServer would run handlers side by side, and so let a
	// question overtake the edit before it.
	conn.Go(ctx, tolerant(protocol.ServerHandler(s, jsonrpc2.MethodNotFoundHandler)))
	select {
	case err := <-s.exited:
		return err
	case <-ctx.Done():
		return ctx.Err()
	case <-conn.Done():
	}
	if len(s.exited) > 0 {
		return <-s.exited
	}
	if err := conn.Err(); !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

type stdio struct {
	io.Reader
	io.Writer
}

func (stdio) Close() error { return nil }

// codec lets the connection carry the protocol's union types.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

// tolerant drops a faulty or unknown notification, which would end the connection.
func tolerant(handler jsonrpc2.Handler) jsonrpc2.Handler {
	return func(ctx context.Context, request *jsonrpc2.Request) (any, error) {
		result, err := handler(ctx, request)
		if request.IsCall() {
			return result, err
		}
		return nil, nil
	}
}

// A server's methods are called one at a time.
type server struct {
	protocol.UnimplementedServer
	version   string
	workspace *workspace
	changes   chan *workspace // the latest that has not been checked
	shutDown  bool
	exited    chan error
}

func (s *server) Initialize(context.Context, *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	yes := protocol.Boolean(true)
	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "irons", Version: protocol.NewOptional(s.version)},
		Capabilities: protocol.ServerCapabilities{
			TextDocumentSync: &protocol.TextDocumentSyncOptions{
				OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull), Save: yes,
			},
			CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"ρ", "φ", "$", "@", "%", "."}},
			SemanticTokensProvider:     &protocol.SemanticTokensOptions{Legend: legend(), Full: yes},
			HoverProvider:              yes,
			DefinitionProvider:         yes,
			ReferencesProvider:         yes,
			DocumentHighlightProvider:  yes,
			RenameProvider:             yes,
			DocumentFormattingProvider: yes,
		},
	}, nil
}

func (s *server) Shutdown(context.Context) error {
	s.shutDown = true
	return nil
}

func (s *server) Exit(context.Context) error {
	var err error
	if !s.shutDown {
		err = errors.New("the editor said exit before shutdown")
	}
	if len(s.exited) == 0 {
		s.exited <- err
	}
	return nil
}

func (s *server) DidOpen(_ context.Context, p *protocol.DidOpenTextDocumentParams) error {
	s.update(s.workspace.with(p.TextDocument.URI, p.TextDocument.Text))
	return nil
}

func (s *server) DidChange(_ context.Context, p *protocol.DidChangeTextDocumentParams) error {
	for _, change := range p.ContentChanges {
		if whole, ok := change.(*protocol.TextDocumentContentChangeWholeDocument); ok {
			s.update(s.workspace.with(p.TextDocument.URI, whole.Text))
		}
	}
	return nil
}

// DidSave looks at the disk again, where other files may have changed.
func (s *server) DidSave(context.Context, *protocol.DidSaveTextDocumentParams) error {
	s.update(newWorkspace(s.workspace.documents))
	return nil
}

func (s *server) DidClose(_ context.Context, p *protocol.DidCloseTextDocumentParams) error {
	s.update(s.workspace.without(p.TextDocument.URI))
	return nil
}

// update makes w current, and has it checked instead of any that still waits.
func (s *server) update(w *workspace) {
	s.workspace = w
	select {
	case <-s.changes:
	default:
	}
	s.changes <- newWorkspace(w.documents)
}
