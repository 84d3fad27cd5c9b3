// Package heapq is the module _heapq: a list kept as a binary heap, with its least item first.
//
// Programs print their heaps, so items end up where CPython puts them: a replaced root sinks all the
// way down along the lesser children, and then rises to its place. That also takes fewest comparisons.
package heapq

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/sequences"
)

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	module.AddFunctions(
		function("heappush(heap, item, /)", heap.push),
		function("heappop(heap, /)", heap.pop),
		function("heapreplace(heap, item, /)", heap.replace),
		function("heappushpop(heap, item, /)", heap.pushPop),
		function("heapify(heap, /)", heap.build),
	)
	return nil
}

type heap struct {
	m    *object.Machine
	list *object.List
}

func function(signature string, apply func(h heap, item object.Value) (object.Value, error)) object.Func {
	name, parameters, _ := strings.Cut(signature, "(")
	role := "argument"
	if strings.Contains(parameters, "item") {
		role = "argument 1"
	}
	return object.Fn(signature, func(m *object.Machine, args object.Args) (object.Value, error) {
		list, ok := args[0].Object().(*object.List)
		if !ok {
			return object.Absent, object.Errorf(object.TypeError, "%s() %s must be list, not %s", name, role, args[0].TypeName())
		}
		return apply(heap{m, list}, args.Opt(1))
	})
}

func (h heap) push(item object.Value) (object.Value, error) {
	if err := h.list.Append(h.m, item); err != nil {
		return object.Absent, err
	}
	return object.None, h.rise(len(h.list.Items)-1, 0)
}

func (h heap) pop(object.Value) (object.Value, error) {
	last := len(h.list.Items) - 1
	if last < 0 {
		return object.Absent, object.Errorf(object.IndexError, "index out of range")
	}
	item := h.list.Items[last]
	h.list.Items[last] = object.Absent
	if h.list.Items = h.list.Items[:last]; last == 0 {
		return item, nil
	}
	return h.replace(item)
}

func (h heap) replace(item object.Value) (object.Value, error) {
	if len(h.list.Items) == 0 {
		return object.Absent, object.Errorf(object.IndexError, "index out of range")
	}
	least := h.list.Items[0]
	h.list.Items[0] = item
	return least, h.sink(0)
}

func (h heap) pushPop(item object.Value) (object.Value, error) {
	if len(h.list.Items) == 0 {
		return item, nil
	}
	if less, err := sequences.Precedes(h.m, h.list.Items[0], item); !less || err != nil {
		return item, err
	}
	return h.replace(item)
}

func (h heap) build(object.Value) (_ object.Value, err error) {
	for i := len(h.list.Items)/2 - 1; i >= 0 && err == nil; i-- {
		err = h.sink(i)
	}
	return object.None, err
}

func (h heap) less(i, j int) (bool, error) {
	items := h.list.Items
	less, err := sequences.Precedes(h.m, items[i], items[j])
	if err == nil && len(h.list.Items) != len(items) {
		err = object.Errorf(object.RuntimeError, "list changed size during iteration")
	}
	return less, err
}

func (h heap) swap(i, j int) { h.list.Items[i], h.list.Items[j] = h.list.Items[j], h.list.Items[i] }

// rise moves an item up to its place, but not above top.
func (h heap) rise(i, top int) error {
	for i > top {
		parent := (i - 1) / 2
		if less, err := h.less(i, parent); !less || err != nil {
			return err
		}
		h.swap(i, parent)
		i = parent
	}
	return nil
}

func (h heap) sink(top int) error {
	i := top
	for child := 2*i + 1; child < len(h.list.Items); child = 2*i + 1 {
		if child+1 < len(h.list.Items) {
			if less, err := h.less(child, child+1); err != nil {
				return err
			} else if !less {
				child++
			}
		}
		h.swap(i, child)
		i = child
	}
	if err := h.rise(i, top); err != nil {
		return err
	}
	return h.m.Tick(1)
}
