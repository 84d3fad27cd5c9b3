// Package packing converts between Python values and the C types that struct, array and memoryview
// name by a letter. Native sizes are those of a little-endian 64-bit machine on every platform, so
// that a program gives the same bytes everywhere.
package packing

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strings"

	"github.com/ouro/ouro/vm/internal/libm"
	"github.com/ouro/ouro/vm/internal/object"
)

// A Class is what a C type holds.
type Class uint8

// The classes.
const (
	Signed Class = iota
	Unsigned
	Real
	Truth
	Char
)

// An Item is a C type in a byte order.
type Item struct {
	Code      byte
	Class     Class
	BigEndian bool
	Size      int
}

// Native returns the type that a letter stands for.
func Native(code byte) (Item, bool) {
	const codes, sizes = "bhilqnBHILQNPefd?c", "124888124888824811"
	i := strings.IndexByte(codes, code)
	if i < 0 {
		return Item{}, false
	}
	item := Item{Code: code, Size: int(sizes[i] - '0')}
	switch code {
	case 'B', 'H', 'I', 'L', 'Q', 'N', 'P':
		item.Class = Unsigned
	case 'e', 'f', 'd':
		item.Class = Real
	case '?':
		item.Class = Truth
	case 'c':
		item.Class = Char
	}
	return item, true
}

// Load returns the bits of the item that data starts with.
func (it Item) Load(data []byte) (word uint64) {
	switch it.Size {
	case 1:
		return uint64(data[0])
	case 2:
		word = uint64(binary.LittleEndian.Uint16(data))
	case 4:
		word = uint64(binary.LittleEndian.Uint32(data))
	default:
		word = binary.LittleEndian.Uint64(data)
	}
	return it.ordered(word)
}

func (it Item) ordered(word uint64) uint64 {
	if it.BigEndian {
		return bits.ReverseBytes64(word) >> (64 - 8*it.Size)
	}
	return word
}

// Store writes an item's bits at the start of data.
func (it Item) Store(data []byte, word uint64) {
	switch word = it.ordered(word); it.Size {
	case 1:
		data[0] = byte(word)
	case 2:
		binary.LittleEndian.PutUint16(data, uint16(word))
	case 4:
		binary.LittleEndian.PutUint32(data, uint32(word))
	default:
		binary.LittleEndian.PutUint64(data, word)
	}
}

// Unpack returns the value of the item that data starts with.
func (it Item) Unpack(data []byte) object.Value {
	switch word, unused := it.Load(data), 64-8*it.Size; {
	case it.Class == Signed:
		return object.Int(int64(word<<unused) >> unused)
	case it.Class == Unsigned:
		return object.FromUint64(word)
	case it.Class == Truth:
		return object.Bool(word != 0)
	case it.Class == Char:
		return object.NewBytes(string(data[:1]))
	case it.Size == 8:
		return object.Float(math.Float64frombits(word))
	case it.Size == 4:
		return object.Float(float64(math.Float32frombits(uint32(word))))
	default:
		return object.Float(fromHalf(uint16(word)))
	}
}

// Range returns the least and greatest values of an integer type.
func (it Item) Range() (least int64, greatest uint64) {
	if greatest = math.MaxUint64 >> (64 - 8*it.Size); it.Class == Signed {
		return -1 << (8*it.Size - 1), greatest >> 1
	}
	return 0, greatest
}

// Bits converts a value for Store, and reports whether the type holds it. A float that is too large
// does not fit, and its bits are an infinity's.
func (it Item) Bits(m *object.Machine, v object.Value) (word uint64, fits bool, err error) {
	switch it.Class {
	case Real:
		f, err := object.ToFloat(m, v)
		word, fits = it.floatBits(f)
		return word, fits, err
	case Truth:
		truth, err := object.Truth(m, v)
		return uint64(object.Bool(truth).Int()), true, err
	case Char:
		b, ok := v.Object().(*object.Bytes)
		if !ok {
			return 0, false, object.Errorf(object.TypeError, "a bytes object is required, not '%s'", v.TypeName())
		}
		if len(b.Data) != 1 {
			return 0, false, nil
		}
		return uint64(b.Data[0]), true, nil
	}
	if !v.IsInt() {
		if v, err = object.Index(m, v); err != nil {
			return 0, false, err
		}
	}
	least, greatest := it.Range()
	if n := v.Int(); v.IsInt() {
		return uint64(n), n >= least && (n < 0 || uint64(n) <= greatest), nil
	}
	return v.Big().Uint64(), v.Big().IsUint64() && v.Big().Uint64() <= greatest, nil
}

func (it Item) floatBits(f float64) (word uint64, fits bool) {
	switch it.Size {
	case 8:
		return math.Float64bits(f), true
	case 4:
		narrow := float32(f)
		return uint64(math.Float32bits(narrow)), math.IsInf(f, 0) || !math.IsInf(float64(narrow), 0)
	}
	half := toHalf(f)
	return uint64(half), math.IsInf(f, 0) || half&^halfSign != halfInfinity
}

// A half-precision float has a sign, five bits of exponent and ten of fraction.
const (
	halfSign          = 0x8000
	halfInfinity      = 0x7C00
	halfNaN           = 0x7E00
	halfLeastExponent = -24 // that of its smallest step
)

func toHalf(f float64) uint16 {
	var sign uint16
	if math.Signbit(f) {
		sign, f = halfSign, -f
	}
	switch {
	case math.IsNaN(f):
		return sign | halfNaN
	case f >= 1<<16:
		return sign | halfInfinity
	case f == 0:
		return sign
	}
	// The count of steps has the leading 1, which carries into the exponent as it should.
	step := max(math.Ilogb(f)-10, halfLeastExponent)
	return sign | (uint16(step-halfLeastExponent)<<10 + uint16(math.RoundToEven(math.Ldexp(f, -step))))
}

func fromHalf(half uint16) float64 {
	var f float64
	switch magnitude := int(half &^ halfSign); {
	case magnitude > halfInfinity:
		f = libm.NaN()
	case magnitude == halfInfinity:
		f = math.Inf(1)
	default:
		shift := max(magnitude>>10-1, 0)
		f = math.Ldexp(float64(magnitude-shift<<10), shift+halfLeastExponent)
	}
	if half&halfSign != 0 {
		return -f
	}
	return f
}

// A Typed buffer holds items other than bytes.
type Typed interface {
	object.Buffer
	Item() Item
}

// Writable returns the contents of a buffer that can be changed. The role names it for an error.
func Writable(v object.Value, role string) ([]byte, error) {
	if buffer, ok := v.Object().(object.Buffer); ok {
		if data, writable, err := buffer.Buffer(); writable || err != nil {
			return data, err
		}
	}
	return nil, object.Errorf(object.TypeError, "%s must be read-write bytes-like object, not %s", role, v.TypeName())
}
