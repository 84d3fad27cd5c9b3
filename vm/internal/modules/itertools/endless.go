package itertools

import (
	"math"

	"github.com/ouro/ouro/vm/internal/object"
)

// This file holds the iterators that need not end.

type count struct {
	object.Header
	item, step object.Value
}

func isNumber(v object.Value) bool {
	return object.HasIndex(v) || v.Type().AsFloat != nil || v.IsInstance(object.ComplexType)
}

func (it *count) start(_ *object.Machine, args object.Args) error {
	it.item, it.step = args.Or(0, object.Int(0)), args.Or(1, object.Int(1))
	if !isNumber(it.item) || !isNumber(it.step) {
		return object.Errorf(object.TypeError, "a number is required")
	}
	if first, ok := it.item.Int64(); ok && it.step == object.Int(1) {
		it.item = object.Int(first)
	}
	return nil
}

func (it *count) next(m *object.Machine) (object.Value, error) {
	item := it.item
	if item.IsInt() && it.step == object.Int(1) && item.Int() < math.MaxInt64 {
		it.item.SetInt(item.Int() + 1)
		return item, nil
	}
	following, err := object.Binary(m, object.Add, item, it.step)
	if err != nil {
		return object.Absent, err
	}
	it.item = following
	return item, nil
}

func reprCount(m *object.Machine, self object.Value) (string, error) {
	it := self.Object().(*count)
	shown := []object.Value{it.item, it.step}
	if step, _ := it.step.Int64(); step == 1 {
		shown = shown[:1]
	}
	return object.ReprItems(m, self.Type().Name+"(", shown, ")")
}

type cycle struct {
	object.Header
	source object.Value // absent after the first round
	saved  *object.List
	index  int
}

func (it *cycle) start(m *object.Machine, args object.Args) (err error) {
	it.saved = object.NewList(nil)
	it.source, err = object.Iter(m, args[0])
	return err
}

func (it *cycle) next(m *object.Machine) (object.Value, error) {
	if !it.source.IsAbsent() {
		item, err := object.Next(m, it.source)
		if err != nil {
			return object.Absent, err
		}
		if !item.IsAbsent() {
			return item, it.saved.Append(m, item)
		}
		it.source = object.Absent
	}
	if len(it.saved.Items) == 0 {
		return object.Absent, nil
	}
	item := it.saved.Items[it.index]
	it.index = (it.index + 1) % len(it.saved.Items)
	return item, nil
}

type repeat struct {
	object.Header
	item      object.Value
	remaining int // or forever
}

const forever = -1

func (it *repeat) start(m *object.Machine, args object.Args) error {
	it.item, it.remaining = args[0], forever
	if args.Opt(1).IsAbsent() {
		return nil
	}
	times, err := object.ToInt(m, args[1])
	it.remaining = max(times, 0)
	return err
}

func (it *repeat) next(*object.Machine) (object.Value, error) {
	if it.remaining == 0 {
		return object.Absent, nil
	}
	if it.remaining != forever {
		it.remaining--
	}
	return it.item, nil
}

func reprRepeat(m *object.Machine, self object.Value) (string, error) {
	it := self.Object().(*repeat)
	shown := []object.Value{it.item}
	if it.remaining != forever {
		shown = append(shown, object.Int(it.remaining))
	}
	return object.ReprItems(m, self.Type().Name+"(", shown, ")")
}

func repeatLengthHint(_ *object.Machine, args object.Args) (object.Value, error) {
	if it := args[0].Object().(*repeat); it.remaining != forever {
		return object.Int(it.remaining), nil
	}
	return object.Absent, object.Errorf(object.TypeError, "len() of unsized object")
}
