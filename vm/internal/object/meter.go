package object

import (
	"math"
	"runtime"
	"strings"

	"github.com/ouro/ouro/vm/internal/pages"
)

// The slow paths here are marked noinline, so that the fast ones stay small enough to be inlined even
// in a profile-guided build.

// A meter counts a machine's steps, memory and Go recursion. The counters are plain fields that the
// hot paths decrement; only when one runs out is the Supervisor asked whether to go on.
type meter struct {
	// Fuel is the steps left before the next check. Whoever takes it below zero calls Refuel.
	Fuel int64

	// Supervisor enforces the host's limits. Without one, there are none.
	Supervisor Supervisor

	granted       int64 // the Fuel at the last check
	steps         int64 // the steps taken until then
	credit        int64 // the bytes left before the next check
	levels        int64 // of Go recursion that may yet be entered
	deepest       int64 // the same, outside any
	stop          error // see Stop
	memoryLimited bool
}

// A Supervisor decides whether a machine may go on. An error that is not an *Exception stops it.
type Supervisor interface {
	// Continue is told the steps taken so far. It returns how many may pass before it is asked again.
	Continue(m *Machine, steps int64) (fuel int64, err error)
	// Allow is told of a coming allocation. It returns how many more bytes may be charged before
	// it is asked again.
	Allow(m *Machine, bytes int64) (credit int64, err error)
}

const (
	// MaxLength is the most items or bytes that one object can hold.
	MaxLength = math.MaxInt32

	// maxAllocation is where a MemoryError takes the place of an allocation, since Go cannot
	// recover from one that the system refuses.
	maxAllocation = 1 << 33

	// Go recursion is bounded because its overflow is fatal as well. Under a memory limit the bound
	// is lower, though never too low for a thousand Python calls made through native code.
	mostDepth, leastDepth = 20_000, 4_000
	bytesPerDepth         = 8 << 10 // a level's Go stack, with room for the stack to be doubled

	// Under WebAssembly, Go's calls also take the host's stack, which is far smaller. Yielding
	// empties that one and keeps Go's own, so a machine yields once in so many levels.
	wasmUnwindDepth = 32

	unsupervisedFuel = 1 << 16
)

// FitMemory tells the machine the limit that its Supervisor puts on live data, or 0 for none.
func (m *Machine) FitMemory(limit int64) {
	depth := int64(m.NativeDepth())
	if m.memoryLimited, m.deepest = limit > 0, mostDepth; m.memoryLimited {
		m.deepest = min(max(limit/bytesPerDepth, leastDepth), mostDepth)
	}
	m.levels = m.deepest - depth
}

// MemoryLimited reports whether live data is measured, so that it must all be where a measure sees it.
func (m *Machine) MemoryLimited() bool { return m.memoryLimited }

// Steps returns how many steps the machine has taken.
func (m *Machine) Steps() int64 { return m.steps + m.granted - m.Fuel }

// Tick spends steps: about one for each item that a loop handles, or for each 64 bytes.
func (m *Machine) Tick(steps int) error {
	if m.Fuel -= int64(steps); m.Fuel < 0 {
		return m.Refuel()
	}
	return nil
}

// Refuel asks the Supervisor for more Fuel. A refusal leaves none, so the next step asks again.
//
//go:noinline
func (m *Machine) Refuel() error {
	m.steps, m.granted, m.Fuel = m.Steps(), 0, 0
	if m.stop != nil {
		return m.stop
	}
	fuel := int64(unsupervisedFuel)
	if m.Engine != nil {
		m.Engine.Scrub()
	}
	if m.Supervisor != nil {
		var err error
		if fuel, err = m.Supervisor.Continue(m, m.steps); err != nil {
			return m.Stop(err)
		}
	}
	m.Fuel, m.granted = fuel, fuel
	return nil
}

// Recheck makes the next step and the next charge consult the Supervisor.
func (m *Machine) Recheck() { m.steps, m.granted, m.Fuel, m.credit = m.Steps(), 0, 0, 0 }

// Stop returns an error, having first made it the answer to every later step and charge, unless it
// is nil or an exception. So a stop holds even if some native code drops it. Rewind lifts it.
func (m *Machine) Stop(err error) error {
	if _, catchable := err.(*Exception); catchable || err == nil {
		return err
	}
	if m.Recheck(); m.stop == nil {
		m.stop = err
	}
	return m.stop
}

// Stopped returns the error that has stopped the machine, or nil.
func (m *Machine) Stopped() error { return m.stop }

