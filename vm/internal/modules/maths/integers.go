package maths

import (
	"math"
	"math/big"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/numbers"
)

func integerFunctions() []object.Func {
	return []object.Func{
		object.Fn("gcd(*integers)", fold(0, gcd)),
		object.Fn("lcm(*integers)", fold(1, lcm)),
		object.Fn("isqrt(n, /)", integerRoot),
		object.Fn("factorial(n, /)", factorial),
		object.Fn("perm(n, k=, /)", permutations),
		object.Fn("comb(n, k, /)", combinations),
	}
}

func fold(identity int, combine object.BinaryFunc) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		result := object.Int(identity)
		for _, arg := range args {
			n, err := object.Index(m, arg)
			if err != nil {
				return object.Absent, err
			}
			if result, err = combine(m, result, n); err != nil {
				return object.Absent, err
			}
		}
		return result, nil
	}
}

func gcd(m *object.Machine, a, b object.Value) (object.Value, error) {
	if a.IsInt() && b.IsInt() && min(a.Int(), b.Int()) > math.MinInt64 {
		x, y := a.Int(), b.Int()
		for y != 0 {
			x, y = y, x%y
		}
		return object.Int(max(x, -x)), nil
	}
	divisor, err := numbers.GCD(m, a.Big(), b.Big())
	if err != nil {
		return object.Absent, err
	}
	return object.FromBig(divisor), nil
}

func lcm(m *object.Machine, a, b object.Value) (object.Value, error) {
	divisor, err := gcd(m, a, b)
	if err != nil || divisor == object.Int(0) {
		return divisor, err
	}
	result, err := object.Binary(m, object.FloorDivide, a, divisor)
	if err == nil {
		result, err = object.Binary(m, object.Multiply, result, b)
	}
	if err != nil {
		return object.Absent, err
	}
	return object.Unary(m, object.Absolute, result)
}

// natural converts an argument that must be an integer and not negative.
func natural(m *object.Machine, v object.Value, complaint string) (*big.Int, error) {
	n, err := object.Index(m, v)
	if err != nil {
		return nil, err
	}
	if n.Big().Sign() < 0 {
		return nil, object.Errorf(object.ValueError, "%s", complaint)
	}
	return n.Big(), nil
}

func integerRoot(m *object.Machine, args object.Args) (object.Value, error) {
	if v := args[0]; v.IsInt() && uint64(v.Int()) < 1<<52 { // a float's root cannot round up to a whole number here
		return object.Int(int64(math.Sqrt(float64(v.Int())))), nil
	}
	n, err := natural(m, args[0], "isqrt() argument must be nonnegative")
	if err != nil {
		return object.Absent, err
	}
	root, err := squareRoot(m, n)
	if err != nil {
		return object.Absent, err
	}
	return object.FromBig(root), nil
}

// squareRoot finds the leading half of the root from the leading half of n. One step of Newton's
// method then gives the root or one more.
func squareRoot(m *object.Machine, n *big.Int) (*big.Int, error) {
	if n.BitLen() <= 52 {
		return big.NewInt(int64(math.Sqrt(float64(n.Int64())))), nil
	}
	shift := uint(n.BitLen()-1) / 4
	root, err := squareRoot(m, new(big.Int).Rsh(n, 2*shift))
	if err != nil {
		return nil, err
	}
	var quotient, scratch big.Int
	if err := numbers.DivMod(m, &quotient, &scratch, n, root.Lsh(root, shift)); err != nil {
		return nil, err
	}
	root.Add(root, &quotient).Rsh(root, 1)
	if err := numbers.Multiply(m, &scratch, root, root); err != nil {
		return nil, err
	}
	if scratch.Cmp(n) > 0 {
		root.Sub(root, big.NewInt(1))
	}
	return root, nil
}

// falling returns the product of count factors from n down. It multiplies halves, so that the
// operands stay of a size.
func falling(m *object.Machine, n *big.Int, count int64) (*big.Int, error) {
	if count == 1 {
		return n, nil
	}
	if count < 64 && count*int64(n.BitLen()) < 64 {
		result := int64(1)
		for i := range count {
			result *= n.Int64() - i
		}
		return big.NewInt(result), m.Tick(int(count))
	}
	upper, err := falling(m, n, count/2)
	if err != nil {
		return nil, err
	}
	lower, err := falling(m, new(big.Int).Sub(n, big.NewInt(count/2)), count-count/2)
	if err != nil {
		return nil, err
	}
	result := new(big.Int)
	return result, numbers.Multiply(m, result, upper, lower)
}

// fallingValue is falling for a count of any size. The name is that of the count, for an error.
func fallingValue(m *object.Machine, n, count *big.Int, name string) (object.Value, error) {
	if !count.IsInt64() {
		return object.Absent, object.Errorf(object.OverflowError, "%s %d", name, int64(math.MaxInt64))
	}
	if err := m.Charge(int(min(count.Int64(), math.MaxInt)), 1); err != nil {
		return object.Absent, err
	}
	result, err := falling(m, n, count.Int64())
	if err != nil {
		return object.Absent, err
	}
	return object.FromBig(result), nil
}

func factorial(m *object.Machine, args object.Args) (object.Value, error) {
	n, err := natural(m, args[0], "factorial() not defined for negative values")
	if err != nil {
		return object.Absent, err
	}
	return fallingValue(m, n, n, "factorial() argument should not exceed")
}

func choiceArguments(m *object.Machine, args object.Args) (n, k *big.Int, err error) {
	if n, err = natural(m, args[0], "n must be a non-negative integer"); err == nil {
		k, err = natural(m, args[1], "k must be a non-negative integer")
	}
	return n, k, err
}

func permutations(m *object.Machine, args object.Args) (object.Value, error) {
	if !args.Given(1) {
		return factorial(m, args)
	}
	n, k, err := choiceArguments(m, args)
	if err != nil || k.Cmp(n) > 0 {
		return object.Int(0), err
	}
	return fallingValue(m, n, k, "k must not exceed")
}

func combinations(m *object.Machine, args object.Args) (object.Value, error) {
	n, k, err := choiceArguments(m, args)
	if err != nil || k.Cmp(n) > 0 {
		return object.Int(0), err
	}
	if others := new(big.Int).Sub(n, k); others.Cmp(k) < 0 {
		k = others
	}
	const tooMany = "min(n - k, k) must not exceed"
	ordered, err := fallingValue(m, n, k, tooMany)
	if err != nil {
		return object.Absent, err
	}
	orders, err := fallingValue(m, k, k, tooMany)
	if err != nil {
		return object.Absent, err
	}
	return object.Binary(m, object.FloorDivide, ordered, orders)
}
