package json

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestCountPlainStopsAtTheFirstByteThatIsNot(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	awkward := []byte{0, 0x1F, ' ', '!', '"', '#', '[', '\\', ']', 0x7F, 0x80, 0x9F, 0xA2, 0xDC, 0xFF}
	for range 20_000 {
		text := make([]byte, random.IntN(30))
		for i := range text {
			if text[i] = 'a'; random.IntN(3) == 0 {
				text[i] = awkward[random.IntN(len(awkward))]
			}
		}
		asciiOnly := random.IntN(2) == 0
		want := slices.IndexFunc(append(text, '"'), func(c byte) bool { return !isPlain(c) || asciiOnly && c > '~' })
		if got := countPlain(string(text), asciiOnly); got != want {
			t.Fatalf("countPlain(%q, %t) = %d, want %d", text, asciiOnly, got, want)
		}
	}
}
