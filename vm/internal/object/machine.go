package object

import "reflect"

// A Machine is the state of one Python world. Machines share nothing that changes.
type Machine struct {
	meter

	// Epoch changes whenever a key enters or leaves a watched dict; see Dict.Watch.
	Epoch uint64

	Stack     Stack
	Workbench Workbench
	Modules   *Dict // sys.modules
	Builtins  *Dict

	Engine   Engine
	Importer Importer

	serial   uint64
	batches  batches
	scratch  []byte // see BorrowTextBuffer
	interned internTable
	inRepr   map[Value]struct{}
	states   map[reflect.Type]any
}

// An Engine runs a machine's bytecode. This is what the data model needs to know of it.
type Engine interface {
	// Globals returns those of the innermost Python frame, or nil if none is running.
	Globals() *Dict
	// Handled returns the exception being handled, or nil.
	Handled() *Exception
	// SuperArguments returns what super() stands for in the innermost Python frame.
	SuperArguments() (class *Type, self Value, err error)
	// CallFunction calls a Python function with those of the arguments that come before an absent one.
	CallFunction(function, first, second, third Value) (Value, error)
	// Scrub forgets the values that finished calls have left behind. ScrubAll is slower, and also
	// forgets those that running calls no longer need.
	Scrub()
	ScrubAll()
}

// An Importer finds and runs modules.
type Importer interface {
	// Import returns the module with an absolute dotted name, loading it if need be.
	Import(m *Machine, name string) (Value, error)
}

// NewMachine returns a machine with no builtins, modules, engine or limits.
func NewMachine() *Machine {
	m := &Machine{Epoch: 1, Modules: NewDict(), Builtins: NewDict()}
	m.FitMemory(0)
	return m
}

func (m *Machine) nextSerial() uint64 {
	m.serial++
	return m.serial
}

// StateOf returns the machine's one T, which starts zeroed. A package keeps its per-machine state
// there, under a type of its own.
func StateOf[T any](m *Machine) *T {
	key := reflect.TypeFor[T]()
	state, ok := m.states[key].(*T)
	if !ok {
		if m.states == nil {
			m.states = map[reflect.Type]any{}
		}
		state = new(T)
		m.states[key] = state
	}
	return state
}

// ImportFrom returns an attribute of a module, importing the module if need be.
func ImportFrom(m *Machine, module, name string) (Value, error) {
	imported, err := m.Importer.Import(m, module)
	if err != nil {
		return Absent, err
	}
	return GetAttr(m, imported, NewStr(name))
}

// CallImported calls a function of a module, importing the module if need be.
func CallImported(m *Machine, module, name string, args ...Value) (Value, error) {
	function, err := ImportFrom(m, module, name)
	if err != nil {
		return Absent, err
	}
	return Call(m, function, args...)
}

// RaiseImported returns an instance of an exception class that a module defines, to be raised.
func RaiseImported(m *Machine, module, class string, args ...Value) error {
	raised, err := CallImported(m, module, class, args...)
	if err != nil {
		return err
	}
	if exception, ok := raised.Object().(*Exception); ok {
		return exception
	}
	return Errorf(TypeError, "exceptions must derive from BaseException")
}

// Warn issues a warning through the warnings module.
func Warn(m *Machine, category *Type, message string) error {
	_, err := CallImported(m, "warnings", "warn", String(message), Ref(category))
	return err
}

// ForgetInterned lets go of the strings that only Intern still holds, and unshares the rest.
func (m *Machine) ForgetInterned() { m.interned = internTable{} }
