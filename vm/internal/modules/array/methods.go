package array

import (
	"cmp"
	"math"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/memoryview"
)

func methods() []object.Func {
	return []object.Func{
		object.Fn("append(v, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.None, of(args[0]).insert(m, math.MaxInt, args[1])
		}),
		object.Fn("insert(i, v, /)", insert),
		object.Fn("extend(bb, /)", extend),
		object.Fn("pop(i=, /)", pop),
		object.Fn("remove(v, /)", remove),
		object.Fn("clear()", func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.None, of(args[0]).splice(m, 0, of(args[0]).len(), nil)
		}),
		object.Fn("index(v, start=, stop=, /)", index),
		object.Fn("count(v, /)", count),
		object.Fn("__contains__(key, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
			found, err := of(args[0]).find(m, args[1], 0, math.MaxInt)
			return object.Bool(found >= 0), err
		}),
		object.Fn("reverse()", func(m *object.Machine, args object.Args) (object.Value, error) {
			slices.Reverse(of(args[0]).data)
			return swapBytes(m, args)
		}),
		object.Fn("byteswap()", swapBytes),
		object.Fn("buffer_info()", func(_ *object.Machine, args object.Args) (object.Value, error) {
			return object.TupleOf(object.Int(args[0].ID()), object.Int(of(args[0]).len())), nil
		}),
		object.Fn("frombytes(buffer, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.None, of(args[0]).fromBytes(m, args[1])
		}),
		object.Fn("tobytes()", toBytes),
		object.Fn("fromlist(list, /)", fromList),
		object.Fn("tolist()", toList),
		object.Fn("fromunicode(ustr, /)", fromText),
		object.Fn("tounicode()", toText),
		object.Fn("fromfile(f, n, /)", fromFile),
		object.Fn("tofile(f, /)", toFile),
		object.Fn("__copy__()", copyArray),
		object.Fn("__deepcopy__(memo, /)", copyArray),
		object.Fn("__reduce_ex__(protocol, /)", reduce),
		object.Fn("__buffer__(flags, /)", func(m *object.Machine, args object.Args) (object.Value, error) { return memoryview.Of(m, args[0]) }),
	}
}

var (
	nameRead  = object.Name("read")
	nameWrite = object.Name("write")
	nameDict  = object.Name("__dict__")
)

