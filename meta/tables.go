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

// PassTable is the code for a pass, in Tables.
type PassTable = compile.Pass

// TerminalTable tells how to match a terminal, in Tables.
type TerminalTable = compile.Terminal

// GoalTable is the automaton for a subject, in Tables.
type GoalTable = compile.Goal

// StateTable is a state of a goal, in Tables.
type StateTable = compile.State

// BranchTable has a state's options before some bytes, in Tables.
type BranchTable = compile.Branch

// OptionTable is a step and when it can lead on, in Tables.
type OptionTable = compile.Option

// StepTable is a way out of a state, in Tables.
type StepTable = compile.Step

// OutputTable is something to write, in Tables.
type OutputTable = compile.Output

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
