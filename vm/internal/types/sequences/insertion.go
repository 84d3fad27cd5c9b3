package sequences

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// fewItems is the length up to which making records would cost more than sorting.
const fewItems = 12

// sortFew is a binary insertion sort that allocates nothing. It orders indices, so a comparison that
// fails leaves the items as they were. The caller releases the stack.
func sortFew(m *object.Machine, items []object.Value, key object.Value, reverse bool) (err error) {
	original := m.Stack.Push(len(items))
	copy(original, items)
	keys := original
	if !key.IsAbsent() && !key.IsNone() {
		keys = m.Stack.Push(len(items))
		for i, item := range items {
			if keys[i], err = object.CallOne(m, key, item); err != nil {
				return err
			}
		}
	}
	var room [fewItems]uint8
	order := room[:len(items)]
	for i := range order {
		order[i] = uint8(i)
	}
	if reverse { // before and after, which keeps equal items in their order
		slices.Reverse(order)
	}
	if err := insertEach(m, order, keys); err != nil {
		return err
	}
	if reverse {
		slices.Reverse(order)
	}
	for i, index := range order {
		items[i] = original[index]
	}
	return m.Tick(len(items))
}

func insertEach(m *object.Machine, order []uint8, keys []object.Value) (err error) {
	inOrder := true // while the input is, one comparison places each item
	for i := 1; i < len(order); i++ {
		index, low, high := order[i], 0, i
		for key := keys[index]; low < high; {
			middle := (low + high) / 2
			if inOrder {
				middle = high - 1
			}
			other := keys[order[middle]]
			less := key.Int() < other.Int()
			if !key.IsInt() || !other.IsInt() {
				if less, err = Precedes(m, key, other); err != nil {
					return err
				}
			}
			if less {
				high, inOrder = middle, false
			} else {
				low = middle + 1
			}
		}
		for j := i; j > low; j-- {
			order[j] = order[j-1]
		}
		order[low] = index
	}
	return nil
}
