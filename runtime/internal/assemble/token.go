package assemble

import (
	"slices"

	"github.com/irons/irons/runtime/internal/graph"
)

// The token keeps effects in order. Statements that change nothing, the readers,
// all take the token that the last writer gave, and so can fire together. The
// next writer, and any gate or merge of the token, waits for all of them.

// A reader is such a statement's outputs: a token, and then its results.
type reader []wired

// emitOrdered is emit for a statement that takes and gives the token.
func (w *wirer) emitOrdered(s *graph.Statement, args []wired, results int, writes bool) []wired {
	// What uses a reader's result already waits for it.
	for len(w.readers) > 0 && w.readers[len(w.readers)-1].feeds(args) {
		w.readers = w.readers[:len(w.readers)-1]
	}
	if writes {
		w.awaitReaders()
	}
	out := w.emit(s, append([]wired{w.get(w.region, w.token)}, args...), 1+results)
	if writes {
		w.region.set(w.token, out[0])
	} else {
		w.readers = append(w.readers, slices.Clone(out))
	}
	return out[1:]
}

func (r reader) feeds(args []wired) bool { return len(r) > 1 && slices.Contains(args, r[1]) }

// awaitReaders makes the token one that comes after all readers so far.
func (w *wirer) awaitReaders() {
	if len(w.readers) == 0 {
		return
	}
	tokens := make([]wired, len(w.readers))
	for i, r := range w.readers {
		tokens[i] = r[0]
	}
	if w.readers = w.readers[:0]; len(tokens) > 1 {
		o := w.Ops["join"]
		tokens = w.emit(&graph.Statement{Kind: graph.Function, Pos: w.region.pos, Op: o, Run: o.Run}, tokens, 1)
	}
	w.region.set(w.token, tokens[0])
}

// moveTo changes the current region.
func (w *wirer) moveTo(r *region) {
	w.awaitReaders()
	w.region = r
}
