// Package compiler lets Go code call stage1, the compiler that is written in Python.
//
// The compiler runs in machines of its own, which the programs that it compiles cannot reach and
// which have no access to files. Loading it into a machine costs more than compiling a small
// module does, so machines are kept and reused.
package compiler

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/ouro/ouro/vm"
	"github.com/ouro/ouro/vm/bytecode"
)

// ImageLevel is the --opt level of images, and of whatever else is compiled to be kept.
const ImageLevel = 2

// recursionLimit lets every pass walk the deepest tree that stage1/limits.py allows.
const recursionLimit = 30_000

// A Translator turns source into the bytes of a .ouc file. If it refuses the source it returns no
// bytes, and diagnostics that say why. An error means that it failed itself, or was cancelled.
type Translator func(context.Context, vm.Source) ([]byte, []vm.Diagnostic, error)

// Compile makes a Translator a vm.Compiler. What the translator writes is verified like any file.
func (translate Translator) Compile(ctx context.Context, source vm.Source) (*bytecode.Module, []vm.Diagnostic, error) {
	data, diagnostics, err := translate(ctx, source)
	if err != nil || len(data) == 0 {
		return nil, diagnostics, err
	}
	module, err := bytecode.DecodeModule(data)
	if err != nil {
		return nil, nil, fmt.Errorf("the compiler's output for %s is faulty: %w", source.Filename, err)
	}
	return module, diagnostics, nil
}

// AtMost returns a translator that works on at most n sources at a time, while other callers wait.
func (translate Translator) AtMost(n int) Translator {
	turns := make(chan struct{}, n)
	return func(ctx context.Context, source vm.Source) ([]byte, []vm.Diagnostic, error) {
		turns <- struct{}{}
		defer func() { <-turns }()
		return translate(ctx, source)
	}
}

// A Compiler is the stage1 that one image holds. Any number of goroutines may use it at once: each
// call has a machine to itself.
type Compiler struct {
	image      *bytecode.Image
	prefetched sync.Once

	mu     sync.Mutex
	idle   []*vm.Machine
	expiry *time.Timer // drops them

	// busy has a token for each machine in use. More than the cores can run would only take memory.
	busy chan struct{}
}

// New returns the compiler in an image. It loads nothing until it is first used.
func New(image *bytecode.Image) *Compiler {
	return &Compiler{image: image, busy: make(chan struct{}, 2*runtime.GOMAXPROCS(0))}
}

// At returns the compiler's translator for an --opt level.
func (c *Compiler) At(level int) Translator { return c.With(Options{Level: level}) }

// Options are what the command line can ask of the compiler, besides what a vm.Source says.
type Options struct {
	Level   int  // --opt
	Memoize bool // whether to mark pure functions
}

// With returns the compiler's translator for some options.
func (c *Compiler) With(options Options) Translator {
	return func(ctx context.Context, s vm.Source) (data []byte, diagnostics []vm.Diagnostic, err error) {
		err = c.use(ctx, "stage1.driver", func(driver object) {
			args := []any{s.Text, s.Name, s.Package, s.Mode, options.Level, s.Optimize, s.FutureAnnotations}
			if options.Memoize {
				args = append(args, true)
			}
			result := driver.call("compile_source", args...)
			data, diagnostics = attribute[[]byte](result, "data"), diagnosticsOf(result)
		})
		return data, diagnostics, err
	}
}

// Check returns every error and warning for a module, in the order of their positions.
func (c *Compiler) Check(ctx context.Context, text string) (diagnostics []vm.Diagnostic, err error) {
	err = c.use(ctx, "stage1.driver", func(driver object) {
		diagnostics = diagnosticsOf(driver.call("check_source", text))
	})
	return diagnostics, err
}

// ErrRefused is Show's error for a source that has errors. Check says which.
var ErrRefused = errors.New("the source has errors")

// UnknownView is Show's error for a view, or a form of one, that the compiler does not have.
type UnknownView string

func (message UnknownView) Error() string { return string(message) }

// Show returns what one of the compiler's passes makes of a module. docs/views.md lists the views
// and their forms.
func (c *Compiler) Show(ctx context.Context, view, form, text string, level int) (shown string, err error) {
	err = c.use(ctx, "stage1.views", func(views object) {
		shown = as[string](views.call("render", view, text, level, form))
	})
	if raised, ok := errors.AsType[*vm.Error](err); ok {
		switch {
		case strings.HasSuffix(raised.Type, "CompileError"):
			return "", ErrRefused
		case raised.Type == "ValueError":
			return "", UnknownView(raised.Message)
		}
	}
	return shown, err
}

// use hands one of the compiler's modules to work, in a machine that nothing else is using.
func (c *Compiler) use(ctx context.Context, module string, work func(object)) error {
	c.prefetched.Do(func() { prefetch(c.image, module) })
	select {
	case c.busy <- struct{}{}:
		defer func() { <-c.busy }()
	case <-ctx.Done():
		return ctx.Err()
	}
	machine := c.take()
	imported, err := machine.Import(ctx, module)
	work(object{imported, ctx, &err})
	if err != nil {
		// The machine is dropped: it may have been stopped halfway through loading a module.
		return failure(err)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.idle = append(c.idle, machine)
	if c.expiry == nil {
		c.expiry = time.AfterFunc(idleLife, c.dropIdle)
	}
	c.expiry.Reset(idleLife)
	return nil
}

// idleLife is how long machines wait for more work. Every collection has to walk them, which a
// program that has finished importing should not pay for.
const idleLife = 100 * time.Millisecond

func (c *Compiler) dropIdle() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.idle = nil
}

func (c *Compiler) take() *vm.Machine {
	c.mu.Lock()
	defer c.mu.Unlock()
	if last := len(c.idle) - 1; last >= 0 {
		machine := c.idle[last]
		c.idle = c.idle[:last]
		return machine
	}
	return vm.New(vm.Config{Library: []*bytecode.Image{c.image}, RecursionLimit: recursionLimit})
}

// failure adds the innermost frames to an exception that escaped from the compiler, for the sake of
// whoever is changing it.
func failure(err error) error {
	raised, ok := errors.AsType[*vm.Error](err)
	if !ok {
		return err
	}
	const shown = 8
	var frames strings.Builder
	for _, frame := range slices.Backward(raised.Frames[max(0, len(raised.Frames)-shown):]) {
		fmt.Fprintf(&frames, "\n\tin %s (%s:%d)", frame.Function, frame.File, frame.Line)
	}
	return fmt.Errorf("%w%s", err, &frames)
}
