package meta_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/irons/irons/generated/irons"
	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/engine"
	"github.com/irons/irons/meta/internal/spectest"
)

// TestNotation holds loaded specs to docs/notation.md and docs/extensions.md.
func TestNotation(t *testing.T) {
	spectest.Examples(t, "testdata/notation/*.txtar", func(t *testing.T, e spectest.Example) string {
		plain := transcript(e, nil, engine.Options{})
		for way, got := range map[string]string{
			"with the second reader": transcript(e, irons.Translate, engine.Options{}),
			"traced":                 transcript(e, nil, engine.Options{Origins: new(engine.Origins)}),
		} {
			if diff := cmp.Diff(plain, got); diff != "" {
				t.Errorf("-plain +%s:\n%s", way, diff)
			}
		}
		return plain
	})
}

func transcript(e spectest.Example, reader func([]byte) ([]byte, error), options engine.Options) string {
	spec, err := meta.Load(e.Spec, meta.Config{ReadFile: e.ReadFile, Reader: reader})
	if err != nil {
		return spectest.Faults(err)
	}
	return spectest.Faults(spec.Warnings()) + e.Transcript(func(src []byte) ([]byte, error) { return spec.AppendWith(nil, src, options) })
}
