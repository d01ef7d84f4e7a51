// Command irons runs, generates and inspects syntax-directed translators, and
// runs the data flow graphs that they produce. See docs/cli.md.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"syscall"
	"time"

	"github.com/alecthomas/kong"
)

// A command is a word of the command line. Each has a file of its own.
type command struct {
	name  string
	flags any    // kong's description of them, with a method Run
	help  string // empty for a hidden command
}

func commands() []command {
	return []command{
		{"translate", new(translateCommand), "Translate a file with a spec."},
		{"gen", new(genCommand), "Compile a spec to a Go package."},
		{"check", new(checkCommand), "Find ambiguity and dead parts in specs."},
		{"diagram", new(diagramCommand), "Show the bracket diagram of an input."},
		{"test", new(testCommand), "Run the tests of specs."},
		{"import", new(importCommand), "Turn an ABNF or ANTLR 4 grammar into a spec."},
		{"run", new(runCommand), "Run a program."},
		{"graph", new(graphCommand), "Print or draw a program's data flow graph."},
		{"profile", new(profileCommand), "Measure a program's parallelism."},
		{"fmt", new(fmtCommand), "Give specs the standard layout."},
		{"lsp", new(lspCommand), "Serve an editor by the Language Server Protocol."},
		{"completion", new(completionCommand), "Print a shell's completion script."},
		{"complete", new(completeCommand), ""},
	}
}

// grammar describes the commands that a call can reach. Describing them all
// takes longer than running a small program.
func grammar(args []string) (options []kong.Option) {
	reached := commands()
	if i := slices.IndexFunc(reached, func(c command) bool { return len(args) > 0 && c.name == args[0] && c.help != "" }); i >= 0 {
		reached = reached[i : i+1]
	}
	for _, c := range reached {
		var tags []string
		if c.help == "" {
			tags = append(tags, "hidden")
		}
		options = append(options, kong.DynamicCommand(c.name, c.help, "", c.flags, tags...))
	}
	return options
}

type globalFlags struct {
	Version kong.VersionFlag `help:"Print the version."`
}

// Help is the text under the summary of irons --help.
func (globalFlags) Help() string {
	return `Examples:

	irons translate sum.irons input.txt
	irons gen sum.irons -o sum
	irons run primes.id --set n=30`
}

// grace is how long a cancelled command may take to tidy up. One that waits
// for its input never sees the cancellation.
const grace = 500 * time.Millisecond

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, func() {
		stop()
		time.Sleep(grace)
		os.Exit(exitInterrupted)
	})
	os.Exit(execute(ctx, newConsole(os.Stdin, os.Stdout, os.Stderr), os.Args[1:]))
}

// execute carries out one command line and gives its exit status.
func execute(ctx context.Context, con *console, args []string) int {
	answered := false // by --help or --version
	parser := kong.Must(&globalFlags{}, append(grammar(args),
		kong.Name("irons"),
		kong.Description("Irons turns a spec into a translator, and runs data flow programs."),
		kong.Vars{"version": "irons " + version()},
		kong.Writers(con.stdout, con.stderr),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, FlagsLast: true, WrapUpperBound: 100}),
		kong.Exit(func(int) { answered = true }),
		kong.BindFor(ctx),
		kong.Bind(con),
	)...)
	if len(args) == 0 {
		parser.Stdout = con.stderr
		_, _ = parser.Parse([]string{"--help"})
		return exitUsage
	}
	call, err := parser.Parse(args)
	switch {
	case answered:
		err = nil
	case err != nil:
		err = wrongCall(err)
	default:
		err = call.Run()
	}
	return con.finish(ctx, err)
}

// release is set by the linker in make dist.
var release string

func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
