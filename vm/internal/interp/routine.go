package interp

import (
	"slices"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

// A routine is a code object as it runs with one set of globals: its register form, with caches that
// point into those globals. All the closures made by one def share it.
type routine struct {
	lower.Program // empty until the first call

	// arity is the number of arguments that a call can copy straight to the first registers, or -1
	// if they always need binding.
	arity     int
	plain     bool  // whether it is a function whose parameters are all positional
	cost      int64 // of a call, in steps
	start     *instr
	constants object.Window
	unbound   object.Offset // where the slots that start unbound end

	code            *Code
	globals         *object.Dict
	builtins        value
	globalNamespace bool
	classSlot       int // of __class__, or -1
	children        []*routine
	isExpression    bool // it is a generator expression's, so each of its functions is called once
	spareFunction   *Function
	spareGenerator  *generator
	spareWindows    []object.Window // the registers of its finished generators
}

var nameBuiltins = object.Name("__builtins__")

// routineFor returns the code's routine for some globals. Only the latest is remembered, since
// nearly all code runs with one.
func (c *Code) routineFor(m *machine, globals *object.Dict, globalNamespace bool) *routine {
	builtins := globals.GetStr(nameBuiltins)
	if module, ok := builtins.Object().(*object.Module); ok {
		builtins = object.Ref(module.Dict())
	} else if builtins.IsAbsent() {
		builtins = object.Ref(m.Builtins)
	}
	globalNamespace = globalNamespace && globals.Type() == object.DictType
	if r := c.latest; r == nil || r.globals != globals || r.builtins != builtins || r.globalNamespace != globalNamespace {
		c.latest = &routine{arity: -1, code: c, globals: globals, builtins: builtins, globalNamespace: globalNamespace}
	}
	return c.latest
}

func (r *routine) child(index int) *routine {
	if r.children == nil {
		r.children = make([]*routine, len(r.code.Children))
	}
	if r.children[index] == nil {
		code := r.code.child(index)
		r.children[index] = &routine{arity: -1, code: code, globals: r.globals, builtins: r.builtins, isExpression: code.Name == "<genexpr>"}
	}
	return r.children[index]
}

// begin pays for a call.
func (r *routine) begin(m *machine) error {
	if r.start == nil {
		if err := r.prepare(m); err != nil {
			return err
		}
	}
	return m.Tick(int(r.cost))
}

// prepare lowers the code, on its first call.
func (r *routine) prepare(m *machine) error {
	code := r.code
	if err := code.materialise(m); err != nil {
		return err
	}
	if err := m.Charge(len(code.Instructions)+code.StackSize, 64); err != nil {
		return err
	}
	program, err := lower.Lower(lower.Input{Code: code.Code, Names: code.names, Constants: code.constants, GlobalNamespace: r.globalNamespace})
	if err != nil {
		return object.Errorf(object.SystemError, "%s", err)
	}
	r.Program, r.start, r.constants = *program, &program.Instrs[0], object.WindowOn(code.constants)
	r.cost = int64(len(program.Instrs)/instrsPerStep) + 1
	r.unbound = object.OffsetOf(len(code.Slots) - code.FreeVariables())
	r.classSlot = slices.IndexFunc(code.Slots, func(slot bytecode.Slot) bool {
		return slot.Kind == bytecode.Free && slot.Name == "__class__"
	})
	r.plain = code.Flags&bytecode.Function != 0 && code.Parameters() == code.Positional
	if r.plain && code.Positional < lower.Uncounted && !code.suspends() && !r.memoized() {
		r.arity = code.Positional
	}
	return nil
}

// maxSpareWindows is enough for a recursive generator to stop allocating registers.
const maxSpareWindows = 32

// takeWindow returns registers for a generator.
func (r *routine) takeWindow(m *machine) (object.Window, error) {
	if last := len(r.spareWindows) - 1; last >= 0 {
		window := r.spareWindows[last]
		r.spareWindows[last], r.spareWindows = object.Window{}, r.spareWindows[:last]
		return window, nil
	}
	if err := m.Charge(r.Registers, object.ValueSize); err != nil {
		return object.Window{}, err
	}
	return object.WindowOn(make([]value, r.Registers)), nil
}

func (r *routine) returnWindow(registers []value) {
	if len(r.spareWindows) < maxSpareWindows {
		clear(registers)
		r.spareWindows = append(r.spareWindows, object.WindowOn(registers))
	}
}

// malformed is the error for bytecode that passes the verifier, which knows no types, and yet gives
// an instruction a value that no compiler would.
func malformed(what string) error {
	return object.Errorf(object.SystemError, "malformed bytecode: expected %s", what)
}
