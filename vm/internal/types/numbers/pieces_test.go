package numbers

import (
	"errors"
	"math"
	"math/big"
	"math/rand"
	"testing"

	"github.com/ouro/ouro/vm/internal/object"
)

func randomInt(source *rand.Rand, words int) *big.Int {
	n := new(big.Int).Rand(source, new(big.Int).Lsh(one, uint(words*wordBits)))
	if source.Intn(2) == 0 {
		n.Neg(n)
	}
	return n
}

func TestWorkInPiecesAgreesWithMathBig(t *testing.T) {
	m, source := object.NewMachine(), rand.New(rand.NewSource(1))
	for _, size := range [][2]int{{24_000, 12_000}, {24_000, 22_000}, {40_000, 500}} {
		x, y := randomInt(source, size[0]), randomInt(source, size[1])
		var product, q, r big.Int
		if err := errors.Join(Multiply(m, &product, x, y), quoRem(m, &q, &r, x, y)); err != nil {
			t.Fatal(err)
		}
		if product.Cmp(new(big.Int).Mul(x, y)) != 0 {
			t.Errorf("wrong product of %v words", size)
		}
		if wantQ, wantR := new(big.Int).QuoRem(x, y, new(big.Int)); q.Cmp(wantQ) != 0 || r.Cmp(wantR) != 0 {
			t.Errorf("wrong division of %v words", size)
		}
	}
}

// A watcher stops a machine at its twentieth check, and records the most steps between two.
type watcher struct {
	checks        int
	last, longest int64
}

var errStopped = errors.New("stopped")

func (w *watcher) Continue(_ *object.Machine, steps int64) (int64, error) {
	w.last, w.longest = steps, max(w.longest, steps-w.last)
	if w.checks++; w.checks >= 20 {
		return 0, errStopped
	}
	return 1000, nil
}

func (w *watcher) Allow(*object.Machine, int64) (int64, error) { return math.MaxInt64, nil }

func TestLongArithmeticCanBeStopped(t *testing.T) {
	source := rand.New(rand.NewSource(2))
	x, y := magnitude(randomInt(source, 100_000)), magnitude(randomInt(source, 50_000))
	operations := map[string]func(m *object.Machine) error{
		"multiply": func(m *object.Machine) error { return Multiply(m, new(big.Int), x, y) },
		"divide":   func(m *object.Machine) error { return DivMod(m, new(big.Int), new(big.Int), x, y) },
		"power":    func(m *object.Machine) error { _, err := raise(m, big.NewInt(3), x, y); return err },
		"gcd":      func(m *object.Machine) error { _, err := GCD(m, x, y); return err },
		"digits":   func(m *object.Machine) error { _, err := decimalDigits(m, x); return err },
	}
	for name, operation := range operations {
		m, w := object.NewMachine(), new(watcher)
		m.Supervisor = w
		if err := operation(m); err != errStopped || w.longest > 2*pieceCost/costPerStep {
			t.Errorf("%s: error %v, after as many as %d steps at once", name, err, w.longest)
		}
	}
}
