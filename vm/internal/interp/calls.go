package interp

import (
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

// leaving tells the dispatch loop to return e.result. It never gets further.
type leaving struct{}

func (leaving) Error() string { return "leaving the dispatch loop" }

var (
	nameNew  = object.Name("__new__")
	nameInit = object.Name("__init__")
	nameCall = object.Name("__call__")
)

// call makes any call that the dispatch loop does not make itself.
func (e *Engine) call(f *frame, in *instr) error {
	callee, site := *f.at(in.B), in.Site
	operands := site.Operands
	if in.Flag && *f.at(in.C) == noReceiver {
		operands = operands[1:]
	}
	if builtin, ok := callee.Object().(*object.Builtin); ok {
		if site.Value != callee {
			site.Value, in.Op = callee, specialCall(builtin, in)
		}
		result, err := builtin.Call(e.m, f.outgoing(operands)[1:], site.Names)
		return f.set(in.A, result, err)
	}
	if in.Op != lower.Call {
		site.Value, in.Op = absent, lower.Call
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
		if initialise := pythonConstructor(in.Site, o); initialise != nil && e.roomFor(initialise, 1+len(operands)) != nil {
			instance := object.NewInstance(o)
			e.push(f, initialise, instance, operands)
			e.frame.context, e.frame.exit = instance, toConstructor
			return true
		}
	}
	return false
}

// roomFor returns the next frame of the pool if a call with so many positional arguments can start in
// it at once: they and the defaults fill the parameters, and nothing has to be allocated or checked.
func (e *Engine) roomFor(function *Function, count int) *frame {
	r := function.routine
	if uint(r.arity-count) > uint(len(function.defaults.Items)) || uint(e.depth) >= uint(len(e.pool)) || e.m.Fuel < r.cost {
		return nil
	}
	if inner := e.pool[e.depth]; int(inner.capacity) >= r.Registers {
		return inner
	}
	return nil
}

// push starts a call if there is roomFor it. The arguments are self, unless it is absent, and some of
// the caller's operands.
func (e *Engine) push(f *frame, function *Function, self value, operands []object.Offset) bool {
	count := len(operands)
	if !self.IsAbsent() {
		count++
	}
	inner := e.roomFor(function, count)
	if inner == nil {
		return false
	}
	*inner.at(0) = self
	register := object.OffsetOf(count - len(operands))
	for _, o := range operands {
		*inner.at(register) = f.operand(o)
		register += object.OffsetOf(1)
	}
	e.launch(inner, function, register, toCaller)
	return true
}

// launch links a frame from roomFor, whose arguments are in the registers below the given one.
func (e *Engine) launch(inner *frame, function *Function, register object.Offset, exit exit) {
	r, defaults := function.routine, function.defaults.Items
	for _, fallback := range defaults[len(defaults)-(r.arity-register.Index()):] {
		*inner.at(register) = fallback
		register += object.OffsetOf(1)
	}
	for ; register < r.unbound; register += object.OffsetOf(1) {
		*inner.at(register) = value{}
	}
	e.m.Fuel -= r.cost
	inner.routine, inner.function, inner.pc = r, function, r.start
	e.link(inner, exit)
}

// enterWithSelf is enter for a method and some of the caller's operands.
func (e *Engine) enterWithSelf(f *frame, method *Function, self value, operands []object.Offset) error {
	if e.push(f, method, self, operands) {
		return nil
	}
	args := append(make([]value, 0, 2), self)
	for _, o := range operands {
		args = append(args, f.operand(o))
	}
	return e.enter(f, method, args, nil)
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

// enter calls a Python function for the instruction in progress, whose register A gets the result.
func (e *Engine) enter(f *frame, function *Function, args []value, names object.Names) error {
	if function.routine.code.suspends() {
		result, err := newGenerator(e.m, function, args, names)
		return f.set(f.pc.A, result, err)
	}
	inner, err := e.newFrame(function, args, names)
	if err != nil {
		return err
	}
	if function.routine.memoized() {
		return e.enterMemoized(f, inner)
	}
	e.link(inner, toCaller)
	return nil
}

// invoke calls a Python function for Go. The namespace matters only to code that is not a function's.
func (e *Engine) invoke(function *Function, args []value, names object.Names, namespace value) (value, error) {
	if inner := e.roomFor(function, len(args)); inner != nil && len(names) == 0 {
		for i, arg := range args {
			*inner.at(object.OffsetOf(i)) = arg
		}
		e.launch(inner, function, object.OffsetOf(len(args)), toGo)
		return e.run(nil)
	}
	if function.routine.code.suspends() {
		return newGenerator(e.m, function, args, names)
	}
	inner, err := e.newFrame(function, args, names)
	if err != nil {
		return absent, err
	}
	if function.routine.memoized() {
		return e.invokeMemoized(inner)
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
	if f.exit >= toLoop {
		return e.leaveGenerator(f, result)
	}
	e.finish(f)
	switch f.exit {
	case toGo:
		e.result = result
		return leaving{}
	case toMemo:
		if err := e.remember(f.context, result); err != nil {
			return err
		}
	case toConstructor:
		if !result.IsNone() {
			return object.Errorf(object.TypeError, "__init__() should return None, not '%s'", result.TypeName())
		}
		result = f.context
	}
	return e.frame.set(e.frame.pc.A, result, nil)
}
