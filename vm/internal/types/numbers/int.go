package numbers

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/ouro/ouro/vm/internal/object"
)

func init() {
	object.IntType.Define(object.Definition{
		Convert: ToInteger,
		Doc:     "An integer of any size. int(x) converts a number; int(text, base=10) reads digits.",
		Slots: object.Slots{
			New:     newInt,
			Repr:    IntText,
			Hash:    intHash,
			Bool:    func(_ *object.Machine, self object.Value) (bool, error) { return sign(self) != 0, nil },
			Compare: intCompare,
			Index:   object.Index,
			AsFloat: intAsFloat,
			Unary: [...]object.UnaryFunc{
				object.Negative: intNegative, object.Positive: object.Index,
				object.Invert: intInvert, object.Absolute: intAbsolute,
			},
		},
		Operators: map[object.Operator]object.BinaryFunc{
			object.Add: intAdd, object.Subtract: intSubtract, object.Multiply: intMultiply,
			object.TrueDivide: intTrueDivide, object.FloorDivide: intFloorDivide,
			object.Modulo: intModulo, object.DivMod: intDivMod, object.Power: intPower,
			object.ShiftLeft: intShiftLeft, object.ShiftRight: intShiftRight,
			object.And: intAnd, object.Or: intOr, object.Xor: intXor,
		},
		Methods: append(powerMethods(intPower, intPowMod),
			object.Fn("__int__()", exactInt),
			object.Fn("__trunc__()", exactInt),
			object.Fn("__floor__()", exactInt),
			object.Fn("__ceil__()", exactInt),
			object.Fn("conjugate()", exactInt),
			object.Fn("__round__(ndigits=, /)", intRound),
			object.Fn("__format__(format_spec, /)", formatMethod),
			object.Fn("__getnewargs__()", intNewArguments),
			object.Fn("as_integer_ratio()", intRatio),
			object.Fn("is_integer()", func(*object.Machine, object.Args) (object.Value, error) { return object.True, nil }),
			object.Fn("bit_length()", intBitLength),
			object.Fn("bit_count()", intBitCount),
			object.Fn("to_bytes(length=, byteorder=, *, signed=)", intToBytes),
		),
		ClassMethods: []object.Func{object.Fn("from_bytes(bytes, byteorder=, *, signed=)", intFromBytes)},
		Getters: []object.Getter{
			{Name: "real", Get: object.Index},
			{Name: "imag", Get: always(object.Int(0))},
			{Name: "numerator", Get: object.Index},
			{Name: "denominator", Get: always(object.Int(1))},
		},
	})
	defineBool()
}

func always(v object.Value) object.UnaryFunc {
	return func(*object.Machine, object.Value) (object.Value, error) { return v, nil }
}

var (
	intSignature = object.NewSignature("int(x=, /, base=)")

	nameInt   = object.Name("__int__")
	nameTrunc = object.Name("__trunc__")
)

func newInt(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	if len(names) == 0 && len(args) > 2 {
		return object.Absent, object.Errorf(object.TypeError, "int expected at most 2 arguments, got %d", len(args))
	}
	args, err := intSignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	var result object.Value
	if base := args.Opt(1); base.IsAbsent() {
		result, err = ToInteger(m, args.Or(0, object.Int(0)))
	} else {
		result, err = parseInBase(m, args[0], base)
	}
	if err != nil || t == object.IntType {
		return result, err
	}
	boxed := object.Alloc[object.BigInt](t)
	boxed.Int = *result.Big()
	return object.Ref(boxed), nil
}

func parseInBase(m *object.Machine, v, baseArgument object.Value) (object.Value, error) {
	if v.IsAbsent() {
		return object.Absent, object.Errorf(object.TypeError, "int() missing string argument")
	}
	base, err := object.ToClampedInt(m, baseArgument)
	if err != nil {
		return object.Absent, err
	}
	if base != 0 && base < 2 || base > 36 {
		return object.Absent, object.Errorf(object.ValueError, "int() base must be >= 2 and <= 36, or 0")
	}
	switch v.Object().(type) {
	case *object.Str, *object.Bytes, *object.ByteArray:
		return parseIntValue(m, v, base)
	}
	return object.Absent, object.Errorf(object.TypeError, "int() can't convert non-string with explicit base")
}

// ToInteger is int(v).
func ToInteger(m *object.Machine, v object.Value) (object.Value, error) {
	switch v.Type() {
	case object.IntType:
		return v, nil
	case object.BoolType:
		return object.Int(v.Int()), nil
	case object.FloatType:
		return FromFloat(v.Float())
	case object.StrType:
		return parseIntValue(m, v, 10)
	}
	if result, err := convertToInt(m, v); err != nil || !result.IsAbsent() {
		return result, err
	}
	switch v.Object().(type) {
	case *object.Str, object.Buffer:
		return parseIntValue(m, v, 10)
	}
	return object.Absent, object.Errorf(object.TypeError, "int() argument must be a string, a bytes-like object or a real number, not '%s'", v.TypeName())
}

