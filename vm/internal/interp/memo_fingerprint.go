package interp

import (
	"encoding/binary"
	"iter"
	"math"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/sets"
)

// A fingerprint spells out deeply immutable values by type and bits, so that 1, 1.0 and True differ,
// as do 0.0 and -0.0. An instance of a subclass never counts as immutable.
type fingerprint struct {
	data []byte
	room int // about how many more bytes of values it will take
}

// addAll reports whether the values are immutable, and there was room for them.
func (f *fingerprint) addAll(values []value) bool {
	for _, v := range values {
		if !f.add(v) {
			return false
		}
	}
	return true
}

// add is addAll for one value. It keeps its own list of parts, since tuples nest without limit.
func (f *fingerprint) add(v value) bool {
	var pending []value
	for f.addOutside(v) {
		if pending = append(pending, partsOf(v)...); len(pending) == 0 {
			return true
		}
		v, pending = pending[len(pending)-1], pending[:len(pending)-1]
	}
	return false
}

// addOutside adds all of a value but its parts.
func (f *fingerprint) addOutside(v value) bool {
	switch t := v.Type(); {
	case v.IsInt():
		f.addNumber('i', uint64(v.Int()))
	case v.IsBool():
		f.addNumber('?', uint64(v.Int()))
	case v.IsFloat():
		f.addNumber('f', math.Float64bits(v.Float()))
	case v.IsNone():
		f.addNumber('n', 0)
	case v == object.Ellipsis:
		f.addNumber('.', 0)
	case t == object.IntType && v.Big().BitLen()/8 <= f.room:
		return f.addText(byte('L'+v.Big().Sign()), object.FreezeBytes(v.Big().Bytes()))
	case t == object.StrType:
		return f.addText('s', v.UncheckedStr().Text())
	case t == object.BytesType:
		return f.addText('b', v.Object().(*object.Bytes).Data)
	case t == object.ComplexType:
		z := v.Object().(*object.Complex).Complex
		f.addNumber('j', math.Float64bits(real(z)))
		f.addNumber('j', math.Float64bits(imag(z)))
	case t == object.TupleType:
		return f.addCount('(', len(v.UncheckedTuple().Items))
	case t == object.FrozenSetType:
		return f.addCount('{', v.Object().(*sets.Set).Len())
	default:
		return false
	}
	return true
}

func (f *fingerprint) addNumber(tag byte, n uint64) {
	f.data = binary.AppendUvarint(append(f.data, tag), n)
}

func (f *fingerprint) addCount(tag byte, parts int) bool {
	f.addNumber(tag, uint64(parts))
	f.room -= (1 + parts) * object.ValueSize
	return f.room >= 0
}

func (f *fingerprint) addText(tag byte, text string) bool {
	if f.room -= object.ValueSize + len(text); f.room < 0 {
		return false
	}
	f.addNumber(tag, uint64(len(text)))
	f.data = append(f.data, text...)
	return true
}

// partsOf returns the items of a tuple or a frozenset, in the order in which a loop meets them.
func partsOf(v value) []value {
	switch o := v.Object().(type) {
	case *object.Tuple:
		return o.Items
	case *sets.Set:
		return o.Members()
	}
	return nil
}

// objectsIn yields whatever has an identity of its own in values that have a fingerprint.
func objectsIn(values []value) iter.Seq[value] {
	return func(yield func(value) bool) {
		pending := append([]value(nil), values...)
		for len(pending) > 0 {
			v := pending[len(pending)-1]
			if v.Object() != nil && !yield(v) {
				return
			}
			pending = append(pending[:len(pending)-1], partsOf(v)...)
		}
	}
}
