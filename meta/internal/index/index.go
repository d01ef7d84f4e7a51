// Package index finds what each name in a spec refers to, for editors. It works
// on the spec as typed and not on its grammar, so it can answer about a spec
// that has faults.
package index

import (
	"path/filepath"
	"slices"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/reader"
	"github.com/irons/irons/meta/internal/syntax"
)

// A Mark is a piece of a spec, and what is known about it. See meta.Mark.
type Mark struct {
	Source     *diag.Source
	Start, End int
	Kind       string
	Text       string
	Detail     string
	Defines    bool
}

// The kinds of mark.
const (
	kindSubject   = "subject"
	kindLabel     = "label"
	kindComponent = "component"
	kindParameter = "parameter"
	kindResult    = "result"
	kindFunction  = "function"
	kindPrivate   = "private"
	kindPass      = "pass"
	kindDirective = "directive"
	kindLiteral   = "literal"
	kindPattern   = "pattern"
	kindNumber    = "number"
	kindOutput    = "output"
	kindOperator  = "operator"
	kindComment   = "comment"
)

// maxInclusions stops files that include each other many times over.
const maxInclusions = 10000

// An Index knows one spec, with the files that it includes.
type Index struct {
	read    func(name string) ([]byte, error)
	root    string
	files   []*file
	entries []entry
	passes  int // how many %pass lines there are; pass 0 is the common part
	symbols symbols
	loose   []mention // names that are a whole text in a pass with %adds
}

type file struct {
	*syntax.File
	pass        int // in which it is first included
	mentions    map[int]*mention
	definitions []definition
	output      []syntax.Span // the plain text of its definitions
}

// An entry is an item in the order of the whole spec.
type entry struct {
	syntax.Item
	file *file
	pass int
}

// New indexes the spec whose first file has this name. Files that cannot be
// read, and items with faults, are left out.
func New(name string, read func(name string) ([]byte, error)) *Index {
	x := &Index{read: read, root: name, symbols: symbols{}}
	(&includer{Index: x}).include(name)
	x.resolve()
	return x
}

type includer struct {
	*Index
	open       []string
	inclusions int
}

func (in *includer) include(name string) {
	if in.inclusions++; slices.Contains(in.open, name) || in.inclusions > maxInclusions {
		return
	}
	f := in.load(name)
	if f == nil {
		return
	}
	in.open = append(in.open, name)
	for _, item := range f.Items {
		if len(arguments(item, "pass")) > 0 {
			in.passes++
		}
		in.entries = append(in.entries, entry{item, f, in.passes})
		for _, path := range arguments(item, "include") {
			in.include(f.neighbour(path.Text))
		}
	}
	in.open = in.open[:len(in.open)-1]
}

func (x *Index) load(name string) *file {
	if f := x.file(name); f != nil {
		return f
	}
	saved, err := x.read(name)
	if err != nil {
		return nil
	}
	typed, _ := reader.Read(syntax.NewSource(name, saved))
	f := &file{File: typed, pass: x.passes, mentions: map[int]*mention{}}
	x.files = append(x.files, f)
	return f
}

func (x *Index) file(name string) *file {
	for _, f := range x.files {
		if f.Source.Name == name {
			return f
		}
	}
	return nil
}

// neighbour gives the name of a file that f includes by this path.
func (f *file) neighbour(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(filepath.Dir(f.Source.Name), path)
}

func (f *file) typed(span syntax.Span) string { return string(f.Source.Text[span.Start:span.End]) }

func (f *file) mark(span syntax.Span, kind string) Mark {
	return Mark{Source: f.Source, Start: span.Start, End: span.End, Kind: kind, Text: f.typed(span)}
}

// arguments gives item's arguments if it is one of these directives.
func arguments(item syntax.Item, directives ...string) []*syntax.Component {
	if item.Directive == nil || !slices.Contains(directives, item.Directive.Name.Text) {
		return nil
	}
	return item.Directive.Arguments
}

// Files gives the files of the spec that could be read, the first one first.
func (x *Index) Files() []*diag.Source {
	sources := make([]*diag.Source, len(x.files))
	for i, f := range x.files {
		sources[i] = f.Source
	}
	return sources
}
