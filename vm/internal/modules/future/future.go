// Package future is __future__. The compiler acts on a future statement; this only gives it something
// to import. It is native because stage1 imports it, before there is any library.
package future

import (
	"fmt"

	"github.com/ouro/ouro/vm/internal/object"
)

type release struct {
	major, minor int
	level        string
	serial       int
}

func (r release) tuple() object.Value {
	if r.level == "" {
		return object.None
	}
	return object.TupleOf(object.Int(r.major), object.Int(r.minor), object.Int(0), object.String(r.level), object.Int(r.serial))
}

var python3 = release{3, 0, "alpha", 0}

var features = []struct {
	name, constant      string
	flag                int
	optional, mandatory release
}{
	{"nested_scopes", "CO_NESTED", 0x10, release{2, 1, "beta", 1}, release{2, 2, "alpha", 0}},
	{"generators", "CO_GENERATOR_ALLOWED", 0, release{2, 2, "alpha", 1}, release{2, 3, "final", 0}},
	{"division", "CO_FUTURE_DIVISION", 0x20000, release{2, 2, "alpha", 2}, python3},
	{"absolute_import", "CO_FUTURE_ABSOLUTE_IMPORT", 0x40000, release{2, 5, "alpha", 1}, python3},
	{"with_statement", "CO_FUTURE_WITH_STATEMENT", 0x80000, release{2, 5, "alpha", 1}, release{2, 6, "alpha", 0}},
	{"print_function", "CO_FUTURE_PRINT_FUNCTION", 0x100000, release{2, 6, "alpha", 2}, python3},
	{"unicode_literals", "CO_FUTURE_UNICODE_LITERALS", 0x200000, release{2, 6, "alpha", 2}, python3},
	{"barry_as_FLUFL", "CO_FUTURE_BARRY_AS_BDFL", 0x400000, release{3, 1, "alpha", 2}, release{4, 0, "alpha", 0}},
	{"generator_stop", "CO_FUTURE_GENERATOR_STOP", 0x800000, release{3, 5, "beta", 1}, release{3, 7, "alpha", 0}},
	{"annotations", "CO_FUTURE_ANNOTATIONS", 0x1000000, release{3, 7, "beta", 1}, release{}},
}

type feature struct {
	object.Header
	fields []object.Value // optional, mandatory and compiler_flag
}

var featureType = object.NewType("__future__._Feature", object.ObjectType, 0)

func init() {
	field := func(i int) object.UnaryFunc {
		return func(_ *object.Machine, self object.Value) (object.Value, error) {
			return self.Object().(*feature).fields[i], nil
		}
	}
	method := func(name string, i int) object.Func {
		return object.Fn(fmt.Sprintf("get%sRelease()", name), func(m *object.Machine, args object.Args) (object.Value, error) {
			return field(i)(m, args[0])
		})
	}
	featureType.Define(object.Definition{
		Slots: object.Slots{Repr: func(m *object.Machine, self object.Value) (string, error) {
			return object.ReprItems(m, "_Feature(", self.Object().(*feature).fields, ")")
		}},
		Methods: []object.Func{method("Optional", 0), method("Mandatory", 1)},
		Getters: []object.Getter{{Name: "optional", Get: field(0)}, {Name: "mandatory", Get: field(1)}, {Name: "compiler_flag", Get: field(2)}},
	})
}

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	var names []object.Value
	for _, known := range features {
		f := object.Alloc[feature](featureType)
		f.fields = []object.Value{known.optional.tuple(), known.mandatory.tuple(), object.Int(known.flag)}
		module.Set(known.name, object.Ref(f))
		module.Set(known.constant, object.Int(known.flag))
		names = append(names, object.String(known.name))
	}
	module.Set("all_feature_names", object.Ref(object.NewList(names)))
	module.Set("__all__", object.Ref(object.NewList(append([]object.Value{object.String("all_feature_names")}, names...))))
	return nil
}
