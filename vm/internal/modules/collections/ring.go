package collections

import (
	"cmp"

	"github.com/ouro/ouro/vm/internal/object"
)

// A deque keeps its items in a ring whose size is a power of two.
type deque struct {
	object.Header
	ring   []object.Value
	head   int
	length int
	limit  int    // maxlen, or unbounded
	edits  uint64 // counts the changes that an iterator must not miss
}

const (
	unbounded    = -1
	smallestRing = 8
)

// at returns the place of an index, which may be just outside the items.
func (d *deque) at(index int) *object.Value { return &d.ring[(d.head+index)&(len(d.ring)-1)] }

func (d *deque) resize(m *object.Machine, size int) error {
	if err := m.Charge(size, object.ValueSize); err != nil {
		return err
	}
	ring := make([]object.Value, size)
	d.copyTo(ring)
	d.ring, d.head = ring, 0
	return nil
}

func (d *deque) copyTo(items []object.Value) {
	items = items[:d.length]
	copy(items[copy(items, d.ring[d.head:]):], d.ring)
}

func (d *deque) items(m *object.Machine) ([]object.Value, error) {
	if err := m.Charge(d.length, object.ValueSize); err != nil {
		return nil, err
	}
	items := make([]object.Value, d.length)
	d.copyTo(items)
	return items, nil
}

// makeRoom prepares for one more item. A ring that has become mostly empty shrinks.
func (d *deque) makeRoom(m *object.Machine) error {
	if d.length == len(d.ring) {
		return d.resize(m, max(smallestRing, 2*len(d.ring)))
	}
	if len(d.ring) > 1024 && d.length < len(d.ring)/8 {
		return d.resize(m, len(d.ring)/4)
	}
	return nil
}

func (d *deque) pushRight(m *object.Machine, item object.Value) error {
	if err := d.makeRoom(m); err != nil {
		return err
	}
	*d.at(d.length) = item
	d.length++
	if d.edits++; d.length-1 == d.limit {
		d.popLeft()
	}
	return nil
}

func (d *deque) pushLeft(m *object.Machine, item object.Value) error {
	if err := d.makeRoom(m); err != nil {
		return err
	}
	d.head = (d.head - 1) & (len(d.ring) - 1)
	d.ring[d.head] = item
	d.length++
	if d.edits++; d.length-1 == d.limit {
		d.popRight()
	}
	return nil
}

func (d *deque) popRight() (item object.Value) {
	d.length--
	d.edits++
	item, *d.at(d.length) = *d.at(d.length), object.Absent
	return item
}

func (d *deque) popLeft() (item object.Value) {
	item, d.ring[d.head] = d.ring[d.head], object.Absent
	d.head = (d.head + 1) & (len(d.ring) - 1)
	d.length--
	d.edits++
	return item
}

func (d *deque) clear() {
	d.ring, d.head, d.length = nil, 0, 0
	d.edits++
}

// rotate moves items from the right end to the left, or the other way if that is shorter.
func (d *deque) rotate(m *object.Machine, steps int) error {
	if d.length < 2 {
		return nil
	}
	if steps %= d.length; steps > d.length/2 {
		steps -= d.length
	} else if steps < -d.length/2 {
		steps += d.length
	}
	mask := len(d.ring) - 1
	for range steps {
		item := d.popRight()
		d.head = (d.head - 1) & mask
		d.ring[d.head] = item
		d.length++
	}
	for range -steps {
		item := d.popLeft()
		*d.at(d.length) = item
		d.length++
	}
	return m.Tick(max(steps, -steps) / 4)
}

// slide carries an item to another index, past those between.
func (d *deque) slide(m *object.Machine, from, to int) error {
	item, step := *d.at(from), cmp.Compare(to, from)
	for i := from; i != to; i += step {
		*d.at(i) = *d.at(i + step)
	}
	*d.at(to) = item
	return m.Tick((to - from) * step / 4)
}

func (d *deque) insert(m *object.Machine, index int, item object.Value) error {
	if index < d.length/2 {
		if err := d.pushLeft(m, item); err != nil {
			return err
		}
		return d.slide(m, 0, index)
	}
	if err := d.pushRight(m, item); err != nil {
		return err
	}
	return d.slide(m, d.length-1, index)
}

func (d *deque) remove(m *object.Machine, index int) error {
	if index < d.length/2 {
		defer d.popLeft()
		return d.slide(m, index, 0)
	}
	defer d.popRight()
	return d.slide(m, index, d.length-1)
}

// find returns the first index in [start, stop) of an item equal to the wanted one, or -1. If a
// comparison changes the deque, the error is of the given class.
func (d *deque) find(m *object.Machine, wanted object.Value, start, stop int, disturbed *object.Type) (int, error) {
	edits := d.edits
	for i := start; i < min(stop, d.length); i++ {
		equal, err := object.Equal(m, *d.at(i), wanted)
		if err == nil {
			err = m.Tick(1)
		}
		if err == nil && d.edits != edits {
			err = object.Errorf(disturbed, "deque mutated during iteration")
		}
		if equal || err != nil {
			return i, err
		}
	}
	return -1, nil
}

var (
	dequeIteratorType = object.NewType("collections._deque_iterator", object.ObjectType, 0)
	dequeReverserType = object.NewType("collections._deque_reverse_iterator", object.ObjectType, 0)
)

func init() {
	d := object.Definition{Methods: []object.Func{object.Fn("__length_hint__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
		return object.Int(args[0].Object().(*dequeIterator).remaining), nil
	})}}
	object.DefineIterator(dequeIteratorType, (*dequeIterator).next, d)
	object.DefineIterator(dequeReverserType, (*dequeIterator).next, d)
}

type dequeIterator struct {
	object.Header
	deque     *deque
	edits     uint64
	remaining int
}

func (d *deque) iterator(t *object.Type) object.Value {
	it := object.Alloc[dequeIterator](t)
	it.deque, it.edits, it.remaining = d, d.edits, d.length
	return object.Ref(it)
}

func (it *dequeIterator) next(*object.Machine) (object.Value, error) {
	d := it.deque
	if d.edits != it.edits {
		it.remaining = 0
		return object.Absent, object.Errorf(object.RuntimeError, "deque mutated during iteration")
	}
	if it.remaining == 0 {
		return object.Absent, nil
	}
	if it.remaining--; it.Type() == dequeReverserType {
		return *d.at(it.remaining), nil
	}
	return *d.at(d.length - 1 - it.remaining), nil
}
