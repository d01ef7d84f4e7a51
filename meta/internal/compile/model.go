// Package compile decides what the code for a pass must do, as plain data.
// Package gen only has to spell it in Go.
package compile

import (
	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/pattern"
	"github.com/irons/irons/meta/internal/plan"
)

// A Pass is the code for one pass.
type Pass struct {
	Grammar   *grammar.Pass
	Goals     []*Goal     // those that have code
	Terminals []*Terminal // as in Grammar
	Word      *Terminal
	// Class groups what a junction can see: a byte, the end, or a barred place.
	Class [plan.Barred + 1]uint16
	// Each Blank byte is skipped, whatever follows. Other skipped text starts with
	// one of Skipped.
	Blank, Skipped grammar.Bytes
}

// A Terminal tells how code can match a terminal. Without Literal or Pattern,
// the engine does it.
type Terminal struct {
	Index    int
	Literal  string // the bytes to compare
	Word     bool   // the literal must be a whole word
	Pattern  bool
	Reserved bool // the pattern's match must be no reserved word
	Empty    bool // it may match nothing
	// Of any pattern: its text, and its automaton unless that is too large.
	Text      string
	Longest   bool
	Automaton *pattern.Automaton
}

// A Goal finds a subject. Without a Start it is left to the engine.
type Goal struct {
	Subject   int
	Name      string
	Lexical   bool  // nothing is skipped in it
	Empty     bool  // it may match nothing
	Sentences []int // those that it may close
	Start     *State
	Size      int // how many states it has
}

// A State is a place in a sentence, after some of its components. It is stuck
// unless a branch has what stands next.
type State struct {
	Sentence, Matched int
	Branches          []Branch
}

// A Branch has the steps to try, in order, before some bytes.
type Branch struct {
	Next []int // members of Class; nil for all
	// Rivals are first terminals. The one with the longest match goes first.
	Rivals  []Option
	Options []Option
}

// An Option can lead on only if it is Sure or one of Tests matches, and all its
// look-aheads pass.
type Option struct {
	Step   *Step
	Sure   bool
	Tests  []*Terminal
	Aheads []*Step
	Others []Option // the later ones that might lead on where this one does
	// Of a rival: its terminal, which the Step may leave to a goal that it calls.
	Terminal *Terminal
}

// A Step matches a Terminal or a Goal, or else Closes a sentence; or, if it leads
// nowhere, accepts the goal.
type Step struct {
	Terminal *Terminal
	Goal     *Goal
	Ahead    byte // 0, '&' or '!'
	// A unit's first terminal must take text in one step, and none in another.
	Some, None bool

	Component int      // its place in the sentence
	Before    []Output // to write before its meaning
	Writes    bool     // matching it writes its meaning
	Drop      bool     // which is not needed

	Closes *Closing
	To     *State
}

// A Closing gives a sentence its meaning: by writing Output if it is Streamed, and
// else through the engine.
type Closing struct {
	Sentence int
	Empty    bool // it may have matched nothing
	Streamed bool
	Output   []Output
	Writes   []bool // of each component
}

// An Output is a Text, or else the input that a Component covers.
type Output struct {
	Text      string
	Component int
}
