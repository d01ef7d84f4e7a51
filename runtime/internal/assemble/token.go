package assemble

import (
	"slices"

	"github.com/irons/irons/runtime/internal/graph"
)

// The token keeps effects in order. Statements that change nothing, the readers,
// all take the token that the last writer gave, and so can fire together. The
// next writer, and any gate or merge of the token, waits for all of them.

// A reader is such a statement's token, and its last result or else the token again.
type reader struct{ token, result wired }

// emitOrdered is emit for a statement that takes and gives the token.
func (w *wirer) emitOrdered(s *graph.Statement, args []wired, results int, writes bool) []wired {
	// What uses a reader's result already waits for it.
	for len(w.readers) > 0 && slices.Contains(args, w.readers[len(w.readers)-1].result) {
		w.readers = w.readers[:len(w.readers)-1]
	}
	if writes {
		w.awaitReaders()
	}
	out := w.emit(s, append(append(make([]wired, 0, 8), w.get(w.region, w.token)), args...), 1+results)
	if writes {
		w.region.set(w.token, out[0])
	} else {
		w.readers = append(w.readers, reader{out[0], out[results]})
	}
	return out[1:]
}

// awaitReaders makes the token one that comes after all readers so far.
func (w *wirer) awaitReaders() {
	if len(w.readers) == 0 {
		return
	}
	tokens := make([]wired, len(w.readers))
	for i, r := range w.readers {
		tokens[i] = r.token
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
