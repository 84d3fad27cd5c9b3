package sequences

import (
	"math/bits"
	"slices"
)

// Where ranks are whole keys, a long and disorderly input is sorted without comparisons.

// spread returns the bits in which the ranks differ, and how often their order turns round.
func (s *sorter) spread() (differing uint64, turns int) {
	falling := false
	for i, r := range s.records[1:] {
		differing |= r.rank ^ s.records[0].rank
		if falls := r.rank < s.records[i].rank; falls != falling {
			falling = falls
			turns++
		}
	}
	return differing, turns
}

// sortByDigits is a radix sort, a byte at a time from the lowest. It reports false, having done
// nothing, if merging the input's runs would take fewer passes.
func (s *sorter) sortByDigits() bool {
	const shortest = 256
	if !s.exact || len(s.records) < shortest {
		return false
	}
	differing, turns := s.spread()
	if (bits.Len64(differing)+7)/8 >= bits.Len(uint(turns)) {
		return false
	}
	s.spare = make([]record, len(s.records))
	for shift := 0; differing>>shift != 0 && s.err == nil; shift += 8 {
		if uint8(differing>>shift) != 0 {
			s.distribute(shift)
		}
	}
	return true
}

func (s *sorter) distribute(shift int) {
	var places [256]int
	for _, r := range s.records {
		places[uint8(r.rank>>shift)]++
	}
	next := 0
	for digit, count := range places {
		places[digit], next = next, next+count
	}
	for piece := range slices.Chunk(s.records, sortPiece) {
		for _, r := range piece {
			place := &places[uint8(r.rank>>shift)]
			s.spare[*place] = r
			*place++
		}
		if s.tick(len(piece) / 2); s.err != nil {
			return
		}
	}
	s.records, s.spare = s.spare, s.records
}
