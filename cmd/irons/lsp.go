package main

import (
	"context"

	"github.com/irons/irons/cmd/internal/lsp"
)

type lspCommand struct {
	Stdio bool `hidden:"" help:"Has no effect; some editors pass it."`
}

func (*lspCommand) Help() string {
	return `An editor starts this command, and talks to it on standard input and output.

Examples:

	:lua vim.lsp.start({ name = "irons", cmd = { "irons", "lsp" } })`
}

func (*lspCommand) Run(ctx context.Context, con *console) error {
	return lsp.Serve(ctx, con.stdin, con.stdout, version())
}
