// Package aliases defines the objects that annotations evaluate to: list[int] is a GenericAlias, and
// int | str a UnionType.
package aliases

import (
	"slices"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

// GenericAliasType is types.GenericAlias.
var GenericAliasType = object.NewType("types.GenericAlias", object.ObjectType, object.Subclassable|object.HasWeakRefs)

// Subscriptable is the ClassMethods of a type that takes parameters, as in list[int].
var Subscriptable = []object.Func{object.Fn("__class_getitem__(item, /)", func(_ *object.Machine, args object.Args) (object.Value, error) {
	return object.Ref(newAlias(GenericAliasType, args[0], args[1])), nil
})}

type alias struct {
	object.Header
	origin   object.Value
	args     *object.Tuple
	unpacked bool // as in *tuple[int]
}

func asAlias(v object.Value) *alias { return v.Object().(*alias) }

func newAlias(t *object.Type, origin, args object.Value) *alias {
	a := object.Alloc[alias](t)
	a.origin, a.args = origin, asArguments(args)
	return a
}

func asArguments(key object.Value) *object.Tuple {
	if tuple, ok := key.Object().(*object.Tuple); ok {
		return tuple
	}
	return object.NewTuple(key)
}

func init() {
	GenericAliasType.Define(object.Definition{
		Doc: "A class with type arguments, such as list[int].",
		Slots: object.Slots{
			New: constructAlias, Call: callAlias, Repr: reprAlias, Hash: hashAlias, Compare: compareAliases,
			GetAttr: getAliasAttr, GetItem: subscriptAlias, Iter: unpackAlias,
		},
		Operators: map[object.Operator]object.BinaryFunc{object.Or: Union},
		Methods: []object.Func{
			object.Fn("__mro_entries__(bases, /)", func(_ *object.Machine, args object.Args) (object.Value, error) {
				return object.TupleOf(asAlias(args[0]).origin), nil
			}),
			object.Fn("__instancecheck__(instance, /)", refuseCheck("isinstance")),
			object.Fn("__subclasscheck__(subclass, /)", refuseCheck("issubclass")),
			object.Fn("__reduce__()", reduceAlias),
			object.Fn("__dir__()", dirAlias),
		},
		Getters: []object.Getter{
			{Name: "__origin__", Get: func(_ *object.Machine, self object.Value) (object.Value, error) { return asAlias(self).origin, nil }},
			{Name: "__args__", Get: func(_ *object.Machine, self object.Value) (object.Value, error) {
				return object.Ref(asAlias(self).args), nil
			}},
			{Name: "__unpacked__", Get: func(_ *object.Machine, self object.Value) (object.Value, error) {
				return object.Bool(asAlias(self).unpacked), nil
			}},
			{Name: "__parameters__", Get: func(m *object.Machine, self object.Value) (object.Value, error) {
				return object.RefOrError(parametersOf(m, asAlias(self).args))
			}},
			{Name: "__typing_unpacked_tuple_args__", Get: unpackedTupleArgs},
		},
	})
}

var aliasSignature = object.NewSignature("GenericAlias(origin, args, /)")

func constructAlias(_ *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := aliasSignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	return object.Ref(newAlias(t, args[0], args[1])), nil
}

var nameOrigClass = object.Name("__orig_class__")

func callAlias(m *object.Machine, self object.Value, args object.Args, names object.Names) (object.Value, error) {
	instance, err := object.CallKeywords(m, asAlias(self).origin, args, names)
	if err != nil {
		return object.Absent, err
	}
	err = object.SetAttr(m, instance, nameOrigClass, self)
	if object.Raised(err, object.AttributeError) || object.Raised(err, object.TypeError) {
		return instance, nil
	}
	return instance, err
}

func reprAlias(m *object.Machine, self object.Value) (string, error) {
	a := asAlias(self)
	origin, err := describe(m, a.origin)
	if err != nil {
		return "", err
	}
	if a.unpacked {
		origin = "*" + origin
	}
	if len(a.args.Items) == 0 {
		return origin + "[()]", nil
	}
	args, err := describeAll(m, a.args.Items, ", ", describeArgument)
	return origin + "[" + args + "]", err
}

func describeArgument(m *object.Machine, v object.Value) (string, error) {
	if v.Type() != object.ListType {
		return describe(m, v)
	}
	text, err := describeAll(m, slices.Clone(v.UncheckedList().Items), ", ", describe)
	return "[" + text + "]", err
}

func describeAll(m *object.Machine, items []object.Value, separator string, each func(*object.Machine, object.Value) (string, error)) (string, error) {
	var text strings.Builder
	before := ""
	for _, item := range items {
		part, err := each(m, item)
		if err == nil {
			err = object.WriteText(m, &text, before, part)
		}
		if err != nil {
			return "", err
		}
		before = separator
	}
	return text.String(), nil
}

var describingNames = [...]*object.Str{object.Name("__origin__"), object.Name("__qualname__"), object.Name("__module__")}

// describe writes a type argument as source would: a class by its name, anything else by its repr.
func describe(m *object.Machine, v object.Value) (string, error) {
	if v == object.Ellipsis {
		return "...", nil
	}
	var found [len(describingNames)]object.Value
	for i, name := range describingNames {
		var err error
		if found[i], err = object.OptionalAttr(m, v, name); err != nil {
			return "", err
		}
	}
	name, named := found[1].Str()
	module, placed := found[2].Str()
	switch {
	case !found[0].IsAbsent() || !named || !placed:
		return object.Repr(m, v)
	case module.Text() == "builtins":
		return name.Text(), nil
	}
	return module.Text() + "." + name.Text(), nil
}

func (a *alias) identity() object.Value {
	return object.TupleOf(a.origin, object.Ref(a.args), object.Bool(a.unpacked))
}

func hashAlias(m *object.Machine, self object.Value) (int64, error) {
	return object.Hash(m, asAlias(self).identity())
}

func compareAliases(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	b, ok := other.Object().(*alias)
	if !ok || op != object.Eq && op != object.Ne {
		return object.NotImplemented, nil
	}
	return object.Compare(m, op, asAlias(self).identity(), b.identity())
}

// ownAttributes are those that an alias does not take from its origin.
var ownAttributes = []string{
	"__class__", "__bases__", "__origin__", "__args__", "__unpacked__", "__parameters__",
	"__typing_unpacked_tuple_args__", "__mro_entries__", "__reduce_ex__", "__reduce__", "__copy__", "__deepcopy__",
}

func getAliasAttr(m *object.Machine, self object.Value, name *object.Str) (object.Value, error) {
	if slices.Contains(ownAttributes, name.Text()) {
		return object.GenericGetAttr(m, self, name)
	}
	if err := m.Enter("while getting an attribute"); err != nil {
		return object.Absent, err
	}
	defer m.Leave()
	return object.GetAttr(m, asAlias(self).origin, name)
}

func dirAlias(m *object.Machine, args object.Args) (object.Value, error) {
	listed, err := object.CallImported(m, "builtins", "dir", asAlias(args[0]).origin)
	if err != nil {
		return object.Absent, err
	}
	names, err := object.CollectList(m, listed)
	for _, own := range ownAttributes {
		isOwn := func(v object.Value) bool { s, ok := v.Str(); return ok && s.Text() == own }
		if !slices.ContainsFunc(names.Items, isOwn) {
			names.Items = append(names.Items, object.String(own))
		}
	}
	return object.Ref(names), err
}

func subscriptAlias(m *object.Machine, self, key object.Value) (object.Value, error) {
	a := asAlias(self)
	args, err := substitute(m, self, a.args, key)
	if err != nil {
		return object.Absent, err
	}
	result := newAlias(GenericAliasType, a.origin, object.Ref(args))
	result.unpacked = a.unpacked
	return object.Ref(result), nil
}

// unpackAlias yields the one item that *alias stands for.
func unpackAlias(m *object.Machine, self object.Value) (object.Value, error) {
	starred := newAlias(GenericAliasType, asAlias(self).origin, object.Ref(asAlias(self).args))
	starred.unpacked = true
	return object.Iter(m, object.TupleOf(object.Ref(starred)))
}

func unpackedTupleArgs(_ *object.Machine, self object.Value) (object.Value, error) {
	if a := asAlias(self); a.unpacked && a.origin == object.Ref(object.TupleType) {
		return object.Ref(a.args), nil
	}
	return object.None, nil
}

func reduceAlias(m *object.Machine, args object.Args) (object.Value, error) {
	a := asAlias(args[0])
	if !a.unpacked {
		return object.TupleOf(object.Ref(a.Type()), object.TupleOf(a.origin, object.Ref(a.args))), nil
	}
	// An unpacked alias is the only item of the plain one, which min takes out without comparing.
	return object.ReduceToBuiltin(m, "min", object.Ref(newAlias(GenericAliasType, a.origin, object.Ref(a.args))))
}

func refuseCheck(function string) object.NativeFunc {
	return func(*object.Machine, object.Args) (object.Value, error) {
		return object.Absent, object.Errorf(object.TypeError, "%s() argument 2 cannot be a parameterized generic", function)
	}
}
