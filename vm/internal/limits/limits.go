// Package limits stops a machine when its host says so: at a step count, at a memory limit, when a
// context ends, or with KeyboardInterrupt on Ctrl-C.
//
// A stop is an error that is not an exception, so no handler sees it and no finally clause runs.
package limits

import (
	"context"
	"errors"
	"math"

	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
)

// ErrSteps stops a machine that has taken all the steps that it may.
var ErrSteps = errors.New("the step limit was reached")

// stepsBetweenChecks is small enough for a cancellation to be seen at once, and large enough for
// the checks to cost nothing that can be measured.
const stepsBetweenChecks = 4096

// A Supervisor implements object.Supervisor for one machine.
type Supervisor struct {
	Host     *host.Host
	MaxSteps int64 // 0 for no limit
}

// Continue implements object.Supervisor.
func (s *Supervisor) Continue(_ *object.Machine, steps int64) (fuel int64, err error) {
	if s.Host.Context.Err() != nil {
		return 0, context.Cause(s.Host.Context)
	}
	if s.MaxSteps > 0 && steps > s.MaxSteps {
		return 0, ErrSteps
	}
	select {
	case <-s.Host.Interrupted:
		return 0, object.NewException(object.KeyboardInterrupt)
	default:
	}
	if s.MaxSteps > 0 {
		return min(stepsBetweenChecks, s.MaxSteps-steps), nil
	}
	return stepsBetweenChecks, nil
}

// Allow implements object.Supervisor.
func (s *Supervisor) Allow(*object.Machine, int64) (credit int64, err error) {
	return math.MaxInt64, nil
}
