// Package vm is ouro's virtual machine. It runs bytecode, and holds no compiler: it is handed one,
// which is how the compiler can itself be a program that it runs.
//
// Most embedders want package ouro, which supplies the compiler and the library.
package vm

import (
	"context"
	"io"
	"io/fs"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/builtins"
	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/importer"
	"github.com/ouro/ouro/vm/internal/interp"
	"github.com/ouro/ouro/vm/internal/limits"
	"github.com/ouro/ouro/vm/internal/modules"
	"github.com/ouro/ouro/vm/internal/modules/sys"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/source"
)

type (
	// A Compiler compiles a machine's source: scripts, imports, eval and exec.
	Compiler = source.Compiler
	// A Source is what a Compiler is given.
	Source = source.Source
	// A Diagnostic is an error or a warning from a Compiler.
	Diagnostic = source.Diagnostic
)

// Config says what a machine has. The zero value has no compiler, library, files, environment,
// streams or limits.
type Config struct {
	Compiler Compiler
	Library  []*bytecode.Image // searched in order

	Stdin          io.Reader
	Stdout, Stderr io.Writer
	FS             fs.FS    // read-only files, with "/" as the root and the working folder
	SystemFiles    bool     // the operating system's files, in place of FS
	Environment    []string // as "KEY=value"

	Args       []string // sys.argv
	Path       []string // the start of sys.path
	Executable string   // sys.executable
	Optimize   int      // as for python -O

	RecursionLimit int // 1000 if zero
	MaxSteps       int64
	MaxMemory      int64 // in bytes
}

// A Machine is one Python world. One goroutine may use it at a time; machines share no state.
type Machine struct {
	core *object.Machine
	host *host.Host
	main *object.Dict // the namespace of __main__
}

var nameMain, nameFile, nameArgv = object.Name("__main__"), object.Name("__file__"), object.Name("argv")

// New returns a machine.
func New(config Config) *Machine {
	core := object.NewMachine()
	engine := interp.Attach(core)
	if config.RecursionLimit > 0 {
		_ = engine.SetRecursionLimit(config.RecursionLimit) // only a running machine refuses a positive one
	}
	builtins.Install(core, config.Optimize == 0)
	core.Importer = &importer.Importer{Native: modules.Find, Library: config.Library}
	*source.SettingsOf(core) = source.Settings{Compiler: config.Compiler, Optimize: config.Optimize}
	*sys.SettingsOf(core) = sys.Settings{Args: config.Args, Path: config.Path, NativeModules: modules.Names}

	main := object.NewModule(nameMain.Text())
	main.Set("__builtins__", core.Modules.GetStr(object.NewStr("builtins")))
	core.Modules.SetStr(nameMain, object.Ref(main))

	m := &Machine{core: core, host: host.Of(core), main: main.Dict()}
	config.grant(m.host)
	core.Supervisor = &limits.Supervisor{Host: m.host, MaxSteps: config.MaxSteps}
	return m
}

func (config *Config) grant(h *host.Host) {
	h.Stdin, h.Stdout, h.Stderr = config.Stdin, config.Stdout, config.Stderr
	h.Environment, h.Executable = config.Environment, config.Executable
	h.Context, h.Interrupted = context.Background(), make(chan struct{}, 1)
	if config.SystemFiles {
		h.Files = host.System()
	} else if config.FS != nil {
		h.Files = host.ReadOnly(config.FS)
	}
}

// Interrupt makes the machine raise KeyboardInterrupt, as Ctrl-C does. Any goroutine may call it.
func (m *Machine) Interrupt() { m.host.Interrupt() }

// DecodeSource returns the text of a source file, by its byte-order mark or coding declaration, with
// "\n" line ends. An error starts with the file, line and column.
func DecodeSource(data []byte, filename string) (string, error) { return source.Decode(data, filename) }
