// Package builtins is the builtins module: its functions, and its names for the built-in types.
// Importing it brings in the definitions of all those types.
package builtins

import (
	"sync"

	"github.com/ouro/ouro/vm/internal/importer"
	"github.com/ouro/ouro/vm/internal/interp"
	"github.com/ouro/ouro/vm/internal/modules/io"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/classes"
	_ "github.com/ouro/ouro/vm/internal/types/dicts"
	_ "github.com/ouro/ouro/vm/internal/types/exceptions"
	"github.com/ouro/ouro/vm/internal/types/memoryview"
	"github.com/ouro/ouro/vm/internal/types/sequences"
	_ "github.com/ouro/ouro/vm/internal/types/singletons"
	_ "github.com/ouro/ouro/vm/internal/types/text"
)

type (
	value   = object.Value
	machine = object.Machine
)

var (
	absent       = object.Absent
	nameBuiltins = object.Name("builtins")
	nameDebug    = object.Name("__debug__")
)

// Install gives a machine its builtins module.
func Install(m *machine, debug bool) {
	m.Builtins = template().Copy()
	m.Builtins.SetStr(nameDebug, object.Bool(debug))
	module := object.Alloc[object.Module](object.ModuleType)
	object.SetOwnDict(object.Ref(module), m.Builtins)
	m.Modules.SetStr(nameBuiltins, object.Ref(module))
}

// template is the namespace that every machine starts with a copy of. Its values are immutable.
var template = sync.OnceValue(func() *object.Dict {
	module := object.NewModule("builtins")
	module.Set("__name__", object.Ref(nameBuiltins))
	module.Set("__package__", object.Ref(object.EmptyStr))
	module.AddFunctions(interp.BuildClass, importer.Builtin, io.Open)
	for _, functions := range [][]object.Func{objectFunctions, numberFunctions, iterationFunctions, codeFunctions, consoleFunctions} {
		module.AddFunctions(functions...)
	}
	module.AddTypes(
		object.ObjectType, object.TypeType, object.BoolType, object.IntType, object.FloatType, object.ComplexType,
		object.StrType, object.BytesType, object.ByteArrayType,
		object.TupleType, object.ListType, object.RangeType, object.SliceType,
		object.DictType, object.SetType, object.FrozenSetType,
		object.PropertyType, object.ClassMethodType, object.StaticMethodType, classes.SuperType,
		object.EnumerateType, zipType, mapType, filterType, sequences.ReversedType, memoryview.Type, object.ExceptionGroup,
	)
	module.AddTypes(object.ExceptionTypes()...)
	for _, constant := range []object.Constant{
		{Name: "None", Value: object.None}, {Name: "True", Value: object.True}, {Name: "False", Value: object.False},
		{Name: "Ellipsis", Value: object.Ellipsis}, {Name: "NotImplemented", Value: object.NotImplemented},
		{Name: "EnvironmentError", Value: object.Ref(object.OSError)}, {Name: "IOError", Value: object.Ref(object.OSError)},
		{Name: "__debug__", Value: object.True},
	} {
		module.Set(constant.Name, constant.Value)
	}
	return module.Dict()
})

// boolean and text turn the results of a generic operation into a function's.

func boolean(result bool, err error) (value, error) { return object.Bool(result), err }

func text(result string, err error) (value, error) { return object.String(result), err }
