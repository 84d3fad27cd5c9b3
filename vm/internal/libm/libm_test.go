package libm

import (
	"math"
	"math/big"
	"math/rand"
	"testing"
)

const precision = 300

func exact(x float64) *big.Float { return new(big.Float).SetPrec(precision).SetFloat64(x) }

// series sums the terms x**n / n!, each weighted by the entry of signs for n modulo 4.
func series(x *big.Float, signs [4]float64) *big.Float {
	total, term := exact(0), exact(1)
	for n := range 150 {
		total.Add(total, exact(0).Mul(term, exact(signs[n%4])))
		term.Mul(term, x).Quo(term, exact(float64(n+1)))
	}
	return total
}

func exactExp(x *big.Float) *big.Float { return series(x, [4]float64{1, 1, 1, 1}) }

// exactLog takes a step of Newton's method from Go's answer, which doubles its digits.
func exactLog(x float64) *big.Float {
	guess := exact(math.Log(x))
	ratio := exact(0).Quo(exact(x), exactExp(guess))
	return guess.Add(guess, ratio.Sub(ratio, exact(1)))
}

func TestResultsAreCorrectlyRounded(t *testing.T) {
	source := rand.New(rand.NewSource(1))
	for range 300 {
		x, y := source.Float64()*10, source.Float64()*8-4
		sin, cos := series(exact(x), [4]float64{0, 1, 0, -1}), series(exact(x), [4]float64{1, 0, -1, 0})
		for _, c := range []struct {
			name string
			got  float64
			want *big.Float
		}{
			{"exp", Exp(x), exactExp(exact(x))},
			{"log", Log(x), exactLog(x)},
			{"pow", Pow(x, y), exactExp(exact(0).Mul(exact(y), exactLog(x)))},
			{"sin", Sin(x), sin},
			{"cos", Cos(x), cos},
			{"tan", Tan(x), exact(0).Quo(sin, cos)},
		} {
			if want, _ := c.want.Float64(); c.got != want {
				t.Errorf("%s at %v, %v: got %v, want %v", c.name, x, y, c.got, want)
			}
		}
	}
}

func TestModAgreesWithGo(t *testing.T) {
	source := rand.New(rand.NewSource(2))
	for range 10_000 {
		y := source.NormFloat64()
		x := math.Nextafter(y*float64(source.Int63()>>source.Intn(63)), source.NormFloat64()*1e30)
		if got, want := Mod(x, y), math.Mod(x, y); got != want {
			t.Fatalf("Mod(%v, %v) = %v, want %v", x, y, got, want)
		}
	}
}
