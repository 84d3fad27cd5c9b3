package random

// A twister is Matsumoto and Nishimura's MT19937, seeded by their init_by_array, which is what
// makes a seed give the sequence that it does in CPython.
type twister struct {
	words [stateSize]uint32
	next  int
}

const (
	stateSize = 624
	middle    = 397 // how far ahead the word is that each is mixed with
)

func scramble(word, multiplier uint32) uint32 { return (word ^ word>>30) * multiplier }

func (t *twister) seed(key []uint32) {
	words := &t.words
	words[0] = 19650218
	for i := 1; i < stateSize; i++ {
		words[i] = scramble(words[i-1], 1812433253) + uint32(i)
	}
	i := 1
	stir := func(multiplier, addend uint32) {
		words[i] = words[i] ^ scramble(words[i-1], multiplier) + addend
		if i++; i == stateSize {
			words[0], i = words[stateSize-1], 1
		}
	}
	for n := range max(stateSize, len(key)) {
		stir(1664525, key[n%len(key)]+uint32(n%len(key)))
	}
	for range stateSize - 1 {
		stir(1566083941, -uint32(i))
	}
	words[0], t.next = 1<<31, stateSize
}

func (t *twister) twist() {
	words := &t.words
	mixed := func(word, following, distant uint32) uint32 {
		joined := word&(1<<31) | following&(1<<31-1)
		return distant ^ joined>>1 ^ -(joined&1)&0x9908B0DF
	}
	for i := range stateSize - middle {
		words[i] = mixed(words[i], words[i+1], words[i+middle])
	}
	for i := stateSize - middle; i < stateSize-1; i++ {
		words[i] = mixed(words[i], words[i+1], words[i+middle-stateSize])
	}
	words[stateSize-1] = mixed(words[stateSize-1], words[0], words[middle-1])
	t.next = 0
}

func (t *twister) word() uint32 {
	if t.next >= stateSize {
		t.twist()
	}
	word := t.words[t.next]
	t.next++
	word ^= word >> 11
	word ^= word << 7 & 0x9D2C5680
	word ^= word << 15 & 0xEFC60000
	return word ^ word>>18
}

// float returns 53 random bits as a fraction.
func (t *twister) float() float64 {
	high, low := t.word()>>5, t.word()>>6
	return float64(int64(high)<<26|int64(low)) / (1 << 53)
}

// bits returns from 1 to 64 random bits. The low word is drawn first.
func (t *twister) bits(count int) uint64 {
	if count <= 32 {
		return uint64(t.word() >> (32 - count))
	}
	low := uint64(t.word())
	return t.bits(count-32)<<32 | low
}
