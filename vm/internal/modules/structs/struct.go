// Package structs is the module struct.
package structs

import (
	"github.com/ouro/ouro/vm/internal/object"
	_ "github.com/ouro/ouro/vm/internal/types/exceptions" // defines the base of errorType
	"github.com/ouro/ouro/vm/internal/types/packing"
	"github.com/ouro/ouro/vm/internal/types/text"
)

var (
	errorType    = object.NewType("struct.error", object.ExceptionType, object.Subclassable)
	structType   = object.NewType("_struct.Struct", object.ObjectType, object.Subclassable|object.HasWeakRefs)
	iteratorType = object.NewType("_struct.unpack_iterator", object.ObjectType, 0)
)

func failure(format string, args ...any) error { return object.Errorf(errorType, format, args...) }

// An operation is both a function of the module and a method of Struct. Its first argument is the
// format or the Struct.
type operation struct {
	name, parameters string
	apply            func(m *object.Machine, l *layout, args object.Args) (object.Value, error)
}

var operations = [...]operation{
	{"pack", "/, *values", pack},
	{"pack_into", "buffer, offset, /, *values", packInto},
	{"unpack", "buffer, /", unpack},
	{"unpack_from", "/, buffer, offset=", unpackFrom},
	{"iter_unpack", "buffer, /", iterate},
}

func (op operation) bound(first string, layoutOf func(*object.Machine, object.Value) (*layout, error)) object.Func {
	return object.Fn(op.name+"("+first+op.parameters+")", func(m *object.Machine, args object.Args) (object.Value, error) {
		l, err := layoutOf(m, args[0])
		if err != nil {
			return object.Absent, err
		}
		return op.apply(m, l, args[1:])
	})
}

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	module.AddTypes(errorType, structType)
	for _, op := range operations {
		module.AddFunctions(op.bound("format, ", cachedLayout))
	}
	module.AddFunctions(object.Fn("calcsize(format, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
		l, err := cachedLayout(m, args[0])
		if err != nil {
			return object.Absent, err
		}
		return object.Int(l.size), nil
	}))
	return nil
}

// A cache holds the layouts of the formats that a machine has used lately.
type cache struct{ layouts map[string]*layout }

func cachedLayout(m *object.Machine, format object.Value) (l *layout, err error) {
	const mostEntries, longestFormat = 100, 256
	var text string
	switch o := format.Object().(type) {
	case *object.Str:
		text = o.Text()
	case *object.Bytes:
		text = o.Data
	default:
		return nil, object.Errorf(object.TypeError, "Struct() argument 1 must be a str or bytes object, not %s", format.TypeName())
	}
	known := object.StateOf[cache](m)
	if l = known.layouts[text]; l != nil {
		return l, nil
	}
	if l, err = parse(m, text); err == nil && len(text) <= longestFormat {
		if known.layouts == nil || len(known.layouts) == mostEntries {
			known.layouts = map[string]*layout{}
		}
		known.layouts[text] = l
	}
	return l, err
}

// A compiled is a Struct.
type compiled struct {
	object.Header
	layout *layout
}

func layoutOf(self object.Value) *layout { return self.Object().(*compiled).layout }

func init() {
	errorType.Define(object.Definition{})
	var methods []object.Func
	for _, op := range operations {
		methods = append(methods, op.bound("", func(_ *object.Machine, self object.Value) (*layout, error) { return layoutOf(self), nil }))
	}
	structType.Define(object.Definition{
		Doc:     "Struct(format) packs and unpacks values by one format.",
		Slots:   object.Slots{New: newStruct, Init: initStruct, Repr: reprStruct},
		Methods: methods,
		Getters: []object.Getter{
			{Name: "format", Get: func(_ *object.Machine, self object.Value) (object.Value, error) {
				return object.String(layoutOf(self).format), nil
			}},
			{Name: "size", Get: func(_ *object.Machine, self object.Value) (object.Value, error) {
				return object.Int(layoutOf(self).size), nil
			}},
		},
	})
	object.DefineIterator(iteratorType, (*iterator).next, object.Definition{Methods: []object.Func{
		object.Fn("__length_hint__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
			it := args[0].Object().(*iterator)
			rest, err := it.rest()
			return object.Int(len(rest) / it.layout.size), err
		}),
	}})
}

