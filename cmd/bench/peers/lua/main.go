// Command lua runs a script in gopher-lua: lua SCRIPT N.
package main

import (
	"errors"
	"fmt"
	"os"
	"strconv"

	lua "github.com/yuin/gopher-lua"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 2 {
		return errors.New("usage: lua SCRIPT N")
	}
	n, err := strconv.Atoi(args[1])
	if err != nil {
		return err
	}
	state := lua.NewState()
	defer state.Close()
	chunk, err := state.LoadFile(args[0])
	if err != nil {
		return err
	}
	if err := state.CallByParam(lua.P{Fn: chunk, NRet: 1, Protect: true}, lua.LNumber(n)); err != nil {
		return err
	}
	fmt.Println(state.Get(-1))
	return nil
}
