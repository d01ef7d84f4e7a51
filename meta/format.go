package meta

import (
	"github.com/irons/irons/meta/internal/format"
	"github.com/irons/irons/meta/internal/syntax"
)

// A Spelling is a way to write the notation's symbols.
type Spelling uint8

// The spellings that Format can give a spec.
const (
	AsTyped = Spelling(format.AsTyped) // each symbol keeps its own
	Greek   = Spelling(format.Greek)   // → ← ρ φ
	ASCII   = Spelling(format.ASCII)   // -> <- $ @
)

// Format gives one file of a spec in the standard layout, as UTF-8 with LF. It
// keeps comments and never changes what the spec means. Includes are not
// followed, and name is used only in the error, which is a diag.List.
func Format(name string, src []byte, spelling Spelling) ([]byte, error) {
	text, faults := format.Format(syntax.NewSource(name, src), format.Spelling(spelling))
	if len(faults) > 0 {
		return nil, faults
	}
	return text, nil
}
