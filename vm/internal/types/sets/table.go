package sets

import (
	"math/bits"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// A table is open-addressed, and its size is a power of two. Most hold only small ints and strs, whose
// hashes are at hand, and those take a third less memory.
type table struct {
	keys   []object.Value // absent where empty; the tombstone of a removed item is object.Vacated
	hashes []int64        // nil until a key of another kind arrives
}

// An entry is an item and its hash.
type entry struct {
	key  object.Value
	hash int64
}

const (
	smallestSize = 8
	neighbours   = 9 // the slots tried after each jump, which are likely in the same cache lines
	entrySize    = 24
	slotsPerStep = 16 // how many empty slots a step pays to pass
)

func newTable(m *object.Machine, room int) (table, error) {
	size := max(smallestSize, 1<<bits.Len(uint(room)))
	if err := m.Charge(size, entrySize); err != nil {
		return table{}, err
	}
	return table{keys: object.MakeItems(size)}, nil
}

// hashAt returns the hash of the item in a slot.
func (t *table) hashAt(slot int) int64 {
	if t.hashes != nil {
		return t.hashes[slot]
	}
	hash, _ := object.KnownHash(t.keys[slot])
	return hash
}

func (t *table) at(slot int) entry { return entry{t.keys[slot], t.hashAt(slot)} }

func (t *table) put(slot int, e entry) {
	if t.hashes == nil {
		if _, known := object.KnownHash(e.key); !known {
			t.keepHashes()
		}
	}
	if t.keys[slot] = e.key; t.hashes != nil {
		t.hashes[slot] = e.hash
	}
}

//go:noinline
func (t *table) keepHashes() {
	hashes := make([]int64, len(t.keys))
	for slot, key := range t.keys {
		if !key.IsAbsent() {
			hashes[slot] = t.hashAt(slot)
		}
	}
	t.hashes = hashes
}

// glance looks in an item's first slot, and reports whether that settles a search.
func (t *table) glance(wanted entry) (slot int, found, settled bool) {
	slot = int(wanted.hash) & (len(t.keys) - 1)
	if uint(slot) >= uint(len(t.keys)) {
		return slot, false, false
	}
	key := t.keys[slot]
	if key == wanted.key {
		return slot, true, true
	}
	return slot, false, key == object.Value{}
}

// A probe walks a table: a run of neighbouring slots, then a jump that more of the hash decides.
type probe struct{ start, rest, mask uint64 }

func newProbe(size int, hash int64) probe {
	mask := uint64(size - 1)
	return probe{uint64(hash) & mask, uint64(hash), mask}
}

func (p probe) last() uint64 {
	if p.start+neighbours <= p.mask {
		return p.start + neighbours
	}
	return p.start
}

func (p probe) jump() probe {
	p.rest >>= 5
	return probe{(p.start*5 + 1 + p.rest) & p.mask, p.rest, p.mask}
}

// place stores an item that is known to be missing from a table without tombstones.
func (t *table) place(e entry) {
	for p := newProbe(len(t.keys), e.hash); ; p = p.jump() {
		for i, last := p.start, p.last(); i <= last; i++ {
			if t.keys[i].IsAbsent() {
				t.put(int(i), e)
				return
			}
		}
	}
}

func (t *table) placeAll(source *table) {
	if source.hashes != nil && t.hashes == nil {
		t.keepHashes()
	}
	for slot, key := range source.keys {
		if !key.IsAbsent() {
			t.place(entry{key, source.hashAt(slot)})
		}
	}
}

// copyFrom fills an empty table from another of its size.
func (t *table) copyFrom(source *table) {
	copy(t.keys, source.keys)
	t.hashes = slices.Clone(source.hashes)
}

// drop forgets the contents. The first keys may share their set's allocation, and must keep nothing alive.
func (t *table) drop() {
	if len(t.keys) == smallestSize {
		clear(t.keys)
	}
	*t = table{}
}

// occupiedFrom returns the first slot from i on that holds an item, or else one past the table.
func (t *table) occupiedFrom(i int) int {
	keys := t.keys
	for uint(i) < uint(len(keys)) && keys[i].IsAbsent() {
		i++
	}
	return i
}
