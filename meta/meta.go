// Package meta loads specs in Irons' notation, and runs them as they are.
// Package gen turns a loaded spec into Go code that does the same, faster.
package meta

import (
	"maps"
	"os"
	"slices"

	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/engine"
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/lower"
	"github.com/irons/irons/meta/internal/reader"
	"github.com/irons/irons/meta/internal/syntax"
)

// A Config tells how to load a spec. The zero value reads it from disk.
type Config struct {
	// ReadFile gives the spec and the files that it includes. An embed.FS's
	// ReadFile will do.
	ReadFile func(name string) ([]byte, error)
	// Functions are φ functions for the spec to call. They hide built-in ones.
	Functions map[string]engine.Function
	// Reader is Translate of package generated/irons, the notation's translator of
	// itself. It then reads the spec and the sentences that its passes add, with
	// the same results as the standard reader, several times as fast.
	Reader func(src []byte) ([]byte, error)
}

// A Spec is a translator, safe for concurrent use.
type Spec struct {
	name       string
	passes     []*grammar.Pass
	files      []*syntax.File
	sources    map[string]*diag.Source // by the file names in passes
	warnings   diag.List
	functions  map[string]engine.Function
	translator *engine.Translator
}

// Load reads and checks the spec in a file. If that can be read, the error is a
// diag.List of all its faults.
func Load(name string, config Config) (*Spec, error) {
	if config.ReadFile == nil {
		config.ReadFile = os.ReadFile
	}
	text, err := config.ReadFile(name)
	if err != nil {
		return nil, err
	}
	l := &loader{Config: config, sources: map[string]*diag.Source{}}
	l.load(name, text)
	if len(l.faults) > 0 {
		return nil, l.allFaults()
	}
	passes, faults := lower.Spec(l.files[0].Source, l.items, l.externals())
	if slices.ContainsFunc(faults, isError) {
		return nil, faults
	}
	return &Spec{
		name: name, passes: passes, files: l.files, sources: l.sources, warnings: faults, functions: maps.Clone(config.Functions),
		translator: &engine.Translator{Passes: passes, Reader: config.Reader, Read: reader.Read},
	}, nil
}

func isError(d diag.Diagnostic) bool { return !d.Warning }

// Warnings gives what is suspect in the spec, such as cycles.
func (s *Spec) Warnings() diag.List { return slices.Clone(s.warnings) }

// Passes gives the names of the spec's passes. Without %pass there are none.
func (s *Spec) Passes() []string {
	var names []string
	for _, p := range s.passes {
		if p.Name != "" {
			names = append(names, p.Name)
		}
	}
	return names
}

// Translate gives the translation of src. The error is a diag.List.
func (s *Spec) Translate(src []byte) ([]byte, error) { return s.AppendWith(nil, src, engine.Options{}) }

// Append appends the translation of src to dst. With an error it gives dst.
func (s *Spec) Append(dst, src []byte) ([]byte, error) {
	return s.AppendWith(dst, src, engine.Options{})
}

// AppendWith is Append with options. Their functions replace those of the same
// name in the Config.
func (s *Spec) AppendWith(dst, src []byte, options engine.Options) ([]byte, error) {
	return s.translator.Append(dst, src, s.complete(options))
}

// complete adds the spec's functions to options.
func (s *Spec) complete(options engine.Options) engine.Options {
	if len(s.functions) > 0 {
		given := options.Functions
		options.Functions = maps.Clone(s.functions)
		maps.Copy(options.Functions, given)
	}
	return options
}
