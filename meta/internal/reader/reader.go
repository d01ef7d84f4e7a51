// Package reader is the first reader of the notation, built on participle. It
// needs no generated code, and it is the one that explains faults. The second
// reader is specs/irons with syntax.Decode; tests hold the two to the same model.
package reader

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/syntax"
)

// maxFaults ends the reading of a file that is no spec at all.
const maxFaults = 50

// Read reads one file of a spec. It goes on after a fault, so the file is never
// nil: it has the items that could be read. Only the form is checked, and not
// names, patterns, directives' arguments or the insides of definitions.
func Read(source *diag.Source) (*syntax.File, diag.List) {
	r := reader{report: &report{source: source}}
	file := &syntax.File{Source: source}
	r.tokens, _ = lexer.Upgrade(&scanner{report: r.report, text: source.Text}) // the scanner never fails
	for !r.tokens.Peek().EOF() {
		if item, ok := r.item(); ok {
			file.Items = append(file.Items, item)
		}
	}
	r.faults.Sort()
	if r.full() {
		r.faults[maxFaults-1].Notes = []diag.Diagnostic{{Message: fmt.Sprintf("reading stopped after %d faults", maxFaults)}}
	}
	return file, r.faults
}

type report struct {
	source *diag.Source
	faults diag.List
}

func (r *report) full() bool { return len(r.faults) == maxFaults }

func (r *report) fault(start, end int, message, hint string) {
	if !r.full() {
		fault := r.source.Fault(start, end, message)
		fault.Hint = hint
		r.faults = append(r.faults, fault)
	}
}

type reader struct {
	*report
	tokens *lexer.PeekingLexer
}

// item reads a directive or a sentence, or else reports it and passes over it.
func (r *reader) item() (syntax.Item, bool) {
	start := r.tokens.MakeCheckpoint()
	tree, err := itemParser().ParseFromLexer(r.tokens, participle.AllowTrailing(true))
	if err == nil {
		return tree.model(extent(r.tokens.Range(start.RawCursor(), r.tokens.RawCursor()))), true
	}
	offset := 0
	if located, ok := errors.AsType[participle.Error](err); ok {
		offset = located.Position().Offset
	}
	r.tokens.LoadCheckpoint(start)
	var before []lexer.Token
	for !r.tokens.Peek().EOF() && r.tokens.Peek().Pos.Offset < offset {
		before = append(before, *r.tokens.Next())
	}
	r.explain(before, *r.tokens.Peek())
	r.resume(before)
	return syntax.Item{}, false
}

func extent(tokens []lexer.Token) syntax.Span {
	last := len(tokens) - 1
	if tokens[last].Type == LineEnd {
		last--
	}
	return syntax.Span{Start: tokens[0].Pos.Offset, End: spanOf(tokens[last]).End}
}

// resume passes over the rest of a faulty item: a directive's line, or a
// sentence up to the end of its arrow's line and its definitions.
func (r *reader) resume(before []lexer.Token) {
	if len(before) == 0 {
		before = append(before, *r.tokens.Next())
	}
	if isDirective(before[0]) {
		for t := r.tokens.Next(); !t.EOF() && t.Type != LineEnd; {
			t = r.tokens.Next()
		}
		return
	}
	last := before[len(before)-1]
	// What cannot start a sentence is most likely left over from the one before.
	ending := hasArrow(before) || !startsComponent(before[0])
	for next := *r.tokens.Peek(); !next.EOF() && !isDirective(next); next = *r.tokens.Peek() {
		if ending && r.onNewLine(last, next) && next.Type != Definition && next.Type != Result {
			return
		}
		last = *r.tokens.Next()
		ending = ending || last.Type == Arrow || last.Type == Bad
	}
}

func (r *reader) onNewLine(last, next lexer.Token) bool {
	return bytes.IndexByte(r.source.Text[spanOf(last).End:next.Pos.Offset], '\n') >= 0
}
