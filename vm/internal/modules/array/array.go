// Package array is the module array: lists of numbers or characters, stored as bytes.
package array

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"
	"unicode"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/aliases"
	"github.com/ouro/ouro/vm/internal/types/packing"
)

const typeCodes = "bBuwhHiIlLqQfd"

var (
	arrayType    = object.NewType("array.array", object.ObjectType, object.Subclassable|object.HasWeakRefs|object.MatchesSequence)
	iteratorType = object.NewType("array.arrayiterator", object.ObjectType, 0)
)

// Setup fills the module.
func Setup(m *object.Machine, module *object.Module) error {
	module.AddTypes(arrayType)
	module.Set("ArrayType", object.Ref(arrayType))
	module.Set("typecodes", object.String(typeCodes))
	base, err := object.ImportFrom(m, "collections.abc", "MutableSequence")
	if err == nil {
		_, err = object.CallMethod(m, base, object.Name("register"), object.Ref(arrayType))
	}
	return err
}

func init() {
	slots := object.Slots{
		New: newArray, Repr: repr, Compare: compare, Len: length,
		GetItem: getItem, SetItem: setItem, Iter: iterate,
	}
	slots.Binary[object.Add], slots.Inplace[object.Add] = concatenate, addInPlace
	slots.Binary[object.Multiply], slots.Reflected[object.Multiply], slots.Inplace[object.Multiply] = repeat, repeat, repeatInPlace
	arrayType.Define(object.Definition{
		Doc:          "array(typecode, initializer) is a list of numbers or characters of one C type.",
		Slots:        slots,
		Methods:      methods(),
		ClassMethods: aliases.Subscriptable,
		Getters: []object.Getter{
			{Name: "typecode", Get: func(_ *object.Machine, self object.Value) (object.Value, error) { return of(self).code(), nil }},
			{Name: "itemsize", Get: func(_ *object.Machine, self object.Value) (object.Value, error) {
				return object.Int(of(self).item.Size), nil
			}},
		},
	})
	object.DefineIterator(iteratorType, (*iterator).next, object.Definition{})
}

type array struct {
	object.Header
	item packing.Item
	data []byte
}

func of(self object.Value) *array { return self.Object().(*array) }

// Buffer implements object.Buffer.
func (a *array) Buffer() ([]byte, bool, error) { return a.data, true, nil }

// Item implements packing.Typed.
func (a *array) Item() packing.Item { return a.item }

func (a *array) len() int { return len(a.data) >> bits.TrailingZeros(uint(a.item.Size)) }

func (a *array) code() object.Value { return object.Ref(object.Char(rune(a.item.Code))) }

func (a *array) holdsText() bool { return a.item.Code == 'u' || a.item.Code == 'w' }

// bytesAt returns those of one item.
func (a *array) bytesAt(index int) []byte { return a.data[index*a.item.Size:][:a.item.Size] }

func (a *array) at(index int) (object.Value, error) {
	v := a.item.Unpack(a.bytesAt(index))
	switch {
	case !a.holdsText():
		return v, nil
	case v.Int() > unicode.MaxRune:
		return object.Absent, object.Errorf(object.ValueError, "character U+%x is not in range [U+0000; U+10ffff]", v.Int())
	}
	return object.Ref(object.Char(rune(v.Int()))), nil
}

var cTypeNames = map[byte]string{
	'b': "signed char", 'B': "unsigned byte integer", 'h': "signed short integer", 'H': "unsigned short",
	'i': "signed integer", 'I': "unsigned int",
}

// encode converts a value to be stored.
func (a *array) encode(m *object.Machine, v object.Value) (uint64, error) {
	if a.holdsText() {
		if s, ok := v.Str(); ok && s.Len() == 1 {
			return uint64(s.RuneAt(0)), nil
		}
		return 0, object.Errorf(object.TypeError, "array item must be unicode character")
	}
	word, fits, err := a.item.Bits(m, v)
	switch {
	case fits || err != nil || a.item.Class == packing.Real:
		return word, err
	case a.item.Size == 8:
		return 0, object.Errorf(object.OverflowError, "Python int too large to convert to C long")
	case int64(word) < 0:
		return 0, object.Errorf(object.OverflowError, "%s is less than minimum", cTypeNames[a.item.Code])
	}
	return 0, object.Errorf(object.OverflowError, "%s is greater than maximum", cTypeNames[a.item.Code])
}