func newStruct(_ *object.Machine, t *object.Type, _ object.Args, _ object.Names) (object.Value, error) {
	s := object.Alloc[compiled](t)
	s.layout = new(layout)
	return object.Ref(s), nil
}

var structSignature = object.NewSignature("Struct(format)")

func initStruct(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	args, err := structSignature.Bind(args, names)
	if err != nil {
		return err
	}
	l, err := cachedLayout(m, args[0])
	if err == nil {
		self.Object().(*compiled).layout = l
	}
	return err
}

func reprStruct(_ *object.Machine, self object.Value) (string, error) {
	return self.Type().Name + "(" + text.Repr(layoutOf(self).format) + ")", nil
}

func pack(m *object.Machine, l *layout, args object.Args) (object.Value, error) {
	data, err := l.pack(m, "pack", args)
	return object.NewBytes(object.FreezeBytes(data)), err
}

func packInto(m *object.Machine, l *layout, args object.Args) (object.Value, error) {
	offset, err := object.ToItemIndex(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	data, err := l.pack(m, "pack_into", args[2:])
	if err != nil {
		return object.Absent, err
	}
	buffer, err := packing.Writable(args[0], "argument")
	if err != nil {
		return object.Absent, err
	}
	if offset < 0 && offset+l.size > 0 {
		return object.Absent, failure("no space to pack %d bytes at offset %d", l.size, offset)
	}
	room, err := l.at(buffer, offset, "pack_into", "packing")
	copy(room, data)
	return object.None, err
}

// at returns the part of a buffer that starts at an offset, if the layout fits there.
func (l *layout) at(buffer []byte, offset int, function, activity string) ([]byte, error) {
	if offset < -len(buffer) {
		return nil, failure("offset %d out of range for %d-byte buffer", offset, len(buffer))
	}
	if offset < 0 {
		offset += len(buffer)
	}
	if len(buffer)-offset < l.size {
		return nil, failure("%s requires a buffer of at least %d bytes for %s %d bytes at offset %d (actual buffer size is %d)",
			function, uint64(l.size)+uint64(offset), activity, l.size, offset, len(buffer))
	}
	return buffer[offset:], nil
}

func unpack(m *object.Machine, l *layout, args object.Args) (object.Value, error) {
	data, err := object.BytesLike(args[0])
	if err != nil {
		return object.Absent, err
	}
	if len(data) != l.size {
		return object.Absent, failure("unpack requires a buffer of %d bytes", l.size)
	}
	return l.unpack(m, data)
}

func unpackFrom(m *object.Machine, l *layout, args object.Args) (object.Value, error) {
	offset, err := object.ToInt(m, args.Or(1, object.Int(0)))
	if err != nil {
		return object.Absent, err
	}
	data, err := object.BytesLike(args[0])
	if err != nil {
		return object.Absent, err
	}
	if offset < 0 && offset+l.size > 0 {
		return object.Absent, failure("not enough data to unpack %d bytes at offset %d", l.size, offset)
	}
	if data, err = l.at(data, offset, "unpack_from", "unpacking"); err != nil {
		return object.Absent, err
	}
	return l.unpack(m, data)
}

type iterator struct {
	object.Header
	layout *layout
	buffer object.Value
	offset int
}

func iterate(_ *object.Machine, l *layout, args object.Args) (object.Value, error) {
	if l.size == 0 {
		return object.Absent, failure("cannot iteratively unpack with a struct of length 0")
	}
	data, err := object.BytesLike(args[0])
	if err == nil && len(data)%l.size != 0 {
		err = failure("iterative unpacking requires a buffer of a multiple of %d bytes", l.size)
	}
	it := object.Alloc[iterator](iteratorType)
	it.layout, it.buffer = l, args[0]
	return object.Ref(it), err
}

func (it *iterator) rest() ([]byte, error) {
	data, err := object.BytesLike(it.buffer)
	return data[min(it.offset, len(data)):], err
}

func (it *iterator) next(m *object.Machine) (object.Value, error) {
	rest, err := it.rest()
	if err != nil || len(rest) < it.layout.size {
		return object.Absent, err
	}
	it.offset += it.layout.size
	return it.layout.unpack(m, rest)
}
