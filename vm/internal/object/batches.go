package object

// Go's allocator costs about as much for eight small objects together as for three apart, so a machine
// makes its commonest ones a batch at a time. One live object keeps its whole batch, and whatever that
// refers to. So only objects that refer to nothing else are batched, which bounds the waste, and none
// is under a memory limit, whose measure would not see it.

// A batch is what is left of some Ts that were allocated together.
type batch[T any] struct {
	objects *[batchSize]T
	left    int
}

const batchSize = 8 // of 64 bytes each: the allocator is quickest up to 512

func (b *batch[T]) take() *T {
	if b.left == 0 {
		b.objects, b.left = new([batchSize]T), batchSize
	}
	b.left--
	return &b.objects[b.left%batchSize]
}

type batches struct {
	strs  batch[roomy[Str, [shortText]byte]]
	pairs batch[roomy[Tuple, [2]Value]]
}

// shortText is the size of the text that fits beside a Str in 64 bytes.
const shortText = 16

// allocStr is the function of that name, from a batch if it can be.
func (m *Machine) allocStr(size int) (*Str, []byte) {
	if size > shortText || m.MemoryLimited() {
		return allocStr(size)
	}
	both := m.batches.strs.take()
	both.object.typ, both.object.text = StrType, FreezeBytes(both.room[:size])
	return &both.object, both.room[:size]
}

// CopyStr is the function of that name, from a batch if it can be.
func (m *Machine) CopyStr(text []byte) *Str {
	if len(text) < 2 {
		return CopyStr(text)
	}
	s, room := m.allocStr(len(text))
	copy(room, text)
	s.length = CountRunes(s.text)
	return s
}

// Pair returns a tuple of two items.
func (m *Machine) Pair(first, second Value) Value {
	var both *roomy[Tuple, [2]Value]
	if first.isTagged() && second.isTagged() && !m.MemoryLimited() {
		both = m.batches.pairs.take()
	} else {
		both = new(roomy[Tuple, [2]Value])
	}
	both.object.typ, both.object.Items, both.room = TupleType, both.room[:], [2]Value{first, second}
	return Ref(&both.object)
}
