package interp

import "github.com/ouro/ouro/vm/internal/object"

// A managerProtocol is what a with statement asks of its context manager.
type managerProtocol struct {
	title       string
	entry, exit *object.Str
}

var (
	contextManager      = managerProtocol{"context manager", object.Name("__enter__"), object.Name("__exit__")}
	asyncContextManager = managerProtocol{"asynchronous context manager", object.Name("__aenter__"), object.Name("__aexit__")}
)

// enterWith stays in the dispatch loop if __enter__ is a Python function.
func (e *Engine) enterWith(f *frame, in *instr) error {
	manager := *f.at(in.B)
	entry, exit, err := contextManager.methods(e.m, manager)
	if err != nil {
		return err
	}
	*f.at(in.C) = exit
	if function, ok := entry.Object().(*Function); ok {
		return e.enterWithSelf(f, function, manager, nil)
	}
	result, err := object.CallUnbound(e.m, entry, manager, nil, nil)
	return f.set(in.A, result, err)
}

func enterAsyncWith(m *machine, manager value) (exit, awaitable value, err error) {
	entry, exit, err := asyncContextManager.methods(m, manager)
	if err == nil {
		awaitable, err = object.CallUnbound(m, entry, manager, nil, nil)
	}
	return exit, awaitable, err
}

// methods returns a manager's two methods. Only the second is bound.
func (p *managerProtocol) methods(m *machine, manager value) (entry, exit value, err error) {
	if entry = manager.Type().Lookup(p.entry); entry.IsAbsent() {
		return absent, absent, object.Errorf(object.TypeError, "'%s' object does not support the %s protocol", manager.TypeName(), p.title)
	}
	if exit, err = object.LookupSpecial(m, manager, p.exit); err != nil {
		return absent, absent, err
	}
	if exit.IsAbsent() {
		return absent, absent, object.Errorf(object.TypeError, "'%s' object does not support the %s protocol (missed %s method)", manager.TypeName(), p.title, p.exit.Text())
	}
	return entry, exit, nil
}

func exitWithException(m *machine, exit, v value) (value, error) {
	exception, ok := v.Object().(*object.Exception)
	if !ok {
		return absent, malformed("an exception")
	}
	return object.Call(m, exit, object.Ref(exception.Type()), v, orNone(exception.Traceback))
}

func orNone(v value) value {
	if v.IsAbsent() {
		return object.None
	}
	return v
}
