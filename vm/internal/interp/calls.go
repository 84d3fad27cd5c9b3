package interp

import (
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

var (
	nameNew  = object.Name("__new__")
	nameInit = object.Name("__init__")
	nameCall = object.Name("__call__")
)

// call makes any call that the dispatch loop does not make itself, and gives the instruction the form
// that suits the callee.
//
//go:noinline
func (e *Engine) call(f *frame, in *instr) error {
	callee, site := *f.at(in.B), in.Site
	operands := f.arguments(in)
	if builtin, ok := callee.Object().(*object.Builtin); ok {
		return e.callBuiltin(f, in, builtin, operands)
	}
	if in.Op != lower.Call {
		site.Cache, in.Op = lower.Cache{}, lower.Call
	}
	if site.Names != nil {
		return e.callValue(f, in, callee, f.outgoing(operands), site.Names)
	}
	switch o := callee.Object().(type) {
	case *Function:
		if o.routine.arity >= 0 && e.push(f, o, absent, operands) {
			return nil
		}
		return e.enter(f, o, f.outgoing(operands)[1:], nil)
	case *object.Method:
		if function, ok := o.Func.Object().(*Function); ok && e.push(f, function, o.Self, operands) {
			return nil
		}
		if builtin, ok := o.Func.Object().(*object.Builtin); ok {
			args := f.outgoing(operands)
			args[0] = o.Self
			result, err := builtin.Call(e.m, args, nil)
			return f.set(in.A, result, err)
		}
	case *object.Type:
		if o.Flags&object.Heap == 0 {
			site.Cache, in.Op = lower.Cache{Value: callee, Kind: kindOfCall(callee, len(operands))}, lower.CallType
			return e.callNativeType(f, in)
		}
		if initialise := pythonConstructor(site, o); initialise != nil && e.pushConstructor(f, o, initialise, operands) {
			if o.Type() == object.TypeType {
				in.Op = lower.CallClass
			}
			return nil
		}
	}
	return e.callValue(f, in, callee, f.outgoing(operands), nil)
}

// callClass calls the class that pythonConstructor has cached, unless the callee is another.
//
//go:noinline
func (e *Engine) callClass(f *frame, in *instr) error {
	if callee, site := *f.at(in.B), in.Site; callee.Type() == object.TypeType {
		class := object.Unchecked[object.Type](callee)
		if class.Version == site.Version && class.Flags&object.Abstract == 0 && e.pushConstructor(f, class, asFunction(*site.Place), f.arguments(in)) {
			return nil
		}
	}
	return e.call(f, in)
}

// pushConstructor is push for the __init__ of a new instance.
func (e *Engine) pushConstructor(f *frame, class *object.Type, initialise *Function, operands []object.Offset) bool {
	inner := e.roomFor(initialise, 1+len(operands))
	if inner == nil {
		return false
	}
	instance := object.NewInstance(class)
	*inner.at(0), inner.context = instance, instance
	f.gather(inner.window.Slice(object.OffsetOf(1), len(operands)), operands)
	e.launch(inner, initialise, object.OffsetOf(1+len(operands)), toConstructor)
	return true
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
	if meta := class.Type(); site.Version != class.Version || site.Index != int32(meta.Version) {
		site.Version, site.Index, site.Place = class.Version, int32(meta.Version), nil
		if meta.Lookup(nameCall) == object.TypeType.Lookup(nameCall) && class.Native == object.ObjectType && class.Lookup(nameNew) == object.ObjectType.Lookup(nameNew) {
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
