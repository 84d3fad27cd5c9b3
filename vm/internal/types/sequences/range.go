package sequences

import (
	"math"
	"math/big"

	"github.com/ouro/ouro/vm/internal/object"
)

// A range is an object.Range if its bounds and length fit 64 bits, and otherwise a wideRange. Making,
// indexing, searching and iterating are done directly on the first; everything else is written once,
// for the second.

type wideRange struct {
	object.Header
	start, stop, step, length *big.Int
}

var (
	rangeIteratorType     = object.NewType("range_iterator", object.ObjectType, 0)
	wideRangeIteratorType = object.NewType("longrange_iterator", object.ObjectType, 0)
)

func init() {
	object.RangeType.Define(object.Definition{
		Doc: "The integers from start up to stop, in steps.",
		Convert: func(m *object.Machine, stop object.Value) (object.Value, error) {
			if stop.IsInt() {
				return m.Range(0, stop.Int(), 1, max(stop.Int(), 0)), nil
			}
			return newRange(m, object.RangeType, object.Args{stop}, nil)
		},
		Slots: object.Slots{
			New: newRange, Repr: reprRange, Hash: hashRange, Compare: compareRanges,
			Bool: rangeTruth, Len: rangeLength, GetItem: getRangeItem, Contains: rangeContains, Iter: iterateRange,
		},
		Methods: []object.Func{
			object.Fn("count(value, /)", rangeCount),
			object.Fn("index(value, /)", rangeIndex),
			object.Fn("__reversed__()", reverseRange),
			object.Fn("__reduce__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
				return object.TupleOf(object.Ref(object.RangeType), object.TupleOf(boundsOf(args[0])...)), nil
			}),
		},
		Getters: boundGetters(boundsOf),
	})
	iterator := object.Definition{Methods: []object.Func{
		object.Fn("__length_hint__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
			return object.FromBig(restOf(args[0]).length), nil
		}),
		object.Fn("__reduce__()", func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.ReduceToBuiltin(m, "iter", restOf(args[0]).narrow(), object.None)
		}),
	}}
	object.DefineIterator(rangeIteratorType, (*rangeIterator).next, iterator)
	object.DefineIterator(wideRangeIteratorType, (*wideRangeIterator).next, iterator)
}

func sum(a, b *big.Int) *big.Int { return new(big.Int).Add(a, b) }

var rangeSignature = object.NewSignature("range(start, stop=, step=, /)")

func newRange(m *object.Machine, _ *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := rangeSignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	bounds := [...]object.Value{object.Int(0), object.Int(0), object.Int(1)}
	given := bounds[:]
	if len(args) == 1 {
		given = bounds[1:]
	}
	for i, arg := range args {
		if given[i] = arg; !arg.IsInt() {
			if given[i], err = object.Index(m, arg); err != nil {
				return object.Absent, err
			}
		}
	}
	start, stop, step := bounds[0], bounds[1], bounds[2]
	if step == object.Int(0) {
		return object.Absent, object.Errorf(object.ValueError, "range() arg 3 must not be zero")
	}
	if start.IsInt() && stop.IsInt() && step.IsInt() {
		if length := countSteps(start.Int(), stop.Int(), step.Int()); length <= math.MaxInt64 {
			return m.Range(start.Int(), stop.Int(), step.Int(), int64(length)), nil
		}
	}
	return object.Ref(newWideRange(start.Big(), stop.Big(), step.Big())), nil
}

// countSteps returns the length of a range.
func countSteps(start, stop, step int64) uint64 {
	switch {
	case step == 1 && start < stop:
		return uint64(stop - start)
	case step > 0 && start < stop:
		return (uint64(stop-start)-1)/uint64(step) + 1
	case step < 0 && start > stop:
		return (uint64(start-stop)-1)/uint64(-step) + 1
	}
	return 0
}

func newWideRange(start, stop, step *big.Int) *wideRange {
	r := object.Alloc[wideRange](object.RangeType)
	r.start, r.stop, r.step, r.length = start, stop, step, new(big.Int)
	if stop.Cmp(start) == step.Sign() {
		r.length.Sub(stop, start).Sub(r.length, big.NewInt(int64(step.Sign())))
		r.length.Quo(r.length, step).Add(r.length, big.NewInt(1))
	}
	return r
}

func widen(v object.Value) *wideRange {
	if r, ok := v.Object().(*object.Range); ok {
		return newWideRange(big.NewInt(r.Start), big.NewInt(r.Stop), big.NewInt(r.Step))
	}
	return v.Object().(*wideRange)
}

