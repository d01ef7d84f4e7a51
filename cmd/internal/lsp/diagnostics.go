package lsp

import (
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
)

// pause is how long typing must rest before a check starts.
const pause = 100 * time.Millisecond

// publishDiagnostics checks the latest workspace whenever typing rests.
func publishDiagnostics(ctx context.Context, client protocol.Client, changes <-chan *workspace) {
	var latest *workspace
	var rested <-chan time.Time
	var shown []uri.URI
	for {
		select {
		case <-ctx.Done():
			return
		case latest = <-changes:
			rested = time.After(pause)
		case <-rested:
			found := latest.diagnostics()
			stale := shown
			shown = slices.Sorted(maps.Keys(found))
			for _, address := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(stale, shown)))) {
				list := append([]protocol.Diagnostic{}, found[address]...)
				if client.PublishDiagnostics(ctx, &protocol.PublishDiagnosticsParams{URI: address, Diagnostics: list}) != nil {
					return // the connection is lost, and Serve reports that
				}
			}
		}
	}
}

// diagnostics gives the faults and warnings of each spec that has an open file.
func (w *workspace) diagnostics() map[uri.URI][]protocol.Diagnostic {
	found := map[uri.URI][]protocol.Diagnostic{}
	var roots []string
	for name, d := range w.documents {
		found[d.uri] = nil
		roots = append(roots, w.roots(name)[0])
	}
	slices.Sort(roots)
	seen := map[string]bool{} // two specs may share a file
	for _, root := range slices.Compact(roots) {
		for _, d := range w.load(root) {
			if d.Position.File == "" {
				d.Position.File = root
			}
			if !seen[d.Error()] {
				seen[d.Error()] = true
				address := w.address(d.Position.File)
				found[address] = append(found[address], w.convert(d))
			}
		}
	}
	return found
}

func (w *workspace) load(root string) diag.List {
	spec, err := meta.Load(root, w.config())
	if err == nil {
		return spec.Warnings()
	}
	if list, ok := errors.AsType[diag.List](err); ok {
		return list
	}
	return diag.List{{Message: err.Error()}}
}

func (w *workspace) convert(d diag.Diagnostic) protocol.Diagnostic {
	converted := protocol.Diagnostic{
		Range:    w.place(d).Range,
		Severity: protocol.DiagnosticSeverityError,
		Source:   protocol.NewOptional("irons"),
	}
	if d.Warning {
		converted.Severity = protocol.DiagnosticSeverityWarning
	}
	for _, note := range d.Notes {
		if note.Position.Line == 0 {
			d.Message += "\nnote: " + note.Message
			continue
		}
		converted.RelatedInformation = append(converted.RelatedInformation,
			protocol.DiagnosticRelatedInformation{Location: w.place(note), Message: valid(note.Message)})
	}
	if d.Hint != "" {
		d.Message += "\nhint: " + d.Hint
	}
	converted.Message = protocol.String(valid(d.Message))
	return converted
}

func (w *workspace) place(d diag.Diagnostic) protocol.Location {
	source, at := w.source(d.Position.File), d.Position
	line, column := max(at.Line, 1), max(at.Column, 1)
	return w.location(meta.Mark{Source: source, Start: source.Offset(line, column), End: source.Offset(line, column+max(d.Length, 1))})
}
