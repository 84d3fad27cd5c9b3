package structs

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/packing"
)

// A field is a code of a format with its count: so many items, or for s and p one of so many bytes.
type field struct {
	packing.Item
	offset, count int
}

func (f *field) isString() bool { return f.Code == 's' || f.Code == 'p' }

// A layout is a parsed format.
type layout struct {
	format string
	fields []field
	size   int
	values int
	native bool
}

func parse(m *object.Machine, format string) (*layout, error) {
	if err := m.Charge(len(format), 32); err != nil {
		return nil, err
	}
	l, rest, order := &layout{format: format}, format, byte('@')
	if rest != "" && strings.IndexByte("@=<>!", rest[0]) >= 0 {
		order, rest = rest[0], rest[1:]
	}
	l.native = order == '@'
	for {
		if rest = strings.TrimLeft(rest, " \t\n\r\v\f"); rest == "" {
			return l, nil
		}
		count, codes := 1, strings.TrimLeft(rest, "0123456789")
		if digits := rest[:len(rest)-len(codes)]; digits != "" {
			var err error
			if count, err = strconv.Atoi(digits); err != nil {
				return nil, errTooLong()
			}
		}
		if codes == "" {
			return nil, failure("repeat count given without format specifier")
		}
		if err := l.add(codes[0], count, order == '>' || order == '!'); err != nil {
			return nil, err
		}
		rest = codes[1:]
	}
}

func errTooLong() error { return failure("total struct size too long") }

func (l *layout) add(code byte, count int, bigEndian bool) error {
	item, known := packing.Native(code)
	switch {
	case code == 's' || code == 'p' || code == 'x':
		item = packing.Item{Code: code, Size: 1}
	case code == 0:
		return failure("embedded null character")
	case !known || !l.native && strings.IndexByte("nNP", code) >= 0:
		return failure("bad char in struct format")
	case !l.native && (code == 'l' || code == 'L'):
		item.Size = 4
	}
	if l.native {
		l.size += -l.size & (item.Size - 1)
	}
	if l.size < 0 || count > (math.MaxInt-l.size)/item.Size {
		return errTooLong()
	}
	item.BigEndian = bigEndian
	f := field{item, l.size, count}
	switch l.size += count * item.Size; {
	case code == 'x':
		return nil
	case f.isString():
		l.values++
	default:
		l.values += count
	}
	l.fields = append(l.fields, f)
	return nil
}

// pack returns the bytes of some values. The function's name is for an error.
func (l *layout) pack(m *object.Machine, function string, values []object.Value) ([]byte, error) {
	if len(values) != l.values {
		return nil, failure("%s expected %d items for packing (got %d)", function, l.values, len(values))
	}
	if err := cmp.Or(m.Charge(l.size, 1), m.Tick(len(l.fields)+len(values))); err != nil {
		return nil, err
	}
	data := make([]byte, l.size)
	for i := range l.fields {
		f := &l.fields[i]
		if f.isString() {
			if err := f.packString(data[f.offset:][:f.count], values[0]); err != nil {
				return nil, err
			}
			values = values[1:]
			continue
		}
		for k, v := range values[:f.count] {
			word, fits, err := f.Bits(m, v)
			if err != nil || !fits {
				if err = l.refusal(f, v, err); err != nil {
					return nil, err
				}
			}
			f.Store(data[f.offset+k*f.Size:], word)
		}
		values = values[f.count:]
	}
	return data, nil
}

// refusal explains why a value did not convert. It is nil where C would have cast it.
func (l *layout) refusal(f *field, v object.Value, cause error) error {
	switch _, isException := cause.(*object.Exception); {
	case cause != nil && (!isException || f.Class == packing.Truth):
		return cause
	case f.Class == packing.Char:
		return failure("char format requires a bytes object of length 1")
	case f.Class == packing.Real && cause != nil:
		return failure("required argument is not a float")
	case l.native && (f.Code == 'f' || f.Code == 'P' && v.IsInt()):
		return nil
	case f.Class == packing.Real:
		return object.Errorf(object.OverflowError, "float too large to pack with %c format", f.Code)
	case !object.HasIndex(v):
		return failure("required argument is not an integer")
	case cause != nil:
		return cause
	}
	least, greatest := f.Range()
	return failure("'%c' format requires %d <= number <= %d", f.Code, least, greatest)
}

func (f *field) packString(room []byte, v object.Value) error {
	if !v.IsInstance(object.BytesType) && !v.IsInstance(object.ByteArrayType) {
		return failure("argument for '%c' must be a bytes object", f.Code)
	}
	data, err := object.BytesLike(v)
	if f.Code == 's' {
		copy(room, data)
	} else if len(room) > 0 {
		room[0] = byte(min(copy(room[1:], data), math.MaxUint8))
	}
	return err
}

// unpack returns the tuple that data, which is long enough, starts with.
func (l *layout) unpack(m *object.Machine, data []byte) (object.Value, error) {
	if err := cmp.Or(m.Charge(l.values, object.ValueSize), m.Charge(l.size, 1), m.Tick(len(l.fields))); err != nil {
		return object.Absent, err
	}
	tuple := object.MakeTuple(l.values)
	values := tuple.Items[:0]
	for i := range l.fields {
		f := &l.fields[i]
		content := data[f.offset:][:f.count*f.Size]
		if f.Code == 'p' && f.count > 0 {
			content = content[1:][:min(int(content[0]), f.count-1)]
		}
		if f.isString() {
			values = append(values, object.NewBytes(string(content)))
			continue
		}
		for ; len(content) > 0; content = content[f.Size:] {
			values = append(values, f.Unpack(content))
		}
	}
	return object.Ref(tuple), nil
}
