package collections

import (
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/dicts"
)

// A defaultdict is an object.Dict with one member.
var (
	defaultDictType = object.NewType("collections.defaultdict", object.DictType, object.Subclassable|object.HasAttrs)
	defaultFactory  *object.Member
)

func init() {
	defaultDictType.Define(object.Definition{
		Doc:       "A dict that calls a factory for the value of a missing key.",
		Slots:     object.Slots{Init: initDefaultDict, Repr: reprDefaultDict},
		Operators: map[object.Operator]object.BinaryFunc{object.Or: mergeDefaultDicts},
		Methods: []object.Func{
			object.Fn("__missing__(key, /)", supplyMissing),
			object.Fn("copy()", copyDefaultDict),
			object.Fn("__copy__()", copyDefaultDict),
			object.Fn("__reduce__()", reduceDefaultDict),
		},
		Members: []string{"default_factory"},
	})
	defaultFactory = defaultDictType.Lookup(object.Name("default_factory")).Object().(*object.Member)
}

func initDefaultDict(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	factory := object.None
	if len(args) > len(names) {
		factory, args = args[0], args[1:]
	}
	if !factory.IsNone() && !object.Callable(factory) {
		return object.Errorf(object.TypeError, "first argument must be callable or None")
	}
	defaultFactory.Store(self, factory)
	return object.DictType.Init(m, self, args, names)
}

func supplyMissing(m *object.Machine, args object.Args) (object.Value, error) {
	factory := defaultFactory.Load(args[0])
	if factory.IsNone() {
		return object.Absent, object.NewKeyError(args[1])
	}
	value, err := object.Call(m, factory)
	if err != nil {
		return object.Absent, err
	}
	return value, object.SetItem(m, args[0], args[1], value)
}

func reprDefaultDict(m *object.Machine, self object.Value) (string, error) {
	items, err := dicts.ReprDict(m, self)
	if err != nil {
		return "", err
	}
	factory := defaultFactory.Load(self)
	shown, err := object.GuardRepr(m, factory, "...", func() (string, error) { return object.Repr(m, factory) })
	return self.Type().Name + "(" + shown + ", " + items + ")", err
}

// like returns a defaultdict of the same class and factory as the model, with other items.
func like(m *object.Machine, model, items object.Value) (object.Value, error) {
	return object.Call(m, object.Ref(model.Type()), defaultFactory.Load(model), items)
}

func copyDefaultDict(m *object.Machine, args object.Args) (object.Value, error) {
	return like(m, args[0], args[0])
}

func mergeDefaultDicts(m *object.Machine, a, b object.Value) (object.Value, error) {
	if !a.IsInstance(object.DictType) || !b.IsInstance(object.DictType) {
		return object.NotImplemented, nil
	}
	model := a
	if !a.IsInstance(defaultDictType) {
		model = b
	}
	result, err := like(m, model, a)
	if dict, ok := result.Object().(*object.Dict); ok && err == nil {
		err = dicts.Update(m, dict, b)
	}
	return result, err
}

var nameItems = object.Name("items")

func reduceDefaultDict(m *object.Machine, args object.Args) (object.Value, error) {
	self, arguments := args[0], object.EmptyTuple
	if factory := defaultFactory.Load(self); !factory.IsNone() {
		arguments = object.NewTuple(factory)
	}
	items, err := object.CallMethod(m, self, nameItems)
	if err == nil {
		items, err = object.Iter(m, items)
	}
	return object.TupleOf(object.Ref(self.Type()), object.Ref(arguments), object.None, object.None, items), err
}
