// Package sequences defines list, tuple, range and slice, their iterators, reversed, and sorting.
package sequences

import (
	"cmp"
	"math"

	"github.com/ouro/ouro/vm/internal/object"
)

// This file holds what lists and tuples do alike. Items come by pointer wherever Python code may
// run, since that can change a list under the loop.

// itemsOf returns the place of the items of a list or a tuple, or of an instance of a subclass.
func itemsOf(v object.Value) *[]object.Value {
	if list, ok := v.Object().(*object.List); ok {
		return &list.Items
	}
	return &v.Object().(*object.Tuple).Items
}

func length(_ *object.Machine, self object.Value) (int, error) { return len(*itemsOf(self)), nil }

// position turns a subscript that is not a slice into an index. It may be out of range.
func position(m *object.Machine, kind string, items *[]object.Value, key object.Value) (int, error) {
	if !object.HasIndex(key) {
		return 0, object.Errorf(object.TypeError, "%s indices must be integers or slices, not %s", kind, key.TypeName())
	}
	index, err := object.ToItemIndex(m, key)
	if index < 0 {
		index += len(*items)
	}
	return index, err
}

func itemAt(m *object.Machine, kind string, items *[]object.Value, key object.Value) (object.Value, error) {
	index, err := position(m, kind, items, key)
	if err != nil {
		return object.Absent, err
	}
	if uint(index) >= uint(len(*items)) {
		return object.Absent, object.Errorf(object.IndexError, "%s index out of range", kind)
	}
	return (*items)[index], nil
}

// spanOf fits a slice to the items, and charges for a copy of those that it selects.
func spanOf(m *object.Machine, slice *object.Slice, items *[]object.Value) (object.Span, error) {
	span, err := slice.Unpack(m)
	if err != nil {
		return span, err
	}
	span = span.Within(len(*items))
	return span, m.Charge(span.Length, object.ValueSize)
}

// gather fills a new sequence with the items that a span selects.
func gather(into, items []object.Value, span object.Span) {
	if span.Step == 1 {
		copy(into, items[span.Start:])
		return
	}
	for i := range into {
		into[i] = items[span.Start+i*span.Step]
	}
}

// repeatedLength returns the length of sequence * count, and charges for it.
func repeatedLength(m *object.Machine, items *[]object.Value, count object.Value) (int, error) {
	times, err := object.ToInt(m, count)
	if object.Raised(err, object.OverflowError) {
		return 0, object.Errorf(object.OverflowError, "cannot fit '%s' into an index-sized integer", count.TypeName())
	}
	if err != nil || times <= 0 || len(*items) == 0 {
		return 0, err
	}
	if times > object.MaxLength/len(*items) {
		return 0, object.NewException(object.MemoryError)
	}
	return times * len(*items), m.Charge(times*len(*items), object.ValueSize)
}

// repeat fills a new sequence with copies of the items, a piece at a time so that it can be stopped.
func repeat(m *object.Machine, into, items []object.Value) error {
	const piece = 1 << 16
	if len(items) == 1 && len(into) <= 32 {
		for i := range into {
			into[i] = items[0]
		}
		return nil
	}
	unit := copy(into, items)
	for done := unit; done < len(into); {
		done += copy(into[done:], into[:unit])
		if unit < piece {
			unit = done
		} else if err := m.Tick(unit / 16); err != nil {
			return err
		}
	}
	return nil
}

// find returns the first index in [start, stop) of an item equal to the wanted one, or -1.
func find(m *object.Machine, items *[]object.Value, wanted object.Value, start, stop int) (int, error) {
	if wanted.IsInt() {
		start = skipOtherInts(m, (*items)[:min(stop, len(*items))], wanted, start)
	}
	for i := start; i < min(stop, len(*items)); i++ {
		item := (*items)[i]
		if item == wanted {
			return i, m.Tick(1)
		}
		if !item.IsInt() || !wanted.IsInt() {
			if equal, err := object.Equal(m, item, wanted); equal || err != nil {
				return i, err
			}
		}
		if err := m.Tick(1); err != nil {
			return 0, err
		}
	}
	return -1, nil
}

