package numbers

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

func init() {
	object.FloatType.Define(object.Definition{
		Convert: func(m *object.Machine, v object.Value) (object.Value, error) {
			if v.IsInt() {
				return object.Float(float64(v.Int())), nil
			}
			f, err := convertToFloat(m, v)
			return object.Float(f), err
		},
		Doc: "A binary floating-point number of 64 bits. float(x) converts a number or reads text.",
		Slots: object.Slots{
			New:     newFloat,
			Repr:    func(_ *object.Machine, self object.Value) (string, error) { return FloatRepr(floatOf(self)), nil },
			Hash:    func(_ *object.Machine, self object.Value) (int64, error) { return HashFloat(floatOf(self)), nil },
			Bool:    func(_ *object.Machine, self object.Value) (bool, error) { return floatOf(self) != 0, nil },
			Compare: floatCompare,
			AsFloat: exactFloat,
			Unary: [...]object.UnaryFunc{
				object.Negative: func(_ *object.Machine, self object.Value) (object.Value, error) {
					return object.Float(-floatOf(self)), nil
				},
				object.Positive: exactFloat,
				object.Absolute: func(_ *object.Machine, self object.Value) (object.Value, error) {
					return object.Float(math.Abs(floatOf(self))), nil
				},
			},
		},
		Operators: floatOperators(),
		Methods: append(powerMethods(floatPower, floatPowMod),
			object.Fn("__int__()", roundWith(math.Trunc)),
			object.Fn("__trunc__()", roundWith(math.Trunc)),
			object.Fn("__floor__()", roundWith(math.Floor)),
			object.Fn("__ceil__()", roundWith(math.Ceil)),
			object.Fn("__round__(ndigits=, /)", floatRound),
			object.Fn("__format__(format_spec, /)", formatMethod),
			object.Fn("__getnewargs__()", floatMethod(func(f float64) object.Value { return object.TupleOf(object.Float(f)) })),
			object.Fn("conjugate()", floatMethod(object.Float)),
			object.Fn("is_integer()", floatMethod(func(f float64) object.Value { return object.Bool(IsFinite(f) && f == math.Trunc(f)) })),
			object.Fn("hex()", floatMethod(func(f float64) object.Value { return object.String(floatHex(f)) })),
			object.Fn("as_integer_ratio()", floatRatio),
		),
		ClassMethods: []object.Func{
			object.Fn("fromhex(string, /)", floatFromHex),
			object.Fn("__getformat__(typestr, /)", floatStorageFormat),
		},
		Getters: []object.Getter{{Name: "real", Get: exactFloat}, {Name: "imag", Get: always(object.Float(0))}},
	})
}

func floatOf(self object.Value) float64 {
	f, _ := self.Float64()
	return f
}

func exactFloat(_ *object.Machine, self object.Value) (object.Value, error) {
	return object.Float(floatOf(self)), nil
}

func floatMethod(apply func(float64) object.Value) object.NativeFunc {
	return func(_ *object.Machine, args object.Args) (object.Value, error) { return apply(floatOf(args[0])), nil }
}

// IsFinite reports whether f is neither infinite nor a NaN.
func IsFinite(f float64) bool { return math.Abs(f) <= math.MaxFloat64 }

var floatSignature = object.NewSignature("float(x=, /)")

func newFloat(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	if t.Init != nil { // keywords are for the subclass's __init__
		args, _ = args.Split(names)
		names = nil
	}
	args, err := floatSignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	f, err := convertToFloat(m, args.Or(0, object.Float(0)))
	if err != nil || t == object.FloatType {
		return object.Float(f), err
	}
	boxed := object.Alloc[object.BoxedFloat](t)
	boxed.Float = f
	return object.Ref(boxed), nil
}

