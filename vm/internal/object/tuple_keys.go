package object

import "math/bits"

// Tuples are the usual compound keys, so Hash and Equal handle them here, without their slots.

// The primes of xxHash, from which CPython builds a tuple's hash. With the same hash, a set of tuples
// of ints prints in the same order.
const (
	xxPrime1 = 11400714785074694791
	xxPrime2 = 14029467366897019727
	xxPrime5 = 2870177450012600261
)

// HashItems returns the hash that a tuple of the items has.
func HashItems(m *Machine, items []Value) (int64, error) {
	state := uint64(xxPrime5)
	for _, item := range items {
		hash, known := KnownHash(item)
		if !known {
			var err error
			if hash, err = hashItem(m, item); err != nil {
				return 0, err
			}
		}
		state = bits.RotateLeft64(state+uint64(hash)*xxPrime2, 31) * xxPrime1
	}
	if state += uint64(len(items)) ^ (xxPrime5 ^ 3527539); int64(state) == -1 {
		state = 1546275796
	}
	return int64(state), m.Tick(len(items))
}

func hashItem(m *Machine, item Value) (int64, error) {
	if item.IsInt() || item.IsBool() {
		return HashInt(item.Int()), nil
	}
	if item.Type() != TupleType {
		return Hash(m, item)
	}
	if err := m.Enter("while hashing"); err != nil {
		return 0, err
	}
	hash, err := HashItems(m, item.UncheckedItems())
	m.Leave()
	return hash, err
}

// EqualItems reports whether two tuples of these items are equal.
func EqualItems(m *Machine, a, b []Value) (bool, error) {
	for i := range min(len(a), len(b)) {
		x, y := a[i], b[i]
		if x == y {
			continue
		}
		if x.IsInt() && y.IsInt() {
			return false, m.Tick(i / 4)
		}
		if PlainlyEqual(x, y) {
			continue
		}
		if err := m.Enter("in comparison"); err != nil {
			return false, err
		}
		equal, err := Equal(m, x, y)
		if m.Leave(); err != nil {
			return false, err
		} else if !equal {
			return false, m.Tick(i / 4)
		}
	}
	return len(a) == len(b), m.Tick(len(a) / 4)
}
