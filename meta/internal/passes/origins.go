package passes

import "github.com/irons/irons/meta/diag"

// Source gives the user's file.
func (r *Translation) Source() *diag.Source { return r.source }

// Output gives the translation.
func (r *Translation) Output() []byte { return r.last.output.Text }

// Origin gives the offset in Source that a byte of the output came from. The
// run must have been Traced.
func (r *Translation) Origin(offset int) int {
	return r.back(r.last.level, 0, int(r.last.origin(offset).Origin))
}
