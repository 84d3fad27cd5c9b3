package object

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestIndexingAgreesWithCodePoints(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	alphabet := []rune{'a', 0, 0x7F, 0xE9, 0x800, 0xD800, 0xDFFF, 0xFFFD, 0x10FFFF}
	for length := range 400 {
		var text []byte
		runes, offsets := make([]rune, length), make([]int, length)
		for i := range runes {
			runes[i], offsets[i] = alphabet[random.IntN(1+length%len(alphabet))], len(text)
			text = AppendRune(text, runes[i])
		}
		s := NewStr(string(text))
		if s.Len() != length || s.Offset(length) != len(text) {
			t.Fatalf("%q has length %d, not %d", text, s.Len(), length)
		}
		for i, r := range runes {
			if s.RuneAt(i) != r || s.Offset(i) != offsets[i] || s.IndexAt(offsets[i]) != i {
				t.Fatalf("%q is wrong at %d", text, i)
			}
		}
	}
}

func TestStringsThatShareABufferStayApart(t *testing.T) {
	m := NewMachine()
	concat := func(a *Str, b string) *Str {
		joined, err := Concat(m, a, NewStr(b))
		must(t, err)
		return joined
	}
	stem := strings.Repeat("é", appendThreshold)
	base := concat(concat(NewStr(stem), "1"), "2")
	left, right := concat(base, "left"), concat(base, "right")
	for s, want := range map[*Str]string{base: "12", left: "12left", right: "12right", concat(left, "!"): "12left!"} {
		if s.Text() != stem+want || s.Len() != appendThreshold+len(want) {
			t.Errorf("got …%s, want …%s", strings.TrimPrefix(s.Text(), stem), want)
		}
	}
}

func TestAppendingInALoopIsLinear(t *testing.T) {
	m, s, piece := NewMachine(), EmptyStr, NewStr("0123456789")
	const pieces = 100_000
	for range pieces {
		var err error
		s, err = Concat(m, s, piece)
		must(t, err)
	}
	if m.Steps() > pieces { // a step for each 64 bytes copied
		t.Errorf("%d pieces took %d steps", pieces, m.Steps())
	}
}

func TestCountRunesAtEveryLengthAndAlignment(t *testing.T) {
	for before := range 20 {
		for after := range 20 {
			text := strings.Repeat("a", before) + "é€😀" + strings.Repeat("b", after)
			if got, want := CountRunes(text), before+3+after; got != want {
				t.Errorf("CountRunes(%q) = %d, want %d", text, got, want)
			}
		}
	}
}
