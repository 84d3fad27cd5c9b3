package dicts

import (
	"math"

	"github.com/ouro/ouro/vm/internal/object"
)

// A part is what a view or an iterator shows of each entry.
type part uint8

const (
	keys part = iota
	values
	items
)

var (
	iteratorTypes = [...]*object.Type{
		keys:   object.NewType("dict_keyiterator", object.ObjectType, 0),
		values: object.NewType("dict_valueiterator", object.ObjectType, 0),
		items:  object.NewType("dict_itemiterator", object.ObjectType, 0),
	}
	reverseIteratorTypes = [...]*object.Type{
		keys:   object.NewType("dict_reversekeyiterator", object.ObjectType, 0),
		values: object.NewType("dict_reversevalueiterator", object.ObjectType, 0),
		items:  object.NewType("dict_reverseitemiterator", object.ObjectType, 0),
	}
)

func init() {
	d := object.Definition{Methods: []object.Func{
		object.Fn("__length_hint__()", iteratorLengthHint),
		object.Fn("__reduce__()", iteratorReduce),
	}}
	for shown := range iteratorTypes {
		if part(shown) == items {
			d.NextPair = func(_ *object.Machine, self object.Value) (key, value object.Value, err error) {
				return object.Unchecked[iterator](self).nextEntry()
			}
		}
		object.DefineIterator(iteratorTypes[shown], (*iterator).next, d)
		object.DefineIterator(reverseIteratorTypes[shown], (*iterator).next, d)
	}
}

// An iterator walks a dict's keys, values or items, in either direction.
type iterator struct {
	object.Header
	dict      *object.Dict // nil once exhausted
	position  int
	size      int // what the dict's length must still be
	remaining int
	shown     part
	backwards bool
}

func asIterator(v object.Value) *iterator { return v.Object().(*iterator) }

func newIterator(dict *object.Dict, shown part, backwards bool) object.Value {
	t, position := iteratorTypes[shown], 0
	if backwards {
		t, position = reverseIteratorTypes[shown], math.MaxInt
	}
	it := object.Alloc[iterator](t)
	it.dict, it.position, it.size, it.remaining = dict, position, dict.Len(), dict.Len()
	it.shown, it.backwards = shown, backwards
	return object.Ref(it)
}

// nextEntry returns the next key and value. The key is absent at the end.
func (it *iterator) nextEntry() (key, value object.Value, err error) {
	switch {
	case it.dict == nil:
		return object.Absent, object.Absent, nil
	case it.dict.Len() != it.size:
		it.size = -1
		return object.Absent, object.Absent, it.complain("dictionary changed size during iteration")
	case it.backwards:
		key, value, it.position = it.dict.Previous(it.position)
	default:
		key, value, it.position = it.dict.Next(it.position)
	}
	if key.IsAbsent() {
		it.dict = nil
	} else if it.remaining--; it.remaining < 0 {
		err, it.dict = it.complain("dictionary keys changed during iteration"), nil
		return object.Absent, object.Absent, err
	}
	return key, value, nil
}

func (it *iterator) complain(message string) error {
	if it.dict.Type().IsSubtype(OrderedType) {
		message = "OrderedDict mutated during iteration"
	}
	return object.Errorf(object.RuntimeError, "%s", message)
}

func (it *iterator) next(m *object.Machine) (object.Value, error) {
	key, value, err := it.nextEntry()
	switch {
	case it.shown == keys || key.IsAbsent():
		return key, err
	case it.shown == values:
		return value, nil
	}
	return m.Pair(key, value), nil
}

func iteratorLengthHint(_ *object.Machine, args object.Args) (object.Value, error) {
	if it := asIterator(args[0]); it.dict != nil && it.dict.Len() == it.size {
		return object.Int(it.remaining), nil
	}
	return object.Int(0), nil
}

func iteratorReduce(m *object.Machine, args object.Args) (object.Value, error) {
	twin := *asIterator(args[0])
	rest, err := object.CollectList(m, object.Ref(&twin))
	if err != nil {
		return object.Absent, err
	}
	return object.ReduceToBuiltin(m, "iter", object.Ref(rest))
}
