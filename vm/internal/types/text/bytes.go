package text

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/codecs"
)

func init() {
	definition := byteStringDefinition()
	definition.Doc = "An immutable sequence of bytes, made from integers, a count, a buffer, or text and an encoding."
	definition.New = newBytes
	definition.Convert = func(m *object.Machine, source object.Value) (object.Value, error) {
		if source.Type() != object.ByteArrayType {
			return newBytes(m, object.BytesType, object.Args{source}, nil)
		}
		if err := m.Charge(len(textOf(source)), 1); err != nil {
			return object.Absent, err
		}
		return object.NewBytes(strings.Clone(textOf(source))), nil
	}
	definition.Hash = func(m *object.Machine, self object.Value) (int64, error) {
		text := self.Object().(*object.Bytes).Data
		return object.HashText(text), m.Tick(len(text) / bytesPerStep)
	}
	definition.Methods = append(definition.Methods,
		object.Fn("__getnewargs__()", newArguments),
		object.Fn("__bytes__()", func(m *object.Machine, args object.Args) (object.Value, error) {
			s := subjectOf(args[0])
			return s.part(m, s.text), nil
		}),
	)
	object.BytesType.Define(definition)
}

// byteStringDefinition returns what bytes and bytearray have in common.
func byteStringDefinition() object.Definition {
	slots := sequenceSlots(bytesConcatenate)
	slots.Str, slots.Compare, slots.Contains = repr, bytesCompare, bytesContains
	return object.Definition{
		Slots: slots,
		Methods: append(sharedMethods(),
			object.Fn("replace(old, new, count=, /)", replace),
			object.Fn("join(iterable_of_bytes, /)", bytesJoin),
			object.Fn("translate(table, /, delete=)", bytesTranslate),
			object.Fn("decode(encoding=, errors=)", decode),
			object.Fn("hex(sep=, bytes_per_sep=)", Hex),
			object.Fn("__buffer__(flags, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
				return object.CallImported(m, "builtins", "memoryview", args[0])
			}),
		),
		ClassMethods:  []object.Func{object.Fn("fromhex(string, /)", fromHex)},
		StaticMethods: []object.Func{object.Fn("maketrans(frm, to, /)", bytesMakeTable)},
	}
}

var (
	bytesSignature = object.NewSignature("bytes(source=, encoding=, errors=)")
	nameBytes      = object.Name("__bytes__")
)

func newBytes(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := bytesSignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	var result object.Value
	if !args.Opt(0).IsAbsent() && args.Opt(1).IsAbsent() && args.Opt(2).IsAbsent() {
		result, err = viaBytesMethod(m, args[0])
	}
	if err == nil && result.IsAbsent() {
		var data []byte
		data, err = construct(m, "bytes", args)
		result = object.NewBytes(object.FreezeBytes(data))
	}
	if err != nil || t == object.BytesType {
		return result, err
	}
	instance := object.Alloc[object.Bytes](t)
	instance.Data = subjectOf(result).text
	return object.Ref(instance), nil
}

// viaBytesMethod returns what v's __bytes__ does, or Absent if it has none.
func viaBytesMethod(m *object.Machine, v object.Value) (object.Value, error) {
	result, err := object.CallSpecial(m, v, nameBytes)
	if err == nil && !result.IsAbsent() && !result.IsInstance(object.BytesType) {
		return object.Absent, object.Errorf(object.TypeError, "__bytes__ returned non-bytes (type %s)", result.TypeName())
	}
	return result, err
}

