// Package sets defines set and frozenset.
//
// A set's order of iteration is no part of the language, yet programs print small sets of ints and
// their authors expect the familiar order. So the table is sized and probed as CPython's is, and each
// operation visits its operands in the same order.
package sets

import (
	"math"
	"math/bits"

	"github.com/ouro/ouro/vm/internal/object"
)

// A Set is a set or a frozenset: an open-addressed table whose size is a power of two.
type Set struct {
	object.Header
	table  []entry // may be nil until the first item arrives
	used   int
	filled int   // used, plus the tombstones
	finger int   // where pop looks first
	hash   int64 // of a frozenset; 0 until computed
}

// An entry with an absent key is empty, or the tombstone of a removed item.
type entry struct {
	key  object.Value
	hash int64
}

const (
	tombstone    = -1 // no object has this hash
	smallestSize = 8
	neighbours   = 9 // the slots tried after each jump, which are likely in the same cache lines
	entrySize    = 24
	slotsPerStep = 16 // how many empty slots a step pays to pass
)

// New returns an empty set.
func New() *Set { return object.Alloc[Set](object.SetType) }

// newSmall returns an empty set or frozenset that is allocated together with its first table.
func newSmall(t *object.Type) *Set {
	both := new(struct {
		Set
		room [smallestSize]entry
	})
	object.InitPart(&both.Header, t)
	both.table = both.room[:]
	return &both.Set
}

// NewSmall is New for a set that is about to get a few items.
func NewSmall() *Set { return newSmall(object.SetType) }

// NewFrozen returns a frozenset of the items.
func NewFrozen(m *object.Machine, items []object.Value) (object.Value, error) {
	s := object.Alloc[Set](object.FrozenSetType)
	for _, item := range items {
		if err := s.Add(m, item); err != nil {
			return object.Absent, err
		}
	}
	return object.Ref(s), nil
}

// Len returns the number of items.
func (s *Set) Len() int { return s.used }

// Members returns the items in order. It spends no steps, so it is for a caller that has bounded Len.
func (s *Set) Members() []object.Value {
	members := make([]object.Value, 0, s.used)
	for _, e := range s.table {
		if !e.key.IsAbsent() {
			members = append(members, e.key)
		}
	}
	return members
}

// IntBounds returns the least and the greatest item, if there are any and all are small ints.
func (s *Set) IntBounds(m *object.Machine) (least, greatest int64, ok bool) {
	least, greatest = math.MaxInt64, math.MinInt64
	m.Fuel -= int64(len(s.table) / 4)
	for i := range s.table {
		if key := s.table[i].key; key.IsInt() {
			least, greatest = min(least, key.Int()), max(greatest, key.Int())
		} else if !key.IsAbsent() {
			return 0, 0, false
		}
	}
	return least, greatest, s.used > 0
}

// Add inserts an item.
func (s *Set) Add(m *object.Machine, item object.Value) error {
	if hash, known := object.KnownHash(item); known {
		return s.add(m, entry{item, hash})
	}
	hash, err := object.Hash(m, item)
	if err != nil {
		return err
	}
	return s.add(m, entry{item, hash})
}

// Has is "item in s".
func (s *Set) Has(m *object.Machine, item object.Value) (bool, error) {
	hash, err := lookupHash(m, item)
	if err != nil {
		return false, err
	}
	_, found, err := s.find(m, entry{item, hash})
	return found, err
}

// Discard removes an item, and reports whether it was there.
func (s *Set) Discard(m *object.Machine, item object.Value) (bool, error) {
	hash, err := lookupHash(m, item)
	if err != nil {
		return false, err
	}
	return s.remove(m, entry{item, hash})
}

// lookupHash lets a set be looked for as if it were a frozenset.
func lookupHash(m *object.Machine, item object.Value) (int64, error) {
	if hash, known := object.KnownHash(item); known {
		return hash, nil
	}
	hash, err := object.Hash(m, item)
	if err != nil && object.Raised(err, object.TypeError) && item.IsInstance(object.SetType) {
		return asSet(item).contentHash(), nil
	}
	return hash, err
}

// A probe walks a table: a run of neighbouring slots, then a jump that more of the hash decides.
type probe struct{ start, rest, mask uint64 }

