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

// call makes any call that the dispatch loop does not make itself.
//
//go:noinline
func (e *Engine) call(f *frame, in *instr) error {
	callee, site := *f.at(in.B), in.Site
	operands := f.arguments(in)
	if builtin, ok := callee.Object().(*object.Builtin); ok {
		return e.callBuiltin(f, in, builtin, operands)
	}
	if in.Op != lower.Call {
		site.Value, in.Op = absent, lower.Call
	}
	if function, ok := callee.Object().(*Function); ok && function.routine.arity < 0 {
		return e.enter(f, function, f.outgoing(operands)[1:], site.Names)
	}
	if site.Names == nil && e.callQuickly(f, in, callee, operands) {
		return nil
	}
	return e.callValue(f, in, callee, f.outgoing(operands), site.Names)
}

// callQuickly makes the commonest calls that have no keywords, and reports whether this was one.
func (e *Engine) callQuickly(f *frame, in *instr, callee value, operands []object.Offset) bool {
	switch o := callee.Object().(type) {
	case *Function:
		return e.push(f, o, absent, operands)
	case *object.Method:
		function, ok := o.Func.Object().(*Function)
		return ok && e.push(f, function, o.Self, operands)
	case *object.Type:
		if o == object.RangeType {
			return f.beginCounting(in, operands)
		}
		if o == object.TypeType && len(operands) == 1 {
			*f.at(in.A) = object.Ref(f.operand(operands[0]).Type())
			return true
		}
		if initialise := pythonConstructor(in.Site, o); initialise != nil && e.roomFor(initialise, 1+len(operands)) != nil {
			instance := object.NewInstance(o)
			e.push(f, initialise, instance, operands)
			e.frame.context, e.frame.exit = instance, toConstructor
			return true
		}
	}
	return false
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
		if o.Flags&object.Heap == 0 && o.Init == nil && o.New != nil {
			return e.callNativeType(f, in, o, room[1:], names)
		}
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
