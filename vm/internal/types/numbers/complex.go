package numbers

import (
	"cmp"
	"math"

	"github.com/ouro/ouro/vm/internal/libm"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/formatspec"
)

func init() {
	object.ComplexType.Define(object.Definition{
		Doc: "A complex number. complex(real=0, imag=0) builds one; complex(text) reads one.",
		Slots: object.Slots{
			New:     newComplex,
			Repr:    complexRepr,
			Hash:    complexHash,
			Bool:    func(_ *object.Machine, self object.Value) (bool, error) { return complexOf(self) != 0, nil },
			Compare: complexCompare,
			Unary: [...]object.UnaryFunc{
				object.Negative: func(_ *object.Machine, self object.Value) (object.Value, error) {
					return object.NewComplex(-complexOf(self)), nil
				},
				object.Positive: exactComplex,
				object.Absolute: complexAbsolute,
			},
		},
		Operators: map[object.Operator]object.BinaryFunc{
			object.Add:        complexOperator(object.Add),
			object.Subtract:   complexOperator(object.Subtract),
			object.Multiply:   complexOperator(object.Multiply),
			object.TrueDivide: complexOperator(object.TrueDivide),
			object.Power:      complexPower,
		},
		Methods: append(powerMethods(complexPower, complexPowMod),
			object.Fn("__complex__()", func(m *object.Machine, args object.Args) (object.Value, error) { return exactComplex(m, args[0]) }),
			object.Fn("__format__(format_spec, /)", formatMethod),
			object.Fn("__getnewargs__()", complexNewArguments),
			object.Fn("conjugate()", complexConjugate),
		),
		Getters: []object.Getter{
			{Name: "real", Get: func(_ *object.Machine, self object.Value) (object.Value, error) {
				return object.Float(real(complexOf(self))), nil
			}},
			{Name: "imag", Get: func(_ *object.Machine, self object.Value) (object.Value, error) {
				return object.Float(imag(complexOf(self))), nil
			}},
		},
	})
}

func complexOf(self object.Value) complex128 { return self.Object().(*object.Complex).Complex }

func exactComplex(_ *object.Machine, self object.Value) (object.Value, error) {
	if self.Type() == object.ComplexType {
		return self, nil
	}
	return object.NewComplex(complexOf(self)), nil
}

func complexNewArguments(_ *object.Machine, args object.Args) (object.Value, error) {
	z := complexOf(args[0])
	return object.TupleOf(object.Float(real(z)), object.Float(imag(z))), nil
}

func complexConjugate(_ *object.Machine, args object.Args) (object.Value, error) {
	z := complexOf(args[0])
	return object.NewComplex(complex(real(z), -imag(z))), nil
}

var (
	complexSignature = object.NewSignature("complex(real=, imag=)")
	nameComplex      = object.Name("__complex__")
)

func newComplex(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := complexSignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	first, second := args.Or(0, object.Int(0)), args.Opt(1)
	if t == object.ComplexType && first.Type() == t && second.IsAbsent() {
		return first, nil
	}
	if t == object.ComplexType && first.IsFloat() && second.IsFloat() {
		return m.Complex(complex(first.Float(), second.Float())), nil
	}
	result := object.Alloc[object.Complex](t)
	if first.IsInstance(object.StrType) {
		result.Complex, err = complexFromText(m, first, second)
	} else {
		result.Complex, err = complexFromParts(m, first, second)
	}
	return object.Ref(result), err
}

func complexFromText(m *object.Machine, first, second object.Value) (complex128, error) {
	if !second.IsAbsent() {
		return 0, object.Errorf(object.TypeError, "complex() can't take second arg if first is a string")
	}
	text, err := numeral(m, first)
	if err != nil {
		return 0, err
	}
	text, ok := withoutUnderscores(text, 10)
	if !ok {
		return 0, errNotNumeral(m, first, "complex")
	}
	z, ok := parseComplex(text)
	if !ok {
		return 0, object.Errorf(object.ValueError, "complex() arg is a malformed string")
	}
	return z, nil
}

