package interp

import (
	"errors"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

// errLeave tells the dispatch loop to return e.result. It never gets further.
var errLeave = errors.New("leave the dispatch loop")

var (
	nameNew  = object.Name("__new__")
	nameInit = object.Name("__init__")
	nameCall = object.Name("__call__")
)

// call makes any call that the dispatch loop does not make itself.
func (e *Engine) call(f *frame, in *instr) error {
	callee, site := *f.at(in.B), in.Site
	room := f.outgoing(site.Operands)
	if in.Flag && *f.at(in.C) == noReceiver {
		room = room[1:]
	}
	if builtin, ok := callee.Object().(*object.Builtin); ok {
		if site.Value != callee {
			site.Value, in.Op = callee, specialCall(builtin, in)
		}
		result, err := builtin.Call(e.m, room[1:], site.Names)
		return f.set(in.A, result, err)
	}
	if in.Op != lower.Call {
		site.Value, in.Op = absent, lower.Call
	}
	return e.callValue(f, in, callee, room, site.Names)
}

// specialCall returns the form of a call instruction that suits a native callee best.
func specialCall(callee *object.Builtin, in *instr) lower.Op {
	operands := in.Site.Operands
	switch isBuiltin := callee.Module == "builtins" && !in.Flag; {
	case len(in.Site.Names) > 0 || len(operands) == 0 || operands[0] < 0:
	case isBuiltin && callee.Name == "len" && len(operands) == 1:
		return lower.CallLen
	case isBuiltin && callee.Name == "isinstance" && len(operands) == 2 && operands[1] >= 0:
		return lower.CallIsInstance
	case in.Flag && callee.Owner == object.ListType && callee.Name == "append" && len(operands) == 2:
		return lower.CallAppend
	}
	return lower.Call
}

func (e *Engine) isInstance(f *frame, in *instr) error {
	verdict, err := object.IsInstance(e.m, *f.at(in.Site.Operands[0]), *f.at(in.Site.Operands[1]))
	return f.set(in.A, object.Bool(verdict), err)
}

// callValue calls anything, and stays in the dispatch loop whenever the call comes down to a Python
// function. The arguments follow a free place in room, where a receiver can go.
func (e *Engine) callValue(f *frame, in *instr, callee value, room []value, names object.Names) error {
	switch o := callee.Object().(type) {
	case *Function:
		return e.enter(f, o, room[1:], names)
	case *object.Method:
		room[0] = o.Self
		switch function := o.Func.Object().(type) {
		case *Function:
			return e.enter(f, function, room, names)
		case *object.Builtin:
			result, err := function.Call(e.m, room, names)
			return f.set(in.A, result, err)
		}
	case *object.Type:
		if initialise := pythonConstructor(in.Site, o); initialise != nil {
			room[0] = object.NewInstance(o)
			inner, err := e.newFrame(initialise, room, names)
			if err == nil {
				inner.context = room[0]
				e.link(inner, toConstructor)
			}
			return err
		}
	default:
		if t := callee.Type(); t.Flags&object.Heap != 0 {
			if method, ok := t.Lookup(nameCall).Object().(*Function); ok {
				room[0] = callee
				return e.enter(f, method, room, names)
			}
		}
	}
	result, err := object.CallKeywords(e.m, callee, room[1:], names)
	return f.set(in.A, result, err)
}

// pythonConstructor returns a class's __init__, if calling the class comes down to making an
// Instance and passing it to that function.
func pythonConstructor(site *lower.Site, class *object.Type) *Function {
	if class.Flags&(object.Heap|object.Abstract|object.Finalized) != object.Heap || site == nil {
		return nil
	}
	if meta := class.Type(); meta != object.TypeType && meta.Lookup(nameCall) != object.TypeType.Lookup(nameCall) {
		return nil
	}
	if site.Version != class.Version {
		site.Version, site.Place = class.Version, nil
		if class.Native == object.ObjectType && class.Lookup(nameNew) == object.ObjectType.Lookup(nameNew) {
			site.Place = class.Locate(nameInit)
		}
	}
	if site.Place == nil {
		return nil
	}
	if function, ok := site.Place.Object().(*Function); ok && !function.routine.code.suspends() {
		return function
	}
	return nil
}

// enter calls a Python function for the instruction in progress, whose register A gets the result.
func (e *Engine) enter(f *frame, function *Function, args []value, names object.Names) error {
	if function.routine.code.suspends() {
		result, err := newGenerator(e.m, function, args, names)
		return f.set(f.pc.A, result, err)
	}
	inner, err := e.newFrame(function, args, names)
	if err == nil {
		e.link(inner, toCaller)
	}
	return err
}

// invoke calls a Python function for Go. The namespace matters only to code that is not a function's.
func (e *Engine) invoke(function *Function, args []value, names object.Names, namespace value) (value, error) {
	if function.routine.code.suspends() {
		return newGenerator(e.m, function, args, names)
	}
	inner, err := e.newFrame(function, args, names)
	if err != nil {
		return absent, err
	}
	if !namespace.IsAbsent() {
		inner.context = namespace
	}
	e.link(inner, toGo)
	return e.run(nil)
}

// newFrame returns the next frame of the pool, ready to run a call.
func (e *Engine) newFrame(function *Function, args []value, names object.Names) (*frame, error) {
	routine := function.routine
	if err := routine.begin(e.m); err != nil {
		return nil, err
	}
	f, err := e.nextFrame()
	if err == nil {
		err = f.reserve(e.m, routine.Registers)
	}
	if err != nil {
		return nil, err
	}
	return f, f.start(function, args, names)
}

// leave returns from a frame whose result does not simply go to its caller's register.
func (e *Engine) leave(f *frame, result value) error {
	if f.routine.code.suspends() {
		return e.leaveGenerator(f, result)
	}
	e.finish(f)
	switch f.exit {
	case toGo:
		e.result = result
		return errLeave
	case toConstructor:
		if !result.IsNone() {
			return object.Errorf(object.TypeError, "__init__() should return None, not '%s'", result.TypeName())
		}
		result = f.context
	}
	return e.frame.set(e.frame.pc.A, result, nil)
}

func (e *Engine) callUnpacked(f *frame, in *instr) error {
	callee, positional := *f.at(in.B), *f.at(in.C)
	items, ok := object.ExactItems(positional)
	if !ok {
		if !object.Iterable(positional) {
			return object.Errorf(object.TypeError, "%s argument after * must be an iterable, not %s", describeCallable(e.m, callee), positional.TypeName())
		}
		var err error
		if items, err = object.Collect(e.m, positional); err != nil {
			return err
		}
	}
	var keywords *object.Dict
	if in.Flag {
		if keywords, ok = f.at(in.Site.Operands[1]).Object().(*object.Dict); !ok {
			return malformed("a dict")
		}
	}
	if err := e.m.Charge(len(items), object.ValueSize); err != nil {
		return err
	}
	// Entering a Python function copies the arguments, so the stack can be released at once.
	defer e.m.Stack.Release(e.m.Stack.Mark())
	room := e.m.Stack.Push(1 + len(items))
	copy(room[1:], items)
	room, names, err := object.Flatten(room, keywords)
	if err != nil {
		return err
	}
	return e.callValue(f, in, callee, room, names)
}

func mergeKeywords(m *machine, callee, keywords, mapping value) error {
	dict, ok := keywords.Object().(*object.Dict)
	if !ok {
		return malformed("a dict")
	}
	isMapping, err := object.ForEachItem(m, mapping, func(key, item value) error {
		size := dict.Len()
		if err := dict.Set(m, key, item); err != nil || dict.Len() > size {
			return err
		}
		name, err := object.Text(m, key)
		if err != nil {
			return err
		}
		return object.Errorf(object.TypeError, "%s got multiple values for keyword argument '%s'", describeCallable(m, callee), name)
	})
	if err == nil && !isMapping {
		return object.Errorf(object.TypeError, "%s argument after ** must be a mapping, not %s", describeCallable(m, callee), mapping.TypeName())
	}
	return err
}

// describeCallable names a callable for a message, as in "math.sin()".
func describeCallable(m *machine, callee value) string {
	qualName, _ := object.OptionalAttr(m, callee, nameQualName)
	name, ok := qualName.Str()
	if !ok {
		text, _ := object.Text(m, callee)
		return text
	}
	module, _ := object.OptionalAttr(m, callee, nameModule)
	if module, ok := module.Str(); ok && module.Text() != "builtins" {
		return module.Text() + "." + name.Text() + "()"
	}
	return name.Text() + "()"
}

// callWithComputedNames is a call whose keywords are not a constant, which stage1 never emits.
func callWithComputedNames(m *machine, op bytecode.Opcode, s []value) (value, error) {
	args := s[1 : len(s)-1]
	if op == bytecode.CallMethodKeywords && args[0] == noReceiver {
		args = args[1:]
	}
	names, ok := lower.KeywordNames(s[len(s)-1], len(args))
	if !ok {
		return absent, malformed("a tuple of names")
	}
	return object.CallKeywords(m, s[0], args, names)
}
