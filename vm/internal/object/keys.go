package object

import "math/bits"

// This file hashes and compares the keys of dicts and sets. Tuples are the usual compound keys, so they
// are handled here, without their slots.

// KnownHash is Hash for the commonest keys, whose hash takes no call to find.
func KnownHash(v Value) (hash int64, known bool) {
	if v.Type() == StrType {
		hash = v.UncheckedStr().hash
		return hash, hash != 0
	}
	if hash = v.Int(); hash == -1 {
		hash = -2
	}
	return hash, v.IsInt() && uint64(hash+1<<60) < 1<<61
}

// PlainlyEqual reports whether two keys are short strs or bytes with the same text, or short tuples of the same
// objects. If not, they may still be equal. The first may be absent.
func PlainlyEqual(a, b Value) bool {
	switch t := b.Type(); {
	case a.IsAbsent() || a.Type() != t:
	case t == StrType:
		text := a.UncheckedStr().text
		return len(text) < 256 && text == b.UncheckedStr().text
	case t == BytesType:
		data := Unchecked[Bytes](a).Data
		return len(data) < 256 && data == Unchecked[Bytes](b).Data
	case t == TupleType:
		return samePairwise(a.UncheckedItems(), b.UncheckedItems())
	}
	return false
}

func samePairwise(a, b []Value) bool {
	if len(a) != len(b) || len(a) > 32 {
		return false
	}
	for i := range a {
		if a[i] != b[i] {
			return false
		}
	}
	return true
}

// Hash is hash(v).
func Hash(m *Machine, v Value) (int64, error) {
	if v.IsInt() {
		return HashInt(v.Int()), nil
	}
	t := v.Type()
	if t == StrType {
		return v.UncheckedStr().Hash(), nil
	}
	if t == TupleType {
		return HashItems(m, v.UncheckedTuple().Items)
	}
	if v.IsBool() {
		return v.Int(), nil
	}
	if t == BytesType && len(Unchecked[Bytes](v).Data) < 64 {
		return HashText(Unchecked[Bytes](v).Data), nil
	}
	if t.Hash == nil {
		return IdentityHash(m, v), nil
	}
	if err := m.Enter("while hashing"); err != nil {
		return 0, err
	}
	hash, err := t.Hash(m, v)
	m.Leave()
	return hash, err
}

// IdentityHash is object.__hash__. Where it can it avoids the address, so that a set of objects has
// the same order on every run.
func IdentityHash(m *Machine, v Value) int64 {
	switch o := v.Object().(type) {
	case nil:
		return 0xFCA86420 + v.Int()&0xFFFF // None's is CPython's
	case *Type:
		return int64(o.serial << 1 >> 1)
	case *Builtin:
		return HashText(o.Name)
	}
	if v.Type().Flags&HasAttrs == 0 {
		return v.ID() >> 4
	}
	attrs := v.Attrs()
	if attrs.serial == 0 {
		attrs.serial = uint32(m.nextSerial())
	}
	return int64(attrs.serial)
}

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
	for i := 0; ; i++ {
		// This inner loop calls nothing, so that it stays in registers.
		for ; i < len(items); i++ {
			hash, known := KnownHash(items[i])
			if !known && !items[i].IsBool() {
				break
			}
			state = mixHash(state, hash)
		}
		if i == len(items) {
			break
		}
		hash, err := hashItem(m, items[i])
		if err != nil {
			return 0, err
		}
		state = mixHash(state, hash)
	}
	if state += uint64(len(items)) ^ (xxPrime5 ^ 3527539); int64(state) == -1 {
		state = 1546275796
	}
	return int64(state), m.Tick(len(items))
}

func mixHash(state uint64, hash int64) uint64 {
	return bits.RotateLeft64(state+uint64(hash)*xxPrime2, 31) * xxPrime1
}

func hashItem(m *Machine, item Value) (hash int64, err error) {
	t := item.Type()
	if t.Native != TupleType || t.Hash == nil {
		return Hash(m, item)
	}
	if err := m.Enter("while hashing"); err != nil {
		return 0, err
	}
	if t == TupleType {
		hash, err = HashItems(m, item.UncheckedItems())
	} else {
		hash, err = t.Hash(m, item)
	}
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
