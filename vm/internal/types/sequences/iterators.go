package sequences

import "github.com/ouro/ouro/vm/internal/object"

var (
	listIteratorType  = object.NewType("list_iterator", object.ObjectType, 0)
	tupleIteratorType = object.NewType("tuple_iterator", object.ObjectType, 0)
	listReverserType  = object.NewType("list_reverseiterator", object.ObjectType, 0)

	// ReversedType is the builtin reversed.
	ReversedType = object.NewType("reversed", object.ObjectType, object.Subclassable)
)

func init() {
	forward := object.Definition{Methods: []object.Func{
		object.Fn("__length_hint__()", itemIteratorLengthHint),
		object.Fn("__reduce__()", reduceItemIterator),
		object.Fn("__setstate__(state, /)", seekItemIterator),
	}}
	object.DefineIterator(listIteratorType, nextItem, forward)
	object.DefineIterator(tupleIteratorType, nextItem, forward)

	backward := object.Definition{Methods: []object.Func{
		object.Fn("__length_hint__()", reverserLengthHint),
		object.Fn("__reduce__()", reduceReverser),
		object.Fn("__setstate__(state, /)", seekReverser),
	}}
	object.DefineIterator(listReverserType, (*reverser).nextOfList, backward)
	backward.Doc, backward.New = "An iterator over a sequence from its end.", newReversed
	object.DefineIterator(ReversedType, (*reverser).next, backward)
}

func newItemIterator(t *object.Type, sequence object.Value) object.Value {
	it := object.Alloc[object.ItemIterator](t)
	it.Sequence, it.Items = sequence, itemsOf(sequence)
	return object.Ref(it)
}

// StartIterator is iter(sequence) for a value that IsSequence, in an iterator that is part of another object.
func StartIterator(it *object.ItemIterator, sequence object.Value) object.Value {
	t := listIteratorType
	if sequence.Type() == object.TupleType {
		t = tupleIteratorType
	}
	object.InitPart(&it.Header, t)
	it.Sequence, it.Items = sequence, itemsOf(sequence)
	return object.Ref(it)
}

func iterateList(_ *object.Machine, self object.Value) (object.Value, error) {
	return newItemIterator(listIteratorType, self), nil
}

func iterateTuple(_ *object.Machine, self object.Value) (object.Value, error) {
	return newItemIterator(tupleIteratorType, self), nil
}

func nextItem(it *object.ItemIterator, _ *object.Machine) (object.Value, error) {
	return it.Next(), nil
}

func itemIteratorLengthHint(_ *object.Machine, args object.Args) (object.Value, error) {
	if it := args[0].Object().(*object.ItemIterator); it.Items != nil {
		return object.Int(max(0, len(*it.Items)-it.Index)), nil
	}
	return object.Int(0), nil
}

func reduceItemIterator(m *object.Machine, args object.Args) (object.Value, error) {
	if it := args[0].Object().(*object.ItemIterator); it.Items != nil {
		return object.ReduceToBuiltin(m, "iter", it.Sequence, object.Int(it.Index))
	}
	return object.ReduceToBuiltin(m, "iter", object.Ref(object.EmptyTuple))
}

func seekItemIterator(m *object.Machine, args object.Args) (object.Value, error) {
	index, err := object.ToInt(m, args[1])
	if it := args[0].Object().(*object.ItemIterator); it.Items != nil && err == nil {
		it.Index = max(0, min(index, len(*it.Items)))
	}
	return object.None, err
}

// A reverser walks a sequence from its end.
type reverser struct {
	object.Header
	sequence  object.Value // absent once exhausted
	remaining int
}

func newReverser(t *object.Type, sequence object.Value, length int) object.Value {
	it := object.Alloc[reverser](t)
	it.sequence, it.remaining = sequence, length
	return object.Ref(it)
}

func reverseList(_ *object.Machine, args object.Args) (object.Value, error) {
	return newReverser(listReverserType, args[0], len(asList(args[0]).Items)), nil
}

var (
	reversedSignature = object.NewSignature("reversed(sequence, /)")
	nameReversed      = object.Name("__reversed__")
)

func newReversed(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := reversedSignature.BindNew(t, args, names)
	if err != nil {
		return object.Absent, err
	}
	sequence := args[0]
	if sequence.Type() == object.ListType {
		return reverseList(m, args)
	}
	if sequence.Type() == object.RangeType {
		return reverseRange(m, args)
	}
	method := sequence.Type().Lookup(nameReversed)
	if method.IsNone() || method.IsAbsent() && sequence.Type().GetItem == nil {
		return object.Absent, object.Errorf(object.TypeError, "'%s' object is not reversible", sequence.TypeName())
	}
	if !method.IsAbsent() {
		return object.CallUnbound(m, method, sequence, nil, nil)
	}
	length, err := object.Len(m, sequence)
	return newReverser(t, sequence, length), err
}

func (it *reverser) stop() (object.Value, error) {
	it.sequence, it.remaining = object.Absent, 0
	return object.Absent, nil
}

func (it *reverser) nextOfList(*object.Machine) (object.Value, error) {
	if it.remaining == 0 || it.remaining > len(asList(it.sequence).Items) {
		return it.stop()
	}
	it.remaining--
	return asList(it.sequence).Items[it.remaining], nil
}

func (it *reverser) next(m *object.Machine) (object.Value, error) {
	if it.remaining == 0 {
		return it.stop()
	}
	it.remaining--
	item, err := object.GetItem(m, it.sequence, object.Int(it.remaining))
	if object.Raised(err, object.IndexError) || object.Raised(err, object.StopIteration) {
		return it.stop()
	}
	return item, err
}

func reverserLengthHint(m *object.Machine, args object.Args) (object.Value, error) {
	it := args[0].Object().(*reverser)
	if it.sequence.IsAbsent() {
		return object.Int(0), nil
	}
	if length, err := object.Len(m, it.sequence); err != nil || length < it.remaining {
		return object.Int(0), err
	}
	return object.Int(it.remaining), nil
}

func reduceReverser(m *object.Machine, args object.Args) (object.Value, error) {
	if it := args[0].Object().(*reverser); !it.sequence.IsAbsent() {
		return object.ReduceToBuiltin(m, "reversed", it.sequence, object.Int(it.remaining-1))
	}
	return object.ReduceToBuiltin(m, "reversed", object.Ref(object.EmptyTuple))
}

func seekReverser(m *object.Machine, args object.Args) (object.Value, error) {
	it := args[0].Object().(*reverser)
	index, err := object.ToInt(m, args[1])
	if err != nil || it.sequence.IsAbsent() {
		return object.None, err
	}
	length, err := object.Len(m, it.sequence)
	if err == nil && !it.sequence.IsAbsent() {
		it.remaining = max(-1, min(index, length-1)) + 1
	}
	return object.None, err
}
