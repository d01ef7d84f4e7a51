package passes

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/limit"
	"github.com/irons/irons/meta/internal/lower"
	"github.com/irons/irons/meta/internal/syntax"
	"github.com/irons/irons/meta/internal/unravel"
)

// addSentences reads a stage's output, for the later passes.
func (s *stage) addSentences() error {
	text := s.output.Text
	s.emitted = &diag.Source{Name: fmt.Sprintf("(output of pass %s)", s.pass.Name), Text: text}
	s.adders = append(s.adders, s)
	// Each sentence has an arrow, so far too many of them need not be read.
	if arrows := bytes.Count(text, []byte("→")) + bytes.Count(text, []byte("->")); arrows/2 > s.Limits.Sentences {
		return s.tooMany(len(text) - 1)
	}
	file, faults := s.translator.read(s.emitted)
	if len(faults) > 0 {
		return s.explain(func() diag.List { return s.inAdded(faults[:1]) })
	}
	scopes, scope, cuts := make([]int, len(file.Items)), 0, s.output.Cuts
	for i, item := range file.Items {
		if item.Sentence == nil {
			continue
		}
		at := item.Sentence.Arrow.Start
		if s.added++; s.added > s.Limits.Sentences {
			return s.tooMany(at)
		}
		for ; len(cuts) > 0 && cuts[0].At <= at; cuts = cuts[1:] {
			scope = cuts[0].Scope
		}
		if scope != 0 {
			scopes[i] = len(s.spans) + scope
		}
	}
	for _, span := range s.output.Spans {
		span.Level = s.level
		s.spans = append(s.spans, span)
	}
	s.additions = append(s.additions, lower.Addition{File: file, Subjects: s.pass.Adds, Scopes: scopes})
	return nil
}

func (s *stage) tooMany(at int) error {
	return s.explain(func() diag.List {
		stop := limit.Exceeded(0, "sentences", s.Limits.Sentences, "too many sentences are added")
		at := s.back(s.level, 0, int(s.origin(at).Origin))
		fault := s.source.Fault(at, at, stop.Message)
		fault.Hint = stop.Hint
		return diag.List{fault}
	})
}

func (t *Translator) read(source *diag.Source) (*syntax.File, diag.List) {
	if t.Reader == nil {
		return t.Read(source)
	}
	return ReadWith(t.Reader, source)
}

// ReadWith reads a file of a spec with the translator of specs/irons.
func ReadWith(reader func([]byte) ([]byte, error), source *diag.Source) (*syntax.File, diag.List) {
	reading, err := reader(source.Text)
	if err == nil {
		var file *syntax.File
		if file, err = syntax.Decode(source, reading); err == nil {
			return file, nil
		}
	}
	faults, ok := errors.AsType[diag.List](err)
	if !ok {
		faults = diag.List{source.Fault(0, 0, err.Error())}
	}
	for i := range faults {
		faults[i].Position.File = source.Name
	}
	return nil, faults
}

// inAdded moves faults in added sentences to the places in the user's file that
// produced them.
func (r *Translation) inAdded(faults diag.List) diag.List {
	for i, fault := range faults {
		for _, s := range r.adders {
			if s.emitted.Name == fault.Position.File {
				faults[i] = s.relocate(fault)
			}
		}
	}
	faults.Sort()
	return faults
}

func (s *stage) relocate(fault diag.Diagnostic) diag.Diagnostic {
	final := max(len(bytes.TrimRight(s.emitted.Text, " \t\r\n"))-1, 0)
	offset := min(s.emitted.Offset(fault.Position.Line, fault.Position.Column), final)
	at := s.back(s.level, 0, int(s.origin(offset).Origin))
	moved := s.source.Fault(at, at, fmt.Sprintf("in a sentence that pass %s adds here: %s", s.pass.Name, fault.Message))
	moved.Hint = fault.Hint
	moved.Notes = []diag.Diagnostic{{Position: fault.Position, Message: "the sentence", Line: fault.Line, Length: fault.Length}}
	if sentence := s.writer(offset); sentence != unravel.Copied {
		moved.Notes = append(moved.Notes, blame(&s.pass.Sentences[sentence], "emitted by"))
	}
	return moved
}

// writer gives the sentence whose definition wrote the output at an offset; for
// copied text, what is next to it.
func (s *stage) writer(offset int) int32 {
	runs := s.output.Runs
	at := unravel.RunAt(runs, offset)
	for distance := range runs {
		for _, i := range []int{at + distance, at - distance} {
			if i >= 0 && i < len(runs) && runs[i].Sentence != unravel.Copied {
				return runs[i].Sentence
			}
		}
	}
	return unravel.Copied
}
