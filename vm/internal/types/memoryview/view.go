// Package memoryview defines memoryview.
//
// CPython refuses to resize a bytearray while a view of it exists, which works because a view is
// freed the moment that it is dropped. Here it is not, and that rule would break correct programs.
// So a view holds positions, never memory: each access asks the exporter for its contents, and fails
// if they have shrunk past the view.
package memoryview

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/packing"
)

// Type is memoryview.
var Type = object.NewType("memoryview", object.ObjectType, object.HasWeakRefs|object.MatchesSequence)

// A view is rows at even distances. A row is one item, or with more dimensions a block of them.
type view struct {
	object.Header
	exporter object.Buffer // nil once released
	item     packing.Item
	format   string
	readOnly bool

	offset int // of the first row
	rows   int
	stride int   // from one row to the next, in bytes
	inner  []int // the shape of a row
	scalar bool  // the one row is the whole view, which has no dimensions
}

// open returns the view behind self, with its exporter's contents.
func open(self object.Value) (*view, []byte, error) {
	v := self.Object().(*view)
	data, err := v.contents()
	return v, data, err
}

func (v *view) contents() ([]byte, error) {
	if v.exporter == nil {
		return nil, object.Errorf(object.ValueError, "operation forbidden on released memoryview object")
	}
	data, _, err := v.exporter.Buffer()
	if err == nil && v.rows > 0 && max(v.offset, v.rowAt(v.rows-1))+v.rowSize() > len(data) {
		err = object.Errorf(object.BufferError, "memoryview: the underlying object has shrunk")
	}
	return data, err
}

func (v *view) rowAt(index int) int { return v.offset + index*v.stride }

func (v *view) rowSize() int { return blockSize(v.item, v.inner) }

func blockSize(item packing.Item, shape []int) int {
	size := item.Size
	for _, extent := range shape {
		size *= extent
	}
	return size
}

func (v *view) size() int { return v.rows * v.rowSize() }

func (v *view) shape() []int {
	if v.scalar {
		return nil
	}
	return append([]int{v.rows}, v.inner...)
}

func (v *view) isContiguous() bool { return v.rows <= 1 || v.stride == v.rowSize() }

// gather returns the view's bytes in order: those of data itself if they are contiguous.
func (v *view) gather(data []byte) []byte {
	if v.rows == 0 {
		return nil
	}
	if v.isContiguous() {
		return data[v.offset:][:v.size():v.size()]
	}
	gathered := make([]byte, 0, v.size())
	for i := range v.rows {
		gathered = append(gathered, data[v.rowAt(i):][:v.rowSize()]...)
	}
	return gathered
}

// Buffer implements object.Buffer. A view with gaps gives a copy, which cannot be written.
func (v *view) Buffer() ([]byte, bool, error) {
	data, err := v.contents()
	if err != nil {
		return nil, false, err
	}
	return v.gather(data), !v.readOnly && v.isContiguous(), nil
}

// Item implements packing.Typed.
func (v *view) Item() packing.Item { return v.item }

func (v *view) clone() *view {
	copied := *v
	return &copied
}

var nameBuffer = object.Name("__buffer__")

// viewOf returns a new view of all of an object.
func viewOf(m *object.Machine, source object.Value) (*view, error) {
	if _, ok := source.Object().(object.Buffer); !ok {
		const fullReadOnly = 0x11C
		exported, err := object.CallSpecial(m, source, nameBuffer, object.Int(fullReadOnly))
		switch {
		case err != nil:
			return nil, err
		case exported.IsAbsent():
			return nil, object.Errorf(object.TypeError, "memoryview: a bytes-like object is required, not '%s'", source.TypeName())
		case exported.Type() != Type:
			return nil, object.Errorf(object.TypeError, "__buffer__ returned non-memoryview object")
		}
		source = exported
	}
	if source.Type() == Type {
		v, _, err := open(source)
		return v.clone(), err
	}
	v := object.Alloc[view](Type)
	v.exporter = source.Object().(object.Buffer)
	v.item, _ = packing.Native('B')
	if typed, ok := v.exporter.(packing.Typed); ok {
		v.item = typed.Item()
	}
	data, writable, err := v.exporter.Buffer()
	v.format, v.readOnly = string(rune(v.item.Code)), !writable
	v.rows, v.stride = len(data)/v.item.Size, v.item.Size
	return v, err
}

