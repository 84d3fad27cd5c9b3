package itertools

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// This file holds the iterators over ways to choose items. Each counts through vectors of indices in
// lexicographic order.

// A chooser holds a pool of items and the current choice from it.
type chooser struct {
	object.Header
	pool    []object.Value
	indices []int
	started bool
	done    bool
}

// prepare takes the pool, and returns how many to choose: all if r is absent.
func (c *chooser) prepare(m *object.Machine, iterable, r object.Value) (length int, err error) {
	if !r.IsAbsent() {
		if length, err = object.ToInt(m, r); err != nil {
			return 0, err
		}
	}
	if c.pool, err = object.Collect(m, iterable); err != nil {
		return 0, err
	}
	if r.IsAbsent() {
		return len(c.pool), nil
	}
	if length < 0 {
		return 0, object.Errorf(object.ValueError, "r must be non-negative")
	}
	return length, nil
}

// number makes the indices 0, step, 2*step and so on.
func (c *chooser) number(m *object.Machine, length, step int) error {
	if err := m.Charge(length, 8); err != nil {
		return err
	}
	c.indices = make([]int, length)
	for i := range c.indices {
		c.indices[i] = i * step
	}
	return nil
}

// move goes on to the next choice, and reports whether there is one.
func (c *chooser) move(advance func() bool) bool {
	c.done = c.done || c.started && !advance()
	c.started = true
	return !c.done
}

func (c *chooser) choice(m *object.Machine, indices []int) (object.Value, error) {
	switch len(indices) {
	case 2:
		return m.Pair(c.pool[indices[0]], c.pool[indices[1]]), nil
	case 3:
		return m.Triple(c.pool[indices[0]], c.pool[indices[1]], c.pool[indices[2]]), nil
	}
	if err := m.Charge(len(indices), object.ValueSize); err != nil {
		return object.Absent, err
	}
	chosen := object.MakeTuple(len(indices))
	for i, index := range indices {
		chosen.Items[i] = c.pool[index]
	}
	return object.Ref(chosen), nil
}

// advanceSorted steps through the vectors in which each index is at least gap above the one before.
func (c *chooser) advanceSorted(gap int) bool {
	i, highest := len(c.indices)-1, len(c.pool)-1
	for ; i >= 0 && c.indices[i] == highest; i-- {
		highest -= gap
	}
	if i < 0 {
		return false
	}
	for index := c.indices[i] + 1; i < len(c.indices); i, index = i+1, index+gap {
		c.indices[i] = index
	}
	return true
}

func (c *chooser) nextSorted(m *object.Machine, gap int) (object.Value, error) {
	if !c.move(func() bool { return c.advanceSorted(gap) }) {
		return object.Absent, nil
	}
	return c.choice(m, c.indices)
}

type combinations struct{ chooser }

func (it *combinations) start(m *object.Machine, args object.Args) error {
	length, err := it.prepare(m, args[0], args[1])
	if it.done = length > len(it.pool); it.done || err != nil {
		return err
	}
	return it.number(m, length, 1)
}

func (it *combinations) next(m *object.Machine) (object.Value, error) { return it.nextSorted(m, 1) }

// multisets is combinations_with_replacement.
type multisets struct{ chooser }

func (it *multisets) start(m *object.Machine, args object.Args) error {
	length, err := it.prepare(m, args[0], args[1])
	if it.done = length > 0 && len(it.pool) == 0; it.done || err != nil {
		return err
	}
	return it.number(m, length, 0)
}

func (it *multisets) next(m *object.Machine) (object.Value, error) { return it.nextSorted(m, 0) }

// permutations keeps every index of the pool: the chosen ones, then the rest in ascending order.
type permutations struct {
	chooser
	length int
}

func (it *permutations) start(m *object.Machine, args object.Args) (err error) {
	r := object.Absent
	if args.Given(1) {
		if r = args[1]; !r.IsInteger() {
			return object.Errorf(object.TypeError, "Expected int as r")
		}
	}
	if it.length, err = it.prepare(m, args[0], r); err != nil {
		return err
	}
	it.done = it.length > len(it.pool)
	return it.number(m, len(it.pool), 1)
}

func (it *permutations) next(m *object.Machine) (object.Value, error) {
	if !it.move(it.advance) {
		return object.Absent, nil
	}
	return it.choice(m, it.indices[:it.length])
}

// advance finds the last chosen place that a larger unused index can take. Each place that it passes
// gives its index back to the rest, where it is the largest.
func (it *permutations) advance() bool {
	for i := it.length - 1; i >= 0; i-- {
		index, rest := it.indices[i], it.indices[i+1:]
		if larger, _ := slices.BinarySearch(rest, index); larger < len(rest) {
			it.indices[i], rest[larger] = rest[larger], index
			return true
		}
		copy(it.indices[i:], rest)
		it.indices[len(it.indices)-1] = index
	}
	return false
}

// product is an odometer. Its pool is all the iterables' items, and each wheel turns over one's part.
type product struct {
	chooser
	wheels []wheel
}

type wheel struct{ first, end int }

func (it *product) start(m *object.Machine, args object.Args) error {
	times, err := object.ToInt(m, args.Or(0, object.Int(1)))
	iterables := args[1:]
	switch {
	case err != nil || times == 0:
		return err
	case times < 0:
		return object.Errorf(object.ValueError, "repeat argument cannot be negative")
	case len(iterables) == 0:
		return nil
	case times > object.MaxLength/len(iterables):
		return object.Errorf(object.OverflowError, "repeat argument too large")
	}
	pool := object.NewList(nil)
	defer m.Stack.Release(m.Stack.Hold(object.Ref(pool)))
	it.wheels = make([]wheel, 0, len(iterables))
	for _, iterable := range iterables {
		first := len(pool.Items)
		if err := pool.Extend(m, iterable); err != nil {
			return err
		}
		it.wheels = append(it.wheels, wheel{first, len(pool.Items)})
		it.done = it.done || first == len(pool.Items)
	}
	if err := m.Charge(times*len(iterables), 24); err != nil {
		return err
	}
	if it.pool = pool.Items; times > 1 {
		it.wheels = slices.Repeat(it.wheels, times)
	}
	it.indices = make([]int, len(it.wheels))
	for i, w := range it.wheels {
		it.indices[i] = w.first
	}
	return nil
}

func (it *product) next(m *object.Machine) (object.Value, error) {
	if !it.move(it.advance) {
		return object.Absent, nil
	}
	return it.choice(m, it.indices)
}

func (it *product) advance() bool {
	for i, w := range slices.Backward(it.wheels) {
		if it.indices[i]++; it.indices[i] < w.end {
			return true
		}
		it.indices[i] = w.first
	}
	return false
}
