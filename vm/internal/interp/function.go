package interp

import (
	"fmt"
	"strings"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/classes"
)

// A Function is a Python function.
type Function struct {
	object.Header
	routine  *routine
	closure  []*object.Cell
	defaults *object.Tuple
	rare     *functionDetails
	room     [2]*object.Cell // for a small closure, which then needs no allocation of its own
}

// functionDetails are kept apart so that making a closure stays cheap. What is nil or absent here
// comes from the code and the globals.
type functionDetails struct {
	name, qualName               *object.Str
	keywordDefaults, annotations *object.Dict
	annotationLines              *object.Str // what annotations will be made of
	doc, module, typeParams      value
	premises                     *premises // of a pure function's cached results
}

var (
	nameName     = object.Name("__name__")
	nameQualName = object.Name("__qualname__")
	nameModule   = object.Name("__module__")
)

func newFunction(r *routine, closure []*object.Cell) *Function {
	function := object.Alloc[Function](object.FunctionType)
	function.routine, function.closure, function.defaults = r, closure, object.EmptyTuple
	return function
}

func (f *frame) makeFunction(child int) *Function {
	r := f.routine.child(child)
	function, slots, free := r.spareFunction, r.code.Slots, r.code.FreeVariables()
	if function != nil {
		r.spareFunction = nil
	} else if function = newFunction(r, nil); free <= len(function.room) {
		function.closure = function.room[:free]
	} else {
		function.closure = make([]*object.Cell, free)
	}
	for i, slot := range slots[len(slots)-free:] {
		function.closure[i] = f.at(object.OffsetOf(slot.Capture)).UncheckedCell()
	}
	return function
}

func (function *Function) details() *functionDetails {
	if function.rare == nil {
		function.rare = new(functionDetails)
	}
	return function.rare
}

// named is details, with both names filled in.
func (function *Function) named() *functionDetails {
	details := function.details()
	details.name, details.qualName = function.name(), function.qualName()
	return details
}

func (function *Function) name() *object.Str {
	if function.rare == nil || function.rare.name == nil {
		return function.routine.code.name()
	}
	return function.rare.name
}

func (function *Function) qualName() *object.Str {
	if function.rare == nil || function.rare.qualName == nil {
		return function.routine.code.qualName()
	}
	return function.rare.qualName
}

func (function *Function) annotations() *object.Dict {
	details := function.details()
	if details.annotations != nil {
		return details.annotations
	}
	details.annotations = object.NewDict()
	if details.annotationLines != nil {
		for line := range strings.SplitSeq(details.annotationLines.Text(), "\n") {
			name, text, _ := strings.Cut(line, ": ")
			details.annotations.SetStr(object.NewStr(name), object.String(text))
		}
	}
	return details.annotations
}

// attach carries out SET_FUNCTION_PART, which unlike an assignment takes annotations as text too.
func attach(part bytecode.FunctionPart, target, v value) error {
	function, isFunction := target.Object().(*Function)
	if lines, isText := v.Str(); isFunction && isText && part == bytecode.FunctionPartAnnotations {
		function.details().annotationLines = lines
		return nil
	}
	return setFunctionPart(part, target, v)
}

func setFunctionPart(part bytecode.FunctionPart, target, v value) error {
	function, ok := target.Object().(*Function)
	if !ok {
		return malformed("a function")
	}
	switch part {
	case bytecode.FunctionPartDefaults:
		return function.setDefaults(v)
	case bytecode.FunctionPartKeywordDefaults:
		return setOptionalDict(&function.details().keywordDefaults, "__kwdefaults__", v)
	case bytecode.FunctionPartAnnotations:
		function.details().annotationLines = nil
		return setOptionalDict(&function.details().annotations, "__annotations__", v)
	}
	if _, ok := v.Object().(*object.Tuple); !ok {
		return object.Errorf(object.TypeError, "__type_params__ must be set to a tuple")
	}
	function.details().typeParams = v
	return nil
}

func (function *Function) setDefaults(v value) error {
	tuple, ok := v.Object().(*object.Tuple)
	if !ok && !orNone(v).IsNone() {
		return object.Errorf(object.TypeError, "__defaults__ must be set to a tuple object")
	}
	if function.defaults = tuple; !ok {
		function.defaults = object.EmptyTuple
	}
	return nil
}

func setOptionalDict(field **object.Dict, name string, v value) error {
	dict, ok := v.Object().(*object.Dict)
	if !ok && !orNone(v).IsNone() {
		return object.Errorf(object.TypeError, "%s must be set to a dict object", name)
	}
	*field = dict
	return nil
}

func asFunction(v value) *Function { return v.Object().(*Function) }

func init() {
	object.FunctionType.Define(object.Definition{
		Slots: object.Slots{
			New: constructFunction,
			Call: func(m *machine, self value, args object.Args, names object.Names) (value, error) {
				return Of(m).invoke(asFunction(self), args, names, absent)
			},
			Get: func(_ *machine, self, instance value, _ *object.Type) (value, error) {
				if instance.IsAbsent() {
					return self, nil
				}
				return object.NewMethod(self, instance), nil
			},
			Repr: func(_ *machine, self value) (string, error) {
				return fmt.Sprintf("<function %s at %#x>", asFunction(self).qualName().Text(), self.ID()), nil
			},
		},
		Getters: functionGetters(),
	})
}