func newProbe(table []entry, hash int64) probe {
	mask := uint64(len(table) - 1)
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

// find returns the slot that holds an item or, failing that, the one where it belongs.
func (s *Set) find(m *object.Machine, wanted entry) (slot *entry, found bool, err error) {
	if table := s.table; table != nil {
		if slot = &table[int(wanted.hash)&(len(table)-1)]; slot.key == wanted.key {
			return slot, true, nil
		} else if slot.key.IsAbsent() && slot.hash != tombstone {
			return slot, false, nil
		}
	}
	return s.search(m, wanted)
}

// search is find beyond the first slot. Comparing items can run Python code, and if that changes the
// set the search starts again.
func (s *Set) search(m *object.Machine, wanted entry) (slot *entry, found bool, err error) {
restart:
	table := s.table
	if table == nil {
		return nil, false, nil
	}
	var vacated *entry
	for p := newProbe(table, wanted.hash); ; p = p.jump() {
		for i, last := p.start, p.last(); i <= last; i++ {
			slot = &table[i]
			switch key := slot.key; {
			case key.IsAbsent() && slot.hash == tombstone:
				vacated = slot
			case key.IsAbsent() && vacated != nil && vacated.key.IsAbsent():
				return vacated, false, nil
			case key.IsAbsent():
				return slot, false, nil
			case slot.hash != wanted.hash:
			case key == wanted.key || object.PlainlyEqual(key, wanted.key):
				return slot, true, nil
			default:
				equal, err := object.Equal(m, key, wanted.key)
				if err != nil {
					return nil, false, err
				}
				if len(s.table) != len(table) || slot != &s.table[i] || slot.key != key {
					goto restart
				}
				if equal {
					return slot, true, nil
				}
			}
		}
		m.Fuel-- // so that items chosen to collide are paid for
	}
}

func (s *Set) add(m *object.Machine, e entry) error {
	slot, found, err := s.find(m, e)
	if found || err != nil {
		return err
	}
	if slot == nil || slot.hash != tombstone && s.crowdedBy(1) {
		return s.addGrowing(m, e, slot)
	}
	if slot.hash != tombstone {
		s.filled++
	}
	*slot = e
	s.used++
	return nil
}

// addGrowing gets the larger table before it stores the item, so that a refusal cannot leave a full
// table, on which a search would never end.
func (s *Set) addGrowing(m *object.Machine, e entry, slot *entry) error {
	room := 0
	if slot != nil {
		room = roomFor(s.used + 1)
	}
	table, err := newTable(m, room)
	if err != nil {
		return err
	}
	if slot == nil {
		place(table, e)
	} else {
		*slot = e
	}
	s.used++
	s.moveTo(table)
	return nil
}

func (s *Set) size() int { return max(len(s.table), smallestSize) }

func (s *Set) crowdedBy(more int) bool { return (s.filled+more)*5 >= (s.size()-1)*3 }

func fitsSmallest(items int) bool { return items > 0 && items*5 < (smallestSize-1)*3 }

func roomFor(used int) int {
	if used > 50_000 {
		return used * 2
	}
	return used * 4
}

func newTable(m *object.Machine, room int) ([]entry, error) {
	size := max(smallestSize, 1<<bits.Len(uint(room)))
	if err := m.Charge(size, entrySize); err != nil {
		return nil, err
	}
	return make([]entry, size), nil
}

func (s *Set) resize(m *object.Machine, room int) error {
	table, err := newTable(m, room)
	if err == nil {
		s.moveTo(table)
	}
	return err
}

func (s *Set) moveTo(table []entry) {
	placeAll(table, s.table)
	s.dropTable()
	s.table, s.filled = table, s.used
}

func placeAll(table, entries []entry) {
	for _, e := range entries {
		if !e.key.IsAbsent() {
			place(table, e)
		}
	}
}

// place stores an item that is known to be missing from a table without tombstones.
func place(table []entry, e entry) {
	for p := newProbe(table, e.hash); ; p = p.jump() {
		for i, last := p.start, p.last(); i <= last; i++ {
			if table[i].key.IsAbsent() {
				table[i] = e
				return
			}
		}
	}
}

func (s *Set) remove(m *object.Machine, e entry) (bool, error) {
	slot, found, err := s.find(m, e)
	if found {
		*slot = entry{hash: tombstone}
		s.used--
	}
	return found, err
}

// pop removes an item from a set that is not empty.
func (s *Set) pop() object.Value {
	mask := len(s.table) - 1
	i := s.finger & mask
	for s.table[i].key.IsAbsent() {
		i = (i + 1) & mask
	}
	item := s.table[i].key
	s.table[i] = entry{hash: tombstone}
	s.used--
	s.finger = i + 1
	return item
}

func (s *Set) clear() {
	s.dropTable()
	s.used, s.filled = 0, 0
}

// dropTable forgets the table. The first may share the set's allocation, and must keep nothing alive.
func (s *Set) dropTable() {
	if len(s.table) == smallestSize {
		clear(s.table)
	}
	s.table = nil
}

// each visits the entries, safely however the visits change the set. Break ends it early.
func (s *Set) each(m *object.Machine, visit func(e entry) error) error {
	for i := 0; ; i++ {
		start := i
		if i = s.occupiedFrom(i); i >= len(s.table) {
			return m.Tick((i - start) / slotsPerStep)
		}
		if err := visit(s.table[i]); err == object.Break {
			return nil
		} else if err != nil {
			return err
		}
		if err := m.Tick(1 + (i-start)/slotsPerStep); err != nil {
			return err
		}
	}
}

// occupiedFrom returns the first slot from i on that holds an item, or else one past the table.
func (s *Set) occupiedFrom(i int) int {
	table := s.table
	for uint(i) < uint(len(table)) && table[i].key.IsAbsent() {
		i++
	}
	return i
}

func (s *Set) items(m *object.Machine) ([]object.Value, error) {
	if err := m.Charge(s.used, object.ValueSize); err != nil {
		return nil, err
	}
	items := make([]object.Value, 0, s.used)
	for _, e := range s.table {
		if !e.key.IsAbsent() {
			items = append(items, e.key)
		}
	}
	return items, nil
}

// contentHash is a frozenset's hash. It has CPython's value, and no order affects it.
func (s *Set) contentHash() int64 {
	var hash uint64
	for _, e := range s.table {
		if h := uint64(e.hash); !e.key.IsAbsent() {
			hash ^= (h ^ 89869747 ^ h<<16) * 3644798167
		}
	}
	hash ^= uint64(s.used+1) * 1927868237
	hash ^= hash>>11 ^ hash>>25
	if hash = hash*69069 + 907133923; int64(hash) == -1 {
		return 590923713
	}
	return int64(hash)
}
