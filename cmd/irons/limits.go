package main

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/irons/irons/meta/engine"
)

// An amount is a positive number on the command line, such as 5000 or 64M.
// Zero stands for a flag that was left out.
type amount int

func (a *amount) UnmarshalText(text []byte) error {
	digits, unit := strings.ToUpper(string(text)), 1
	for i, suffix := range []string{"K", "M", "G"} {
		if rest, ok := strings.CutSuffix(digits, suffix); ok {
			digits, unit = rest, 1<<(10*(i+1))
			break
		}
	}
	n, err := strconv.Atoi(digits)
	if err != nil || n <= 0 || n > math.MaxInt/unit {
		return fmt.Errorf("%q is not a positive number such as 5000, 64K, 512M or 2G", text)
	}
	*a = amount(n * unit)
	return nil
}

// translationLimits are the flags for engine.Limits.
type translationLimits struct {
	MaxInput     amount `placeholder:"N" help:"Bytes of input."`
	MaxNesting   amount `placeholder:"N" help:"Levels of nesting."`
	MaxOutput    amount `placeholder:"N" help:"Bytes of a pass's output."`
	MaxWork      amount `placeholder:"N" help:"Steps of search for a diagram."`
	MaxSentences amount `placeholder:"N" help:"Sentences that passes add."`
	MaxCalls     amount `placeholder:"N" help:"Depth of calls of the spec's functions."`
}

// read is readInput within the input limit.
func (l translationLimits) read(con *console, path string) (name string, text []byte, err error) {
	const standard = 512 << 20 // as in package engine
	name, text, err = con.readInput(path, cmp.Or(int(l.MaxInput), standard))
	return name, text, withFlagHints(err)
}

func (l translationLimits) engine() engine.Limits {
	return engine.Limits{
		Input:     int(l.MaxInput),
		Nesting:   int(l.MaxNesting),
		Output:    int(l.MaxOutput),
		Work:      int(l.MaxWork),
		Sentences: int(l.MaxSentences),
		Calls:     int(l.MaxCalls),
	}
}