func functionGetters() []object.Getter {
	part := func(part bytecode.FunctionPart, name string, get func(*Function) value) object.Getter {
		attribute := object.Computed(name, get)
		attribute.Set = func(_ *machine, self, v value) error { return setFunctionPart(part, self, v) }
		return attribute
	}
	code := object.Computed("__code__", func(f *Function) value { return object.Ref(f.routine.code) })
	code.Set = setFunctionCode
	return []object.Getter{
		code,
		classes.DictGetter,
		nameGetter("__name__", func(f *Function) **object.Str { return &f.named().name }),
		nameGetter("__qualname__", func(f *Function) **object.Str { return &f.named().qualName }),
		overridable("__doc__", func(d *functionDetails) *value { return &d.doc }, func(f *Function) value { return f.routine.code.docstring() }),
		overridable("__module__", func(d *functionDetails) *value { return &d.module }, func(f *Function) value {
			return orNone(f.routine.globals.GetStr(nameName))
		}),
		object.Computed("__globals__", func(f *Function) value { return object.Ref(f.routine.globals) }),
		object.Computed("__builtins__", func(f *Function) value { return f.routine.builtins }),
		object.Computed("__closure__", (*Function).closureTuple),
		part(bytecode.FunctionPartDefaults, "__defaults__", func(f *Function) value {
			if f.defaults == object.EmptyTuple {
				return object.None
			}
			return object.Ref(f.defaults)
		}),
		part(bytecode.FunctionPartKeywordDefaults, "__kwdefaults__", func(f *Function) value {
			if f.details().keywordDefaults == nil {
				return object.None
			}
			return object.Ref(f.rare.keywordDefaults)
		}),
		part(bytecode.FunctionPartAnnotations, "__annotations__", func(f *Function) value {
			return object.Ref(f.annotations())
		}),
		part(bytecode.FunctionPartTypeParams, "__type_params__", func(f *Function) value {
			if f.details().typeParams.IsAbsent() {
				return object.Ref(object.EmptyTuple)
			}
			return f.rare.typeParams
		}),
	}
}

// overridable describes an attribute that is computed until the program sets it.
func overridable(name string, field func(*functionDetails) *value, compute func(*Function) value) object.Getter {
	attribute := object.Computed(name, func(f *Function) value {
		if field(f.details()).IsAbsent() {
			*field(f.rare) = compute(f)
		}
		return *field(f.rare)
	})
	attribute.Set = func(_ *machine, self, v value) error {
		*field(asFunction(self).details()) = orNone(v)
		return nil
	}
	return attribute
}

func (function *Function) closureTuple() value {
	if len(function.closure) == 0 {
		return object.None
	}
	cells := object.MakeTuple(len(function.closure))
	for i, cell := range function.closure {
		cells.Items[i] = object.Ref(cell)
	}
	return object.Ref(cells)
}

func setFunctionCode(m *machine, self, v value) error {
	function := asFunction(self)
	code, ok := v.Object().(*Code)
	if !ok {
		return object.Errorf(object.TypeError, "__code__ must be set to a code object")
	}
	if code.FreeVariables() != len(function.closure) {
		return object.Errorf(object.ValueError, "%s() requires a code object with %d free vars, not %d",
			function.name().Text(), len(function.closure), code.FreeVariables())
	}
	if function.details().doc.IsAbsent() {
		function.rare.doc = function.routine.code.docstring()
	}
	function.routine = code.routineFor(m, function.routine.globals, false)
	return nil
}

var functionSignature = object.NewSignature("function(code, globals, name=, argdefs=, closure=, kwdefaults=)")

func constructFunction(m *machine, _ *object.Type, args object.Args, names object.Names) (value, error) {
	args, err := functionSignature.Bind(args, names)
	if err != nil {
		return absent, err
	}
	code, ok := args[0].Object().(*Code)
	if !ok {
		return absent, object.Errorf(object.TypeError, "function() argument 'code' must be code, not %s", args[0].TypeName())
	}
	globals, ok := args[1].Object().(*object.Dict)
	if !ok {
		return absent, object.Errorf(object.TypeError, "function() argument 'globals' must be dict, not %s", args[1].TypeName())
	}
	closure, err := Cells(args.Or(4, object.None))
	if err != nil {
		return absent, err
	}
	if len(closure) != code.FreeVariables() {
		return absent, object.Errorf(object.ValueError, "%s requires closure of length %d, not %d", code.Name, code.FreeVariables(), len(closure))
	}
	function := newFunction(code.routineFor(m, globals, false), closure)
	if args.Given(2) {
		if function.details().name, ok = args[2].Str(); !ok {
			return absent, object.Errorf(object.TypeError, "arg 3 (name) must be None or string")
		}
	}
	if err := function.setDefaults(args.Opt(3)); err != nil {
		return absent, err
	}
	return object.Ref(function), setOptionalDict(&function.details().keywordDefaults, "__kwdefaults__", args.Opt(5))
}
