package hashlib

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// This file is BLAKE2 (RFC 7693), which Go's library lacks, with the whole parameter block.

// A blakeVariant is BLAKE2b, on 64-bit words, or BLAKE2s, on 32-bit ones.
type blakeVariant struct {
	name      string
	wordSize  int
	rounds    int
	rotations [4]int
}

var blakeVariants = [...]blakeVariant{
	{"blake2b", 8, 12, [...]int{32, 24, 16, 63}},
	{"blake2s", 4, 10, [...]int{16, 12, 8, 7}},
}

func (v *blakeVariant) maxDigest() int { return 8 * v.wordSize }
func (v *blakeVariant) saltSize() int  { return 2 * v.wordSize }

// initial returns a word of the initial value. BLAKE2s has the upper halves of BLAKE2b's.
func (v *blakeVariant) initial(i int) uint64 {
	return [...]uint64{
		0x6a09e667f3bcc908, 0xbb67ae8584caa73b, 0x3c6ef372fe94f82b, 0xa54ff53a5f1d36f1,
		0x510e527fade682d1, 0x9b05688c2b3e6c1f, 0x1f83d9abfb41bd6b, 0x5be0cd19137e2179,
	}[i] >> (64 - 8*v.wordSize)
}

func (v *blakeVariant) word(data []byte, i int) uint64 {
	if v.wordSize == 8 {
		return binary.LittleEndian.Uint64(data[8*i:])
	}
	return uint64(binary.LittleEndian.Uint32(data[4*i:]))
}

// schedule gives, for each round, the order in which it takes a block's words, a hex digit each.
var schedule = [...]uint64{
	0x0123456789abcdef, 0xea489fd61c02b753, 0xb8c052fdae367194, 0x7931dcbe265a40f8, 0x905724afe1bc683d,
	0x2c6a0b834d75fe19, 0xc51fed4a0763928b, 0xdb7ec13950f4862a, 0x6fe9b308c2d714a5, 0xa2847615fb9e3cd0,
}

// A blake is a hash.Hash.
type blake struct {
	*blakeVariant
	parameters, key []byte
	lastNode        bool

	chain   [8]uint64
	count   uint64
	pending [128]byte // held back, since the last block is compressed differently
	filled  int
}

func (b *blake) Size() int      { return int(b.parameters[0]) }
func (b *blake) BlockSize() int { return 16 * b.wordSize }

func (b *blake) Reset() {
	for i := range b.chain {
		b.chain[i] = b.initial(i) ^ b.word(b.parameters, i)
	}
	b.count, b.filled, b.pending = 0, 0, [128]byte{}
	if copy(b.pending[:], b.key) > 0 {
		b.filled = b.BlockSize()
	}
}

func (b *blake) Write(data []byte) (int, error) {
	for rest := data; len(rest) > 0; {
		if b.filled == b.BlockSize() {
			b.compress(false)
		}
		n := copy(b.pending[b.filled:b.BlockSize()], rest)
		b.filled, rest = b.filled+n, rest[n:]
	}
	return len(data), nil
}

func (b *blake) Sum(prefix []byte) []byte {
	final := *b
	clear(final.pending[final.filled:])
	final.compress(true)
	var digest []byte
	for _, word := range final.chain {
		digest = binary.LittleEndian.AppendUint64(digest, word)[:len(digest)+b.wordSize]
	}
	return slices.Concat(prefix, digest[:b.Size()])
}

func (b *blake) compress(last bool) {
	b.count, b.filled = b.count+uint64(b.filled), 0
	var block, work [16]uint64
	for i := range b.chain {
		block[i], block[8+i] = b.word(b.pending[:], i), b.word(b.pending[:], 8+i)
		work[i], work[8+i] = b.chain[i], b.initial(i)
	}
	work[12] ^= b.count
	if b.wordSize == 4 {
		work[13] ^= b.count >> 32
	}
	if last {
		work[14] = ^work[14]
	}
	if last && b.lastNode {
		work[15] = ^work[15]
	}
	for round := range b.rounds {
		order := schedule[round%len(schedule)]
		for step := range 8 { // the four columns of the state, then its four diagonals
			column, slant := step%4, step/4
			p, q, r, s := &work[column], &work[4+(column+slant)%4], &work[8+(column+2*slant)%4], &work[12+(column+3*slant)%4]
			for half := range 2 {
				*p += *q + block[order>>60]
				*s = b.rotate(*s^*p, b.rotations[2*half])
				*r += *s
				*q = b.rotate(*q^*r, b.rotations[2*half+1])
				order <<= 4
			}
		}
	}
	for i := range b.chain {
		b.chain[i] ^= work[i] ^ work[8+i]
	}
}

// rotate turns a word to the right. The upper half of a 32-bit one may hold anything.
func (v *blakeVariant) rotate(word uint64, by int) uint64 {
	if v.wordSize == 8 {
		return bits.RotateLeft64(word, -by)
	}
	return uint64(bits.RotateLeft32(uint32(word), -by))
}
