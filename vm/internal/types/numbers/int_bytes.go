package numbers

import (
	"math/big"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// byteLayout reads the byteorder and signed arguments, which are at the same places in to_bytes and
// from_bytes.
func byteLayout(m *object.Machine, method string, args object.Args) (little, signed bool, err error) {
	if v := args.Opt(2); !v.IsAbsent() {
		order, ok := v.Str()
		if !ok {
			_, err := object.StrArgument(v, method+"() argument 'byteorder'")
			return false, false, err
		}
		if little = order.Text() == "little"; !little && order.Text() != "big" {
			return false, false, object.Errorf(object.ValueError, "byteorder must be either 'little' or 'big'")
		}
	}
	signed, err = object.Truth(m, args.Or(3, object.False))
	return little, signed, err
}

func intToBytes(m *object.Machine, args object.Args) (object.Value, error) {
	length, err := object.ToInt(m, args.Or(1, object.Int(1)))
	if err != nil {
		return object.Absent, err
	}
	little, signed, err := byteLayout(m, "to_bytes", args)
	negative := sign(args[0]) < 0
	switch {
	case err != nil:
		return object.Absent, err
	case length < 0:
		return object.Absent, object.Errorf(object.ValueError, "length argument must be non-negative")
	case negative && !signed:
		return object.Absent, object.Errorf(object.OverflowError, "can't convert negative int to unsigned")
	}
	if err := m.Charge(length, 1); err != nil {
		return object.Absent, err
	}
	n := args[0].Big()
	if negative {
		n = new(big.Int).Not(n)
	}
	needed := n.BitLen()
	if signed && needed > 0 {
		needed++
	}
	if (needed+7)/8 > length {
		return object.Absent, object.Errorf(object.OverflowError, "int too big to convert")
	}
	data := n.FillBytes(make([]byte, length))
	if negative {
		complement(data)
	}
	if little {
		slices.Reverse(data)
	}
	return object.NewBytes(object.FreezeBytes(data)), nil
}

func complement(data []byte) {
	for i := range data {
		data[i] = ^data[i]
	}
}

func intFromBytes(m *object.Machine, args object.Args) (object.Value, error) {
	little, signed, err := byteLayout(m, "from_bytes", args)
	if err != nil {
		return object.Absent, err
	}
	data, err := bytesOf(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	if err := m.Charge(len(data), 2); err != nil {
		return object.Absent, err
	}
	result := fromBytes(slices.Clone(data), little, signed)
	if args[0] == object.Ref(object.IntType) {
		return result, nil
	}
	return object.Call(m, args[0], result)
}

var nameBytes = object.Name("__bytes__")

// bytesOf is bytes(v), except that a count or a str is not a source of bytes.
func bytesOf(m *object.Machine, v object.Value) (data []byte, err error) {
	if t := v.Type(); t != object.BytesType && t != object.ByteArrayType {
		if (v.IsInteger() || v.IsInstance(object.StrType)) && t.Lookup(nameBytes).IsAbsent() {
			return nil, object.Errorf(object.TypeError, "cannot convert '%s' object to bytes", v.TypeName())
		}
		if v, err = object.Call(m, object.Ref(object.BytesType), v); err != nil {
			return nil, err
		}
	}
	return object.BytesLike(v)
}

// fromBytes reads an integer in two's complement, and spoils data.
func fromBytes(data []byte, little, signed bool) object.Value {
	if little {
		slices.Reverse(data)
	}
	negative := signed && len(data) > 0 && data[0] >= 0x80
	if len(data) < 8 {
		var n int64
		if negative {
			n = -1
		}
		for _, b := range data {
			n = n<<8 | int64(b)
		}
		return object.Int(n)
	}
	result := object.NewBigInt()
	if negative {
		complement(data)
		result.Int.Not(result.Int.SetBytes(data))
	} else {
		result.Int.SetBytes(data)
	}
	return result.Normal()
}