func (r *wideRange) narrow() object.Value {
	if r.start.IsInt64() && r.stop.IsInt64() && r.step.IsInt64() && r.length.IsInt64() {
		narrow := object.Alloc[object.Range](object.RangeType)
		narrow.Start, narrow.Stop, narrow.Step, narrow.Length = r.start.Int64(), r.stop.Int64(), r.step.Int64(), r.length.Int64()
		return object.Ref(narrow)
	}
	return object.Ref(r)
}

// at returns the item that an index, in range or not, would have.
func (r *wideRange) at(index *big.Int) *big.Int { return sum(r.start, new(big.Int).Mul(index, r.step)) }

func boundsOf(v object.Value) []object.Value {
	if r, ok := v.Object().(*object.Range); ok {
		return []object.Value{object.Int(r.Start), object.Int(r.Stop), object.Int(r.Step)}
	}
	r := widen(v)
	return []object.Value{object.FromBig(r.start), object.FromBig(r.stop), object.FromBig(r.step)}
}

func reprRange(m *object.Machine, self object.Value) (string, error) {
	bounds := boundsOf(self)
	if bounds[2] == object.Int(1) {
		bounds = bounds[:2]
	}
	return object.ReprItems(m, "range(", bounds, ")")
}

// essenceOf returns a tuple of just what decides a range's items.
func essenceOf(v object.Value) object.Value {
	r := widen(v)
	switch length := object.FromBig(r.length); length {
	case object.Int(0):
		return object.TupleOf(length, object.None, object.None)
	case object.Int(1):
		return object.TupleOf(length, object.FromBig(r.start), object.None)
	default:
		return object.TupleOf(length, object.FromBig(r.start), object.FromBig(r.step))
	}
}

func hashRange(m *object.Machine, self object.Value) (int64, error) {
	return object.Hash(m, essenceOf(self))
}

func compareRanges(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	if other.Type() != object.RangeType || op != object.Eq && op != object.Ne {
		return object.NotImplemented, nil
	}
	return object.Compare(m, op, essenceOf(self), essenceOf(other))
}

func rangeTruth(_ *object.Machine, self object.Value) (bool, error) {
	if r, ok := self.Object().(*object.Range); ok {
		return r.Length != 0, nil
	}
	return widen(self).length.Sign() != 0, nil
}

func rangeLength(m *object.Machine, self object.Value) (int, error) {
	if r, ok := self.Object().(*object.Range); ok {
		return object.ToInt(m, object.Int(r.Length))
	}
	return object.ToInt(m, object.FromBig(widen(self).length))
}

func getRangeItem(m *object.Machine, self, key object.Value) (object.Value, error) {
	if r, ok := self.Object().(*object.Range); ok {
		if item, ok := subscriptQuickly(m, r, key); ok {
			return item, nil
		}
	}
	r := widen(self)
	if slice, ok := key.Object().(*object.Slice); ok {
		start, stop, step, err := exactIndices(m, slice, r.length)
		if err != nil {
			return object.Absent, err
		}
		return newWideRange(r.at(start), r.at(stop), new(big.Int).Mul(step, r.step)).narrow(), nil
	}
	if !object.HasIndex(key) {
		return object.Absent, object.Errorf(object.TypeError, "range indices must be integers or slices, not %s", key.TypeName())
	}
	key, err := object.Index(m, key)
	if err != nil {
		return object.Absent, err
	}
	index := key.Big()
	if index.Sign() < 0 {
		index = sum(index, r.length)
	}
	if index.Sign() < 0 || index.Cmp(r.length) >= 0 {
		return object.Absent, object.Errorf(object.IndexError, "range object index out of range")
	}
	return object.FromBig(r.at(index)), nil
}

// subscriptQuickly is r[key] for an index that is in range, or a slice whose numbers cannot overflow.
func subscriptQuickly(m *object.Machine, r *object.Range, key object.Value) (_ object.Value, ok bool) {
	if key.IsInt() {
		index := key.Int() + key.Int()>>63&r.Length
		return object.Int(r.Start + index*r.Step), uint64(index) < uint64(r.Length)
	}
	isModest := func(n int64) bool { return -1<<30 < n && n < 1<<30 }
	isPlain := func(bound object.Value) bool { return bound.IsNone() || bound.IsInt() && isModest(bound.Int()) }
	slice, ok := key.Object().(*object.Slice)
	if !ok || !isModest(r.Start) || !isModest(r.Stop) || !isModest(r.Step) || !isPlain(slice.Start) || !isPlain(slice.Stop) || !isPlain(slice.Step) {
		return object.Absent, false
	}
	span, err := slice.Unpack(m)
	if err != nil {
		return object.Absent, false
	}
	span = span.Within(int(r.Length))
	return m.Range(r.Start+int64(span.Start)*r.Step, r.Start+int64(span.Stop)*r.Step, int64(span.Step)*r.Step, int64(span.Length)), true
}

