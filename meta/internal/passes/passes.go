// Package passes runs the passes of a spec over an input.
//
// Tracing output back to the input costs time, so a pass runs without it, and is
// run again, traced, if a position in its output is needed after all.
package passes

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/limit"
	"github.com/irons/irons/meta/internal/lower"
	"github.com/irons/irons/meta/internal/parse"
	"github.com/irons/irons/meta/internal/syntax"
)

// A Translator is a spec, ready to run. Its fields must not change once it has.
type Translator struct {
	Passes []*grammar.Pass
	Goals  [][]parse.Goal // of each pass, if it is compiled
	// Reader is the translator of specs/irons, which reads the sentences that a
	// pass adds. Without it, Read does.
	Reader func(src []byte) ([]byte, error)
	Read   func(*diag.Source) (*syntax.File, diag.List)
	// Observe, if set, is given each pass's whole diagram.
	Observe *Observer

	once     sync.Once
	machines []sync.Pool // of each pass
}

// Options are those of package engine, with the defaults filled in.
type Options struct {
	Context  context.Context
	Filename string
	External func(name string, arguments []string) (string, error)
	Limits   limit.Limits
	Pass     string
	Traced   bool
}

// A Translation is one run of a translator.
type Translation struct {
	Options
	translator *Translator
	source     *diag.Source
	texts      []*stage // the text passes: the nth made the text of level n+1
	adders     []*stage
	additions  []lower.Addition
	spans      []parse.Span
	added      int // how many sentences
	last       *stage
}

// Translate appends the translation of src to dst. The error is a diag.List, or
// the context's.
func Translate(t *Translator, dst, src []byte, options Options) ([]byte, *Translation, error) {
	t.once.Do(func() { t.machines = make([]sync.Pool, len(t.Passes)) })
	last, err := t.find(options.Pass)
	if err != nil {
		return dst, nil, err
	}
	if most := options.Limits.Input; len(src) > most {
		stop := limit.Exceeded(0, "input", most, "the input is too long")
		return dst, nil, diag.List{{Position: diag.Position{File: options.Filename, Line: 1, Column: 1}, Message: stop.Message, Hint: stop.Hint}}
	}
	r := &Translation{Options: options, translator: t, source: diag.NewSource(options.Filename, src)}
	text := r.source.Text
	for i := range last + 1 {
		s := &stage{Translation: r, index: i, pass: t.Passes[i], level: len(r.texts), input: text, final: i == last}
		if err := s.complete(dst); err != nil {
			return dst, nil, err
		}
		switch r.last = s; {
		case s.final:
		case len(s.pass.Adds) == 0:
			r.texts, text = append(r.texts, s), s.output.Text
		default:
			if faults := s.addSentences(); faults != nil {
				return dst, nil, faults
			}
		}
	}
	return r.last.whole, r, nil
}

// find gives the index of the pass to stop after.
func (t *Translator) find(name string) (int, error) {
	if name == "" {
		return len(t.Passes) - 1, nil
	}
	var names []string
	for i, p := range t.Passes {
		if p.Name == name {
			return i, nil
		}
		names = append(names, p.Name)
	}
	if names[0] == "" {
		return 0, fmt.Errorf("there is no pass %q: the spec has no %%pass", name)
	}
	return 0, fmt.Errorf("there is no pass %q: the passes are %s", name, strings.Join(names, ", "))
}

// complete runs a stage, and gives what went wrong in the user's terms.
func (s *stage) complete(dst []byte) error {
	if faults := s.extend(); faults != nil {
		return faults
	}
	if !s.final {
		dst = nil
	}
	stop := limit.Catch(func() {
		// Drafts would take this byte in copied text for a mark.
		s.run(dst, s.Traced || bytes.IndexByte(s.input, grammar.Escape) >= 0)
		if s.output.Stray && !s.traced {
			s.run(nil, true)
		}
	})
	if stop != nil && stop.Cause != nil {
		return stop.Cause
	}
	if stop != nil {
		s.output.Faults = faultsOf(parse.Fault{Start: stop.Offset, End: stop.Offset, Message: stop.Message, Hint: stop.Hint})
	}
	if len(s.output.Faults) > 0 {
		return s.explain(s.diagnostics)
	}
	return nil
}

// explain builds a report. That may run passes again, so it can be cancelled.
func (r *Translation) explain(build func() diag.List) error {
	var list diag.List
	switch stop := limit.Catch(func() { list = build() }); {
	case stop == nil:
		return list
	case stop.Cause != nil:
		return stop.Cause
	default:
		return diag.List{{Position: r.source.Position(0), Message: stop.Message, Hint: stop.Hint}}
	}
}

// extend gives the stage's pass the sentences that earlier ones have added.
func (s *stage) extend() error {
	if goals := s.translator.Goals; s.index < len(goals) {
		s.goals = goals[s.index]
	}
	if !slices.ContainsFunc(s.pass.Subjects, func(subject grammar.Subject) bool { return subject.Open }) {
		return nil
	}
	extended, intact, faults := lower.Extend(s.pass, s.additions)
	if faults = slices.DeleteFunc(faults, func(d diag.Diagnostic) bool { return d.Warning }); len(faults) > 0 {
		return s.explain(func() diag.List { return s.inAdded(faults) })
	}
	if s.pass = extended; !intact {
		s.goals = nil
	}
	return nil
}