// convertToFloat is float(v).
func convertToFloat(m *object.Machine, v object.Value) (float64, error) {
	t := v.Type()
	if t.Native == object.FloatType && t.Flags&object.Heap != 0 && t.AsFloat != nil { // ToFloat would ignore an override
		result, err := t.AsFloat(m, v)
		if err == nil && !result.IsInstance(object.FloatType) {
			err = object.Errorf(object.TypeError, "%s.__float__ returned non-float (type %s)", v.TypeName(), result.TypeName())
		}
		return floatOf(result), err
	}
	if t.AsFloat != nil || t.Index != nil {
		return object.ToFloat(m, v)
	}
	switch v.Object().(type) {
	case *object.Str, object.Buffer:
		return parseFloatValue(m, v)
	}
	return 0, object.Errorf(object.TypeError, "float() argument must be a string or a real number, not '%s'", v.TypeName())
}

func parseFloatValue(m *object.Machine, v object.Value) (float64, error) {
	text, err := numeral(m, v)
	if err != nil {
		return 0, err
	}
	if f, ok := ParseFloat(text); ok {
		return f, nil
	}
	return 0, errNotNumeral(m, v, "float")
}

func errNotNumeral(m *object.Machine, v object.Value, typeName string) error {
	repr, err := object.Repr(m, v)
	if err != nil {
		return err
	}
	return object.Errorf(object.ValueError, "could not convert string to %s: %s", typeName, repr)
}

// FromFloat is int(f).
func FromFloat(f float64) (object.Value, error) {
	switch {
	case math.Abs(f) < 1<<63:
		return object.Int(int64(f)), nil
	case math.IsNaN(f):
		return object.Absent, object.Errorf(object.ValueError, "cannot convert float NaN to integer")
	case math.IsInf(f, 0):
		return object.Absent, object.Errorf(object.OverflowError, "cannot convert float infinity to integer")
	}
	mantissa, exponent := decompose(f)
	return shifted(mantissa, exponent), nil
}

// decompose returns the integers for which a finite f is mantissa * 2**exponent.
func decompose(f float64) (mantissa int64, exponent int) {
	fraction, exponent := math.Frexp(f)
	return int64(fraction * maxExact), exponent - 53
}

func shifted(n int64, count int) object.Value {
	result := object.NewBigInt()
	result.Int.Lsh(big.NewInt(n), uint(count))
	return result.Normal()
}

// HashFloat returns a float's hash, which is that of an int or fraction of the same value.
func HashFloat(f float64) int64 {
	switch {
	case math.Abs(f) < 1<<63 && f == math.Trunc(f):
		return object.HashInt(int64(f))
	case math.IsNaN(f):
		return 0
	case math.IsInf(f, 0):
		return int64(math.Copysign(314159, f))
	}
	mantissa, exponent := decompose(math.Abs(f))
	hash := int64(timesPowerOfTwo(uint64(mantissa), exponent))
	if f < 0 {
		hash = -hash
	}
	return object.HashInt(hash)
}

func roundWith(round func(float64) float64) object.NativeFunc {
	return func(_ *object.Machine, args object.Args) (object.Value, error) {
		return FromFloat(round(floatOf(args[0])))
	}
}

func floatRound(m *object.Machine, args object.Args) (object.Value, error) {
	f := floatOf(args[0])
	if !args.Given(1) {
		return FromFloat(math.RoundToEven(f))
	}
	places, err := object.ToClampedInt(m, args[1])
	if err != nil || !IsFinite(f) {
		return object.Float(f), err
	}
	rounded := math.Copysign(roundDecimal(math.Abs(f), places), f)
	if math.IsInf(rounded, 0) {
		return object.Absent, object.Errorf(object.OverflowError, "rounded value too large to represent")
	}
	return object.Float(rounded), nil
}

// roundDecimal rounds the exact value of a magnitude to some decimal places, halfway cases to even.
func roundDecimal(f float64, places int) float64 {
	const mostPlaces, fewestPlaces, exactPowersOfTen = 323, -308, 22
	switch {
	case places > mostPlaces:
		return f
	case places < fewestPlaces:
		return 0
	case places < 0:
		return roundToTens(f, -places)
	case places <= exactPowersOfTen:
		// Rounding the product cannot take it across a halfway point, only onto one.
		scale := math.Pow10(places)
		scaled := float64(f * scale)
		if whole := math.RoundToEven(scaled); scaled < maxExact/2 && math.Abs(scaled-whole) != 0.5 {
			return whole / scale
		}
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(f, 'f', places, 64), 64)
	return rounded
}

