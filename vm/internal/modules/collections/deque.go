package collections

import (
	"fmt"
	"math"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/aliases"
	"github.com/ouro/ouro/vm/internal/types/sequences"
)

var dequeType = object.NewType("collections.deque", object.ObjectType, object.Subclassable|object.HasWeakRefs|object.Concatenates|object.MatchesSequence)

func asDeque(v object.Value) *deque { return v.Object().(*deque) }

func init() {
	var d object.Definition
	d.Doc = "A sequence that grows and shrinks cheaply at both ends."
	d.Slots = object.Slots{
		New: newDeque, Init: initDeque, Repr: reprDeque, Compare: compareDeques,
		GetItem: getDequeItem, SetItem: setDequeItem, Contains: dequeContains,
		Len: func(_ *object.Machine, self object.Value) (int, error) { return asDeque(self).length, nil },
		Iter: func(_ *object.Machine, self object.Value) (object.Value, error) {
			return asDeque(self).iterator(dequeIteratorType), nil
		},
	}
	d.Binary[object.Add], d.Inplace[object.Add] = concatenateDeques, extendInPlace
	d.Binary[object.Multiply], d.Reflected[object.Multiply], d.Inplace[object.Multiply] = repeatDeque, repeatDeque, repeatInPlace
	d.Methods = []object.Func{
		object.Fn("append(item, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.None, asDeque(args[0]).pushRight(m, args[1])
		}),
		object.Fn("appendleft(item, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.None, asDeque(args[0]).pushLeft(m, args[1])
		}),
		object.Fn("extend(iterable, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.None, extend(m, args[0], args[1], (*deque).pushRight)
		}),
		object.Fn("extendleft(iterable, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.None, extend(m, args[0], args[1], (*deque).pushLeft)
		}),
		object.Fn("pop()", popping((*deque).popRight)),
		object.Fn("popleft()", popping((*deque).popLeft)),
		object.Fn("clear()", dequeClear),
		object.Fn("copy()", dequeCopy),
		object.Fn("__copy__()", dequeCopy),
		object.Fn("count(value, /)", dequeCount),
		object.Fn("index(value, start=, stop=, /)", dequeIndex),
		object.Fn("insert(index, value, /)", dequeInsert),
		object.Fn("remove(value, /)", dequeRemove),
		object.Fn("reverse()", dequeReverse),
		object.Fn("rotate(n=, /)", dequeRotate),
		object.Fn("__reversed__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
			return asDeque(args[0]).iterator(dequeReverserType), nil
		}),
		object.Fn("__reduce__()", reduceDeque),
	}
	d.ClassMethods = aliases.Subscriptable
	d.Getters = []object.Getter{{Name: "maxlen", Get: func(_ *object.Machine, self object.Value) (object.Value, error) { return asDeque(self).maxLen(), nil }}}
	dequeType.Define(d)
}

func (d *deque) maxLen() object.Value {
	if d.limit == unbounded {
		return object.None
	}
	return object.Int(d.limit)
}

// arguments returns those that would make a deque like this one of some items.
func (d *deque) arguments(items object.Value) []object.Value {
	if d.limit == unbounded {
		return []object.Value{items}
	}
	return []object.Value{items, d.maxLen()}
}

func newDeque(_ *object.Machine, t *object.Type, _ object.Args, _ object.Names) (object.Value, error) {
	d := object.Alloc[deque](t)
	d.limit = unbounded
	return object.Ref(d), nil
}

var dequeSignature = object.NewSignature("deque(iterable=, maxlen=)")

func initDeque(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	args, err := dequeSignature.Bind(args, names)
	if err != nil {
		return err
	}
	limit := unbounded
	if args.Given(1) {
		if !args[1].IsInteger() {
			return object.Errorf(object.TypeError, "an integer is required")
		}
		if limit, err = object.ToInt(m, args[1]); err != nil {
			return err
		}
		if limit < 0 {
			return object.Errorf(object.ValueError, "maxlen must be non-negative")
		}
	}
	d := asDeque(self)
	d.clear()
	d.limit = limit
	return extend(m, self, args.Or(0, object.Ref(object.EmptyTuple)), (*deque).pushRight)
}

