package meta

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/internal/lower"
	"github.com/irons/irons/meta/internal/passes"
	"github.com/irons/irons/meta/internal/reader"
	"github.com/irons/irons/meta/internal/syntax"
)

// Links can make a cycle under ever new names, and files that include the next
// one twice can make a spec of any size.
const (
	maxIncludeDepth = 64
	maxIncludes     = 1000
)

// A loader reads the files of a spec, and puts included text in its place.
type loader struct {
	Config
	folder   string
	open     []string // the files being read, outermost first
	includes int
	files    []*syntax.File
	sources  map[string]*diag.Source
	items    []lower.Item
	faults   diag.List
	partial  bool // some text could not be read at all
}

func (l *loader) load(name string, text []byte) {
	l.folder = filepath.Dir(name)
	l.take(name, filepath.Base(name), text)
}

// take reads a file. relative is its name from the spec's folder.
func (l *loader) take(name, relative string, text []byte) {
	file := l.read(syntax.NewSource(name, text))
	if l.sources[relative] == nil {
		l.files, l.sources[relative] = append(l.files, file), file.Source
	}
	l.open = append(l.open, relative)
	for _, item := range file.Items {
		if d := item.Directive; d != nil && d.Name.Text == "include" {
			l.include(file.Source, d)
		} else {
			l.items = append(l.items, lower.Item{Source: file.Source, File: relative, Item: item})
		}
	}
	l.open = l.open[:len(l.open)-1]
}

func (l *loader) read(source *diag.Source) *syntax.File {
	var refusal diag.List
	if l.Reader != nil {
		var file *syntax.File
		if file, refusal = passes.ReadWith(l.Reader, source); refusal == nil {
			return file
		}
	}
	file, faults := reader.Read(source) // which explains faults better
	if len(faults) == 0 {
		faults = refusal
	}
	l.faults = append(l.faults, faults...)
	return file
}

func (l *loader) include(source *diag.Source, d *syntax.Directive) {
	fault := func(span syntax.Span, message string) {
		l.faults, l.partial = append(l.faults, source.Fault(span.Start, span.End, message)), true
	}
	if len(d.Arguments) != 1 || d.Arguments[0].Kind != syntax.Literal {
		fault(d.Span, `%include takes one file name in quotes, as in %include "names.irons"`)
		return
	}
	target := d.Arguments[0]
	relative, name := l.resolve(target.Text)
	switch l.includes++; {
	case slices.Contains(l.open, relative):
		cycle := append(slices.Clone(l.open[slices.Index(l.open, relative):]), relative)
		fault(target.Span, "include cycle: "+strings.Join(cycle, " includes "))
	case len(l.open) > maxIncludeDepth:
		fault(target.Span, fmt.Sprintf("includes nest more than %d deep; is there a cycle through a link?", maxIncludeDepth))
	case l.includes == maxIncludes+1:
		fault(target.Span, fmt.Sprintf("a spec may have at most %d includes", maxIncludes))
	case l.includes <= maxIncludes:
		text, err := l.ReadFile(name)
		if inner, ok := errors.AsType[*fs.PathError](err); ok {
			err = inner.Err
		}
		if err != nil {
			fault(target.Span, fmt.Sprintf("cannot include %s: %v", name, err))
			return
		}
		l.take(name, relative, text)
	}
}

// resolve gives an included file's name from the spec's folder, and to read it by.
func (l *loader) resolve(target string) (relative, name string) {
	including := l.open[len(l.open)-1]
	if relative = filepath.ToSlash(target); !filepath.IsAbs(target) {
		relative = path.Join(path.Dir(including), relative)
	}
	if filepath.IsAbs(relative) {
		return relative, relative
	}
	return relative, filepath.ToSlash(filepath.Join(l.folder, relative))
}

func (l *loader) externals() []string { return slices.Sorted(maps.Keys(l.Functions)) }

// allFaults adds to the readers' faults those in the items that could be read,
// but not what may follow from the loss of the others.
func (l *loader) allFaults() diag.List {
	faults := l.faults
	if !l.partial {
		lost := l.lostWords()
		_, more := lower.Spec(l.files[0].Source, l.items, l.externals())
		faults = append(faults, slices.DeleteFunc(more, func(d diag.Diagnostic) bool {
			return d.Warning || lost["pass"] || lost["include"] || lost["result"] ||
				strings.HasSuffix(d.Message, "%start") && lost["start"] ||
				slices.ContainsFunc(words(marked(d)), func(word string) bool { return lost[word] })
		})...)
	}
	faults.Sort()
	return faults
}

// lostWords gives the words that stand outside the items and comments.
func (l *loader) lostWords() map[string]bool {
	lost := map[string]bool{}
	for _, file := range l.files {
		text := slices.Clone(file.Source.Text)
		for _, item := range file.Items {
			if item.Sentence != nil {
				clear(text[item.Sentence.Span.Start:item.Sentence.Span.End])
			} else {
				clear(text[item.Directive.Span.Start:item.Directive.Span.End])
			}
		}
		for line := range strings.Lines(string(text)) {
			if !strings.HasPrefix(strings.TrimLeft(line, "\x00 \t"), "#") {
				for _, word := range words(line) {
					lost[word] = true
				}
			}
		}
	}
	return lost
}

func marked(d diag.Diagnostic) string {
	line := []rune(d.Line)
	from := min(max(d.Position.Column-1, 0), len(line))
	return string(line[from:min(from+d.Length, len(line))])
}

func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool {
		return r > unicode.MaxASCII || r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
}
