package meta

import (
	"context"
	"slices"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/engine"
	"github.com/irons/irons/meta/internal/check"
	"github.com/irons/irons/meta/internal/passes"
)

// Check finds what is probably wrong in the spec: its Warnings, parts that can
// never take effect, and ambiguity. The search for that is bounded, in proportion
// to effort, which is 1 or more; reach has a sentence for each pass that tells
// how far it looked. The error is the context's.
func (s *Spec) Check(ctx context.Context, effort int) (findings diag.List, reach []string, err error) {
	findings, reaches, err := check.Run(ctx, s.checked(), max(effort, 1))
	if err != nil {
		return nil, nil, err
	}
	findings = slices.Concat(s.warnings, findings)
	findings.Sort()
	for _, r := range reaches {
		reach = append(reach, r.String())
	}
	return findings, reach, nil
}

// Unused translates the inputs, and names the sentences that are in none of their
// diagrams. It leaves out those that only skipped text and look-aheads can use,
// since no diagram has them. The error is that of the options' context.
func (s *Spec) Unused(inputs [][]byte, options engine.Options) (diag.List, error) {
	coverage := check.NewCoverage(s.checked())
	translator := s.observed(&passes.Observer{See: coverage.See})
	for _, input := range inputs {
		// An input with faults still counts for the passes that diagram it.
		_, _ = translator.Append(nil, input, s.complete(options))
		if options.Context != nil && options.Context.Err() != nil {
			return nil, context.Cause(options.Context)
		}
	}
	return coverage.Unused(), nil
}

func (s *Spec) checked() check.Spec {
	return check.Spec{Passes: s.passes, Files: s.files, Sources: s.sources}
}