// convertToInt tries __int__, __index__ and __trunc__. The result is absent if v has none of them.
func convertToInt(m *object.Machine, v object.Value) (object.Value, error) {
	result, err := object.CallSpecial(m, v, nameInt)
	switch {
	case err != nil:
		return object.Absent, err
	case result.IsInteger():
		if result.Type() != object.IntType {
			if err := object.Warn(m, object.DeprecationWarning, "__int__ returned non-int (type "+result.TypeName()+")"); err != nil {
				return object.Absent, err
			}
		}
		return object.Index(m, result)
	case !result.IsAbsent():
		return object.Absent, object.Errorf(object.TypeError, "__int__ returned non-int (type %s)", result.TypeName())
	case object.HasIndex(v):
		return object.Index(m, v)
	case v.Type().Lookup(nameTrunc).IsAbsent():
		return object.Absent, nil
	}
	if err := object.Warn(m, object.DeprecationWarning, "The delegation of int() to __trunc__ is deprecated."); err != nil {
		return object.Absent, err
	}
	if result, err = object.CallSpecial(m, v, nameTrunc); err != nil || result.IsAbsent() {
		return object.Absent, err
	}
	if !object.HasIndex(result) {
		return object.Absent, object.Errorf(object.TypeError, "__trunc__ returned non-Integral (type %s)", result.TypeName())
	}
	return object.Index(m, result)
}

// IntToFloat returns the float nearest to an instance of int.
func IntToFloat(v object.Value) (float64, error) {
	if n, ok := v.Int64(); ok {
		return float64(n), nil
	}
	if v.Big().BitLen() <= 1024 {
		if f, _ := v.Big().Float64(); !math.IsInf(f, 0) {
			return f, nil
		}
	}
	return 0, object.Errorf(object.OverflowError, "int too large to convert to float")
}

func intAsFloat(_ *object.Machine, self object.Value) (object.Value, error) {
	f, err := IntToFloat(self)
	return object.Float(f), err
}

func exactInt(m *object.Machine, args object.Args) (object.Value, error) {
	return object.Index(m, args[0])
}

func intNewArguments(m *object.Machine, args object.Args) (object.Value, error) {
	n, err := object.Index(m, args[0])
	return object.TupleOf(n), err
}

func intRatio(m *object.Machine, args object.Args) (object.Value, error) {
	n, err := object.Index(m, args[0])
	return object.TupleOf(n, object.Int(1)), err
}

func absoluteWord(n int64) uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}

func intBitLength(_ *object.Machine, args object.Args) (object.Value, error) {
	if n, ok := args[0].Int64(); ok {
		return object.Int(bits.Len64(absoluteWord(n))), nil
	}
	return object.Int(args[0].Big().BitLen()), nil
}

func intBitCount(m *object.Machine, args object.Args) (object.Value, error) {
	if n, ok := args[0].Int64(); ok {
		return object.Int(bits.OnesCount64(absoluteWord(n))), nil
	}
	count := 0
	for _, word := range args[0].Big().Bits() {
		count += bits.OnesCount(uint(word))
	}
	return object.Int(count), m.Tick(words(args[0].Big()) / 8)
}

// intRound rounds to a multiple of a power of ten, and halfway cases to an even multiple.
func intRound(m *object.Machine, args object.Args) (object.Value, error) {
	places, err := 0, error(nil)
	if args.Given(1) {
		places, err = object.ToClampedInt(m, args[1])
	}
	n := args[0].Big()
	switch {
	case err != nil:
		return object.Absent, err
	case places >= 0:
		return object.Index(m, args[0])
	case places < -n.BitLen():
		return object.Int(0), nil
	}
	unit, err := smallPower(m, 10, -places)
	if err != nil {
		return object.Absent, err
	}
	var q, r big.Int
	if err := DivMod(m, &q, &r, n, unit); err != nil {
		return object.Absent, err
	}
	rounded := new(big.Int).Sub(n, &r)
	if side := r.Lsh(&r, 1).Cmp(unit); side > 0 || side == 0 && q.Bit(0) == 1 {
		rounded.Add(rounded, unit)
	}
	return object.FromBig(rounded), nil
}

func defineBool() {
	object.BoolType.Define(object.Definition{
		Doc: "True or False. bool(x) is the truth of x.",
		Slots: object.Slots{
			New: newBool,
			Repr: func(_ *object.Machine, self object.Value) (string, error) {
				if self == object.True {
					return "True", nil
				}
				return "False", nil
			},
			Unary: [object.UnaryOperators]object.UnaryFunc{object.Invert: boolInvert},
		},
		Operators: map[object.Operator]object.BinaryFunc{
			object.And: logical(intAnd), object.Or: logical(intOr), object.Xor: logical(intXor),
		},
	})
}

var boolSignature = object.NewSignature("bool(object=, /)")

func newBool(m *object.Machine, _ *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := boolSignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	truth, err := object.Truth(m, args.Or(0, object.False))
	return object.Bool(truth), err
}

// logical makes a bitwise operator give a bool when both operands are.
func logical(bitwise object.BinaryFunc) object.BinaryFunc {
	return func(m *object.Machine, a, b object.Value) (object.Value, error) {
		result, err := bitwise(m, a, b)
		if a.IsBool() && b.IsBool() {
			return object.Bool(result.Int() != 0), err
		}
		return result, err
	}
}

func boolInvert(m *object.Machine, self object.Value) (object.Value, error) {
	const message = "Bitwise inversion '~' on bool is deprecated and will be removed in Python 3.16. " +
		"Use 'not' for the negation, or ~int(x) for the inverted bits."
	return object.Int(^self.Int()), object.Warn(m, object.DeprecationWarning, message)
}
