package object

import (
	"math/big"
	"math/bits"
	"reflect"
)

// Go's allocator costs about as much for eight small objects together as for three apart, so a machine
// makes its commonest ones a batch at a time. One live object keeps its whole batch, and whatever that
// refers to. So only objects that refer to nothing else are batched, which bounds the waste, and none
// is under a memory limit, whose measure would not see it.

// A batch is what is left of some Ts that were allocated together.
type batch[T any] struct {
	objects []T
	left    int
}

// batchBytes is the size up to which Go's allocator is quickest.
const batchBytes = 512

// take returns a zeroed T.
func (b *batch[T]) take(m *Machine) *T {
	if b.left == 0 {
		b.refill(m)
	}
	b.left--
	return &b.objects[b.left]
}

//go:noinline
func (b *batch[T]) refill(m *Machine) {
	if b.left = 1; !m.MemoryLimited() {
		b.left = batchBytes / int(reflect.TypeFor[T]().Size())
	}
	b.objects = make([]T, b.left)
}

type batches struct {
	shortStrs  batch[roomy[Str, [shortText]byte]]
	mediumStrs batch[roomy[Str, [mediumText]byte]]
	pairs      batch[roomy[Tuple, [2]Value]]
	triples    batch[roomy[Tuple, [3]Value]]
	shortInts  batch[roomy[BigInt, [shortDigits]big.Word]]
	mediumInts batch[roomy[BigInt, [mediumDigits]big.Word]]
	complexes  batch[Complex]
	ranges     batch[Range]
}

// How much fits beside an object's own fields in 64 bytes, and in about a hundred.
const (
	shortText, mediumText     = 16, 48
	shortDigits, mediumDigits = 192 / bits.UintSize, 576 / bits.UintSize
)

// allocStr is the function of that name, from a batch if it can be.
func (m *Machine) allocStr(size int) (s *Str, room []byte) {
	switch {
	case size <= shortText:
		both := m.batches.shortStrs.take(m)
		s, room = &both.object, both.room[:size]
	case size <= mediumText:
		both := m.batches.mediumStrs.take(m)
		s, room = &both.object, both.room[:size]
	default:
		return allocStr(size)
	}
	s.typ, s.text = StrType, FreezeBytes(room)
	return s, room
}

// CopyStr is the function of that name, from a batch if it can be.
func (m *Machine) CopyStr(text []byte) *Str {
	return m.CopyStrOfLength(text, CountRunes(FreezeBytes(text)))
}

// CopyStrOfLength is CopyStr for a caller that knows how many characters there are.
func (m *Machine) CopyStrOfLength(text []byte, length int) *Str {
	if len(text) < 2 {
		return CopyStr(text)
	}
	s, room := m.allocStr(len(text))
	copy(room, text)
	s.length = length
	return s
}

// A StrBatch makes a run of strs that share their bytes anyway, such as the lines of a file.
type StrBatch struct{ strs batch[Str] }

// New is NewStrOfLength.
func (b *StrBatch) New(m *Machine, text string, length int) *Str {
	s := b.strs.take(m)
	s.typ, s.text, s.length = StrType, text, length
	return s
}

// Pair returns a tuple of two items.
func (m *Machine) Pair(first, second Value) Value {
	var both *roomy[Tuple, [2]Value]
	if first.isTagged() && second.isTagged() {
		both = m.batches.pairs.take(m)
	} else {
		both = new(roomy[Tuple, [2]Value])
	}
	both.object.typ, both.object.Items, both.room[0], both.room[1] = TupleType, both.room[:], first, second
	return Ref(&both.object)
}

// Triple returns a tuple of three items.
func (m *Machine) Triple(first, second, third Value) Value {
	var both *roomy[Tuple, [3]Value]
	if first.isTagged() && second.isTagged() && third.isTagged() {
		both = m.batches.triples.take(m)
	} else {
		both = new(roomy[Tuple, [3]Value])
	}
	both.object.typ, both.object.Items = TupleType, both.room[:]
	both.room[0], both.room[1], both.room[2] = first, second, third
	return Ref(&both.object)
}

// Tuple is TupleOf, from a batch if it can be.
func (m *Machine) Tuple(items []Value) Value {
	switch len(items) {
	case 2:
		return m.Pair(items[0], items[1])
	case 3:
		return m.Triple(items[0], items[1], items[2])
	}
	return TupleOf(items...)
}

// allocInt returns an int beyond 64 bits and its digits, to be filled and then given to it.
func (m *Machine) allocInt(size int) (n *BigInt, digits []big.Word) {
	switch {
	case size <= shortDigits:
		both := m.batches.shortInts.take(m)
		n, digits = &both.object, both.room[:size]
	case size <= mediumDigits:
		both := m.batches.mediumInts.take(m)
		n, digits = &both.object, both.room[:size]
	default:
		both := new(roomy[BigInt, [longDigits]big.Word])
		n, digits = &both.object, both.room[:size]
	}
	n.typ = IntType
	return n, digits
}

// longDigits is the most that allocInt has room for.
const longDigits = 19

// Complex is NewComplex, from a batch.
func (m *Machine) Complex(z complex128) Value {
	c := m.batches.complexes.take(m)
	c.typ, c.Complex = ComplexType, z
	return Ref(c)
}

// Range returns a range. The length must be the one that the rest imply.
func (m *Machine) Range(start, stop, step, length int64) Value {
	r := m.batches.ranges.take(m)
	r.typ, r.Start, r.Stop, r.Step, r.Length = RangeType, start, stop, step, length
	return Ref(r)
}
