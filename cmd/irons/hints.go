package main

import (
	"errors"
	"regexp"

	"github.com/irons/irons/meta/diag"
)

// flagHints go from a fault's message to the flag that mends it. The runtime
// knows its limits and inputs, but not the command line.
var flagHints = []struct{ message, hint string }{
	{`^.* than the (input|nesting|statements|depth|memory) limit of .*$`, "raise it with --max-$1"},
	{`^the input (\S+) has no value$`, "give it with --set $1=VALUE, or assign it"},
}

func withFlagHints(err error) error {
	faults, ok := errors.AsType[diag.List](err)
	if !ok {
		return err
	}
	for _, h := range flagHints {
		message := regexp.MustCompile(h.message)
		for i, fault := range faults {
			if fault.Hint == "" && message.MatchString(fault.Message) {
				faults[i].Hint = message.ReplaceAllString(fault.Message, h.hint)
			}
		}
	}
	return err
}
