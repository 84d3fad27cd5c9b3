package sets

// Search programs make and compare small sets of ints by the million. These are shortcuts for them.
// A set that they make gets its final table at once, which gives the usual order as long as no two
// items want the same slot. Otherwise they give up.

import "github.com/ouro/ouro/vm/internal/object"

// hasInt searches a table that keeps no hashes, and so holds nothing else that an int could equal.
func (t *table) hasInt(key object.Value) bool {
	for p := newProbe(len(t.keys), object.HashInt(key.Int())); ; p = p.jump() {
		for _, held := range t.keys[p.start : p.last()+1] {
			if held == key || held == (object.Value{}) {
				return held == key
			}
		}
	}
}

// answersAllInts is answersAllOf for as long as the items are ints.
func (s *Set) answersAllInts(other *Set, answer bool) (all, settled bool) {
	for _, key := range other.keys {
		if !key.IsAbsent() && (!key.IsInt() || s.hasInt(key) != answer) {
			return false, key.IsInt()
		}
	}
	return true, true
}

// plainDifference is difference for modest sets of ints, or else nil.
func (s *Set) plainDifference(other *Set) *Set {
	var kept [76]int64 // the most that a table of 128 takes
	if s.hashes != nil || other.hashes != nil || s.Len() > len(kept) || len(s.keys) > 128 || other.keys == nil {
		return nil
	}
	count := 0
	for _, key := range s.keys {
		if key.IsAbsent() {
			continue
		}
		if !key.IsInt() {
			return nil
		}
		if !other.hasInt(key) {
			kept[count] = key.Int()
			count++
		}
	}
	return ofDistinctInts(s.Type().Native, kept[:count])
}

// ofFewInts returns a set of up to 18 ints, or nil.
func ofFewInts(t *object.Type, ints []int64) *Set {
	var distinct [32]int64
	var places [32]uint8 // by slot, one more than the place in distinct
	count := uint8(0)
	for _, n := range ints {
		if place := &places[object.HashInt(n)&31]; *place == 0 {
			distinct[count&31] = n
			count++
			*place = count
		} else if distinct[(*place-1)&31] != n {
			return nil
		}
	}
	return ofDistinctInts(t, distinct[:count])
}

// ofDistinctInts returns a set of some ints that all differ, or nil.
func ofDistinctInts(t *object.Type, ints []int64) *Set {
	size := smallestSize
	for len(ints)*5 >= (size-1)*3 {
		size *= 4
	}
	var s *Set
	if size == smallestSize {
		s = newSmall(t)
	} else {
		s = object.Alloc[Set](t)
		s.keys = object.MakeItems(size)
	}
	for _, n := range ints {
		hash, known := object.KnownHash(object.Int(n))
		slot := &s.keys[int(hash)&(size-1)]
		if !known || !slot.IsAbsent() {
			return nil
		}
		*slot = object.Int(n)
	}
	s.used, s.filled = int32(len(ints)), int32(len(ints))
	return s
}
