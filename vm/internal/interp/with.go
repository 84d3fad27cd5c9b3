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

func (p *managerProtocol) enter(m *machine, manager value) (exit, result value, err error) {
	entry := manager.Type().Lookup(p.entry)
	if entry.IsAbsent() {
		return absent, absent, object.Errorf(object.TypeError, "'%s' object does not support the %s protocol", manager.TypeName(), p.title)
	}
	if exit, err = object.LookupSpecial(m, manager, p.exit); err != nil {
		return absent, absent, err
	}
	if exit.IsAbsent() {
		return absent, absent, object.Errorf(object.TypeError, "'%s' object does not support the %s protocol (missed %s method)", manager.TypeName(), p.title, p.exit.Text())
	}
	result, err = object.CallUnbound(m, entry, manager, nil, nil)
	return exit, result, err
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
