package interp

import "github.com/ouro/ouro/vm/internal/object"

// This file raises exceptions inside generators, for throw, athrow and close.

// thrownException makes an exception of throw's arguments: an instance, or type, value and traceback.
// If the type fails to make one, that failure is what is thrown.
func thrownException(m *machine, method string, args object.Args) (exception *object.Exception, err error) {
	if err := warnOfOldThrow(m, method, args); err != nil {
		return nil, err
	}
	if args.Given(2) && args[2].Type() != object.TracebackType {
		return nil, object.Errorf(object.TypeError, "throw() third argument must be a traceback object")
	}
	class, isClass := args[0].Object().(*object.Type)
	switch {
	case args[0].IsInstance(object.BaseException):
		if args.Given(1) {
			return nil, object.Errorf(object.TypeError, "instance exception may not have a separate value")
		}
		exception = args[0].Object().(*object.Exception)
	case !isClass || !class.IsSubtype(object.BaseException):
		return nil, object.Errorf(object.TypeError, "exceptions must be classes or instances deriving from BaseException, not %s", args[0].TypeName())
	case !args.Given(1):
		exception, err = construct(m, args[0])
	case args[1].IsInstance(class):
		exception = args[1].Object().(*object.Exception)
	case args[1].Type() == object.TupleType:
		exception, err = construct(m, args[0], args[1].UncheckedTuple().Items...)
	default:
		exception, err = construct(m, args[0], args[1])
	}
	if failure, ok := err.(*object.Exception); ok {
		return failure, nil
	}
	if err == nil && args.Given(2) {
		exception.Traceback = args[2]
	}
	return exception, err
}

func warnOfOldThrow(m *machine, method string, args object.Args) error {
	if len(args) == 1 {
		return nil
	}
	return object.Warn(m, object.DeprecationWarning,
		"the (type, exc, tb) signature of "+method+"() is deprecated, use the single-arg signature instead.")
}

// throwArguments is the method throw. A delegate that is not a generator is given the arguments as
// they are, even if they are no exception.
func (g *generator) throwArguments(m *machine, args object.Args) (item value, done bool, err error) {
	method, err := g.foreignThrow(m, args[0])
	if err != nil {
		return absent, false, err
	}
	if method.IsAbsent() {
		exception, err := thrownException(m, "throw", args)
		if err != nil {
			return absent, false, err
		}
		return g.throw(m, exception)
	}
	if err := warnOfOldThrow(m, "throw", args); err != nil {
		return absent, false, err
	}
	return g.throwThrough(m, method, args)
}

// throwThrough calls the innermost delegate's throw, and resumes each generator on the way back.
func (g *generator) throwThrough(m *machine, method value, args object.Args) (item value, done bool, err error) {
	return g.interrupt(m, func(target value) (value, bool, error) {
		if target.IsAbsent() { // looking the method up has run the generator
			return absent, false, object.Errorf(object.RuntimeError, "%s changed during throw()", g.kind())
		}
		if inner, ok := target.Object().(*generator); ok {
			return inner.throwThrough(m, method, args)
		}
		return outcome(object.Call(m, method, args...))
	})
}

// foreignThrow returns the throw method of the innermost delegate, if that is what a thrown value
// must go to.
func (g *generator) foreignThrow(m *machine, thrown value) (value, error) {
	class, isClass := thrown.Object().(*object.Type)
	if thrown.IsInstance(object.GeneratorExit) || isClass && class.IsSubtype(object.GeneratorExit) {
		return absent, nil
	}
	for target := g.delegateTo(); !target.IsAbsent(); {
		inner, ok := target.Object().(*generator)
		if !ok {
			return object.OptionalAttr(m, target, nameThrow)
		}
		target = inner.delegateTo()
	}
	return absent, nil
}

// throw raises an exception where the generator stopped, offering it first to any delegate.
func (g *generator) throw(m *machine, exception *object.Exception) (item value, done bool, err error) {
	return g.interrupt(m, func(target value) (value, bool, error) { return throwInto(m, target, exception) })
}

// interrupt resumes the generator with the outcome of something done to its delegate. Given none,
// that must fail.
func (g *generator) interrupt(m *machine, apply func(delegate value) (value, bool, error)) (item value, done bool, err error) {
	if g.state == finished {
		if err = g.checkReuse(); err == nil {
			_, _, err = apply(absent)
		}
		return absent, true, err
	}
	e, target := Of(m), g.delegateTo()
	if err := m.Enter("while throwing into a generator"); err != nil {
		return absent, false, err
	}
	defer m.Leave()
	if err := e.attach(g, toSender); err != nil {
		return absent, false, err
	}
	if item, done, err = apply(target); err == nil && !done {
		e.detach(g, suspended)
		return item, false, nil
	} else if err == nil {
		*g.frame.at(g.frame.pc.A) = item
	}
	if thrown, ok := err.(*object.Exception); ok && e.handled != nil {
		e.chain(thrown)
	}
	item, err = e.run(err)
	return item, g.state == finished, err
}

// throwInto passes an exception to a delegate. One that is being closed gives the exception back.
func throwInto(m *machine, target value, exception *object.Exception) (item value, done bool, err error) {
	if target.IsAbsent() {
		return absent, false, exception
	}
	if object.Raised(exception, object.GeneratorExit) {
		method, err := object.OptionalAttr(m, target, nameClose)
		if err == nil && !method.IsAbsent() {
			_, err = object.Call(m, method)
		}
		if err == nil {
			err = exception
		}
		return absent, false, err
	}
	if g, ok := target.Object().(*generator); ok {
		return g.throw(m, exception)
	}
	method, err := object.OptionalAttr(m, target, nameThrow)
	if err != nil {
		return absent, false, err
	}
	if method.IsAbsent() {
		return absent, false, exception
	}
	return outcome(object.Call(m, method, object.Ref(exception)))
}

func (g *generator) close(m *machine) (value, error) {
	if g.state == created || g.state == finished {
		g.discard()
		return object.None, nil
	}
	result, done, err := g.throw(m, object.NewException(object.GeneratorExit))
	switch {
	case object.Raised(err, object.GeneratorExit):
		return object.None, nil
	case err == nil && !done:
		return absent, object.Errorf(object.RuntimeError, "%s ignored GeneratorExit", g.kind())
	}
	return result, err
}
