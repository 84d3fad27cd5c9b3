// Ouro runs, compiles and inspects Python programs, and bootstraps its own compiler.
//
// Each subcommand has a file of its own. `ouro --help` lists them.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strconv"

	_ "github.com/ouro/ouro/cmd/ouro/internal/heap" // for its effect on the collector
)

// A command is a subcommand of ouro.
type command struct {
	name, synopsis, summary string

	// define declares the options, and returns what to do with the other words once they are set.
	define func(*options) action
}

type action func(ctx context.Context, args []string) error

// commands lists them for the help. The first is the one meant when none is named.
func commands() []command {
	return []command{runCommand, compileCommand, buildCommand, checkCommand, disCommand, showCommand, bootstrapCommand}
}

// An exitStatus is an error of which all has been said already.
type exitStatus int

func (s exitStatus) Error() string { return "exit status " + strconv.Itoa(int(s)) }

// The exit statuses, which are python's.
const (
	failed   exitStatus = 1
	badUsage exitStatus = 2
)

func main() {
	os.Exit(int(execute(os.Args[1:])))
}

func execute(args []string) exitStatus {
	if status, attached := runAttached(args); attached {
		return status
	}
	cmd, args := choose(args)
	opts := &options{FlagSet: flag.NewFlagSet(cmd.name, flag.ContinueOnError)}
	act := cmd.define(opts)
	args, err := opts.parse(args)
	if err == nil {
		err = act(context.Background(), args)
	}

	if status, ok := errors.AsType[exitStatus](err); ok || err == nil {
		return status
	}
	if errors.Is(err, flag.ErrHelp) {
		printHelp(os.Stdout, cmd, opts)
		return 0
	}
	complain(err)
	if _, ok := errors.AsType[usageError](err); ok {
		fmt.Fprintf(os.Stderr, "usage: ouro %s\nAdd --help for more.\n", cmd.synopsis)
		return badUsage
	}
	return failed
}

func choose(args []string) (command, []string) {
	for _, cmd := range commands() {
		if len(args) > 0 && args[0] == cmd.name {
			return cmd, args[1:]
		}
	}
	return runCommand, args
}

// complain prints an error, without the name of the system call that met it.
func complain(err error) {
	if cause, ok := err.(*fs.PathError); ok {
		verb := "open"
		if cause.Op == "write" || cause.Op == "mkdir" {
			verb = "write"
		}
		err = fmt.Errorf("cannot %s %s: %w", verb, cause.Path, cause.Err)
	}
	fmt.Fprintln(os.Stderr, "ouro:", err)
}

func printHelp(w io.Writer, cmd command, opts *options) {
	fmt.Fprintf(w, "usage: ouro %s\n\n%s.\n\nOptions:\n", cmd.synopsis, cmd.summary)
	opts.describe(w)
	if cmd.name != runCommand.name {
		return
	}
	fmt.Fprint(w, "\nCommands, each with a --help of its own:\n")
	for _, other := range commands() {
		fmt.Fprintf(w, "  %-20s %s\n", other.name, other.summary)
	}
}
