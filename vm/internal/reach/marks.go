package reach

import "math/bits"

const (
	granule      = 8 // the bytes that one bit stands for
	wordsPerPage = 32
	pageGranules = 64 * wordsPerPage
)

// marks is the set of addresses that have been counted. It holds ranges and not just starts, so a
// part of a string, a pointer into an array and an object's inline storage are each counted once.
type marks struct {
	pages map[uintptr]*page

	lastNumber uintptr
	last       *page
}

type page [wordsPerPage]uint64

// word returns the bits among which a granule's is.
func (s *marks) word(index uintptr) *uint64 {
	if number := index / pageGranules; number != s.lastNumber || s.last == nil {
		if s.lastNumber, s.last = number, s.pages[number]; s.last == nil {
			s.last = new(page)
			s.pages[number] = s.last
		}
	}
	return &s.last[index/64%wordsPerPage]
}

// add marks a range, and returns how many of its bytes were not marked before.
func (s *marks) add(start, size uintptr) (fresh int64) {
	index, end := start/granule, (start+size+granule-1)/granule
	for index < end {
		count := min(64-index%64, end-index)
		mask := ^uint64(0) >> (64 - count) << (index % 64)
		word := s.word(index)
		fresh += int64(bits.OnesCount64(mask &^ *word))
		*word |= mask
		index += count
	}
	return fresh * granule
}

func (s *marks) has(address uintptr) bool {
	index := address / granule
	return *s.word(index)>>(index%64)&1 != 0
}
