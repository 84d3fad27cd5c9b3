package sets

import "github.com/ouro/ouro/vm/internal/object"

// This file holds the operations between a set and another collection.

func asSet(v object.Value) *Set { return v.Object().(*Set) }

// eachEntry visits the items of any iterable with their hashes, which a set or a dict already has.
func eachEntry(m *object.Machine, iterable object.Value, visit func(e entry) error) error {
	if other, ok := iterable.Object().(*Set); ok {
		return other.each(m, visit)
	}
	if iterable.Type() == object.DictType {
		return eachKey(m, iterable.UncheckedDict(), visit)
	}
	return object.ForEach(m, iterable, func(item object.Value) error {
		hash, err := object.Hash(m, item)
		if err != nil {
			return err
		}
		return visit(entry{item, hash})
	})
}

func eachKey(m *object.Machine, dict *object.Dict, visit func(e entry) error) error {
	for key, _, i := dict.Next(0); !key.IsAbsent(); key, _, i = dict.Next(i) {
		if err := visit(entry{key, dict.HashBefore(i)}); err == object.Break {
			break
		} else if err != nil {
			return err
		}
		if err := m.Tick(1); err != nil {
			return err
		}
	}
	return nil
}

// knownSize returns the length of a set or an exact dict.
func knownSize(v object.Value) (int, bool) {
	if other, ok := v.Object().(*Set); ok {
		return other.Len(), true
	}
	if v.Type() == object.DictType {
		return v.UncheckedDict().Len(), true
	}
	return 0, false
}

// Update inserts the items of an iterable.
func (s *Set) Update(m *object.Machine, iterable object.Value) error {
	other, isSet := iterable.Object().(*Set)
	if isSet && (other == s || other.used == 0) {
		return nil
	}
	if size, ok := knownSize(iterable); ok && s.crowdedBy(size) {
		if err := s.resize(m, (s.Len()+size)*2); err != nil {
			return err
		}
	}
	if isSet && s.filled == 0 {
		return s.fillFrom(m, other)
	}
	defer m.Stack.Release(m.Stack.Hold(object.Ref(s)))
	return eachEntry(m, iterable, func(e entry) error { return s.add(m, e) })
}

// fillFrom copies items that are known to differ into an empty set with room for them.
func (s *Set) fillFrom(m *object.Machine, other *Set) error {
	if s.keys == nil {
		if err := s.resize(m, 0); err != nil {
			return err
		}
	}
	if len(s.keys) == len(other.keys) && other.filled == other.used {
		s.copyFrom(&other.table)
	} else {
		s.placeAll(&other.table)
	}
	s.used, s.filled = other.used, other.used
	return m.Tick(len(other.keys) / 4)
}

// empty returns a new set or frozenset, whichever s is.
func (s *Set) empty() *Set { return object.Alloc[Set](s.Type().Native) }

// newSized returns an empty set or frozenset that will have so many items.
func newSized(t *object.Type, items int) *Set {
	if fitsSmallest(items) {
		return newSmall(t)
	}
	return object.Alloc[Set](t)
}

func (s *Set) copy(m *object.Machine) (*Set, error) {
	result := newSized(s.Type().Native, s.Len())
	return result, result.Update(m, object.Ref(s))
}

// toSet returns v itself if it is a set, or else a set of its items.
func toSet(m *object.Machine, v object.Value) (*Set, error) {
	if s, ok := v.Object().(*Set); ok {
		return s, nil
	}
	s := New()
	return s, s.Update(m, v)
}

func (s *Set) union(m *object.Machine, other object.Value) (*Set, error) {
	result, err := s.copy(m)
	if err != nil || other == object.Ref(s) {
		return result, err
	}
	return result, result.Update(m, other)
}

// smallerSecond orders the operands of a symmetric operation so that the one to walk comes second.
func (s *Set) smallerSecond(other object.Value) (*Set, object.Value) {
	if set, ok := other.Object().(*Set); ok && set.used > s.used {
		return set, object.Ref(s)
	}
	return s, other
}

func (s *Set) intersection(m *object.Machine, other object.Value) (*Set, error) {
	if other == object.Ref(s) {
		return s.copy(m)
	}
	result := newSmall(s.Type().Native)
	searched, walked := s.smallerSecond(other)
	defer m.Stack.Release(m.Stack.Hold(object.Ref(result)))
	return result, eachEntry(m, walked, func(e entry) error {
		_, found, err := searched.find(m, e)
		if !found {
			return err
		}
		if err := result.add(m, e); err != nil || result.used < searched.used {
			return err
		}
		return object.Break
	})
}

func (s *Set) intersectionUpdate(m *object.Machine, other object.Value) error {
	result, err := s.intersection(m, other)
	if err == nil {
		s.drop()
		s.table, s.used, s.filled = result.table, result.used, result.filled
	}
	return err
}