// splice replaces the items from start to stop with data.
func (a *array) splice(m *object.Machine, start, stop int, data []byte) error {
	start, stop = start*a.item.Size, stop*a.item.Size
	if size := len(a.data) + len(data) - (stop - start); size > cap(a.data) {
		size += len(a.data) / 2
		if err := m.Charge(size, 1); err != nil {
			return err
		}
		a.data = append(make([]byte, 0, size), a.data...)
	}
	work := len(data)
	if len(data) == stop-start {
		copy(a.data[start:], data)
	} else {
		a.data, work = slices.Replace(a.data, start, stop, data...), work+len(a.data)-stop
	}
	return m.Tick(work / 64)
}

func (a *array) appendBytes(m *object.Machine, data []byte) error {
	return a.splice(m, a.len(), a.len(), data)
}

// insert puts a value before an index, which like a slice's bound may lie outside the array.
func (a *array) insert(m *object.Machine, index int, v object.Value) error {
	word, err := a.encode(m, v)
	if err != nil {
		return err
	}
	var data [8]byte
	a.item.Store(data[:], word)
	index = object.Span{Start: index, Step: 1}.Within(a.len()).Start
	return a.splice(m, index, index, data[:a.item.Size])
}

func (a *array) appendEach(m *object.Machine, iterable object.Value) error {
	return object.ForEach(m, iterable, func(v object.Value) error { return a.insert(m, math.MaxInt, v) })
}

// with returns an array of the same type that owns data.
func (a *array) with(data []byte) *array {
	other := object.Alloc[array](arrayType)
	other.item, other.data = a.item, data
	return other
}

var signature = object.NewSignature("array(typecode, initializer=, /)")

func newArray(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	if t.Init != nil { // keywords are for the subclass's __init__
		args, _ = args.Split(names)
		names = nil
	}
	args, err := signature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	code, ok := args[0].Str()
	switch {
	case !ok || code.Len() != 1:
		return object.Absent, object.Errorf(object.TypeError, "array() argument 1 must be a unicode character, not %s", args[0].TypeName())
	case !strings.Contains(typeCodes, code.Text()):
		return object.Absent, object.Errorf(object.ValueError, "bad typecode (must be b, B, u, h, H, i, I, l, L, q, Q, f or d)")
	}
	a := object.Alloc[array](t)
	if a.item, ok = packing.Native(code.Text()[0]); !ok {
		a.item = packing.Item{Code: code.Text()[0], Class: packing.Unsigned, Size: 4}
	}
	if len(args) > 1 {
		err = a.initialise(m, args[1])
	}
	return object.Ref(a), err
}

func (a *array) initialise(m *object.Machine, source object.Value) error {
	switch o := source.Object().(type) {
	case *object.Bytes, *object.ByteArray:
		return a.fromBytes(m, source)
	case *object.Str:
		if !a.holdsText() {
			return object.Errorf(object.TypeError, "cannot use a str to initialize an array with typecode '%c'", a.item.Code)
		}
	case *array:
		if o.holdsText() && !a.holdsText() {
			return object.Errorf(object.TypeError, "cannot use a unicode array to initialize an array with typecode '%c'", a.item.Code)
		}
	}
	return a.appendEach(m, source)
}

func repr(m *object.Machine, self object.Value) (string, error) {
	a := of(self)
	start := fmt.Sprintf("%s('%c'", self.Type().Name, a.item.Code)
	if a.len() == 0 {
		return start + ")", nil
	}
	convert := toList
	if a.holdsText() {
		convert = toText
	}
	items, err := convert(m, object.Args{self})
	if err != nil {
		return "", err
	}
	shown, err := object.Repr(m, items)
	return start + ", " + shown + ")", err
}

type iterator struct {
	object.Header
	array *array // nil once exhausted
	index int
}

func iterate(_ *object.Machine, self object.Value) (object.Value, error) {
	it := object.Alloc[iterator](iteratorType)
	it.array = of(self)
	return object.Ref(it), nil
}

func (it *iterator) next(*object.Machine) (object.Value, error) {
	if it.array == nil || it.index >= it.array.len() {
		it.array = nil
		return object.Absent, nil
	}
	it.index++
	return it.array.at(it.index - 1)
}
