package sets

import "github.com/ouro/ouro/vm/internal/object"

// collect returns a new set or frozenset of the items of an iterable.
func collect(m *object.Machine, t *object.Type, iterable object.Value) (*Set, error) {
	if size, ok := knownSize(iterable); ok {
		s := newSized(t, size)
		return s, s.Update(m, iterable)
	}
	c := collector{t: t}
	mark := m.Stack.Mark()
	c.held = m.Stack.Push(1)
	err := object.ForEachAhead(m, iterable, object.PastPlain, func(item object.Value) error {
		if c.set == nil && item.IsInt() && c.count < len(c.ints) {
			c.ints[c.count] = item.Int()
			c.count++
			return nil
		}
		if err := c.begin(m); err != nil {
			return err
		}
		return c.set.Add(m, item)
	})
	if c.set == nil && err == nil {
		if c.set = ofFewInts(t, c.ints[:c.count]); c.set == nil {
			err = c.begin(m)
		}
	}
	m.Stack.Release(mark)
	return c.set, err
}

// A collector puts off making a set for as long as all that it has is a few ints.
type collector struct {
	t     *object.Type
	set   *Set
	held  []object.Value // where the measure of live data finds the set
	ints  [18]int64      // the most that a table of 32 takes
	count int
}

func (c *collector) begin(m *object.Machine) (err error) {
	if c.set == nil {
		c.set = newSmall(c.t)
		c.held[0] = object.Ref(c.set)
		for i := 0; i < c.count && err == nil; i++ {
			err = c.set.Add(m, object.Int(c.ints[i]))
		}
	}
	return err
}
