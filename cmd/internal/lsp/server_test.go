package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// cmd/irons/testdata/script/lsp_neovim.txtar tries each feature from an editor.
// These tests send what that one does not.

type client struct {
	*testing.T
	conn      jsonrpc2.Conn
	published chan protocol.PublishDiagnosticsParams
	ended     chan error
}

func connect(t *testing.T) client {
	fromClient, toServer := io.Pipe()
	fromServer, toClient := io.Pipe()
	c := client{
		t, jsonrpc2.NewConn(jsonrpc2.NewStream(stdio{fromServer, toServer}), jsonrpc2.WithCodec(codec{})),
		make(chan protocol.PublishDiagnosticsParams, 100), make(chan error, 1),
	}
	t.Cleanup(func() { _, _ = toServer.Close(), toClient.Close() })
	go func() { c.ended <- Serve(t.Context(), fromClient, toClient, "test") }()
	c.conn.Go(t.Context(), func(_ context.Context, request *jsonrpc2.Request) (any, error) {
		var params protocol.PublishDiagnosticsParams
		err := protocol.Unmarshal(request.Params(), &params)
		c.published <- params
		return nil, err
	})
	c.call("initialize", `{"capabilities": {}}`)
	return c
}

func (c client) try(method, params string) (string, error) {
	var result json.RawMessage
	_, err := c.conn.Call(c.Context(), method, json.RawMessage(params), &result)
	return string(result), err
}

func (c client) call(method, params string) string {
	c.Helper()
	result, err := c.try(method, params)
	if err != nil {
		c.Fatalf("%s %s: %v", method, params, err)
	}
	return result
}

func (c client) notify(method, params string) {
	c.Helper()
	if err := c.conn.Notify(c.Context(), method, json.RawMessage(params)); err != nil {
		c.Fatal(err)
	}
}

func (c client) open(address uri.URI, text string) {
	quoted, _ := json.Marshal(text) // any string will do
	c.notify("textDocument/didOpen", fmt.Sprintf(`{"textDocument": {"uri": %q, "languageId": "irons", "version": 1, "text": %s}}`, address, quoted))
}

// at gives parameters that suit every question about a place.
func at(address uri.URI, line, character int) string {
	return fmt.Sprintf(`{"textDocument": {"uri": %q}, "position": {"line": %d, "character": %d},
		"context": {"includeDeclaration": true, "triggerKind": 1}, "newName": "fresh", "options": {"tabSize": 4, "insertSpaces": true}}`,
		address, line, character)
}

// diagnostics waits for those of a file.
func (c client) diagnostics(address uri.URI) (ranges []string) {
	p := <-c.published
	for p.URI != address {
		p = <-c.published
	}
	for _, d := range p.Diagnostics {
		ranges = append(ranges, spell(d.Range))
	}
	return ranges
}

func spell(r protocol.Range) string {
	return fmt.Sprintf("%d:%d-%d:%d", r.Start.Line, r.Start.Character, r.End.Line, r.End.Character)
}

func (c client) expect(what string, want, got []string) {
	c.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		c.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// edits gives the places of the edits that a rename makes, by file.
func (c client) edits(params string) (places []string) {
	var edit protocol.WorkspaceEdit
	if err := protocol.Unmarshal([]byte(c.call("textDocument/rename", params)), &edit); err != nil {
		c.Fatal(err)
	}
	for address, edits := range edit.Changes {
		for _, e := range edits {
			places = append(places, filepath.Base(string(address))+" "+spell(e.Range))
		}
	}
	slices.Sort(places)
	return places
}

const unsaved = uri.URI("untitled:new")

func TestPlacesWithEitherLineEnd(t *testing.T) {
	for _, end := range []string{"\n", "\r\n"} {
		c := connect(t)
		c.open(unsaved, "%start s"+end+"s \"🙂\"\tt → s"+end)
		c.expect("faults", []string{"1:7-1:8"}, c.diagnostics(unsaved))
		c.expect("renamed", []string{"untitled:new 0:7-0:8", "untitled:new 1:0-1:1", "untitled:new 1:11-1:12"}, c.edits(at(unsaved, 1, 11)))
		if edits := c.call("textDocument/formatting", at(unsaved, 0, 0)); strings.Contains(edits, `\r\n`) != (end != "\n") {
			t.Errorf("formatting changes the line end %q: %s", end, edits)
		}
	}
}

func TestSpecsThatShareAFile(t *testing.T) {
	c, dir := connect(t), t.TempDir()
	for name, text := range map[string]string{
		"a/a.irons": "%start w\n%include \"../shared/words.irons\"\n",
		"b/b.irons": "%include \"../shared/words.irons\"\n%start w\n",
	} {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	words := uri.File(filepath.Join(dir, "shared/words.irons"))
	c.open(words, "x → w\n")
	c.expect("faults", []string{"0:0-0:1"}, c.diagnostics(words))
	c.expect("renamed", []string{"a.irons 0:7-0:8", "b.irons 1:7-1:8", "words.irons 0:4-0:5"}, c.edits(at(words, 0, 4)))
	c.notify("textDocument/didClose", at(words, 0, 0))
	c.expect("faults after closing", nil, c.diagnostics(words))
}

func TestEveryPlaceHasAnAnswer(t *testing.T) {
	lines := []string{
		"%result t", "%define f[a] {ρa.t φf[\\<p>]}", `%include "nowhere"`, `%left l "+"`, `l:"🙂" (s {$1} |)* →? s {φ(f)[ρl] → t {ρ'9}} .t {ρ0.t}`,
		`"open → s {ρ`,
	}
	c := connect(t)
	c.open(unsaved, strings.Join(lines, "\n"))
	for line, text := range append(lines, "beyond") {
		for character := range len([]rune(text)) + 3 {
			for _, method := range []string{"hover", "definition", "references", "documentHighlight", "completion"} {
				c.call("textDocument/"+method, at(unsaved, line, character))
			}
		}
	}
	for _, address := range []uri.URI{unsaved, "untitled:unknown", uri.File(t.TempDir())} {
		for _, method := range []string{"hover", "completion", "formatting", "semanticTokens/full"} {
			c.call("textDocument/"+method, at(address, 0, 0))
		}
	}
}

func TestFaultyMessagesDoNotEndTheSession(t *testing.T) {
	c := connect(t)
	c.notify("no/such", `{}`)
	c.notify("textDocument/didOpen", `{"textDocument": 1}`)
	for method, params := range map[string]string{
		"no/such": `{}`, "textDocument/hover": `{"position": "x"}`, "textDocument/rename": at(unsaved, 0, 0),
	} {
		if result, err := c.try(method, params); err == nil {
			t.Errorf("%s: got %s, want an error", method, result)
		}
	}
	c.call("shutdown", `null`)
	if c.notify("exit", `null`); <-c.ended != nil {
		t.Error("an orderly exit is an error")
	}
}

func TestExitWithoutShutdownIsAnError(t *testing.T) {
	c := connect(t)
	if c.notify("exit", `null`); <-c.ended == nil {
		t.Error("got no error")
	}
}
