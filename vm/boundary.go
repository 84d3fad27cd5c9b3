package vm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/ouro/ouro/vm/internal/importer"
	"github.com/ouro/ouro/vm/internal/interp"
	"github.com/ouro/ouro/vm/internal/limits"
	"github.com/ouro/ouro/vm/internal/modules/io"
	"github.com/ouro/ouro/vm/internal/object"
)

// This file is where control crosses between Go and Python, in either direction.

var errBusy = errors.New("the machine is in use by another goroutine")

// maxCalls bounds recursion through the host's functions. Their use of Go's stack is unknown, and an
// exception is described again each time that it crosses to Go.
const maxCalls = 200

// enter does some work in the machine for Go. Every exported method goes through it.
func (m *Machine) enter(ctx context.Context, work func() error) error {
	return m.enterWithin(ctx, m.maxSteps, work)
}

// enterWithin is enter with another step limit. A call from a host function has no limits of its
// own: it goes on under those of the call that it is part of.
func (m *Machine) enterWithin(ctx context.Context, maxSteps int64, work func() error) error {
	if !m.running.TryLock() {
		return errBusy
	}
	defer m.running.Unlock()
	if stop := m.core.Stopped(); stop != nil {
		return stop
	}
	outer := m.host.Context
	if m.calls == 0 {
		m.supervisor.Begin(ctx, m.core, maxSteps, m.maxMemory)
	} else if ctx.Done() != outer.Done() {
		var release func()
		ctx, release = endingWith(ctx, outer)
		defer release()
	}
	m.host.Context = ctx
	m.calls++
	defer func() {
		m.host.Context = outer
		m.calls--
	}()

	err := m.protect(func() error {
		err := m.core.Refuel() // the context may have ended already
		if err == nil {
			err = work()
		}
		return m.describe(cmp.Or(err, io.Flush(m.core)))
	})
	if isStop(err) {
		m.flushAfterStop()
		if m.calls > 1 && ctx.Err() == nil {
			return m.core.Stop(err) // the host function cannot overrule it
		}
	}
	return err
}

// endingWith returns a context that also ends when another does.
func endingWith(ctx, other context.Context) (_ context.Context, release func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	end := func() { cancel(limits.Ended(other)) }
	if other.Err() != nil {
		end()
	}
	unregister := context.AfterFunc(other, end)
	return ctx, func() {
		unregister()
		cancel(nil)
	}
}

// protect leaves the machine as deep as it found it, and no longer stopped, however some work ends.
func (m *Machine) protect(work func() error) (err error) {
	engine := interp.Of(m.core)
	natives, frames := m.core.Checkpoint(), engine.Checkpoint()
	defer func() {
		if cause := recover(); cause != nil {
			err = &PanicError{cause, debug.Stack()}
		} else if stop := m.core.Stopped(); stop != nil {
			err = stop
		}
		engine.Rewind(frames)
		m.core.Rewind(natives)
		m.core.Recheck()
		if m.calls == 1 {
			engine.Scrub()
			m.core.Stack.Scrub()
		}
	}()
	return work()
}

// flushAfterStop lets a program that a limit has stopped keep what it has printed.
func (m *Machine) flushAfterStop() {
	if m.calls > 1 {
		return
	}
	ctx, cancel := grace(m.host.Context)
	defer cancel()
	m.host.Context = ctx
	m.supervisor.Begin(ctx, m.core, graceSteps, m.maxMemory)
	_ = m.protect(func() error { return io.Flush(m.core) }) // the stop is what the host must hear of
}

// locate puts before a stop the line that the program's own code has reached.
func (m *Machine) locate(stop error) error {
	file, line := interp.Of(m.core).Whereabouts(func(file string) bool { return !strings.HasPrefix(file, importer.LibraryRoot) })
	if line == 0 {
		return stop
	}
	return fmt.Errorf("%s:%d: %w", file, line, stop)
}

// embedder gives a machine the methods of bridge.Embedder without exporting them.
type embedder struct{ *Machine }

func (m embedder) Wrap(v object.Value) any { return &Object{m.Machine, v} }

func (m embedder) Unwrap(handle any) (object.Value, error) {
	if o := handle.(*Object); o.machine == m.Machine {
		return o.value, nil
	}
	return object.Absent, object.Errorf(object.ValueError, "the object belongs to another machine")
}

func (m embedder) CallOut(function func(context.Context) error) error {
	if m.calls > maxCalls {
		return object.Errorf(object.RecursionError, "maximum recursion depth exceeded while calling a Go function")
	}
	if err := io.Flush(m.core); err != nil { // so that what both sides print stays in order
		return err
	}
	panicked, err := m.callOut(function)
	switch {
	case panicked != nil:
		return m.core.Stop(m.locate(panicked))
	case m.core.Stopped() != nil || m.host.Context.Err() != nil:
		return m.core.Refuel()
	case err != nil:
		return m.raise(err)
	}
	return nil
}

func (m *Machine) callOut(function func(context.Context) error) (panicked *PanicError, err error) {
	ctx := m.host.Context
	m.running.Unlock()
	defer func() {
		m.running.Lock()
		if cause := recover(); cause != nil {
			panicked = &PanicError{cause, debug.Stack()}
		}
	}()
	return nil, function(ctx)
}
