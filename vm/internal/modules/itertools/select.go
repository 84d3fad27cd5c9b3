package itertools

import (
	"math"

	"github.com/ouro/ouro/vm/internal/object"
)

// This file holds the iterators that pass on some of another's items.

// A sieve draws items and tests them.
type sieve struct {
	object.Header
	predicate, source object.Value
	turned            bool // the predicate has failed once
}

func (it *sieve) start(m *object.Machine, args object.Args) (err error) {
	it.predicate = args[0]
	it.source, err = object.Iter(m, args[1])
	return err
}

// draw returns the next item, which is absent at the end or after an error, and its verdict.
func (it *sieve) draw(m *object.Machine) (item object.Value, passes bool, err error) {
	if item, err = object.Next(m, it.source); item.IsAbsent() || err != nil {
		return object.Absent, false, err
	}
	verdict := item
	if !it.predicate.IsAbsent() {
		if verdict, err = object.Call(m, it.predicate, item); err != nil {
			return object.Absent, false, err
		}
	}
	if passes, err = object.Truth(m, verdict); err != nil {
		return object.Absent, false, err
	}
	return item, passes, nil
}

func (it *sieve) nextFailing(m *object.Machine) (object.Value, error) {
	for {
		if item, passes, err := it.draw(m); !passes {
			return item, err
		}
	}
}

type filterFalse struct{ sieve }

func (it *filterFalse) next(m *object.Machine) (object.Value, error) {
	if it.predicate.IsNone() {
		it.predicate = object.Absent
	}
	return it.nextFailing(m)
}

type dropWhile struct{ sieve }

func (it *dropWhile) next(m *object.Machine) (object.Value, error) {
	if it.turned {
		return object.Next(m, it.source)
	}
	item, err := it.nextFailing(m)
	it.turned = !item.IsAbsent()
	return item, err
}

type takeWhile struct{ sieve }

func (it *takeWhile) next(m *object.Machine) (object.Value, error) {
	if it.turned {
		return object.Absent, nil
	}
	item, passes, err := it.draw(m)
	if !passes {
		it.turned = !item.IsAbsent()
		return object.Absent, err
	}
	return item, nil
}

type compress struct {
	sieve // over the selectors
	data  object.Value
}

func (it *compress) start(m *object.Machine, args object.Args) (err error) {
	if it.data, err = object.Iter(m, args[0]); err == nil {
		it.source, err = object.Iter(m, args[1])
	}
	return err
}

func (it *compress) next(m *object.Machine) (object.Value, error) {
	for {
		item, err := object.Next(m, it.data)
		if item.IsAbsent() || err != nil {
			return object.Absent, err
		}
		selector, selected, err := it.draw(m)
		if selector.IsAbsent() {
			return object.Absent, err
		}
		if selected {
			return item, nil
		}
	}
}

type iSlice struct {
	object.Header
	source                    object.Value // absent once exhausted
	drawn, wanted, stop, step int
}

func (it *iSlice) start(m *object.Machine, args object.Args) (err error) {
	first, stop := object.Absent, args[1]
	if len(args) > 2 {
		first, stop = args[1], args[2]
	}
	const limits = "must be None or an integer: 0 <= x <= sys.maxsize."
	if it.stop, err = sliceArgument(m, stop, math.MaxInt, 0, "Stop argument for islice() "+limits); err != nil {
		return err
	}
	if it.wanted, err = sliceArgument(m, first, 0, 0, "Indices for islice() "+limits); err != nil {
		return err
	}
	if it.step, err = sliceArgument(m, args.Opt(3), 1, 1, "Step for islice() must be a positive integer or None."); err != nil {
		return err
	}
	it.source, err = object.Iter(m, args[0])
	return err
}

func sliceArgument(m *object.Machine, v object.Value, fallback, least int, complaint string) (int, error) {
	if v.IsAbsent() || v.IsNone() {
		return fallback, nil
	}
	n, err := object.ToInt(m, v)
	if object.Raised(err, object.ExceptionType) || err == nil && n < least {
		return 0, object.Errorf(object.ValueError, "%s", complaint)
	}
	return n, err
}

func (it *iSlice) next(m *object.Machine) (object.Value, error) {
	for !it.source.IsAbsent() && (it.drawn < it.wanted || it.drawn < it.stop) {
		item, err := object.Next(m, it.source)
		if item.IsAbsent() || err != nil {
			it.source = object.Absent
			return object.Absent, err
		}
		if it.drawn++; it.drawn > it.wanted {
			it.wanted += min(it.step, it.stop-it.wanted)
			return item, nil
		}
	}
	it.source = object.Absent
	return object.Absent, nil
}
