package numbers

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// awkwardInt favours the words that make a digit's first estimate wrong.
func awkwardInt(random *rand.Rand, length int) *big.Int {
	words := make([]big.Word, length)
	for i := range words {
		choices := []uint{0, 1, ^uint(0), ^uint(0) - 1, 1 << (wordBits - 1), 1<<(wordBits-1) - 1, random.Uint(), random.Uint()}
		words[i] = big.Word(choices[random.IntN(len(choices))])
	}
	n := new(big.Int).SetBits(words)
	if random.IntN(4) == 0 {
		n.Neg(n)
	}
	return n
}

func TestShortDivisionAgreesWithMathBig(t *testing.T) {
	random, divided := rand.New(rand.NewPCG(1, 2)), 0
	for range 100_000 {
		x, y := awkwardInt(random, 2+random.IntN(shortDividend)), awkwardInt(random, 2+random.IntN(6))
		var q, r, wantQ, wantR big.Int
		if !divideShort(&q, &r, x, y) {
			continue
		}
		divided++
		if wantQ.QuoRem(x, y, &wantR); q.Cmp(&wantQ) != 0 || r.Cmp(&wantR) != 0 {
			t.Fatalf("%x / %x gives %x and %x, want %x and %x", x, y, &q, &r, &wantQ, &wantR)
		}
	}
	if divided < 50_000 {
		t.Errorf("only %d pairs were divided", divided)
	}
}
