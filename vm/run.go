package vm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/importer"
	"github.com/ouro/ouro/vm/internal/interp"
	"github.com/ouro/ouro/vm/internal/modules/atexit"
	"github.com/ouro/ouro/vm/internal/modules/sys"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/source"
)

// A Program is a compiled script. It never changes, so any number of machines can run it at once.
type Program struct {
	module   *bytecode.Module
	filename string
}

// Load returns the program in the bytes of a .ouc file, once it has verified them. Tracebacks name the
// file. An error wraps one of package bytecode's, such as [bytecode.ErrTruncated].
func Load(data []byte, filename string) (*Program, error) {
	module, err := bytecode.DecodeModule(data)
	if err != nil {
		return nil, err
	}
	return &Program{module, filename}, nil
}

// Bytes returns the program as a .ouc file, which this and every later release can load.
func (p *Program) Bytes() []byte { return p.module.Encode() }

// Compile compiles the bytes of a source file within the machine's limits, and does not run them. The
// program is not tied to this machine.
func (m *Machine) Compile(ctx context.Context, data []byte, filename string) (program *Program, err error) {
	err = m.enter(ctx, func() error {
		code, err := m.compileMain(data, filename)
		if err == nil {
			program = &Program{&bytecode.Module{Name: nameMain.Text(), Code: code.Code}, filename}
		}
		return err
	})
	return program, err
}

// Run runs a program as __main__.
func (m *Machine) Run(ctx context.Context, program *Program) error {
	return m.enter(ctx, func() error { return m.runMain(interp.NewCode(m.core, program.module.Code, program.filename)) })
}

// RunSource compiles the bytes of a source file and runs them as __main__.
func (m *Machine) RunSource(ctx context.Context, data []byte, filename string) error {
	return m.enter(ctx, func() error {
		code, err := m.compileMain(data, filename)
		if err != nil {
			return err
		}
		return m.runMain(code)
	})
}

// Exec runs statements in __main__.
func (m *Machine) Exec(ctx context.Context, statements string) error {
	return m.enter(ctx, func() error {
		_, err := m.evaluate(statements, "exec")
		return err
	})
}

// Eval returns the value of an expression in __main__, converted as by [Machine.Get].
func (m *Machine) Eval(ctx context.Context, expression string) (any, error) {
	return m.produce(ctx, func() (object.Value, error) { return m.evaluate(strings.TrimLeft(expression, " \t"), "eval") })
}

func (m *Machine) evaluate(text, mode string) (object.Value, error) {
	code, err := source.Compile(m.core, source.Source{
		Text: source.Newlines(object.HostStr(strings.TrimPrefix(text, "\uFEFF")).Text()), Mode: mode,
		Name: nameMain.Text(), Filename: "<string>", Optimize: source.SettingsOf(m.core).Optimize,
	})
	if err != nil {
		return object.Absent, err
	}
	return interp.Exec(m.core, code, m.main, object.Ref(m.main))
}

func (m *Machine) compileMain(data []byte, filename string) (*interp.Code, error) {
	return source.CompileFile(m.core, data, source.Source{Name: nameMain.Text(), Filename: filename})
}

func (m *Machine) runMain(code *interp.Code) error {
	if !strings.HasPrefix(code.Filename.Text(), "<") {
		m.main.SetStr(nameFile, object.Ref(code.Filename))
		m.main.SetStr(nameCached, object.None)
	}
	return importer.Run(m.core, code, m.main)
}

// RunModule finds a module, or a package's __main__, and runs it as __main__, as "python -m" does.
func (m *Machine) RunModule(ctx context.Context, name string) error {
	return m.enter(ctx, func() error {
		return importer.Of(m.core).RunAsMain(m.core, name, m.main, func(file string) error {
			argv, err := sys.Attribute(m.core, nameArgv)
			if err != nil || name == nameMain.Text() {
				return err
			}
			return object.SetItem(m.core, argv, object.Int(0), object.Ref(object.ForeignStr(file)))
		})
	})
}

// Exit ends a program as python does, given how its run ended. It prints an uncaught exception or a
// stop to Stderr, calls the functions registered with atexit unless there was a stop, flushes and closes
// files, and returns the exit status. It has the steps that the run left.
//
// A machine needs it only for those effects: one that is simply dropped is collected like any value.
func (m *Machine) Exit(ctx context.Context, outcome error) (status int) {
	stop := outcome
	if uncaught, ok := errors.AsType[*Error](outcome); ok && uncaught.exception != nil && uncaught.exception.machine == m {
		stop = m.enterWithin(ctx, m.supervisor.StepsLeft(m.core), func() (err error) {
			status, err = m.report(uncaught.exception.value.Object().(*object.Exception))
			return err
		})
	}
	if stop == nil {
		stop = m.enterWithin(ctx, m.supervisor.StepsLeft(m.core), func() error { return atexit.Run(m.core) })
	}
	steps := max(m.supervisor.StepsLeft(m.core), graceSteps)
	if stop != nil {
		var cancel func()
		ctx, cancel = grace(ctx)
		defer cancel()
	}
	stop = cmp.Or(stop, m.enterWithin(ctx, steps, func() error { return m.host.Close(m.core) }))
	if stop == nil || errors.Is(stop, &Error{Type: object.BrokenPipeError.Name}) {
		return status
	}
	if m.host.Stderr != nil {
		fmt.Fprintln(m.host.Stderr, "ouro:", stop)
		if panicked, ok := errors.AsType[*PanicError](stop); ok {
			fmt.Fprintf(m.host.Stderr, "\n%s", panicked.Stack)
		}
	}
	return max(status, 1)
}

func (m *Machine) report(exception *object.Exception) (status int, stop error) {
	if object.Raised(exception, object.BrokenPipeError) {
		return 1, nil // whoever was reading has gone, and wants no traceback
	}
	return sys.ReportUncaught(m.core, exception)
}

// A program that has been stopped keeps what it has written. Flushing a file can run its own code, so
// that has limits too.
const (
	graceSteps = 100_000
	graceTime  = 50 * time.Millisecond
)

func grace(ctx context.Context) (context.Context, func()) {
	return context.WithTimeout(context.WithoutCancel(ctx), graceTime)
}
