// Package vm is ouro's virtual machine. It runs bytecode, and holds no compiler: it is handed one,
// which is how the compiler can itself be a program that it runs.
//
// Most embedders want package ouro, which supplies the compiler and the library, and gives this
// package's types its own names.
package vm

import (
	"context"
	"io"
	"io/fs"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/bridge"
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

// Config says what a machine has. The zero value has no files, environment, streams or limits. One
// Config can make any number of machines, as long as nothing changes what it refers to.
type Config struct {
	Stdin          io.Reader // nil is empty
	Stdout, Stderr io.Writer // nil discards
	FS             fs.FS     // files to read and import, with "/" as the root and the working folder
	SystemFiles    bool      // the operating system's files, to read and write, in place of FS
	Environment    []string  // os.environ, as "KEY=value"

	// Modules are modules written in Go, by name. They are found before any other.
	Modules map[string]Module

	// MaxSteps limits the work of each call into the machine. MaxMemory limits the bytes of its live
	// data. Zero is no limit. The limit on time is each call's context.
	MaxSteps  int64
	MaxMemory int64

	RecursionLimit int      // sys.getrecursionlimit() at the start; 1000 if zero
	Args           []string // sys.argv
	Path           []string // the start of sys.path; if nil, the root of FS
	Executable     string   // sys.executable
	Optimize       int      // as for python -O

	// Compiler and Library are what package ouro supplies.
	Compiler Compiler
	Library  []*bytecode.Image // searched in order
}

// A Module is the contents of a module written in Go: functions and other values, by name. A machine
// converts them, as [Machine.Set] does, when its program first imports the module.
type Module map[string]any

// A Machine is one Python world: its modules, and the globals of __main__, which last from call to
// call. One goroutine may use it at a time; machines share no state.
//
// A method that runs Python returns an [*Error] for an exception. Any other error has stopped the
// program where it stood: the context's, [ErrSteps], [ErrMemory] or a [*PanicError]. The machine can
// be used again after either kind.
type Machine struct {
	core       *object.Machine
	host       *host.Host
	supervisor *limits.Supervisor
	bridge     bridge.Bridge
	main       *object.Dict // the namespace of __main__

	maxSteps, maxMemory int64

	running sync.Mutex // held while Python runs, only so that a second goroutine is refused
	calls   int        // those from Go that are under way: more than one if a host function calls back
}

var (
	nameMain, nameArgv   = object.Name("__main__"), object.Name("argv")
	nameFile, nameCached = object.Name("__file__"), object.Name("__cached__")
)

// New returns a machine.
func New(config Config) *Machine {
	core := object.NewMachine()
	m := &Machine{core: core, host: host.Of(core), maxSteps: config.MaxSteps, maxMemory: config.MaxMemory}
	m.bridge = bridge.Bridge{Machine: core, Embedder: embedder{m}, Handle: reflect.TypeFor[*Object]()}
	m.supervisor = &limits.Supervisor{Host: m.host, Locate: m.locate}
	m.supervisor.Begin(context.Background(), core, m.maxSteps, m.maxMemory)
	core.Supervisor = m.supervisor
	config.grant(m.host)

	engine := interp.Attach(core)
	if config.RecursionLimit > 0 {
		_ = engine.SetRecursionLimit(config.RecursionLimit) // only a running machine refuses a positive one
	}
	if config.Path == nil && config.FS != nil && !config.SystemFiles {
		config.Path = []string{"/"}
	}
	builtins.Install(core, config.Optimize == 0)
	core.Importer = &importer.Importer{Native: m.nativeModules(config.Modules), Library: config.Library}
	*source.SettingsOf(core) = source.Settings{Compiler: adapt(config.Compiler), Optimize: config.Optimize}
	*sys.SettingsOf(core) = sys.Settings{Args: config.Args, Path: config.Path, NativeModules: modules.Names}

	main := object.NewModule(nameMain.Text())
	main.Set("__annotations__", object.Ref(object.NewDict()))
	main.Set("__builtins__", core.Modules.GetStr(object.NewStr("builtins")))
	core.Modules.SetStr(nameMain, object.Ref(main))
	m.main = main.Dict()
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

// nativeModules returns a finder of the host's modules and ouro's own. If the host names "a.b" and
// not "a", then "a" is an empty module.
func (m *Machine) nativeModules(hosts map[string]Module) func(name string) object.ModuleSetup {
	return func(name string) object.ModuleSetup {
		if contents, ok := hosts[name]; ok {
			return m.setupOf(contents)
		}
		setup := modules.Find(name)
		for other := range hosts {
			if setup == nil && strings.HasPrefix(other, name+".") {
				setup = m.setupOf(nil)
			}
		}
		return setup
	}
}

func (m *Machine) setupOf(contents Module) object.ModuleSetup {
	return func(_ *object.Machine, module *object.Module) error {
		for _, name := range slices.Sorted(maps.Keys(contents)) {
			v, err := m.bridge.FromGo(contents[name], name)
			if err != nil {
				return err
			}
			module.Dict().SetStr(object.HostStr(name), v)
		}
		return nil
	}
}

// Steps returns how many steps the machine has taken in all its calls. The same calls with the same
// input take the same number on every run.
func (m *Machine) Steps() int64 { return m.core.Steps() }

// Interrupt makes the machine raise KeyboardInterrupt, as Ctrl-C does. Any goroutine may call it.
// A program can catch that; to stop one for certain, cancel its context.
func (m *Machine) Interrupt() { m.host.Interrupt() }
