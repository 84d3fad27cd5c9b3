// Package limits stops a machine when its host says so: at a step count, at a memory limit, when a
// context ends, or with KeyboardInterrupt on Ctrl-C.
//
// A stop is an error that is not an exception, so no handler sees it and no finally clause runs.
// docs/limits.md says what the limits guarantee.
package limits

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
)

// The limits that a machine can reach.
var (
	ErrSteps  = errors.New("the step limit was reached")
	ErrMemory = errors.New("the memory limit was reached")
)

// stepsBetweenChecks is small enough for a cancellation to be seen at once, and large enough for
// the checks to cost nothing that can be measured.
const stepsBetweenChecks = 4096

// A Supervisor implements object.Supervisor for one machine.
type Supervisor struct {
	Host *host.Host

	// Locate adds to a stop the place that the program has reached.
	Locate func(stop error) error

	lastStep int64 // the most that the machine's count may reach
	memory   gauge
}

// Begin sets the limits for a call from the host. Zero stands for none.
func (s *Supervisor) Begin(ctx context.Context, m *object.Machine, maxSteps, maxMemory int64) {
	s.lastStep = math.MaxInt64
	if maxSteps > 0 {
		s.lastStep = m.Steps() + min(maxSteps, math.MaxInt64-m.Steps())
	}
	if loan, ok := ctx.Value(loanKey{}).(int64); ok && maxMemory <= 0 {
		maxMemory = loan
	}
	s.memory.setLimit(m, maxMemory)
	m.FitMemory(maxMemory)
}

// StepsLeft returns what remains of the last call's steps, which is never the zero that means no limit.
func (s *Supervisor) StepsLeft(m *object.Machine) int64 { return max(1, s.lastStep-m.Steps()) }

// Continue implements object.Supervisor.
func (s *Supervisor) Continue(m *object.Machine, steps int64) (fuel int64, err error) {
	if err = s.poll(); err == nil && steps > s.lastStep {
		err = ErrSteps
	}
	if fuel = min(stepsBetweenChecks, s.lastStep-steps); err == nil && s.memory.limit > 0 {
		fuel, err = min(fuel, s.memory.fuel()), s.memory.check(m, 0, s.poll)
	}
	if err != nil {
		return 0, s.Locate(err)
	}
	select {
	case <-s.Host.Interrupted:
		return 0, object.NewException(object.KeyboardInterrupt)
	default:
		return fuel, nil
	}
}

// Allow implements object.Supervisor.
func (s *Supervisor) Allow(m *object.Machine, bytes int64) (credit int64, err error) {
	if s.memory.limit == 0 {
		return math.MaxInt64, nil
	}
	if credit, err = s.memory.allow(m, bytes, s.poll); err != nil {
		return 0, s.Locate(err)
	}
	return credit, nil
}

func (s *Supervisor) poll() error { return Ended(s.Host.Context) }

// Ended returns nil while a context lasts. After that it returns an error that reads as the context's
// cause, and matches both that and the context's own error.
func Ended(ctx context.Context) error {
	err := ctx.Err()
	if err == nil {
		return nil
	}
	cause := context.Cause(ctx)
	if errors.Is(cause, err) {
		return cause
	}
	return fmt.Errorf("%w%.0w", cause, err)
}

type loanKey struct{}

// compilerSize is the memory that the compiler needs whatever it compiles. It is kept for all
// machines, and is no part of any one's limit.
const compilerSize = 8 << 20

// smallSource is the length up to which compiling fits in compilerSize, and need not be measured.
const smallSource = 8 << 10

// Lend returns the context in which to compile so many bytes for a machine. A machine that is entered
// with it may use the memory that this one has to spare.
func Lend(m *object.Machine, length int) context.Context {
	ctx := host.Of(m).Context
	if s, ok := m.Supervisor.(*Supervisor); ok && s.memory.limit > 0 && length > smallSource {
		return context.WithValue(ctx, loanKey{}, compilerSize+max(0, s.memory.limit-s.memory.live))
	}
	return ctx
}

// Inherit is given the failure of work that was done in a context from Lend. If that was for the sake
// of this machine's limits, it stops the machine and returns the stop.
func Inherit(m *object.Machine, failure error) error {
	if s, ok := m.Supervisor.(*Supervisor); ok && errors.Is(failure, ErrMemory) {
		return m.Stop(s.Locate(fmt.Errorf("%w while compiling", ErrMemory)))
	}
	return m.Refuel()
}
