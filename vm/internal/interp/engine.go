// Package interp runs bytecode: it holds the dispatch loop, and the objects that running code is
// made of (functions, code, frames, generators and tracebacks).
//
// A call from Python to Python links a frame and carries on in the same loop, so it neither recurses
// in Go nor allocates. A generator is a frame that is linked and unlinked again. Go recursion
// happens only where native code calls back, and is counted there.
package interp

import (
	"cmp"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

type (
	value   = object.Value
	machine = object.Machine
	instr   = lower.Instr
)

var absent = object.Absent

// An Engine is one machine's running state.
type Engine struct {
	m     *machine
	frame *frame // the innermost, or nil

	// pool[d] is the frame that a call at depth d uses. It is no longer than the recursion limit,
	// so one comparison tells a call that it has both a frame and leave to use it.
	pool           []*frame
	depth          int
	recursionLimit int

	// handled is the exception that the running generator, or else the program, is handling.
	// Where it is nil, inherited is what the generator's callers are handling.
	handled, inherited *object.Exception

	// result is what the frame that has just left the loop returned or yielded.
	result value

	// The innermost generator that has a lead has produced so many items into this room.
	room     []value
	produced int

	fleeting fleetingLists
	slice    *object.Slice // see sliceFor
	noCell   object.Cell   // see recycle
}

const (
	defaultRecursionLimit = 1000

	// maxDepth bounds Python's recursion whatever the program asks for, and so the frames' memory.
	maxDepth = 1 << 21
)

// Attach gives a machine an engine.
func Attach(m *machine) *Engine {
	e := &Engine{m: m, recursionLimit: defaultRecursionLimit, slice: object.NewSlice(absent, absent, absent)}
	object.InitPart(&e.noCell.Header, object.CellType)
	m.Engine = e
	return e
}

// Of returns a machine's engine.
func Of(m *machine) *Engine { return m.Engine.(*Engine) }

// RecursionLimit is sys.getrecursionlimit.
func (e *Engine) RecursionLimit() int { return e.recursionLimit }

// SetRecursionLimit is sys.setrecursionlimit.
func (e *Engine) SetRecursionLimit(limit int) error {
	if limit < 1 {
		return object.Errorf(object.ValueError, "recursion limit must be greater or equal than 1")
	}
	if limit <= e.depth {
		return object.Errorf(object.RecursionError, "cannot set the recursion limit to %d at the recursion depth %d: the limit is too low", limit, e.depth)
	}
	e.Scrub()
	e.ForgetResults()
	e.recursionLimit, e.pool = limit, e.pool[:min(limit, len(e.pool))]
	return nil
}

// WithHeadroom does some work under at least the default recursion limit, however low a program
// has set its own.
func (e *Engine) WithHeadroom(work func() error) error {
	limit := e.recursionLimit
	e.recursionLimit = max(limit, e.depth+defaultRecursionLimit)
	err := work()
	if e.depth < limit {
		return cmp.Or(err, e.SetRecursionLimit(limit))
	}
	return err
}

// Globals implements object.Engine.
func (e *Engine) Globals() *object.Dict {
	if e.frame == nil {
		return nil
	}
	return e.frame.routine.globals
}

// Handled implements object.Engine.
func (e *Engine) Handled() *object.Exception {
	if e.handled != nil {
		return e.handled
	}
	return e.inherited
}

// Scrub implements object.Engine. Returning from a call leaves its registers as they are, which is
// fast but keeps their objects alive until this is called.
func (e *Engine) Scrub() {
	for _, f := range e.pool[e.depth:] {
		if f.routine == nil && !f.lent {
			break
		}
		clear(f.registers())
		*f = frame{window: f.window, capacity: f.capacity}
	}
	e.result, e.fleeting.lent = absent, [2]*object.List{}
}

// ScrubAll is Scrub, and also forgets the dead temporaries of running frames.
func (e *Engine) ScrubAll() {
	e.Scrub()
	for f := e.frame; f != nil; f = f.back {
		f.scrub()
	}
}

// SuperArguments implements object.Engine.
func (e *Engine) SuperArguments() (*object.Type, value, error) {
	f := e.frame
	for f != nil && f.routine.code.Flags&bytecode.Comprehension != 0 {
		f = f.back
	}
	if f == nil || f.routine.code.Positional == 0 {
		return nil, absent, object.Errorf(object.RuntimeError, "super(): no arguments")
	}
	self := f.variable(0)
	if self.IsAbsent() {
		return nil, absent, object.Errorf(object.RuntimeError, "super(): arg[0] deleted")
	}
	if f.routine.classSlot < 0 {
		return nil, absent, object.Errorf(object.RuntimeError, "super(): __class__ cell not found")
	}
	contents := f.variable(f.routine.classSlot)
	if contents.IsAbsent() {
		return nil, absent, object.Errorf(object.RuntimeError, "super(): empty __class__ cell")
	}
	class, ok := contents.Object().(*object.Type)
	if !ok {
		return nil, absent, object.Errorf(object.RuntimeError, "super(): __class__ is not a type (%s)", contents.TypeName())
	}
	return class, self, nil
}

// Exec runs code that takes no arguments. The namespace is any mapping; for a module it is the globals.
func Exec(m *machine, code *Code, globals *object.Dict, namespace value) (value, error) {
	return ExecClosure(m, code, globals, namespace, nil)
}

// ExecClosure is Exec for code that may have free variables.
func ExecClosure(m *machine, code *Code, globals *object.Dict, namespace value, closure []*object.Cell) (value, error) {
	if len(closure) != code.FreeVariables() {
		return absent, object.Errorf(object.TypeError, "code object requires a closure of exactly length %d", code.FreeVariables())
	}
	function := newFunction(code.routineFor(m, globals, namespace == object.Ref(globals)), closure)
	if err := m.Enter("while executing code"); err != nil {
		return absent, err
	}
	defer m.Leave()
	return Of(m).invoke(function, nil, nil, namespace)
}
