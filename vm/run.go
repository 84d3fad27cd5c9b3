package vm

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/importer"
	"github.com/ouro/ouro/vm/internal/interp"
	"github.com/ouro/ouro/vm/internal/modules/atexit"
	"github.com/ouro/ouro/vm/internal/modules/io"
	"github.com/ouro/ouro/vm/internal/modules/sys"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/source"
)

// enter does some work in the machine for Go. Every exported method goes through it.
func (m *Machine) enter(ctx context.Context, work func() error) (err error) {
	outer := m.host.Context
	m.host.Context = ctx
	m.core.Recheck()
	defer func() {
		m.host.Context = outer
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
	}()
	err = work()
	if flushErr := io.Flush(m.core); err == nil {
		err = flushErr
	}
	return m.describe(err)
}

// Run runs a compiled module as __main__. Tracebacks name the file.
func (m *Machine) Run(ctx context.Context, module *bytecode.Module, filename string) error {
	return m.enter(ctx, func() error { return m.runMain(interp.NewCode(m.core, module.Code, filename)) })
}

// RunSource compiles the bytes of a source file and runs them as __main__.
func (m *Machine) RunSource(ctx context.Context, data []byte, filename string) error {
	return m.enter(ctx, func() error {
		code, err := source.CompileFile(m.core, data, Source{Name: nameMain.Text(), Filename: filename})
		if err != nil {
			return err
		}
		return m.runMain(code)
	})
}

func (m *Machine) runMain(code *interp.Code) error {
	if !strings.HasPrefix(code.Filename.Text(), "<") {
		m.main.SetStr(nameFile, object.Ref(code.Filename))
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

// Exit ends a program as python does, given how its run ended. It prints an uncaught exception, calls
// the functions registered with atexit, flushes and closes files, and returns the exit status.
func (m *Machine) Exit(ctx context.Context, outcome error) (status int) {
	stop := outcome
	var uncaught *Error
	if errors.As(outcome, &uncaught) {
		status, stop = m.report(ctx, uncaught.exception)
	}
	if stop == nil {
		stop = m.enter(ctx, func() error { return atexit.Run(m.core) })
	}
	m.core.Supervisor = nil // a program that a limit has stopped keeps what it has written
	if err := m.enter(context.WithoutCancel(ctx), func() error { return m.host.Close(m.core) }); stop == nil {
		stop = err
	}
	if stop == nil || errors.As(stop, &uncaught) && object.Raised(uncaught.exception, object.BrokenPipeError) {
		return status
	}
	if m.host.Stderr != nil {
		fmt.Fprintln(m.host.Stderr, "ouro:", stop)
	}
	return max(status, 1)
}

func (m *Machine) report(ctx context.Context, exception *object.Exception) (status int, stop error) {
	if object.Raised(exception, object.BrokenPipeError) {
		return 1, nil // whoever was reading has gone, and wants no traceback
	}
	stop = m.enter(ctx, func() (err error) {
		status, err = sys.ReportUncaught(m.core, exception)
		return err
	})
	return status, stop
}
