package interp

// This file enters and leaves the frames of Python functions.

import "github.com/ouro/ouro/vm/internal/object"

// leaving tells the dispatch loop to return e.result. It never gets further.
type leaving struct{}

func (leaving) Error() string { return "leaving the dispatch loop" }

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

// enter calls a Python function for the instruction in progress, whose register A gets the result.
func (e *Engine) enter(f *frame, function *Function, args []value, names object.Names) error {
	if function.routine.code.suspends() {
		made, err := newGenerator(e.m, function, args, names)
		if err != nil {
			return err
		}
		*f.at(f.pc.A) = made
		return e.useAtOnce(f, object.Unchecked[generator](made))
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

// CallFunction implements object.Engine. It is for special methods and keys, and spares their
// arguments a copy.
func (e *Engine) CallFunction(callable, first, second, third value) (result value, err error) {
	function, count := object.Unchecked[Function](callable), 0
	switch {
	case !third.IsAbsent():
		count = 3
	case !second.IsAbsent():
		count = 2
	case !first.IsAbsent():
		count = 1
	}
	if err := e.m.Enter("while calling a Python object"); err != nil {
		return absent, err
	}
	if inner := e.roomFor(function, count); inner != nil {
		registers := inner.window.Slice(0, 3) // a frame has no fewer than eight
		registers[0], registers[1], registers[2] = first, second, third
		e.launch(inner, function, object.OffsetOf(count), toGo)
		result, err = e.run(nil)
	} else {
		result, err = e.invoke(function, []value{first, second, third}[:count], nil, absent)
	}
	e.m.Leave()
	return result, err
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
	return f, f.start(e.m, function, args, names)
}

// leave returns from a frame whose result does not simply go to its caller's register.
//
//go:noinline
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