// complexFromParts returns first + second*1j, without the sums that would lose the sign of a zero.
func complexFromParts(m *object.Machine, first, second object.Value) (complex128, error) {
	if _, ok := second.Str(); ok {
		return 0, object.Errorf(object.TypeError, "complex() second arg can't be a string")
	}
	first, err := viaComplexMethod(m, first)
	if err != nil {
		return 0, err
	}
	a, firstIsComplex, err := complexPart(m, first, "first argument must be a string or a number")
	if err != nil || second.IsAbsent() {
		return a, err
	}
	b, secondIsComplex, err := complexPart(m, second, "second argument must be a number")
	x, y := real(a), real(b)
	if secondIsComplex {
		x -= imag(b)
	}
	if firstIsComplex {
		y += imag(a)
	}
	return complex(x, y), err
}

func complexPart(m *object.Machine, v object.Value, complaint string) (z complex128, isComplex bool, err error) {
	if boxed, ok := v.Object().(*object.Complex); ok {
		return boxed.Complex, true, nil
	}
	if v.Type().AsFloat == nil && !object.HasIndex(v) {
		return 0, false, object.Errorf(object.TypeError, "complex() %s, not '%s'", complaint, v.TypeName())
	}
	f, err := convertToFloat(m, v)
	return complex(f, 0), false, err
}

// viaComplexMethod returns what v's __complex__ does, or v if it has none.
func viaComplexMethod(m *object.Machine, v object.Value) (object.Value, error) {
	if v.IsFloat() || v.IsInt() || v.Type() == object.ComplexType {
		return v, nil
	}
	result, err := object.CallSpecial(m, v, nameComplex)
	if err != nil || result.IsAbsent() {
		return v, err
	}
	if !result.IsInstance(object.ComplexType) {
		return object.Absent, object.Errorf(object.TypeError, "__complex__ returned non-complex (type %s)", result.TypeName())
	}
	return result, nil
}

// ToComplex converts any number, as the functions of cmath do.
func ToComplex(m *object.Machine, v object.Value) (complex128, error) {
	v, err := viaComplexMethod(m, v)
	if err != nil {
		return 0, err
	}
	if boxed, ok := v.Object().(*object.Complex); ok {
		return boxed.Complex, nil
	}
	f, err := object.ToFloat(m, v)
	return complex(f, 0), err
}

func complexRepr(m *object.Machine, self object.Value) (string, error) {
	out := object.NewTextBuffer(m)
	err := formatComplex(m, &out, self, formatspec.Spec{Precision: -1})
	return string(out.Bytes()), cmp.Or(err, out.Err())
}

func complexHash(_ *object.Machine, self object.Value) (int64, error) {
	z := complexOf(self)
	if hash := HashFloat(real(z)) + 1000003*HashFloat(imag(z)); hash != -1 {
		return hash, nil
	}
	return -2, nil
}

func complexCompare(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	if op != object.Eq && op != object.Ne {
		return object.NotImplemented, nil
	}
	z := complexOf(self)
	if boxed, ok := other.Object().(*object.Complex); ok {
		return object.Bool((z == boxed.Complex) == (op == object.Eq)), nil
	}
	if imag(z) != 0 {
		return floatCompare(m, object.Float(libm.NaN()), other, op) // unequal to every real number
	}
	return floatCompare(m, object.Float(real(z)), other, op)
}

func complexAbsolute(_ *object.Machine, self object.Value) (object.Value, error) {
	z := complexOf(self)
	length := libm.Hypot(real(z), imag(z))
	if math.IsInf(length, 0) && IsFinite(real(z)) && IsFinite(imag(z)) {
		return object.Absent, object.Errorf(object.OverflowError, "absolute value too large")
	}
	return object.Float(length), nil
}

func complexOperand(v object.Value) (z complex128, ok bool, err error) {
	if boxed, ok := v.Object().(*object.Complex); ok {
		return boxed.Complex, true, nil
	}
	f, ok, err := realOperand(v)
	return complex(f, 0), ok, err
}

