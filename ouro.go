// Package ouro runs Python inside a Go program, within limits that the program sets.
//
//	m := ouro.New(ouro.Config{Stdout: os.Stdout, MaxMemory: 64 << 20})
//	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
//	defer cancel()
//	err := m.Exec(ctx, `print("hello")`)
//
// A machine has no files, environment or standard streams but those that its [Config] grants.
//
// This package is package [vm] together with the compiler and the library, so the methods of its types
// are documented there. docs/embedding.md is the guide, and docs/limits.md says what the limits
// guarantee.
package ouro

import (
	"context"
	"slices"
	"sync"

	"github.com/ouro/ouro/bootstrap/image"
	"github.com/ouro/ouro/internal/compiler"
	"github.com/ouro/ouro/vm"
	"github.com/ouro/ouro/vm/bytecode"
)

type (
	// Config says what a machine is granted, and what its limits are.
	Config = vm.Config
	// A Machine is one Python world. One goroutine may use it at a time; machines share no state.
	Machine = vm.Machine
	// A Program is a compiled script, which any number of machines can run at once.
	Program = vm.Program
	// A Module is the contents of a module written in Go.
	Module = vm.Module
	// An Object is a Python object that has no Go counterpart.
	Object = vm.Object
	// Kwargs, as the last argument of a call, holds the keyword arguments.
	Kwargs = vm.Kwargs
	// An Error is a Python exception that nothing caught.
	Error = vm.Error
	// A Frame is one line of an Error's traceback.
	Frame = vm.Frame
	// A PanicError is a panic in a Go function that a script called, or in the machine itself.
	PanicError = vm.PanicError
)

// The errors of a script that has reached Config.MaxSteps or Config.MaxMemory, for [errors.Is].
var (
	ErrSteps  = vm.ErrSteps
	ErrMemory = vm.ErrMemory
)

// embedded is the compiler that all machines share. It runs in machines of its own.
var embedded = sync.OnceValue(func() Config {
	library, err := image.Open()
	if err != nil {
		panic(err) // this copy of ouro was built wrongly, and no script could ever run
	}
	return Config{Compiler: compiler.New(library).At(compiler.ImageLevel), Library: []*bytecode.Image{library}}
})

// New returns a machine. It is cheap enough to make one for each request.
func New(config Config) *Machine {
	if config.Compiler == nil {
		config.Compiler = embedded().Compiler
	}
	config.Library = slices.Concat(config.Library, embedded().Library)
	return vm.New(config)
}

// Compile compiles the bytes of a source file. Tracebacks name the file, and a mistake in it is an
// [*Error] of type SyntaxError. To limit the memory that it takes, use a machine's Compile method.
func Compile(ctx context.Context, source []byte, filename string) (*Program, error) {
	return New(Config{}).Compile(ctx, source, filename)
}

// Load returns the program in a .ouc file, as written by Program.Bytes or by "ouro compile".
func Load(data []byte, filename string) (*Program, error) { return vm.Load(data, filename) }