func insert(m *object.Machine, args object.Args) (object.Value, error) {
	index, err := object.ToInt(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	return object.None, of(args[0]).insert(m, index, args[2])
}

func extend(m *object.Machine, args object.Args) (object.Value, error) {
	a := of(args[0])
	other, ok := args[1].Object().(*array)
	switch {
	case !ok:
		return object.None, a.appendEach(m, args[1])
	case other.item != a.item:
		return object.Absent, object.Errorf(object.TypeError, "can only extend with array of same kind")
	}
	return object.None, a.appendBytes(m, other.data)
}

func pop(m *object.Machine, args object.Args) (object.Value, error) {
	index, err := object.ToInt(m, args.Or(1, object.Int(-1)))
	if err != nil {
		return object.Absent, err
	}
	a := of(args[0])
	if a.len() == 0 {
		return object.Absent, object.Errorf(object.IndexError, "pop from empty array")
	}
	if index, err = a.position(index, "pop"); err != nil {
		return object.Absent, err
	}
	v, err := a.at(index)
	if err != nil {
		return object.Absent, err
	}
	return v, a.splice(m, index, index+1, nil)
}

// find returns the first index in a range at which the array holds a value, or -1.
func (a *array) find(m *object.Machine, wanted object.Value, start, stop int) (int, error) {
	for i := start; i < min(stop, a.len()); i++ {
		v, err := a.at(i)
		if err != nil {
			return -1, err
		}
		if equal, err := object.Holds(m, object.Eq, v, wanted); equal || err != nil {
			return i, err
		}
	}
	return -1, nil
}

func remove(m *object.Machine, args object.Args) (object.Value, error) {
	a := of(args[0])
	found, err := a.find(m, args[1], 0, math.MaxInt)
	if err != nil {
		return object.Absent, err
	}
	if found < 0 || found >= a.len() {
		return object.Absent, object.Errorf(object.ValueError, "array.remove(x): x not in array")
	}
	return object.None, a.splice(m, found, found+1, nil)
}

func index(m *object.Machine, args object.Args) (object.Value, error) {
	span, err := object.NewSlice(args.Opt(2), args.Opt(3), object.None).Unpack(m)
	if err != nil {
		return object.Absent, err
	}
	span = span.Within(of(args[0]).len())
	found, err := of(args[0]).find(m, args[1], span.Start, span.Stop)
	if err == nil && found < 0 {
		err = object.Errorf(object.ValueError, "array.index(x): x not in array")
	}
	return object.Int(found), err
}

func count(m *object.Machine, args object.Args) (object.Value, error) {
	for total, start := 0, 0; ; total++ {
		found, err := of(args[0]).find(m, args[1], start, math.MaxInt)
		if err != nil || found < 0 {
			return object.Int(total), err
		}
		start = found + 1
	}
}

func swapBytes(m *object.Machine, args object.Args) (object.Value, error) {
	a := of(args[0])
	for i := range a.len() {
		slices.Reverse(a.bytesAt(i))
	}
	return object.None, m.Tick(a.len())
}

func (a *array) fromBytes(m *object.Machine, source object.Value) error {
	data, err := object.BytesLike(source)
	if err != nil {
		return err
	}
	if len(data)%a.item.Size != 0 {
		return object.Errorf(object.ValueError, "bytes length not a multiple of item size")
	}
	return a.appendBytes(m, data)
}

func toBytes(m *object.Machine, args object.Args) (object.Value, error) {
	data := of(args[0]).data
	if err := m.Charge(len(data), 1); err != nil {
		return object.Absent, err
	}
	return object.NewBytes(string(data)), nil
}

// fromList adds all of the items or none.
func fromList(m *object.Machine, args object.Args) (object.Value, error) {
	if !args[1].IsInstance(object.ListType) {
		return object.Absent, object.Errorf(object.TypeError, "arg must be list")
	}
	added := of(args[0]).with(nil)
	if err := added.appendEach(m, args[1]); err != nil {
		return object.Absent, err
	}
	return object.None, of(args[0]).appendBytes(m, added.data)
}

func toList(m *object.Machine, args object.Args) (object.Value, error) {
	a := of(args[0])
	if err := m.Charge(a.len(), object.ValueSize); err != nil {
		return object.Absent, err
	}
	list := object.MakeList(a.len())
	for i := range list.Items {
		var err error
		if list.Items[i], err = a.at(i); err != nil {
			return object.Absent, err
		}
	}
	return object.Ref(list), nil
}

func (a *array) requireText(method string) error {
	if a.holdsText() {
		return nil
	}
	return object.Errorf(object.ValueError, "%s() may only be called on unicode type arrays ('u' or 'w')", method)
}

func fromText(m *object.Machine, args object.Args) (object.Value, error) {
	_, err := object.StrArgument(args[1], "fromunicode() argument")
	if err := cmp.Or(err, of(args[0]).requireText("fromunicode")); err != nil {
		return object.Absent, err
	}
	return object.None, of(args[0]).appendEach(m, args[1])
}

func toText(m *object.Machine, args object.Args) (object.Value, error) {
	if err := of(args[0]).requireText("tounicode"); err != nil {
		return object.Absent, err
	}
	characters, err := toList(m, args)
	if err != nil {
		return object.Absent, err
	}
	s, err := object.Join(m, object.EmptyStr, characters.UncheckedList().Items)
	if err != nil {
		return object.Absent, err
	}
	return object.Ref(s), nil
}

func fromFile(m *object.Machine, args object.Args) (object.Value, error) {
	a := of(args[0])
	count, err := object.ToInt(m, args[2])
	if err != nil {
		return object.Absent, err
	}
	if count < 0 {
		return object.Absent, object.Errorf(object.ValueError, "negative count")
	}
	if err := m.Charge(count, a.item.Size); err != nil {
		return object.Absent, err
	}
	read, err := object.CallMethod(m, args[1], nameRead, object.Int(count*a.item.Size))
	if err != nil {
		return object.Absent, err
	}
	data, ok := read.Object().(*object.Bytes)
	if !ok {
		return object.Absent, object.Errorf(object.TypeError, "read() didn't return bytes")
	}
	if err = a.fromBytes(m, read); err == nil && len(data.Data) != count*a.item.Size {
		err = object.Errorf(object.EOFError, "read() didn't return enough bytes")
	}
	return object.None, err
}

func toFile(m *object.Machine, args object.Args) (object.Value, error) {
	data, err := toBytes(m, args)
	if err == nil {
		_, err = object.CallMethod(m, args[1], nameWrite, data)
	}
	return object.None, err
}

func copyArray(m *object.Machine, args object.Args) (object.Value, error) {
	a := of(args[0])
	return a.slice(m, object.Span{Step: 1, Length: a.len()})
}

func reduce(m *object.Machine, args object.Args) (object.Value, error) {
	items, err := toList(m, args)
	if err != nil {
		return object.Absent, err
	}
	state, err := object.OptionalAttr(m, args[0], nameDict)
	return object.TupleOf(object.Ref(args[0].Type()), object.TupleOf(of(args[0]).code(), items), cmp.Or(state, object.None)), err
}