func complexOperator(op object.Operator) object.BinaryFunc {
	return func(m *object.Machine, a, b object.Value) (object.Value, error) {
		if a.Type() == object.ComplexType && b.Type() == object.ComplexType {
			return applyToComplex(m, op, object.Unchecked[object.Complex](a).Complex, object.Unchecked[object.Complex](b).Complex)
		}
		x, ok, err := complexOperand(a)
		if !ok {
			return object.NotImplemented, err
		}
		y, ok, err := complexOperand(b)
		if !ok {
			return object.NotImplemented, err
		}
		return applyToComplex(m, op, x, y)
	}
}

func applyToComplex(m *object.Machine, op object.Operator, a, b complex128) (object.Value, error) {
	switch {
	case op == object.Add:
		a += b
	case op == object.Subtract:
		a -= b
	case op == object.Multiply:
		a = multiplyComplex(a, b)
	case op == object.Power:
		return raiseComplex(a, b)
	case b == 0:
		return object.Absent, object.Errorf(object.ZeroDivisionError, "complex division by zero")
	default:
		a = DivideComplex(a, b)
	}
	return m.Complex(a), nil
}

// multiplyComplex rounds each product, which Go's own operator does not do on every platform.
func multiplyComplex(a, b complex128) complex128 {
	return complex(float64(real(a)*real(b))-float64(imag(a)*imag(b)), float64(real(a)*imag(b))+float64(imag(a)*real(b)))
}

// DivideComplex is Smith's division, which scales by the larger part of the divisor. Unlike Go's
// operator it does not turn NaNs back into infinities.
func DivideComplex(a, b complex128) complex128 {
	if math.Abs(real(b)) >= math.Abs(imag(b)) {
		slope := imag(b) / real(b)
		scale := real(b) + float64(imag(b)*slope)
		return complex((real(a)+float64(imag(a)*slope))/scale, (imag(a)-float64(real(a)*slope))/scale)
	}
	slope := real(b) / imag(b)
	scale := float64(real(b)*slope) + imag(b)
	return complex((float64(real(a)*slope)+imag(a))/scale, (float64(imag(a)*slope)-real(a))/scale)
}

var complexPower = complexOperator(object.Power)

func complexPowMod(_ *object.Machine, _, _, _ object.Value) (object.Value, error) {
	return object.Absent, object.Errorf(object.ValueError, "complex modulo")
}

func raiseComplex(base, exponent complex128) (object.Value, error) {
	const mostMultiplications = 100
	var result complex128
	switch n := real(exponent); {
	case base == 0 && (imag(exponent) != 0 || n < 0):
		return object.Absent, object.Errorf(object.ZeroDivisionError, "0.0 to a negative or complex power")
	case imag(exponent) == 0 && n == math.Trunc(n) && math.Abs(n) <= mostMultiplications:
		if result = repeatedProduct(base, int(math.Abs(n))); n < 0 {
			if result == 0 {
				return raiseComplex(0, exponent)
			}
			result = DivideComplex(1, result)
		}
	case base != 0:
		result = polarPower(base, exponent)
	}
	if math.IsInf(real(result), 0) || math.IsInf(imag(result), 0) {
		return object.Absent, object.Errorf(object.OverflowError, "complex exponentiation")
	}
	return object.NewComplex(result), nil
}

func repeatedProduct(base complex128, count int) complex128 {
	result := complex(1, 0)
	for ; count > 0; count >>= 1 {
		if count&1 != 0 {
			result = multiplyComplex(result, base)
		}
		base = multiplyComplex(base, base)
	}
	return result
}

func polarPower(base, exponent complex128) complex128 {
	radius, angle := libm.Norm(real(base), imag(base)), libm.Atan2(imag(base), real(base))
	length, phase := libm.Pow(radius, real(exponent)), float64(angle*real(exponent))
	if imag(exponent) != 0 {
		length /= libm.Exp(angle * imag(exponent))
		phase += float64(imag(exponent) * libm.Log(radius))
	}
	return complex(length*libm.Cos(phase), length*libm.Sin(phase))
}
