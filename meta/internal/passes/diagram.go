package passes

import (
	"bytes"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/parse"
	"github.com/irons/irons/meta/internal/tree"
)

// An Observer sees the diagram of each pass that has one, even if its
// definitions then report errors.
type Observer struct {
	Meanings bool // of the last pass that runs
	See      func(Diagram)
}

// A Diagram has every use of a sentence that the spec's author wrote, in a group
// or not, or that a pass added.
type Diagram struct {
	Index    int
	Pass     *grammar.Pass // with the added sentences
	Input    []byte
	Brackets []*Bracket // the outermost
}

// A Bracket is a use of a sentence.
type Bracket struct {
	Sentence   *grammar.Sentence
	Start, End int
	Used       bool // its Meaning was needed
	Meaning    string
	Parts      []*Bracket
}

func brackets(pass *grammar.Pass, diagram parse.Result, meanings map[int]string) []*Bracket {
	type task struct {
		draft []byte
		into  *Bracket
	}
	t, top := &diagram.Tree, &Bracket{}
	for work := []task{{diagram.Draft, top}}; len(work) > 0; {
		at := &work[len(work)-1]
		i := bytes.IndexByte(at.draft, grammar.Escape)
		if i < 0 {
			work = work[:len(work)-1]
			continue
		}
		kind, a, b, _ := tree.Reference(at.draft[i:]) // such drafts have no marks
		into := at.into
		switch at.draft = at.draft[i+tree.ReferenceSize:]; kind {
		case tree.DraftReference:
			work = append(work, task{t.Drafts[a:b], into})
		case tree.NodeReference:
			n := t.Nodes[a]
			s := &pass.Sentences[n.Sentence]
			if !s.Glue {
				inner := &Bracket{Sentence: s, Start: int(n.Start), End: int(n.End)}
				inner.Meaning, inner.Used = meanings[a]
				into.Parts, into = append(into.Parts, inner), inner
			}
			for k := len(s.Components) - 1; k >= 0; k-- {
				if c := t.Components[int(n.First)+k]; c.From >= 0 {
					work = append(work, task{t.Drafts[c.From:c.To], into})
				}
			}
		}
	}
	return top.Parts
}