func extend(m *object.Machine, self, iterable object.Value, push func(*deque, *object.Machine, object.Value) error) error {
	d := asDeque(self)
	if iterable == self {
		items, err := d.items(m)
		if err != nil {
			return err
		}
		iterable = object.Ref(object.NewList(items))
	}
	defer m.Stack.Release(m.Stack.Hold(object.Ref(d)))
	return object.ForEach(m, iterable, func(item object.Value) error { return push(d, m, item) })
}

func extendInPlace(m *object.Machine, self, other object.Value) (object.Value, error) {
	return self, extend(m, self, other, (*deque).pushRight)
}

func popping(pop func(*deque) object.Value) object.NativeFunc {
	return func(_ *object.Machine, args object.Args) (object.Value, error) {
		d := asDeque(args[0])
		if d.length == 0 {
			return object.Absent, object.Errorf(object.IndexError, "pop from an empty deque")
		}
		return pop(d), nil
	}
}

func reprDeque(m *object.Machine, self object.Value) (string, error) {
	return object.GuardRepr(m, self, "[...]", func() (string, error) {
		items, err := object.Collect(m, self)
		if err != nil {
			return "", err
		}
		closing := "])"
		if limit := asDeque(self).limit; limit != unbounded {
			closing = fmt.Sprintf("], maxlen=%d)", limit)
		}
		return object.ReprItems(m, self.Type().Name+"([", items, closing)
	})
}

func compareDeques(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	if !other.IsInstance(dequeType) {
		return object.NotImplemented, nil
	}
	a, err := asDeque(self).items(m)
	if err != nil {
		return object.Absent, err
	}
	b, err := asDeque(other).items(m)
	if err != nil {
		return object.Absent, err
	}
	return object.Compare(m, op, object.Ref(object.NewList(a)), object.Ref(object.NewList(b)))
}

func (d *deque) position(m *object.Machine, key object.Value) (int, error) {
	if !object.HasIndex(key) {
		return 0, object.Errorf(object.TypeError, "sequence index must be integer, not '%s'", key.TypeName())
	}
	index, err := object.ToItemIndex(m, key)
	if index < 0 {
		index += d.length
	}
	if err == nil && uint(index) >= uint(d.length) {
		err = object.Errorf(object.IndexError, "deque index out of range")
	}
	return index, err
}

func getDequeItem(m *object.Machine, self, key object.Value) (object.Value, error) {
	d := asDeque(self)
	index, err := d.position(m, key)
	if err != nil {
		return object.Absent, err
	}
	return *d.at(index), nil
}

func setDequeItem(m *object.Machine, self, key, value object.Value) error {
	d := asDeque(self)
	index, err := d.position(m, key)
	if err != nil {
		return err
	}
	if value.IsAbsent() {
		return d.remove(m, index)
	}
	*d.at(index) = value
	return nil
}

func dequeContains(m *object.Machine, self, item object.Value) (bool, error) {
	index, err := asDeque(self).find(m, item, 0, math.MaxInt, object.RuntimeError)
	return index >= 0, err
}

func dequeClear(_ *object.Machine, args object.Args) (object.Value, error) {
	asDeque(args[0]).clear()
	return object.None, nil
}

func dequeCopy(m *object.Machine, args object.Args) (object.Value, error) {
	self := args[0]
	result, err := object.Call(m, object.Ref(self.Type()), asDeque(self).arguments(self)...)
	if err == nil && !result.IsInstance(dequeType) {
		return object.Absent, object.Errorf(object.TypeError, "%s() must return a deque, not %s", self.TypeName(), result.TypeName())
	}
	return result, err
}

// onCopy applies an in-place operator to a copy of a deque.
func onCopy(m *object.Machine, apply object.BinaryFunc, self, operand object.Value) (object.Value, error) {
	result, err := dequeCopy(m, object.Args{self})
	if err != nil {
		return object.Absent, err
	}
	return apply(m, result, operand)
}

