// Package collections is the module _collections: the parts of collections that must be fast.
package collections

import (
	"math"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/classes"
	"github.com/ouro/ouro/vm/internal/types/dicts"
)

func init() { dicts.DefineOrdered(classes.DictGetter) }

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	module.AddTypes(dequeType, defaultDictType, tupleGetterType, dicts.OrderedType)
	module.AddFunctions(object.Fn("_count_elements(mapping, iterable, /)", countElements))
	return nil
}

var (
	nameGet     = object.Name("get")
	nameSetItem = object.Name("__setitem__")
)

// countElements adds one to a mapping's count of each item. It is Counter's inner loop.
func countElements(m *object.Machine, args object.Args) (object.Value, error) {
	mapping := args[0]
	dict, direct := mapping.Object().(*object.Dict)
	for _, name := range [...]*object.Str{nameGet, nameSetItem} {
		direct = direct && mapping.Type().Lookup(name) == object.DictType.Lookup(name)
	}
	return object.None, object.ForEach(m, args[1], func(item object.Value) (err error) {
		var count object.Value
		if direct {
			count, err = dict.Get(m, item)
		} else {
			count, err = object.CallMethod(m, mapping, nameGet, item, object.Int(0))
		}
		switch {
		case err != nil:
		case count.IsAbsent() || count.IsInt() && count.Int() < math.MaxInt64:
			count = object.Int(count.Int() + 1)
		default:
			count, err = object.Binary(m, object.Add, count, object.Int(1))
		}
		if err != nil {
			return err
		}
		return object.SetItem(m, mapping, item, count)
	})
}
