package meta

import (
	"slices"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/engine"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/passes"
)

// A Diagram tells which sentences cover which parts of a pass's input.
type Diagram struct {
	Pass  string // empty without %pass
	Input []byte
	Root  *Bracket
}

// A Bracket is one use of a sentence, or of an alternative in a group.
type Bracket struct {
	Subject    string        // empty in a group
	Sentence   string        // as typed, on one line and without its definition
	Place      diag.Position // of the sentence; unknown if a pass added it
	Start, End int           // offsets into the diagram's Input
	Used       bool          // whether the translation needed its Meaning
	Meaning    string
	Children   []*Bracket
}

// Diagram gives the diagram of src in the pass that the options name, or in the
// last. If only the definitions of that pass report errors, it gives both.
func (s *Spec) Diagram(src []byte, options engine.Options) (*Diagram, error) {
	wanted := len(s.passes) - 1
	if options.Pass != "" {
		wanted = slices.Index(s.Passes(), options.Pass)
	}
	var diagram *Diagram
	see := func(d passes.Diagram) {
		if d.Index == wanted && diagram == nil {
			diagram = &Diagram{Pass: d.Pass.Name, Input: d.Input, Root: s.brackets(d)}
		}
	}
	_, err := s.observed(&passes.Observer{Meanings: true, See: see}).Append(nil, src, s.complete(options))
	return diagram, err
}

func (s *Spec) observed(observer *passes.Observer) *engine.Translator {
	return &engine.Translator{Passes: s.passes, Reader: s.translator.Reader, Read: s.translator.Read, Observe: observer}
}

// brackets converts a diagram without recursion: a list is as deep as it is long.
func (s *Spec) brackets(d passes.Diagram) *Bracket {
	type task struct {
		from *passes.Bracket
		to   *Bracket
	}
	root, labels := &Bracket{}, map[*grammar.Sentence]Bracket{}
	for work := []task{{d.Brackets[0], root}}; len(work) > 0; work = work[1:] {
		from, to := work[0].from, work[0].to
		if _, known := labels[from.Sentence]; !known {
			labels[from.Sentence] = s.label(d.Pass, from.Sentence)
		}
		*to = labels[from.Sentence]
		to.Start, to.End, to.Used, to.Meaning = from.Start, max(from.Start, from.End), from.Used, from.Meaning
		for _, part := range from.Parts {
			child := &Bracket{}
			to.Children, work = append(to.Children, child), append(work, task{part, child})
		}
	}
	return root
}

// label gives what all brackets for a sentence have in common.
func (s *Spec) label(pass *grammar.Pass, sentence *grammar.Sentence) Bracket {
	b := Bracket{Sentence: sentence.Label()}
	if !sentence.InGroup() {
		b.Subject = pass.Subjects[sentence.Subject].Name
	}
	if source := s.sources[sentence.Place.File]; source != nil && !sentence.Added {
		b.Place = sentence.Place
		b.Place.File = source.Name
	}
	return b
}
