package meta

import (
	"embed"
	"io/fs"
	"path/filepath"

	"github.com/irons/irons/meta/internal/compile"
)

// Tables tell package gen what the code for a spec must do. No other caller
// needs them.
type Tables struct {
	Name   string // of the spec's file, without its folder
	Passes []*PassTable
	// Engine has the source of package engine, and of all that it imports from this
	// folder, for translators that stand alone.
	Engine fs.FS
}

// The parts of Tables.
type (
	PassTable     = compile.Pass     // the code for a pass
	TerminalTable = compile.Terminal // how to match a terminal
	GoalTable     = compile.Goal     // the automaton for a subject
	StateTable    = compile.State    // a state of it
	BranchTable   = compile.Branch   // the options before some bytes
	OptionTable   = compile.Option   // a step, and when it can lead on
	StepTable     = compile.Step     // a way out of a state
	OutputTable   = compile.Output   // something to write
)

//go:embed diag/*.go engine/*.go
//go:embed internal/grammar/*.go internal/limit/*.go internal/lower/*.go internal/parse/*.go internal/passes/*.go
//go:embed internal/pattern/*.go internal/plan/*.go internal/syntax/*.go internal/tree/*.go internal/unravel/*.go
var engineSource embed.FS

// TablesOf works out the tables of a spec.
func TablesOf(s *Spec) Tables {
	tables := Tables{Name: filepath.Base(s.name), Engine: engineSource}
	for _, pass := range s.passes {
		tables.Passes = append(tables.Passes, compile.New(pass))
	}
	return tables
}
