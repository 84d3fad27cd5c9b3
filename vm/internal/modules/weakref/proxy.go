package weakref

import "github.com/ouro/ouro/vm/internal/object"

var (
	proxyType         = object.NewType("weakref.ProxyType", object.ObjectType, 0)
	callableProxyType = object.NewType("weakref.CallableProxyType", object.ObjectType, 0)
)

func newProxy(m *object.Machine, args object.Args) (object.Value, error) {
	if object.Callable(args[0]) {
		return refer(m, callableProxyType, args[0], args.Or(1, object.None))
	}
	return refer(m, proxyType, args[0], args.Or(1, object.None))
}

// unwrap returns the object behind a proxy, and anything else as it is.
func unwrap(v object.Value) (object.Value, error) {
	if v.Type() != proxyType && v.Type() != callableProxyType {
		return v, nil
	}
	if target := asReference(v).target.Value(); !target.IsAbsent() {
		return target, nil
	}
	return object.Absent, object.Errorf(object.ReferenceError, "weakly-referenced object no longer exists")
}

// through applies an operation to the object behind a proxy.
func through[T any](proxy object.Value, apply func(target object.Value) (T, error)) (result T, err error) {
	target, err := unwrap(proxy)
	if err != nil {
		return result, err
	}
	return apply(target)
}

func forward[T any](operation func(*object.Machine, object.Value) (T, error)) func(*object.Machine, object.Value) (T, error) {
	return func(m *object.Machine, self object.Value) (T, error) {
		return through(self, func(target object.Value) (T, error) { return operation(m, target) })
	}
}

func forwardWith[A, T any](operation func(*object.Machine, object.Value, A) (T, error)) func(*object.Machine, object.Value, A) (T, error) {
	return func(m *object.Machine, self object.Value, argument A) (T, error) {
		return through(self, func(target object.Value) (T, error) { return operation(m, target, argument) })
	}
}

func forwardStore[K any](store func(*object.Machine, object.Value, K, object.Value) error) func(*object.Machine, object.Value, K, object.Value) error {
	return func(m *object.Machine, self object.Value, key K, value object.Value) error {
		_, err := through(self, func(target object.Value) (object.Value, error) { return object.None, store(m, target, key, value) })
		return err
	}
}

// forwardBoth applies an operator to operands of which either may be a proxy.
func forwardBoth[O any](apply func(*object.Machine, O, object.Value, object.Value) (object.Value, error), op O) object.BinaryFunc {
	return func(m *object.Machine, a, b object.Value) (object.Value, error) {
		return through(a, func(a object.Value) (object.Value, error) {
			return through(b, func(b object.Value) (object.Value, error) { return apply(m, op, a, b) })
		})
	}
}

func forwardToBuiltin(name string, builtin string) object.Func {
	return object.Fn(name+"()", func(m *object.Machine, args object.Args) (object.Value, error) {
		return through(args[0], func(target object.Value) (object.Value, error) {
			return object.CallImported(m, "builtins", builtin, target)
		})
	})
}

func init() {
	var d object.Definition
	d.Slots = object.Slots{
		Repr: reprReference, Str: forward(object.Text), Bool: forward(object.Truth), Len: forward(object.Len),
		Iter: forward(object.Iter), Next: forward(object.Next), Index: forward(object.Index),
		GetAttr: forwardWith(object.GetAttr), SetAttr: forwardStore(object.SetAttr),
		GetItem: forwardWith(object.GetItem), SetItem: forwardStore(object.SetItem), Contains: forwardWith(object.Contains),
		Compare: func(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
			return forwardBoth(object.Compare, op)(m, self, other)
		},
		AsFloat: forward(func(m *object.Machine, target object.Value) (object.Value, error) {
			return object.Call(m, object.Ref(object.FloatType), target)
		}),
	}
	d.Operators = map[object.Operator]object.BinaryFunc{}
	for op := range object.BinaryOperators {
		if d.Operators[op] = forwardBoth(object.Binary, op); op != object.DivMod {
			d.Inplace[op] = forwardBoth(object.Inplace, op)
		}
	}
	for op := range object.UnaryOperators {
		d.Unary[op] = forward(func(m *object.Machine, target object.Value) (object.Value, error) { return object.Unary(m, op, target) })
	}
	d.Methods = []object.Func{
		forwardToBuiltin("__int__", "int"), forwardToBuiltin("__bytes__", "bytes"), forwardToBuiltin("__reversed__", "reversed"),
	}
	proxyType.Define(d)

	d.Call = func(m *object.Machine, self object.Value, args object.Args, names object.Names) (object.Value, error) {
		return through(self, func(target object.Value) (object.Value, error) { return object.CallKeywords(m, target, args, names) })
	}
	callableProxyType.Define(d)
}