// construct returns new contents for the arguments of bytes() or bytearray().
func construct(m *object.Machine, typeName string, args object.Args) ([]byte, error) {
	encoding, errors, err := codecArguments(typeName, args)
	source := args.Opt(0)
	text, isStr := source.Str()
	switch {
	case err != nil:
		return nil, err
	case isStr && args.Opt(1).IsAbsent():
		return nil, object.Errorf(object.TypeError, "string argument without an encoding")
	case isStr:
		data, err := codecs.Encode(m, text, encoding, errors)
		return slices.Clone(data), err
	case !args.Opt(1).IsAbsent():
		return nil, object.Errorf(object.TypeError, "encoding without a string argument")
	case !args.Opt(2).IsAbsent():
		return nil, object.Errorf(object.TypeError, "errors without a string argument")
	case source.IsAbsent():
		return nil, nil
	case object.HasIndex(source):
		if data, err := zeros(m, source); !object.Raised(err, object.TypeError) {
			return data, err
		}
	}
	return copyBytes(m, source, typeName, "cannot convert '%s' object to "+typeName)
}

func zeros(m *object.Machine, count object.Value) ([]byte, error) {
	size, err := object.ToInt(m, count)
	switch {
	case object.Raised(err, object.OverflowError):
		return nil, object.Errorf(object.OverflowError, "cannot fit '%s' into an index-sized integer", count.TypeName())
	case err != nil:
		return nil, err
	case size < 0:
		return nil, object.Errorf(object.ValueError, "negative count")
	}
	if err := m.Charge(size, 1); err != nil {
		return nil, err
	}
	return make([]byte, size), nil
}

// copyBytes returns the contents of a buffer or of an iterable of integers. The complaint is for
// anything else, and is given its type.
func copyBytes(m *object.Machine, source object.Value, typeName, complaint string) ([]byte, error) {
	result := object.NewTextBuffer(m)
	if _, ok := source.Object().(object.Buffer); ok {
		text, err := bytesOperand(source)
		result.WriteString(text)
		return result.Bytes(), cmp.Or(err, result.Err())
	}
	if !object.Iterable(source) || source.IsInstance(object.StrType) {
		return nil, object.Errorf(object.TypeError, complaint, source.TypeName())
	}
	noun := strings.TrimSuffix(typeName, "array")
	err := object.ForEach(m, source, func(item object.Value) error {
		b, err := toNamedByte(m, item, noun)
		if err == nil {
			result.AddByte(b)
		}
		return cmp.Or(err, result.Err())
	})
	return result.Bytes(), err
}

func toByte(m *object.Machine, v object.Value) (byte, error) { return toNamedByte(m, v, "byte") }

func toNamedByte(m *object.Machine, v object.Value, noun string) (byte, error) {
	n, err := object.ToClampedInt(m, v)
	if err == nil && uint(n) > math.MaxUint8 {
		err = object.Errorf(object.ValueError, "%s must be in range(0, 256)", noun)
	}
	return byte(n), err
}

func decode(m *object.Machine, args object.Args) (object.Value, error) {
	encoding, errors, err := codecArguments("decode", args)
	if err != nil {
		return object.Absent, err
	}
	s, err := codecs.Decode(m, object.ViewBytes(subjectOf(args[0]).text), encoding, errors)
	if err != nil {
		return object.Absent, err
	}
	return object.Ref(s), nil
}

func bytesConcatenate(m *object.Machine, self, other object.Value) (object.Value, error) {
	right, err := bytesOperand(other)
	if err != nil {
		return object.NotImplemented, nil
	}
	s := subjectOf(self)
	if err := m.Charge(len(s.text)+len(right), 1); err != nil {
		return object.Absent, err
	}
	return s.adopt(slices.Concat(object.ViewBytes(s.text), object.ViewBytes(right))), nil
}

func bytesCompare(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	s := subjectOf(self)
	if _, ok := other.Object().(object.Buffer); !ok || s.kind == bytesKind && !isByteString(other) {
		return object.NotImplemented, nil
	}
	right, err := bytesOperand(other)
	if err != nil {
		return object.NotImplemented, nil
	}
	return compare(m, s.text, right, op)
}

func bytesContains(m *object.Machine, self, item object.Value) (found bool, err error) {
	var needle string
	if object.HasIndex(item) {
		needle, err = needleOf(m, "", self, item)
	} else {
		needle, err = bytesOperand(item)
	}
	if err != nil {
		return false, err
	}
	return contains(m, subjectOf(self).text, needle)
}