// A Checkpoint is how deep a machine was in native calls at some moment.
type Checkpoint struct {
	nativeDepth int
	stack       Mark
}

// Checkpoint returns the present depth.
func (m *Machine) Checkpoint() Checkpoint { return Checkpoint{m.NativeDepth(), m.Stack.Mark()} }

// Rewind lifts a stop, and forgets the native calls that a panic has cut short since a checkpoint.
func (m *Machine) Rewind(to Checkpoint) {
	m.stop, m.levels = nil, m.deepest-int64(to.nativeDepth)
	m.Stack.Release(to.stack)
}

// NativeDepth returns how many levels of Go recursion have been entered and not left.
func (m *Machine) NativeDepth() int { return int(m.deepest - m.levels) }

// Charge accounts for count items of a size in bytes, before they are allocated. It also spends the
// steps that filling them takes.
func (m *Machine) Charge(count, size int) error {
	if bytes := int64(count) * int64(size); uint(count)|uint(size) < 1<<15 && bytes <= m.credit && bytes>>6 <= m.Fuel {
		m.credit, m.Fuel = m.credit-bytes, m.Fuel-bytes>>6
		return nil
	}
	return m.chargeWithChecks(count, size)
}

//go:noinline
func (m *Machine) chargeWithChecks(count, size int) error {
	if uint64(count) > MaxLength || int64(count)*int64(size) > maxAllocation {
		return m.refuse(count, size)
	}
	bytes := int64(count) * int64(size)
	if m.credit -= bytes; m.credit < 0 {
		if err := m.recharge(bytes); err != nil {
			return err
		}
	}
	return m.Tick(int(bytes >> 6))
}

// refuse turns down an allocation that no machine could make. If it would pass the memory limit, that
// is the answer, since a program must not catch its way around the limit.
func (m *Machine) refuse(count, size int) error {
	if m.memoryLimited && count > 0 {
		if err := m.recharge(min(int64(count), maxAllocation) * int64(size)); err != nil {
			return err
		}
	}
	return NewException(MemoryError)
}

// MayShare reports whether a part of some text may share the bytes of the whole, given their sizes.
// A part keeps the whole alive, and the measure of live data sees only the part. So under a memory
// limit the two sizes must agree in their leading bits, which also bounds the loss in a part of a part.
func (m *Machine) MayShare(whole, part int) bool { return !m.memoryLimited || whole^part <= whole>>3 }

// Part returns some of a longer text, or a copy of it if MayShare says so. The caller has charged for it.
func (m *Machine) Part(whole int, part string) string {
	if m.MayShare(whole, len(part)) {
		return part
	}
	return strings.Clone(part)
}

func (m *Machine) recharge(bytes int64) (err error) {
	if m.stop != nil {
		return m.stop
	}
	if m.credit = math.MaxInt64; m.Supervisor != nil {
		m.credit, err = m.Supervisor.Allow(m, bytes)
	}
	return m.Stop(err)
}

// Enter counts a level of Go recursion and spends a step. If it succeeds, Leave must follow. The
// activity ends the message, as in "in comparison".
func (m *Machine) Enter(activity string) error {
	m.Fuel--
	m.levels--
	if runtime.GOARCH == "wasm" || m.Fuel|m.levels < 0 {
		return m.checkEntry(activity)
	}
	return nil
}

//go:noinline
func (m *Machine) checkEntry(activity string) (err error) {
	if runtime.GOARCH == "wasm" && m.NativeDepth()%wasmUnwindDepth == 0 {
		runtime.Gosched()
	}
	if m.levels < 0 {
		err = Errorf(RecursionError, "maximum recursion depth exceeded %s", activity)
	} else {
		err = m.Tick(0)
	}
	if err != nil {
		m.Leave()
	}
	return err
}

// Leave ends the level that Enter began.
func (m *Machine) Leave() { m.levels++ }

// copyPiece is how many items are copied between two chances to stop.
const copyPiece = 1 << 16

// Regrow returns a copy of some items with room for more, which the caller has charged for. A long
// copy can be stopped part of the way.
func Regrow[T any](m *Machine, items []T, room int) ([]T, error) {
	grown := pages.Make[T](0, room)
	for ; len(items) > copyPiece; items = items[copyPiece:] {
		grown = append(grown, items[:copyPiece]...)
		if err := m.Tick(copyPiece / 64); err != nil {
			return nil, err
		}
	}
	return append(grown, items...), nil
}
