// Package tree holds what is left of a diagram once the concatenations are done:
// draft meanings, and the nodes that they refer to.
//
// A draft is a meaning (see grammar.Escape) that may also hold references:
// Escape, a kind, and two numbers.
package tree

import (
	"encoding/binary"

	"github.com/irons/irons/meta/internal/grammar"
)

// The kinds of reference. The second byte of a mark is never one of them.
const (
	NodeReference  = iota // to the node with the first number
	InputReference        // to a range of the input
	DraftReference        // to a range of Drafts

	ReferenceSize = 10
)

// A Tree has the sentences that could not be unravelled while they were matched.
type Tree struct {
	Nodes      []Node
	Components []Component
	Drafts     []byte
}

// A Node is a use of a sentence.
type Node struct {
	Sentence   int32
	Start, End int32 // in the input
	First      int32 // in Components
}

// A Component of a node covers a range of the input. Its meaning is a range of
// Drafts, or that input if From is negative.
type Component struct{ Start, End, From, To int32 }

// AppendReference appends a reference to a draft.
func AppendReference(draft []byte, kind byte, a, b int) []byte {
	draft = binary.LittleEndian.AppendUint32(append(draft, grammar.Escape, kind), uint32(a))
	return binary.LittleEndian.AppendUint32(draft, uint32(b))
}

// Reference reads what starts a draft, at an Escape. ok is false for a mark.
func Reference(draft []byte) (kind byte, a, b int, ok bool) {
	if kind = draft[1]; kind > DraftReference {
		return 0, 0, 0, false
	}
	return kind, int(binary.LittleEndian.Uint32(draft[2:])), int(binary.LittleEndian.Uint32(draft[6:])), true
}
