package passes

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/parse"
	"github.com/irons/irons/meta/internal/unravel"
)

// maxReported bounds a report, since each diagnostic shows a line of any length.
const maxReported = 10000

func faultsOf(faults ...parse.Fault) []unravel.Fault {
	list := make([]unravel.Fault, len(faults))
	for i, fault := range faults {
		list[i] = unravel.Fault{Fault: fault}
	}
	return list
}

// diagnostics gives a stage's faults in the user's file, in its order.
func (s *stage) diagnostics() diag.List {
	faults := s.output.Faults
	for i := range faults {
		f := &faults[i]
		f.Start, f.End = s.back(s.level, 0, f.Start), s.back(s.level, 0, max(f.End-1, f.Start))+min(f.End-f.Start, 1)
	}
	slices.SortStableFunc(faults, func(a, b unravel.Fault) int { return cmp.Compare(a.Start, b.Start) })
	var list diag.List
	for _, f := range faults[:min(len(faults), maxReported)] {
		d := s.describe(f, list)
		if d.Hint = f.Hint; f.Blame != nil {
			d.Notes = []diag.Diagnostic{blame(f.Blame, "in the definition of")}
		}
		list = append(list, d)
	}
	if more := len(faults) - len(list); more > 0 {
		last := &list[len(list)-1]
		last.Notes = append(last.Notes, diag.Diagnostic{Message: fmt.Sprintf("%d more errors follow", more)})
	}
	return list
}

// describe shares the source line with the diagnostic before, if it can.
func (r *Translation) describe(f unravel.Fault, before diag.List) diag.Diagnostic {
	const long = 1000
	at := r.source.Position(f.Start)
	if n := len(before) - 1; n >= 0 && before[n].Position.Line == at.Line && len(before[n].Line) > long {
		marked, _, _ := strings.Cut(string(r.source.Text[f.Start:max(f.Start, min(f.End, f.Start+long))]), "\n")
		return diag.Diagnostic{Position: at, Message: f.Message, Line: before[n].Line, Length: utf8.RuneCountInString(marked)}
	}
	return r.source.Fault(f.Start, f.End, f.Message)
}

func blame(s *grammar.Sentence, role string) diag.Diagnostic {
	text, _, _ := strings.Cut(s.Text, "\n")
	return diag.Diagnostic{Position: s.Place, Message: role + " " + text, Line: s.Line}
}