func isPlainInt(v object.Value) bool { return v.Type() == object.IntType || v.IsBool() }

// locate returns a plain int's index in a range, or Absent.
func locate(self, item object.Value) object.Value {
	r := widen(self)
	offset := new(big.Int).Sub(item.Big(), r.start)
	index, rest := offset.QuoRem(offset, r.step, new(big.Int))
	if rest.Sign() != 0 || index.Sign() < 0 || index.Cmp(r.length) >= 0 {
		return object.Absent
	}
	return object.FromBig(index)
}

func rangeContains(m *object.Machine, self, item object.Value) (bool, error) {
	if r, ok := self.Object().(*object.Range); ok && item.IsInt() {
		n := item.Int()
		if r.Step > 0 {
			return r.Start <= n && n < r.Stop && (r.Step == 1 || uint64(n-r.Start)%uint64(r.Step) == 0), nil
		}
		return r.Stop < n && n <= r.Start && uint64(r.Start-n)%uint64(-r.Step) == 0, nil
	}
	if isPlainInt(item) {
		return !locate(self, item).IsAbsent(), nil
	}
	index, err := scan(m, self, item)
	return index >= 0, err
}

func rangeIndex(m *object.Machine, args object.Args) (object.Value, error) {
	if !isPlainInt(args[1]) {
		return IndexOf(m, args[0], args[1])
	}
	if index := locate(args[0], args[1]); !index.IsAbsent() {
		return index, nil
	}
	return object.Absent, NotFound(m, args[1], "range")
}

func rangeCount(m *object.Machine, args object.Args) (object.Value, error) {
	if isPlainInt(args[1]) {
		found, err := rangeContains(m, args[0], args[1])
		return object.Int(object.Bool(found).Int()), err
	}
	return CountOf(m, args[0], args[1])
}

type rangeIterator struct {
	object.Header
	item, step, remaining int64
}

type wideRangeIterator struct {
	object.Header
	item, stop, step *big.Int
}

func newRangeIterator(first, step, length int64) object.Value {
	it := object.Alloc[rangeIterator](rangeIteratorType)
	it.item, it.step, it.remaining = first, step, length
	return object.Ref(it)
}

func iterateRange(_ *object.Machine, self object.Value) (object.Value, error) {
	if r, ok := self.Object().(*object.Range); ok {
		return newRangeIterator(r.Start, r.Step, r.Length), nil
	}
	r, it := widen(self), object.Alloc[wideRangeIterator](wideRangeIteratorType)
	it.item, it.stop, it.step = r.start, r.stop, r.step
	return object.Ref(it), nil
}

func reverseRange(m *object.Machine, args object.Args) (object.Value, error) {
	if r, ok := args[0].Object().(*object.Range); ok && r.Step != math.MinInt64 {
		return newRangeIterator(r.Start+(r.Length-1)*r.Step, -r.Step, r.Length), nil
	}
	reversed, err := getRangeItem(m, args[0], object.Ref(object.NewSlice(object.None, object.None, object.Int(-1))))
	if err != nil {
		return object.Absent, err
	}
	return iterateRange(m, reversed)
}

func (it *rangeIterator) next(*object.Machine) (object.Value, error) {
	if it.remaining == 0 {
		return object.Absent, nil
	}
	item := it.item
	it.item += it.step
	it.remaining--
	return object.Int(item), nil
}

func (it *wideRangeIterator) next(m *object.Machine) (object.Value, error) {
	item := it.item
	if it.stop.Cmp(item) != it.step.Sign() {
		return object.Absent, nil
	}
	it.item = sum(item, it.step)
	return object.FromBig(item), m.Charge(it.item.BitLen()/8, 1)
}

// restOf returns the range of the items that an iterator has yet to give.
func restOf(iterator object.Value) *wideRange {
	if it, ok := iterator.Object().(*wideRangeIterator); ok {
		return newWideRange(it.item, it.stop, it.step)
	}
	it := iterator.Object().(*rangeIterator)
	r := wideRange{start: big.NewInt(it.item), step: big.NewInt(it.step)}
	return newWideRange(r.start, r.at(big.NewInt(it.remaining)), r.step)
}
