package bytecode

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"unicode/utf8"
)

// A reader takes the file format's primitives from untrusted data. Its first error sticks, and
// from then on everything reads as zero, so callers check once at the end.
//
// The data is a string so that names, texts and tables can be slices of it rather than copies.
type reader struct {
	data    string
	offset  int
	claimed int // the sum of all counts read so far
	err     error
}

var errEndsEarly = errors.New("the data ends in the middle of a field")

func (r *reader) fail(err error) {
	if r.err == nil {
		r.err = fmt.Errorf("at byte %d: %w", r.offset, err)
	}
	r.offset = len(r.data)
}

func (r *reader) remaining() int { return len(r.data) - r.offset }

// finish returns the reader's error. Data left over is one.
func (r *reader) finish() error {
	if r.remaining() > 0 {
		r.fail(errors.New("data follows the last field"))
	}
	return r.err
}

func (r *reader) take(n int) string {
	if n > r.remaining() {
		r.fail(errEndsEarly)
		return ""
	}
	r.offset += n
	return r.data[r.offset-n : r.offset]
}

func (r *reader) byte() byte {
	if r.offset >= len(r.data) {
		r.fail(errEndsEarly)
		return 0
	}
	r.offset++
	return r.data[r.offset-1]
}

func (r *reader) bool() bool {
	b := r.byte()
	if b > 1 {
		r.fail(fmt.Errorf("%d is neither true nor false", b))
	}
	return b == 1
}

func (r *reader) float() float64 {
	var bits [8]byte
	copy(bits[:], r.take(len(bits)))
	return math.Float64frombits(binary.LittleEndian.Uint64(bits[:]))
}

// uint reads unsigned LEB128.
func (r *reader) uint() uint64 {
	var n uint64
	for shift := 0; ; shift += 7 {
		b := r.byte()
		if shift == 63 && b > 1 {
			r.fail(errors.New("a number has more than 64 bits"))
			return 0
		}
		n |= uint64(b&0x7f) << shift
		if b < 0x80 {
			return n
		}
	}
}

// number reads a uint that is a size, an index or a line, and so fits an int on every platform.
func (r *reader) number() int {
	if r.offset < len(r.data) && r.data[r.offset] < 0x80 {
		r.offset++
		return int(r.data[r.offset-1])
	}
	if rest := r.data[r.offset:]; len(rest) >= 2 && rest[1] < 0x80 {
		r.offset += 2
		return int(rest[0]&0x7f) | int(rest[1])<<7
	}
	n := r.uint()
	if n > math.MaxInt32 {
		r.fail(fmt.Errorf("the number %d is out of range", n))
		return 0
	}
	return int(n)
}

func (r *reader) signedNumber() int { return int(unzigzag(uint64(r.number()))) }

func unzigzag(n uint64) int64 { return int64(n>>1) ^ -int64(n&1) }

// count reads the length of a list whose items each take at least size bytes that no other item
// shares. All counts together are held to the size of the data, and that bounds what a file can
// make its reader allocate.
func (r *reader) count(size int) int {
	n := r.number()
	if n > (len(r.data)-r.claimed)/size {
		r.fail(fmt.Errorf("a list of %d items does not fit in the data", n))
		return 0
	}
	r.claimed += n * size
	return n
}

func (r *reader) blob() string { return r.take(r.number()) }

func (r *reader) text() string {
	s := r.blob()
	if !validText(s) {
		r.fail(errors.New("a text is not UTF-8"))
	}
	return s
}

// validText reports whether s is UTF-8, with surrogates allowed.
func validText(s string) bool {
	if utf8.ValidString(s) {
		return true
	}
	for s != "" {
		c, size := utf8.DecodeRuneInString(s)
		if c == utf8.RuneError && size == 1 {
			size = 3
			if len(s) < size || s[0] != 0xed || s[1]&0xe0 != 0xa0 || s[2]&0xc0 != 0x80 {
				return false
			}
		}
		s = s[size:]
	}
	return true
}
