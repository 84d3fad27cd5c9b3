// Package binascii is the module binascii: hexadecimal, base64 and checksums.
package binascii

import (
	"encoding/base64"
	"encoding/hex"
	"hash/crc32"
	"math"
	"math/big"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
	_ "github.com/ouro/ouro/vm/internal/types/exceptions" // defines the bases of the errors
	"github.com/ouro/ouro/vm/internal/types/numbers"
	"github.com/ouro/ouro/vm/internal/types/text"
)

var (
	errorType      = object.NewType("binascii.Error", object.ValueError, object.Subclassable)
	incompleteType = object.NewType("binascii.Incomplete", object.ExceptionType, object.Subclassable)
)

func init() {
	errorType.Define(object.Definition{})
	incompleteType.Define(object.Definition{})
}

func failure(format string, args ...any) error { return object.Errorf(errorType, format, args...) }

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	module.AddTypes(errorType, incompleteType)
	module.AddFunctions(
		object.Fn("b2a_hex(data, sep=, bytes_per_sep=)", toHex),
		object.Fn("hexlify(data, sep=, bytes_per_sep=)", toHex),
		object.Fn("a2b_hex(hexstr, /)", fromHex),
		object.Fn("unhexlify(hexstr, /)", fromHex),
		object.Fn("b2a_base64(data, /, *, newline=)", toBase64),
		object.Fn("a2b_base64(data, /, *, strict_mode=)", fromBase64),
		object.Fn("crc32(data, crc=, /)", checksum(func(crc uint32, data []byte) uint32 {
			return crc32.Update(crc, crc32.IEEETable, data)
		})),
		object.Fn("crc_hqx(data, crc, /)", checksum(crcCCITT)),
	)
	return nil
}

// asciiData returns the contents of a bytes-like object or of an ASCII str, and charges for as much.
func asciiData(m *object.Machine, v object.Value) (data []byte, err error) {
	if s, ok := v.Str(); ok {
		if !s.IsASCII() {
			return nil, object.Errorf(object.ValueError, "string argument should contain only ASCII characters")
		}
		data = object.ViewBytes(s.Text())
	} else if data, err = object.BytesLike(v); err != nil {
		return nil, object.Errorf(object.TypeError, "argument should be bytes, buffer or ASCII string, not '%s'", v.TypeName())
	}
	return data, m.Charge(len(data), 1)
}

func toHex(m *object.Machine, args object.Args) (object.Value, error) {
	digits, err := text.Hex(m, args)
	if err != nil {
		return object.Absent, err
	}
	return object.NewBytes(digits.UncheckedStr().Text()), nil
}

func fromHex(m *object.Machine, args object.Args) (object.Value, error) {
	digits, err := asciiData(m, args[0])
	if err != nil {
		return object.Absent, err
	}
	if len(digits)%2 != 0 {
		return object.Absent, failure("Odd-length string")
	}
	data, err := hex.AppendDecode(nil, digits)
	if err != nil {
		return object.Absent, failure("Non-hexadecimal digit found")
	}
	return object.NewBytes(object.FreezeBytes(data)), nil
}

func toBase64(m *object.Machine, args object.Args) (object.Value, error) {
	newline, err := object.Truth(m, args.Or(1, object.True))
	if err != nil {
		return object.Absent, err
	}
	data, err := object.BytesLike(args[0])
	if err != nil {
		return object.Absent, err
	}
	size := base64.StdEncoding.EncodedLen(len(data)) + 1
	if err := m.Charge(size, 1); err != nil {
		return object.Absent, err
	}
	encoded := base64.StdEncoding.AppendEncode(make([]byte, 0, size), data)
	if newline {
		encoded = append(encoded, '\n')
	}
	return object.NewBytes(object.FreezeBytes(encoded)), nil
}

func fromBase64(m *object.Machine, args object.Args) (object.Value, error) {
	strict, err := object.Truth(m, args.Or(1, object.False))
	if err != nil {
		return object.Absent, err
	}
	encoded, err := asciiData(m, args[0])
	if err != nil {
		return object.Absent, err
	}
	digits, err := base64Digits(encoded, strict)
	if err != nil {
		return object.Absent, err
	}
	data, _ := base64.RawStdEncoding.AppendDecode(nil, digits)
	return object.NewBytes(object.FreezeBytes(data)), nil
}

func isBase64(c byte) bool { return numbers.DigitValue(c) < 36 || c == '+' || c == '/' }

// base64Digits checks the padding and returns the digits before it. Unless strict, it passes over
// whatever is out of place.
func base64Digits(encoded []byte, strict bool) ([]byte, error) {
	digits, pads := make([]byte, 0, len(encoded)), 0
	for i, c := range encoded {
		switch inGroup := len(digits) % 4; {
		case isBase64(c) && (pads == 0 || !strict):
			digits, pads = append(digits, c), 0
		case c == '=' && inGroup >= 2 && inGroup+pads == 3:
			if strict && i < len(encoded)-1 {
				return nil, failure("Excess data after padding")
			}
			return digits, nil
		case c == '=' && (inGroup > 0 || !strict):
			pads++
		case strict:
			return nil, failure("%s", misplaced(c, i))
		}
	}
	switch len(digits) % 4 {
	case 0:
		return digits, nil
	case 1:
		return nil, failure("Invalid base64-encoded string: number of data characters (%d) cannot be 1 more than a multiple of 4", len(digits))
	}
	return nil, failure("Incorrect padding")
}

func misplaced(c byte, position int) string {
	switch {
	case c == '=' && position == 0:
		return "Leading padding not allowed"
	case c == '=':
		return "Excess padding not allowed"
	case isBase64(c):
		return "Discontinuous padding not allowed"
	}
	return "Only base64 data is allowed"
}

func checksum(update func(crc uint32, data []byte) uint32) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		start, err := object.Index(m, args.Or(1, object.Int(0)))
		if err != nil {
			return object.Absent, err
		}
		data, err := object.BytesLike(args[0])
		if err != nil {
			return object.Absent, err
		}
		crc := update(uint32(new(big.Int).And(start.Big(), big.NewInt(math.MaxUint32)).Uint64()), nil)
		for piece := range slices.Chunk(data, 1<<16) {
			if err := m.Tick(len(piece) / 16); err != nil {
				return object.Absent, err
			}
			crc = update(crc, piece)
		}
		return object.Int(crc), nil
	}
}

func crcCCITT(start uint32, data []byte) uint32 {
	const polynomial = 0x1021
	crc := uint16(start)
	for _, b := range data {
		crc ^= uint16(b) << 8
		for range 8 {
			crc = crc<<1 ^ crc>>15*polynomial
		}
	}
	return uint32(crc)
}
