package builtins

import (
	"math"
	"unicode"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/numbers"
)

var nameRound = object.Name("__round__")

var numberFunctions = []object.Func{
	object.Fn("abs(x, /)", func(m *machine, args object.Args) (value, error) {
		if v := args[0]; v.IsInt() && v.Int() != math.MinInt64 {
			return object.Int(max(v.Int(), -v.Int())), nil
		}
		return object.Unary(m, object.Absolute, args[0])
	}),
	object.Fn("divmod(x, y, /)", func(m *machine, args object.Args) (value, error) {
		return object.Binary(m, object.DivMod, args[0], args[1])
	}),
	object.Fn("pow(base, exp, mod=)", func(m *machine, args object.Args) (value, error) {
		if args.Given(2) {
			return numbers.PowMod(m, args[0], args[1], args[2])
		}
		return object.Binary(m, object.Power, args[0], args[1])
	}),
	object.Fn("round(number, ndigits=)", round),
	object.Fn("bin(number, /)", radix(2)),
	object.Fn("oct(number, /)", radix(8)),
	object.Fn("hex(number, /)", radix(16)),
	object.Fn("chr(i, /)", chr),
	object.Fn("ord(c, /)", ord),
	object.Fn("sum(iterable, /, start=)", sum),
}

func radix(base int) object.NativeFunc {
	return func(m *machine, args object.Args) (value, error) { return text(numbers.Radix(m, args[0], base)) }
}

func round(m *machine, args object.Args) (value, error) {
	if args[0].IsFloat() && len(args) == 1 {
		return numbers.FromFloat(math.RoundToEven(args[0].Float()))
	}
	digits := args[1:]
	if !args.Given(1) {
		digits = nil
	}
	result, err := object.CallSpecial(m, args[0], nameRound, digits...)
	if err == nil && result.IsAbsent() {
		return absent, object.Errorf(object.TypeError, "type %s doesn't define __round__ method", args[0].TypeName())
	}
	return result, err
}

func chr(m *machine, args object.Args) (value, error) {
	code, err := object.ToClampedInt(m, args[0])
	if err != nil {
		return absent, err
	}
	if code < 0 || code > unicode.MaxRune {
		return absent, object.Errorf(object.ValueError, "chr() arg not in range(0x110000)")
	}
	return object.Ref(object.Char(rune(code))), nil
}

func ord(_ *machine, args object.Args) (value, error) {
	var length int
	switch o := args[0].Object().(type) {
	case *object.Str:
		if length = o.Len(); length == 1 {
			return object.Int(o.RuneAt(0)), nil
		}
	case *object.Bytes, *object.ByteArray:
		data, _ := object.BytesLike(args[0])
		if length = len(data); length == 1 {
			return object.Int(data[0]), nil
		}
	default:
		return absent, object.Errorf(object.TypeError, "ord() expected string of length 1, but %s found", args[0].TypeName())
	}
	return absent, object.Errorf(object.TypeError, "ord() expected a character, but string of length %d found", length)
}

func sum(m *machine, args object.Args) (value, error) {
	total := runningSum{value: args.Or(1, object.Int(0))}
	switch total.value.Type().Native {
	case object.StrType:
		return absent, object.Errorf(object.TypeError, "sum() can't sum strings [use ''.join(seq) instead]")
	case object.BytesType, object.ByteArrayType:
		return absent, object.Errorf(object.TypeError, "sum() can't sum %s [use b''.join(seq) instead]", total.value.Type().Native.Name)
	}
	if items, ok := object.ExactItems(args[0]); ok && len(args) == 1 && len(items) <= 1<<16 && total.addInts(items) {
		return total.value, m.Tick(len(items))
	}
	lead := object.NoLead
	if total.value.IsInt() || total.value.IsFloat() {
		lead = object.PastNumbers
	}
	err := object.ForEachAhead(m, args[0], lead, func(item value) error { return total.add(m, item) })
	return total.settle(), err
}

// A runningSum adds floats with Neumaier's compensation, as CPython does: lost gathers what each
// addition rounds away.
type runningSum struct {
	value value
	lost  float64
}

func (s *runningSum) add(m *machine, item value) (err error) {
	switch isInt := item.IsInt() || item.IsBool(); {
	case s.value.IsInt() && isInt:
		a, b := s.value.Int(), item.Int()
		if sum := a + b; (sum^a)&(sum^b) >= 0 {
			s.value.SetInt(sum)
			return nil
		}
	case s.value.IsFloat() && isInt:
		s.value.SetFloat(s.value.Float() + float64(item.Int()))
		return nil
	case s.value.IsFloat() && item.IsFloat():
		large, small := s.value.Float(), item.Float()
		if math.Abs(large) < math.Abs(small) {
			large, small = small, large
		}
		sum := large + small
		s.lost += large - sum + small
		s.value.SetFloat(sum)
		return nil
	}
	s.value, err = object.Binary(m, object.Add, s.settle(), item)
	return err
}

// addInts adds some items to zero, and reports whether it could: they are all ints of 32 bits.
func (s *runningSum) addInts(items []value) bool {
	sum := s.value.Int()
	for _, item := range items {
		if !item.IsInt() || int64(int32(item.Int())) != item.Int() {
			return false
		}
		sum += item.Int()
	}
	s.value.SetInt(sum)
	return true
}

func (s *runningSum) settle() value {
	if s.lost != 0 && numbers.IsFinite(s.lost) {
		s.value.SetFloat(s.value.Float() + s.lost)
	}
	s.lost = 0
	return s.value
}
