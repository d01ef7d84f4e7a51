package meta

import (
	"os"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/index"
)

// An Index answers an editor's questions about a spec, even one with faults. It
// is not safe for concurrent use.
type Index struct{ index *index.Index }

// A Mark is a piece of a spec.
type Mark struct {
	Source     *diag.Source // with CRLF read as LF
	Start, End int          // in Source.Text
	// Kind is subject, label, component, parameter, result, function, private, pass,
	// directive, literal, pattern, number, output, operator or comment.
	Kind    string
	Text    string // as typed; in a completion, what to put there instead
	Detail  string // from Describe and Completions
	Defines bool   // from References: this mention is a definition
}

// NewIndex reads a spec and its includes as Load does, leaving out what cannot
// be read.
func NewIndex(name string, config Config) *Index {
	if config.ReadFile == nil {
		config.ReadFile = os.ReadFile
	}
	return &Index{index.New(name, config.ReadFile)}
}

// Files gives the files of the spec, the first one first.
func (x *Index) Files() []*diag.Source { return x.index.Files() }

// Highlights gives the pieces of one file, in order. None runs over a line's end.
func (x *Index) Highlights(file string) []Mark { return publicMarks(x.index.Highlights(file)) }

// Describe gives the name or designator at a position, with a description in
// Markdown. For a ρ, that shows which component it means.
func (x *Index) Describe(at diag.Position) (Mark, bool) {
	mark, ok := x.index.Describe(at)
	return Mark(mark), ok
}

// Definitions gives the places that define what is named at a position.
func (x *Index) Definitions(at diag.Position) []Mark { return publicMarks(x.index.Definitions(at)) }

// References gives every mention of what is named at a position.
func (x *Index) References(at diag.Position) []Mark { return publicMarks(x.index.References(at)) }

// Completions gives the names that can stand at a position.
func (x *Index) Completions(at diag.Position) []Mark { return publicMarks(x.index.Completions(at)) }

// Rename gives the places where a new name must replace the one at a position.
// It refuses a name that is malformed or in use.
func (x *Index) Rename(at diag.Position, name string) ([]Mark, error) {
	marks, err := x.index.Rename(at, name)
	return publicMarks(marks), err
}

func publicMarks(marks []index.Mark) []Mark {
	public := make([]Mark, len(marks))
	for i, mark := range marks {
		public[i] = Mark(mark)
	}
	return public
}
