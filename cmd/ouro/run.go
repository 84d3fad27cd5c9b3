package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/ouro/ouro/bootstrap/image"
	"github.com/ouro/ouro/internal/release"
	"github.com/ouro/ouro/vm"
)

var runCommand = command{
	name:     "run",
	synopsis: "[run] [OPTIONS] [FILE | FOLDER | -c CODE | -m MODULE | -] [ARGS]",
	summary:  "Run a program: source, a .ouc or .img file, or a folder's __main__.py",
	define:   defineRun,
}

// scriptLevel is the default --opt level for code that is compiled to be run once.
// docs/optimiser.md has the measurements behind it.
const scriptLevel = 2

func defineRun(o *options) action {
	o.leading = true
	tools := defineToolchain(o, scriptLevel)
	allowed := defineLimits(o)
	var chosen *program
	o.Func("c", "run this `CODE`", func(code string) error {
		chosen = programOfText("-c", "<string>", []byte(code))
		return errOptionsEnd
	})
	o.Func("m", "run this `MODULE`", func(name string) error {
		chosen = programOfModule(name)
		return errOptionsEnd
	})
	interactive := o.Bool("i", false, "prompt after the program has run, or without one even on a pipe")
	habits := defineHabits(o)
	printVersion := o.Bool("version", false, "print the version")
	o.BoolVar(printVersion, "V", false, "")

	return func(ctx context.Context, args []string) (err error) {
		if *printVersion {
			_, err = fmt.Printf("ouro %s (Python 3.13)\n", release.Version())
			return err
		}
		promptAlone := chosen == nil && namesNoScript(args) && (*interactive || isTerminal(os.Stdin))
		switch {
		case promptAlone:
			chosen, args = programOfPrompt(args)
		case chosen == nil:
			if chosen, args, err = programOfArgs(args); err != nil {
				return err
			}
		}
		if *interactive && !promptAlone {
			chosen.thenPrompt()
		}
		if !allowed.sandbox {
			tools.cache = cacheFolder()
		}
		chosen.limits, chosen.habits = *allowed, *habits
		return chosen.runWith(ctx, tools, args)
	}
}

// habits are those of python's options that scripts and tools pass it as a matter of course.
type habits struct {
	unbuffered, ignoreEnvironment, isolated bool
}

func defineHabits(o *options) *habits {
	h := new(habits)
	o.BoolVar(&h.unbuffered, "u", false, "write each line of output at once")
	o.BoolVar(&h.ignoreEnvironment, "E", false, "ignore PYTHONPATH")
	o.BoolVar(&h.isolated, "I", false, "import nothing from the script's folder or PYTHONPATH")
	for _, letter := range []string{"B", "S", "s"} {
		o.Bool(letter, false, "") // there is no __pycache__ or site module to turn off
	}
	return h
}

func (p *program) runWith(ctx context.Context, tools *toolchain, args []string) error {
	translate, err := tools.translator(ctx)
	if err != nil {
		return err
	}
	return p.run(ctx, vm.Config{Compiler: translate, Optimize: tools.optimize}, args)
}

// path returns the start of sys.path.
func (p *program) path() []string {
	switch {
	case p.isolated:
		return nil
	case p.ignoreEnvironment:
		return []string{p.folder}
	}
	return slices.Concat([]string{p.folder}, pythonPath())
}

// run gives the program a machine with all that this process has, and returns its exitStatus.
func (p *program) run(ctx context.Context, config vm.Config, args []string) error {
	config.Stdin, config.Stdout, config.Stderr = os.Stdin, os.Stdout, os.Stderr
	config.SystemFiles, config.Environment = true, os.Environ()
	config.Args = append([]string{p.name}, args...)
	config.Path = p.path()
	config.Executable, _ = os.Executable() // sys.executable is empty where that is unknown
	config.Library = p.images
	if library, err := image.Open(); err == nil { // the earlier stages can run without one
		config.Library = append(config.Library, library)
	}
	ctx, release := p.limits.impose(ctx, &config)
	defer release()
	machine := vm.New(config)
	signal.Ignore(sigpipe) // a closed pipe is then a BrokenPipeError, and open files are still flushed
	go forwardInterrupts(machine)
	var err error
	if p.unbuffered {
		_, err = machine.Eval(ctx, `__import__("sys").stdout.reconfigure(line_buffering=True)`)
	}
	if err == nil {
		err = p.start(ctx, machine)
	}
	return exitStatus(machine.Exit(ctx, err))
}

// sigpipe is a number, since not every system has the name.
const sigpipe = syscall.Signal(13)

// forwardInterrupts turns each Ctrl-C into a KeyboardInterrupt, for the rest of the process's life.
func forwardInterrupts(machine *vm.Machine) {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	for range interrupts {
		machine.Interrupt()
	}
}