func concatenateDeques(m *object.Machine, self, other object.Value) (object.Value, error) {
	if !other.IsInstance(dequeType) {
		return object.NotImplemented, nil
	}
	return onCopy(m, extendInPlace, self, other)
}

func repeatDeque(m *object.Machine, self, count object.Value) (object.Value, error) {
	return onCopy(m, repeatInPlace, self, count)
}

func repeatInPlace(m *object.Machine, self, count object.Value) (object.Value, error) {
	if !object.HasIndex(count) {
		return object.NotImplemented, nil
	}
	times, err := object.ToInt(m, count)
	if err != nil {
		return object.Absent, err
	}
	d := asDeque(self)
	if d.limit != unbounded && d.length > 0 {
		times = min(times, d.limit/d.length+1) // more would only push these out
	}
	items, err := d.items(m)
	if err != nil {
		return object.Absent, err
	}
	repeated, err := object.Binary(m, object.Multiply, object.Ref(object.NewList(items)), object.Int(times))
	if err != nil {
		return object.Absent, err
	}
	d.clear()
	return extendInPlace(m, self, repeated)
}

func dequeCount(m *object.Machine, args object.Args) (object.Value, error) {
	return sequences.CountOf(m, asDeque(args[0]).iterator(dequeIteratorType), args[1])
}

func dequeIndex(m *object.Machine, args object.Args) (object.Value, error) {
	d := asDeque(args[0])
	span, err := sequences.SearchBounds(m, args.Opt(2), args.Opt(3))
	if err != nil {
		return object.Absent, err
	}
	span = span.Within(d.length)
	index, err := d.find(m, args[1], span.Start, span.Stop, object.RuntimeError)
	if index < 0 {
		return object.Absent, sequences.NotFound(m, args[1], "deque")
	}
	return object.Int(index), err
}

func dequeInsert(m *object.Machine, args object.Args) (object.Value, error) {
	d := asDeque(args[0])
	index, err := object.ToInt(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	if d.length == d.limit {
		return object.Absent, object.Errorf(object.IndexError, "deque already at its maximum size")
	}
	return object.None, d.insert(m, object.Span{Start: index, Step: 1}.Within(d.length).Start, args[2])
}

func dequeRemove(m *object.Machine, args object.Args) (object.Value, error) {
	d := asDeque(args[0])
	index, err := d.find(m, args[1], 0, math.MaxInt, object.IndexError)
	if err != nil {
		return object.Absent, err
	}
	if index < 0 {
		return object.Absent, sequences.NotFound(m, args[1], "deque")
	}
	return object.None, d.remove(m, index)
}

func dequeReverse(m *object.Machine, args object.Args) (object.Value, error) {
	d := asDeque(args[0])
	for i, j := 0, d.length-1; i < j; i, j = i+1, j-1 {
		*d.at(i), *d.at(j) = *d.at(j), *d.at(i)
	}
	d.edits++
	return object.None, m.Tick(d.length / 4)
}

func dequeRotate(m *object.Machine, args object.Args) (object.Value, error) {
	steps, err := object.ToInt(m, args.Or(1, object.Int(1)))
	if err != nil {
		return object.Absent, err
	}
	return object.None, asDeque(args[0]).rotate(m, steps)
}

var nameGetState = object.Name("__getstate__")

func reduceDeque(m *object.Machine, args object.Args) (object.Value, error) {
	self, arguments := args[0], object.EmptyTuple
	if d := asDeque(self); d.limit != unbounded {
		arguments = object.AdoptTuple(d.arguments(object.Ref(object.EmptyTuple)))
	}
	state, err := object.CallMethod(m, self, nameGetState)
	if err != nil {
		return object.Absent, err
	}
	items, err := object.Iter(m, self)
	return object.TupleOf(object.Ref(self.Type()), object.Ref(arguments), state, items), err
}
