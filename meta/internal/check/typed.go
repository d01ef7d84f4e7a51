package check

import (
	"slices"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/syntax"
)

// A typed is a row of components with its definitions, as they stand in a file.
type typed struct {
	source  *diag.Source
	start   int // where lowering places the row
	meaning syntax.Meaning
}

// eachTyped calls visit for every alternative of a file's sentences and groups.
func eachTyped(file *syntax.File, visit func(typed)) {
	var row func(a *syntax.Alternative, meaning syntax.Meaning, start int)
	row = func(a *syntax.Alternative, meaning syntax.Meaning, start int) {
		if len(a.Components) > 0 {
			start = a.Components[0].Span.Start
		}
		visit(typed{file.Source, start, meaning})
		for _, c := range a.Components {
			for _, inner := range c.Alternatives {
				row(inner, inner.Meaning, c.Core.Start)
			}
		}
	}
	for _, item := range file.Items {
		if s := item.Sentence; s != nil {
			for _, a := range s.Alternatives {
				row(a, s.Meaning, s.Arrow.Start)
			}
		}
	}
}

// definitions gives the meaning's definition, and then those of the results.
func (t typed) definitions() (all []*syntax.Definition) {
	if t.meaning.Definition != nil {
		all = append(all, t.meaning.Definition)
	}
	for _, result := range t.meaning.Results {
		all = append(all, result.Definition)
	}
	return all
}

// patterns gives the places of the substitutions' patterns, in the order in which
// eachPartOf meets them once they are lowered.
func (t typed) patterns(results []string) (spans []syntax.Span) {
	isResult := func(name string) bool { return slices.Contains(results, name) }
	for _, d := range t.definitions() {
		parts, _ := syntax.ParseDefinition(t.source, d, isResult) // the spec has loaded
		eachTypedPart(parts, func(part syntax.Part) {
			for _, s := range part.Substitutions {
				spans = append(spans, syntax.Span{Start: s.From[0].Span.Start, End: s.From[len(s.From)-1].Span.End})
			}
		})
	}
	return spans
}

func eachTypedPart(parts []syntax.Part, visit func(syntax.Part)) {
	for _, part := range parts {
		visit(part)
		eachTypedPart(slices.Concat(part.Arguments...), visit)
		for _, s := range part.Substitutions {
			eachTypedPart(slices.Concat(s.From, s.To), visit)
		}
	}
}