func (s *Set) difference(m *object.Machine, other object.Value) (*Set, error) {
	if size, ok := knownSize(other); !ok || s.Len()/4 > size {
		result, err := s.copy(m)
		if err != nil {
			return nil, err
		}
		return result, result.differenceUpdate(m, other)
	}
	if set, ok := other.Object().(*Set); ok {
		if result := s.plainDifference(set); result != nil {
			return result, m.Charge(len(result.keys)+len(s.keys), object.ValueSize)
		}
	}
	result := newSmall(s.Type().Native)
	for i := s.occupiedFrom(0); i < len(s.keys); i = s.occupiedFrom(i + 1) {
		e := s.at(i)
		found, err := holds(m, other, e)
		if !found && err == nil {
			err = result.add(m, e)
		}
		if err == nil {
			err = m.Tick(1)
		}
		if err != nil {
			return nil, err
		}
	}
	return result, m.Tick(len(s.keys) / slotsPerStep)
}

// holds searches a set or an exact dict.
func holds(m *object.Machine, collection object.Value, e entry) (bool, error) {
	if collection.Type() == object.DictType {
		value, err := collection.UncheckedDict().GetHashed(m, e.key, e.hash)
		return !value.IsAbsent(), err
	}
	_, found, err := object.Unchecked[Set](collection).find(m, e)
	return found, err
}

func (s *Set) differenceUpdate(m *object.Machine, other object.Value) error {
	if other == object.Ref(s) {
		s.clear()
		return nil
	}
	if set, ok := other.Object().(*Set); ok && set.used/8 > s.used {
		common, err := s.intersection(m, other)
		if err != nil {
			return err
		}
		other = object.Ref(common)
	}
	err := eachEntry(m, other, func(e entry) error {
		_, err := s.remove(m, e)
		return err
	})
	if err != nil || int(s.filled-s.used) <= (s.size()-1)/4 {
		return err
	}
	return s.resize(m, roomFor(s.Len()))
}

func (s *Set) symmetricDifference(m *object.Machine, other object.Value) (*Set, error) {
	result := s.empty()
	if err := result.Update(m, other); err != nil {
		return nil, err
	}
	return result, result.symmetricDifferenceUpdate(m, object.Ref(s))
}

func (s *Set) symmetricDifferenceUpdate(m *object.Machine, other object.Value) error {
	if other == object.Ref(s) {
		s.clear()
		return nil
	}
	if other.Type() != object.DictType {
		distinct, err := toSet(m, other)
		if err != nil {
			return err
		}
		other = object.Ref(distinct)
	}
	return eachEntry(m, other, func(e entry) error {
		if found, err := s.remove(m, e); found || err != nil {
			return err
		}
		return s.add(m, e)
	})
}

// answersAll reports whether searching s gives the same answer for every item of an iterable.
func (s *Set) answersAll(m *object.Machine, iterable object.Value, answer bool) (bool, error) {
	if other, ok := iterable.Object().(*Set); ok {
		return s.answersAllOf(m, other, answer)
	}
	all := true
	err := eachEntry(m, iterable, func(e entry) error {
		_, found, err := s.find(m, e)
		if all = found == answer; !all && err == nil {
			return object.Break
		}
		return err
	})
	return all, err
}

func (s *Set) answersAllOf(m *object.Machine, other *Set, answer bool) (bool, error) {
	if s.hashes == nil && other.hashes == nil && s.keys != nil && len(other.keys) <= 128 {
		if all, settled := s.answersAllInts(other, answer); settled {
			return all, m.Tick(len(other.keys) / 4)
		}
	}
	i := other.occupiedFrom(0)
	for ; i < len(other.keys); i = other.occupiedFrom(i + 1) {
		e := other.at(i)
		_, found, settled := s.glance(e)
		if !settled {
			var err error
			if _, found, err = s.search(m, e); err != nil {
				return false, err
			}
		}
		if found != answer {
			return false, m.Tick(i / slotsPerStep)
		}
		if err := m.Tick(1); err != nil {
			return false, err
		}
	}
	return true, m.Tick(i / slotsPerStep)
}

func (s *Set) isDisjoint(m *object.Machine, other object.Value) (bool, error) {
	searched, walked := s.smallerSecond(other)
	return searched.answersAll(m, walked, false)
}

func (s *Set) isSuperset(m *object.Machine, other object.Value) (bool, error) {
	if size, ok := knownSize(other); ok && size > s.Len() {
		return false, nil
	}
	return s.answersAll(m, other, true)
}

func (s *Set) isSubset(m *object.Machine, other object.Value) (bool, error) {
	if set, ok := other.Object().(*Set); ok {
		return set.isSuperset(m, object.Ref(s))
	}
	common, err := s.intersection(m, other)
	return err == nil && common.used == s.used, err
}

func compare(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	a := asSet(self)
	b, ok := other.Object().(*Set)
	if !ok {
		return object.NotImplemented, nil
	}
	if op == object.Gt || op == object.Ge {
		a, b, op = b, a, op.Swapped()
	}
	negated := op == object.Ne
	if negated {
		op = object.Eq
	}
	if !op.Holds(a.Len() - b.Len()) {
		return object.Bool(negated), nil
	}
	contained, err := b.answersAllOf(m, a, true)
	return object.Bool(contained != negated), err
}
