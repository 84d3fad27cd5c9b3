package collections

import "github.com/ouro/ouro/vm/internal/object"

var tupleGetterType = object.NewType("collections._tuplegetter", object.ObjectType, 0)

// A tupleGetter is a field of a named tuple.
type tupleGetter struct {
	object.Header
	index int
	doc   object.Value
}

func asTupleGetter(v object.Value) *tupleGetter { return v.Object().(*tupleGetter) }

func init() {
	tupleGetterType.Define(object.Definition{
		Slots: object.Slots{
			New: newTupleGetter, Get: getField, Set: setField,
			Repr: func(m *object.Machine, self object.Value) (string, error) {
				return object.ReprItems(m, "_tuplegetter(", asTupleGetter(self).arguments(), ")")
			},
		},
		Methods: []object.Func{object.Fn("__reduce__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
			return object.TupleOf(object.Ref(tupleGetterType), object.TupleOf(asTupleGetter(args[0]).arguments()...)), nil
		})},
		Getters: []object.Getter{{
			Name: "__doc__",
			Get:  func(_ *object.Machine, self object.Value) (object.Value, error) { return asTupleGetter(self).doc, nil },
			Set: func(_ *object.Machine, self, value object.Value) error {
				asTupleGetter(self).doc = object.Args{value}.Or(0, object.None)
				return nil
			},
		}},
	})
}

func (g *tupleGetter) arguments() []object.Value { return []object.Value{object.Int(g.index), g.doc} }

var tupleGetterSignature = object.NewSignature("_tuplegetter(index, doc, /)")

func newTupleGetter(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := tupleGetterSignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	g := object.Alloc[tupleGetter](t)
	g.doc = args[1]
	g.index, err = object.ToInt(m, args[0])
	return object.RefOrError(g, err)
}

func getField(_ *object.Machine, self, instance object.Value, _ *object.Type) (object.Value, error) {
	index := asTupleGetter(self).index
	switch tuple, ok := instance.Object().(*object.Tuple); {
	case instance.IsAbsent():
		return self, nil
	case !ok:
		return object.Absent, object.Errorf(object.TypeError, "descriptor for index '%d' for tuple subclasses doesn't apply to a '%s' object", index, instance.TypeName())
	case uint(index) >= uint(len(tuple.Items)):
		return object.Absent, object.Errorf(object.IndexError, "tuple index out of range")
	default:
		return tuple.Items[index], nil
	}
}

func setField(_ *object.Machine, _, _, value object.Value) error {
	if value.IsAbsent() {
		return object.Errorf(object.AttributeError, "can't delete attribute")
	}
	return object.Errorf(object.AttributeError, "can't set attribute")
}
