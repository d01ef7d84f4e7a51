// Command irons runs, generates and inspects syntax-directed translators, and
// runs the data flow graphs that they produce. See docs/cli.md.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/alecthomas/kong"
)

// commands is the whole command line. Each command has a file of its own.
type commands struct {
	Version kong.VersionFlag `help:"Print the version."`

	// Specs.
	Translate translateCommand `cmd:"" help:"Translate a file with a spec."`
	Gen       genCommand       `cmd:"" help:"Compile a spec to a Go package."`
	Check     checkCommand     `cmd:"" help:"Find ambiguity and dead parts in specs."`
	Diagram   diagramCommand   `cmd:"" help:"Show the bracket diagram of an input."`
	Test      testCommand      `cmd:"" help:"Run the tests of specs."`
	Import    importCommand    `cmd:"" help:"Turn an ABNF or ANTLR 4 grammar into a spec."`

	// Programs.
	Run     runCommand     `cmd:"" help:"Run a program."`
	Graph   graphCommand   `cmd:"" help:"Print or draw a program's data flow graph."`
	Profile profileCommand `cmd:"" help:"Measure a program's parallelism."`

	// Editors and shells.
	Fmt        fmtCommand        `cmd:"" help:"Give specs the standard layout."`
	LSP        lspCommand        `cmd:"" name:"lsp" help:"Serve an editor by the Language Server Protocol."`
	Completion completionCommand `cmd:"" help:"Print a shell's completion script."`
	Complete   completeCommand   `cmd:"" hidden:""`
}

// Help is the text under the summary of irons --help.
func (commands) Help() string {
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
	parser := kong.Must(&commands{},
		kong.Name("irons"),
		kong.Description("Irons turns a spec into a translator, and runs data flow programs."),
		kong.Vars{"version": "irons " + version()},
		kong.Writers(con.stdout, con.stderr),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, FlagsLast: true, WrapUpperBound: 100}),
		kong.Exit(func(int) { answered = true }),
		kong.BindFor(ctx),
		kong.Bind(con),
	)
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