func roundToTens(f float64, zeros int) float64 {
	whole := strconv.FormatFloat(math.Trunc(f), 'f', 0, 64)
	text := "0"
	if kept := len(whole) - zeros; kept > 0 {
		text = strconv.FormatFloat(f, 'e', kept-1, 64)
	} else if half := "5" + strings.Repeat("0", zeros-1); kept == 0 && (whole > half || whole == half && f != math.Trunc(f)) {
		text = "1e" + strconv.Itoa(zeros)
	}
	rounded, _ := strconv.ParseFloat(text, 64)
	return rounded
}

func floatRatio(_ *object.Machine, args object.Args) (object.Value, error) {
	f := floatOf(args[0])
	switch {
	case math.IsNaN(f):
		return object.Absent, object.Errorf(object.ValueError, "cannot convert NaN to integer ratio")
	case math.IsInf(f, 0):
		return object.Absent, object.Errorf(object.OverflowError, "cannot convert Infinity to integer ratio")
	}
	mantissa, exponent := decompose(f)
	zeros := bits.TrailingZeros64(uint64(mantissa))
	mantissa, exponent = mantissa>>zeros, exponent+zeros
	return object.TupleOf(shifted(mantissa, max(exponent, 0)), shifted(1, max(-exponent, 0))), nil
}

func floatStorageFormat(_ *object.Machine, args object.Args) (object.Value, error) {
	name, err := object.StrArgument(args[1], "__getformat__() argument")
	if err != nil {
		return object.Absent, err
	}
	if name.Text() != "double" && name.Text() != "float" {
		return object.Absent, object.Errorf(object.ValueError, "__getformat__() argument 1 must be 'double' or 'float'")
	}
	return object.String("IEEE, little-endian"), nil
}

func floatHex(f float64) string {
	if !IsFinite(f) {
		return FloatRepr(f)
	}
	prefix, word := "0x", math.Float64bits(math.Abs(f))
	if math.Signbit(f) {
		prefix = "-0x"
	}
	if f == 0 {
		return prefix + "0.0p+0"
	}
	biased := int(word >> 52)
	return fmt.Sprintf("%s%d.%013xp%+d", prefix, min(biased, 1), word&(1<<52-1), max(biased, 1)-1023)
}

func floatFromHex(m *object.Machine, args object.Args) (object.Value, error) {
	s, err := object.StrArgument(args[1], "fromhex() argument")
	if err != nil {
		return object.Absent, err
	}
	if err := m.Charge(len(s.Text()), 2); err != nil {
		return object.Absent, err
	}
	f, err := parseHexFloat(trimSpace(s.Text()))
	if err != nil || args[0] == object.Ref(object.FloatType) {
		return object.Float(f), err
	}
	return object.Call(m, args[0], object.Float(f))
}

func parseHexFloat(text string) (float64, error) {
	unsigned, negative := cutSign(strings.ToLower(text))
	f, rest, isWord := leadingWord(unsigned)
	if !isWord || rest != "" {
		if unsigned = strings.TrimPrefix(unsigned, "0x"); !strings.Contains(unsigned, "p") {
			unsigned += "p0"
		}
		var err error
		f, err = strconv.ParseFloat("0x"+unsigned, 64)
		if errors.Is(err, strconv.ErrSyntax) || strings.Contains(text, "_") {
			return 0, object.Errorf(object.ValueError, "invalid hexadecimal floating-point string")
		}
		if err != nil {
			return 0, object.Errorf(object.OverflowError, "hexadecimal value too large to represent as a float")
		}
	}
	if negative {
		f = math.Copysign(f, -1)
	}
	return f, nil
}
