// Package operator is the module of that name: Python's operators as functions.
package operator

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/sequences"
)

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	add := func(name, parameters string, fn object.NativeFunc) {
		function := object.NewBuiltin("operator", object.Fn(name+parameters, fn))
		module.Set(name, function)
		module.Set("__"+strings.TrimSuffix(name, "_")+"__", function)
	}
	addOperators(add)
	add("not_", one, func(m *object.Machine, args object.Args) (object.Value, error) {
		truth, err := object.Truth(m, args[0])
		return object.Bool(!truth), err
	})
	add("index", one, func(m *object.Machine, args object.Args) (object.Value, error) { return object.Index(m, args[0]) })
	add("concat", two, concatenation(object.Binary))
	add("iconcat", two, concatenation(object.Inplace))
	add("contains", two, func(m *object.Machine, args object.Args) (object.Value, error) {
		return boxed(object.Contains(m, args[0], args[1]))
	})
	add("getitem", two, func(m *object.Machine, args object.Args) (object.Value, error) {
		return object.GetItem(m, args[0], args[1])
	})
	add("setitem", "(a, b, c, /)", setItem)
	add("delitem", two, setItem)
	module.AddFunctions(
		object.Fn("truth"+one, func(m *object.Machine, args object.Args) (object.Value, error) {
			return boxed(object.Truth(m, args[0]))
		}),
		object.Fn("is_"+two, func(_ *object.Machine, args object.Args) (object.Value, error) {
			return object.Bool(args[0] == args[1]), nil
		}),
		object.Fn("is_not"+two, func(_ *object.Machine, args object.Args) (object.Value, error) {
			return object.Bool(args[0] != args[1]), nil
		}),
		object.Fn("countOf"+two, func(m *object.Machine, args object.Args) (object.Value, error) {
			return sequences.CountOf(m, args[0], args[1])
		}),
		object.Fn("indexOf"+two, indexOf),
		object.Fn("length_hint(obj, default=, /)", lengthHint),
		object.RawFn("call", call),
	)
	module.Set("__call__", module.Dict().GetStr(object.NewStr("call")))
	module.AddTypes(attrGetterType, itemGetterType, methodCallerType)
	return nil
}

const one, two = "(a, /)", "(a, b, /)"

// addOperators adds a function for each operator, named after its special method.
func addOperators(add func(name, parameters string, fn object.NativeFunc)) {
	stem := func(method *object.Str) string { return strings.Trim(method.Text(), "_") }
	for op := range object.Comparisons {
		add(stem(op.Spelling().Method), two, func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.Compare(m, op, args[0], args[1])
		})
	}
	for op := range object.UnaryOperators {
		apply := func(m *object.Machine, args object.Args) (object.Value, error) { return object.Unary(m, op, args[0]) }
		if add(stem(op.Spelling().Method), one, apply); op == object.Invert {
			add("inv", one, apply)
		}
	}
	for op := range object.DivMod {
		name := stem(op.Spelling().Method)
		add("i"+name, two, func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.Inplace(m, op, args[0], args[1])
		})
		if op == object.And || op == object.Or {
			name += "_"
		}
		add(name, two, func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.Binary(m, op, args[0], args[1])
		})
	}
}

func boxed(truth bool, err error) (object.Value, error) { return object.Bool(truth), err }

func setItem(m *object.Machine, args object.Args) (object.Value, error) {
	return object.None, object.SetItem(m, args[0], args[1], args.Opt(2))
}

func concatenation(apply func(m *object.Machine, op object.Operator, a, b object.Value) (object.Value, error)) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		if args[0].Type().GetItem == nil || args[0].IsInstance(object.DictType) {
			return object.Absent, object.Errorf(object.TypeError, "'%s' object can't be concatenated", args[0].TypeName())
		}
		return apply(m, object.Add, args[0], args[1])
	}
}

func indexOf(m *object.Machine, args object.Args) (object.Value, error) {
	return sequences.IndexOf(m, args[0], args[1])
}

func lengthHint(m *object.Machine, args object.Args) (object.Value, error) {
	fallback, err := object.ToInt(m, args.Or(1, object.Int(0)))
	if err != nil {
		return object.Absent, err
	}
	length, err := object.LengthHint(m, args[0], fallback)
	return object.Int(length), err
}

func call(m *object.Machine, args object.Args, names object.Names) (object.Value, error) {
	if len(args) == len(names) {
		return object.Absent, object.Errorf(object.TypeError, "call expected at least 1 argument, got 0")
	}
	return object.CallKeywords(m, args[0], args[1:], names)
}