// skipOtherInts returns the first index from start on of an item that may equal a small int. It goes no
// further than there is fuel for.
func skipOtherInts(m *object.Machine, items []object.Value, wanted object.Value, start int) int {
	i := start
	for end := int(min(int64(len(items)), int64(start)+m.Fuel)); i < end && items[i].IsInt() && items[i].Int() != wanted.Int(); {
		i++
	}
	m.Fuel -= int64(i - start)
	return i
}

func contains(m *object.Machine, self, item object.Value) (bool, error) {
	index, err := find(m, itemsOf(self), item, 0, math.MaxInt)
	return index >= 0, err
}

func count(m *object.Machine, args object.Args) (object.Value, error) {
	items := itemsOf(args[0])
	for total, index := 0, -1; ; total++ {
		var err error
		if index, err = find(m, items, args[1], index+1, math.MaxInt); index < 0 || err != nil {
			return object.Int(total), err
		}
	}
}

// SearchBounds converts the optional start and stop of an index method. Pass the result to Within.
func SearchBounds(m *object.Machine, start, stop object.Value) (object.Span, error) {
	bounds := [...]int{0, math.MaxInt}
	for i, bound := range [...]object.Value{start, stop} {
		if bound.IsAbsent() {
			continue
		}
		if !object.HasIndex(bound) {
			return object.Span{}, object.Errorf(object.TypeError, "slice indices must be integers or have an __index__ method")
		}
		var err error
		if bounds[i], err = object.ToClampedInt(m, bound); err != nil {
			return object.Span{}, err
		}
	}
	return object.Span{Start: bounds[0], Stop: bounds[1], Step: 1}, nil
}

// search is the index method, with -1 for a missing item.
func search(m *object.Machine, args object.Args) (int, error) {
	items := itemsOf(args[0])
	span, err := SearchBounds(m, args.Opt(2), args.Opt(3))
	if err != nil {
		return 0, err
	}
	span = span.Within(len(*items))
	return find(m, items, args[1], span.Start, span.Stop)
}

// compareItems compares two sequences by their first items that differ, or else by their lengths.
func compareItems(m *object.Machine, a, b *[]object.Value, op object.Comparison) (object.Value, error) {
	start := countSame(*a, *b, m.Fuel)
	m.Fuel -= int64(start)
	for i := start; i < len(*a) && i < len(*b); i++ {
		x, y := (*a)[i], (*b)[i]
		if err := m.Tick(1); err != nil {
			return object.Absent, err
		}
		if x == y {
			continue
		}
		if x.IsInt() && y.IsInt() {
			return object.Bool(op.Holds(cmp.Compare(x.Int(), y.Int()))), nil
		}
		switch equal, err := object.Equal(m, x, y); {
		case err != nil:
			return object.Absent, err
		case equal || i >= len(*a) || i >= len(*b):
		case op == object.Eq || op == object.Ne:
			return object.Bool(op == object.Ne), nil
		default:
			return object.Compare(m, op, x, y)
		}
	}
	return object.Bool(op.Holds(len(*a) - len(*b))), nil
}

// countSame returns how many of the first items, up to a limit, are the very same in two sequences.
func countSame(a, b []object.Value, limit int64) int {
	end := int(max(0, min(int64(len(a)), int64(len(b)), limit)))
	a, b = a[:end], b[:end]
	for i := range a {
		if a[i] != b[i] {
			return i
		}
	}
	return end
}

// CountOf returns how many items of an iterable equal the wanted one.
func CountOf(m *object.Machine, iterable, wanted object.Value) (object.Value, error) {
	total := 0
	err := object.ForEach(m, iterable, func(item object.Value) error {
		equal, err := object.Equal(m, item, wanted)
		if equal {
			total++
		}
		return err
	})
	return object.Int(total), err
}

// IndexOf returns how many items of an iterable come before the first that equals the wanted one.
func IndexOf(m *object.Machine, iterable, wanted object.Value) (object.Value, error) {
	index, err := scan(m, iterable, wanted)
	if index < 0 && err == nil {
		return object.Absent, object.Errorf(object.ValueError, "sequence.index(x): x not in sequence")
	}
	return object.Int(index), err
}

// scan is IndexOf, with -1 for a missing item.
func scan(m *object.Machine, iterable, wanted object.Value) (int, error) {
	found, index := -1, 0
	err := object.ForEach(m, iterable, func(item object.Value) error {
		equal, err := object.Equal(m, item, wanted)
		if equal {
			found = index
			return object.Break
		}
		index++
		return err
	})
	return found, err
}
