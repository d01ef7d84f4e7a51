package main

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/irons/irons/specs"
)

//go:embed completion
var completionScripts embed.FS

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish" help:"bash, zsh or fish."`
}

func (*completionCommand) Help() string {
	return `Examples, each for the shell's start-up file:

	source <(irons completion bash)
	source <(irons completion zsh)
	irons completion fish | source`
}

func (c *completionCommand) Run(con *console) error {
	script, err := completionScripts.ReadFile("completion/" + c.Shell)
	if err != nil {
		return err
	}
	return con.writeOutput("", script)
}

// completeCommand is what the scripts call, so that they never go stale. It
// prints what the last word could become, and then fileNames if they fit too.
type completeCommand struct {
	Words []string `arg:""`
}

const fileNames = ":files"

func (c *completeCommand) Run(call *kong.Context, con *console) error {
	// Bash gives the = of --flag=value as a word.
	before, current := c.Words[:len(c.Words)-1], c.Words[len(c.Words)-1]
	before = slices.DeleteFunc(before, func(word string) bool { return word == "=" })
	current, prefix := strings.TrimPrefix(current, "="), ""
	if flag, value, ok := strings.Cut(current, "="); ok && strings.HasPrefix(flag, "--") {
		before, current, prefix = append(before, flag), value, flag+"="
	}
	words, files := candidates(call.Model.Node, before, strings.HasPrefix(current, "-"))
	for _, word := range words {
		if strings.HasPrefix(word, current) {
			fmt.Fprintln(con.stdout, prefix+word)
		}
	}
	if files {
		fmt.Fprintln(con.stdout, fileNames)
	}
	return nil
}

// candidates gives what may follow some words, and whether a file's name may.
func candidates(command *kong.Node, before []string, wantFlag bool) (words []string, files bool) {
	var pending *kong.Flag // waits for its value
	position := 0
	for _, word := range before {
		child := slices.IndexFunc(command.Children, func(n *kong.Node) bool { return n.Name == word })
		switch {
		case pending != nil:
			pending = nil
		case len(word) > 1 && word[0] == '-':
			pending = flagWithValue(command, word)
		case child >= 0:
			command = command.Children[child]
		default:
			position++
		}
	}
	switch last := len(command.Positional) - 1; {
	case pending != nil:
		return values(pending.Value)
	case wantFlag:
		for _, flag := range slices.Concat(command.AllFlags(true)...) {
			words = append(words, "--"+flag.Name)
		}
	case position <= last || last >= 0 && command.Positional[last].IsCumulative():
		return values(command.Positional[min(position, last)])
	default:
		for _, child := range command.Children {
			if !child.Hidden {
				words = append(words, child.Name)
			}
		}
	}
	return words, false
}

func flagWithValue(command *kong.Node, word string) *kong.Flag {
	for _, flag := range command.Flags {
		if !flag.IsBool() && (word == "--"+flag.Name || word == "-"+string(flag.Short)) {
			return flag
		}
	}
	return nil
}

func values(v *kong.Value) (words []string, files bool) {
	switch {
	case v.Enum != "":
		return v.EnumSlice(), false
	case v.Name == "spec":
		return specs.Names(), true
	}
	return nil, true
}