// Of is memoryview(source).
func Of(m *object.Machine, source object.Value) (object.Value, error) {
	v, err := viewOf(m, source)
	if err != nil {
		return object.Absent, err
	}
	return object.Ref(v), nil
}

func cast(m *object.Machine, args object.Args) (object.Value, error) {
	format, err := object.StrArgument(args[1], "cast() argument 'format'")
	if err != nil {
		return object.Absent, err
	}
	shape, err := shapeArgument(m, args.Opt(2))
	if err != nil {
		return object.Absent, err
	}
	v, _, err := open(args[0])
	if err != nil {
		return object.Absent, err
	}
	code := strings.TrimPrefix(format.Text(), "@")
	item, known := packing.Native((code + " ")[0])
	isBytes := func(it packing.Item) bool { return it.Size == 1 && it.Class != packing.Truth }
	switch {
	case !v.isContiguous():
		return object.Absent, object.Errorf(object.TypeError, "memoryview: casts are restricted to C-contiguous views")
	case shape != nil && v.rows == 0:
		return object.Absent, object.Errorf(object.TypeError, "memoryview: cannot cast view with zeros in shape or strides")
	case shape != nil && len(shape) != 1 && len(v.shape()) != 1:
		return object.Absent, object.Errorf(object.TypeError, "memoryview: cast must be 1D -> ND or ND -> 1D")
	case !known || len(code) != 1:
		return object.Absent, object.Errorf(object.ValueError, "memoryview: destination format must be a native single character format prefixed with an optional '@'")
	case !isBytes(item) && !isBytes(v.item):
		return object.Absent, object.Errorf(object.TypeError, "memoryview: cannot cast between two non-byte formats")
	case v.size()%item.Size != 0:
		return object.Absent, object.Errorf(object.TypeError, "memoryview: length is not a multiple of itemsize")
	case shape == nil:
		shape = []int{v.size() / item.Size}
	case blockSize(item, shape) != v.size():
		return object.Absent, object.Errorf(object.TypeError, "memoryview: product(shape) * itemsize != buffer size")
	}
	result := v.clone()
	result.item, result.format, result.scalar = item, format.Text(), len(shape) == 0
	if result.rows, result.inner = 1, nil; !result.scalar {
		result.rows, result.inner = shape[0], shape[1:]
	}
	result.stride = result.rowSize()
	return object.Ref(result), nil
}

// shapeArgument returns nil only if there is no argument.
func shapeArgument(m *object.Machine, v object.Value) ([]int, error) {
	const mostDimensions = 64
	if v.IsAbsent() {
		return nil, nil
	}
	if !v.IsInstance(object.ListType) && !v.IsInstance(object.TupleType) {
		return nil, object.Errorf(object.TypeError, "shape must be a list or a tuple")
	}
	shape, count := []int{}, 1
	err := object.ForEach(m, v, func(item object.Value) error {
		extent, err := object.ToInt(m, item)
		switch {
		case err != nil:
			return err
		case len(shape) == mostDimensions:
			return object.Errorf(object.ValueError, "memoryview: number of dimensions must not exceed %d", mostDimensions)
		case extent <= 0:
			return object.Errorf(object.ValueError, "memoryview.cast(): elements of shape must be integers > 0")
		case extent > object.MaxLength/count:
			return object.Errorf(object.ValueError, "memoryview.cast(): product(shape) > SSIZE_MAX")
		}
		shape, count = append(shape, extent), count*extent
		return nil
	})
	return shape, err
}
