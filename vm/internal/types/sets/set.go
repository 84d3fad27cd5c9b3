// Package sets defines set and frozenset.
//
// A set's order of iteration is no part of the language, yet programs print small sets of ints and
// their authors expect the familiar order. So the table is sized and probed as CPython's is, and each
// operation visits its operands in the same order.
package sets

import (
	"math"

	"github.com/ouro/ouro/vm/internal/object"
)

// A Set is a set or a frozenset.
type Set struct {
	object.Header
	table  // may be empty until the first item arrives
	used   int32
	filled int32 // used, plus the tombstones
	finger int32 // where pop looks first
	hash   int64 // of a frozenset; 0 until computed
}

// New returns an empty set.
func New() *Set { return object.Alloc[Set](object.SetType) }

// NewSmall is New for a set that is about to get a few items.
func NewSmall() *Set { return newSmall(object.SetType) }

// newSmall returns an empty set or frozenset that is allocated together with its first table.
func newSmall(t *object.Type) *Set {
	both := new(struct {
		Set
		room [smallestSize]object.Value
	})
	object.InitPart(&both.Header, t)
	both.keys = both.room[:]
	return &both.Set
}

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
func (s *Set) Len() int { return int(s.used) }

// Members returns the items in order. It spends no steps, so it is for a caller that has bounded Len.
func (s *Set) Members() []object.Value {
	members := make([]object.Value, 0, s.used)
	for _, key := range s.keys {
		if !key.IsAbsent() {
			members = append(members, key)
		}
	}
	return members
}

func (s *Set) items(m *object.Machine) ([]object.Value, error) {
	if err := m.Charge(s.Len(), object.ValueSize); err != nil {
		return nil, err
	}
	return s.Members(), nil
}

// IntBounds returns the least and the greatest item, if there are any and all are small ints.
func (s *Set) IntBounds(m *object.Machine) (least, greatest int64, ok bool) {
	least, greatest = math.MaxInt64, math.MinInt64
	m.Fuel -= int64(len(s.keys) / 4)
	for _, key := range s.keys {
		if key.IsInt() {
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

// find returns the slot that holds an item or, failing that, the one where it belongs. That is -1 if
// there is no table.
func (s *Set) find(m *object.Machine, wanted entry) (slot int, found bool, err error) {
	if slot, found, settled := s.glance(wanted); settled {
		return slot, found, nil
	}
	return s.search(m, wanted)
}

// search is find beyond the first slot. Comparing items can run Python code, and if that changes the
// set the search starts again.
func (s *Set) search(m *object.Machine, wanted entry) (slot int, found bool, err error) {
restart:
	keys, vacated := s.keys, -1
	if keys == nil {
		return -1, false, nil
	}
	for p := newProbe(len(keys), wanted.hash); ; p = p.jump() {
		for slot, last := int(p.start), int(p.last()); slot <= last; slot++ {
			switch key := keys[slot]; {
			case key == wanted.key:
				return slot, true, nil
			case key == object.Vacated:
				vacated = slot
			case key.IsAbsent() && vacated >= 0 && keys[vacated].IsAbsent():
				return vacated, false, nil
			case key.IsAbsent():
				return slot, false, nil
			case s.hashAt(slot) != wanted.hash:
			case object.PlainlyEqual(key, wanted.key):
				return slot, true, nil
			default:
				equal, err := object.Equal(m, key, wanted.key)
				if err != nil {
					return -1, false, err
				}
				if len(s.keys) != len(keys) || &s.keys[0] != &keys[0] || keys[slot] != key {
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
	if slot < 0 || s.keys[slot] != object.Vacated && s.crowdedBy(1) {
		return s.addGrowing(m, e, slot)
	}
	if s.keys[slot] != object.Vacated {
		s.filled++
	}
	s.put(slot, e)
	s.used++
	return nil
}

// addGrowing gets the larger table before it stores the item, so that a refusal cannot leave a full
// table, on which a search would never end.
func (s *Set) addGrowing(m *object.Machine, e entry, slot int) error {
	room := 0
	if slot >= 0 {
		room = roomFor(s.Len() + 1)
	}
	larger, err := newTable(m, room)
	if err != nil {
		return err
	}
	if slot < 0 {
		larger.place(e)
	} else {
		s.put(slot, e)
	}
	s.used++
	s.moveTo(larger)
	return nil
}

func (s *Set) size() int { return max(len(s.keys), smallestSize) }

func (s *Set) crowdedBy(more int) bool { return (int(s.filled)+more)*5 >= (s.size()-1)*3 }

func fitsSmallest(items int) bool { return items > 0 && items*5 < (smallestSize-1)*3 }

func roomFor(used int) int {
	if used > 50_000 {
		return used * 2
	}
	return used * 4
}

func (s *Set) resize(m *object.Machine, room int) error {
	other, err := newTable(m, room)
	if err == nil {
		s.moveTo(other)
	}
	return err
}

func (s *Set) moveTo(other table) {
	other.placeAll(&s.table)
	s.drop()
	s.table, s.filled = other, s.used
}

func (s *Set) remove(m *object.Machine, e entry) (bool, error) {
	slot, found, err := s.find(m, e)
	if found {
		s.keys[slot] = object.Vacated
		s.used--
	}
	return found, err
}

// pop removes an item from a set that is not empty.
func (s *Set) pop() object.Value {
	mask := len(s.keys) - 1
	i := int(s.finger) & mask
	for s.keys[i].IsAbsent() {
		i = (i + 1) & mask
	}
	item := s.keys[i]
	s.keys[i] = object.Vacated
	s.used--
	s.finger = int32(i + 1)
	return item
}

func (s *Set) clear() {
	s.drop()
	s.used, s.filled = 0, 0
}

// each visits the entries, safely however the visits change the set. Break ends it early.
func (s *Set) each(m *object.Machine, visit func(e entry) error) error {
	for i := 0; ; i++ {
		start := i
		if i = s.occupiedFrom(i); i >= len(s.keys) {
			return m.Tick((i - start) / slotsPerStep)
		}
		if err := visit(s.at(i)); err == object.Break {
			return nil
		} else if err != nil {
			return err
		}
		if err := m.Tick(1 + (i-start)/slotsPerStep); err != nil {
			return err
		}
	}
}

// contentHash is a frozenset's hash. It has CPython's value, and no order affects it.
func (s *Set) contentHash() int64 {
	var hash uint64
	for i, key := range s.keys {
		if !key.IsAbsent() {
			h := uint64(s.hashAt(i))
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
