package builtins

import (
	"math"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/sequences"
	"github.com/ouro/ouro/vm/internal/types/sets"
)

var nameAiter, nameAnext, nameNext = object.Name("__aiter__"), object.Name("__anext__"), object.Name("__next__")

var iterationFunctions = []object.Func{
	object.Fn("iter(object, sentinel=, /)", iter),
	object.Fn("next(iterator, default=, /)", next),
	object.Fn("aiter(async_iterable, /)", aiter),
	object.Fn("anext(async_iterator, default=, /)", anext),
	object.Fn("any(iterable, /)", search(true)),
	object.Fn("all(iterable, /)", search(false)),
	object.RawFn("min", extreme("min", object.Lt)),
	object.RawFn("max", extreme("max", object.Gt)),
	object.Fn("sorted(iterable, /, *, key=, reverse=)", sorted),
}

func iter(m *machine, args object.Args) (value, error) {
	if len(args) == 1 {
		return object.Iter(m, args[0])
	}
	if !object.Callable(args[0]) {
		return absent, object.Errorf(object.TypeError, "iter(v, w): v must be callable")
	}
	it := object.Alloc[callIterator](callIteratorType)
	it.function, it.sentinel = args[0], args[1]
	return object.Ref(it), nil
}

func next(m *machine, args object.Args) (value, error) {
	if len(args) == 1 && args[0].Type().Next != nil {
		return object.CallSpecial(m, args[0], nameNext) // the slot would lose StopIteration's value
	}
	item, err := object.Next(m, args[0])
	if err == nil && item.IsAbsent() {
		return args[1], nil
	}
	return item, err
}

func aiter(m *machine, args object.Args) (value, error) {
	iterator, err := object.CallSpecial(m, args[0], nameAiter)
	switch {
	case err != nil:
		return absent, err
	case iterator.IsAbsent():
		return absent, object.Errorf(object.TypeError, "'%s' object is not an async iterable", args[0].TypeName())
	case iterator.Type().Lookup(nameAnext).IsAbsent():
		return absent, object.Errorf(object.TypeError, "aiter() returned not an async iterator of type '%s'", iterator.TypeName())
	}
	return iterator, nil
}

func anext(m *machine, args object.Args) (value, error) {
	awaitable, err := object.CallSpecial(m, args[0], nameAnext)
	if err == nil && awaitable.IsAbsent() {
		return absent, object.Errorf(object.TypeError, "'%s' object is not an async iterator", args[0].TypeName())
	}
	if err != nil || len(args) == 1 {
		return awaitable, err
	}
	return object.CallImported(m, "_builtins", "await_or_default", awaitable, args[1])
}

// search returns any or all, which stop at the first item whose truth is the one wanted.
func search(wanted bool) object.NativeFunc {
	lead := object.PastTrue
	if wanted {
		lead = object.PastFalse
	}
	return func(m *machine, args object.Args) (value, error) {
		found := false
		err := object.ForEachAhead(m, args[0], lead, func(item value) error {
			truth, err := object.Truth(m, item)
			if found = err == nil && truth == wanted; found {
				return object.Break
			}
			return err
		})
		return object.Bool(found == wanted), err
	}
}

// extreme returns min or max, which keep the first item that no later one beats.
func extreme(name string, beats object.Comparison) object.RawFunc {
	signature := object.NewSignature(name + "(first, /, *rest, key=, default=)")
	return func(m *machine, args object.Args, names object.Names) (value, error) {
		contest := contest{beats: beats}
		if len(names) == 0 && len(args) > 1 {
			if a, b := args[0], args[1]; len(args) == 2 && a.IsInt() && b.IsInt() {
				if beats == object.Lt {
					return object.Int(min(a.Int(), b.Int())), nil
				}
				return object.Int(max(a.Int(), b.Int())), nil
			}
			return contest.among(m, args)
		}
		if len(args) == len(names) {
			return absent, object.Errorf(object.TypeError, "%s expected at least 1 argument, got 0", name)
		}
		if len(args) == 1 {
			if least, greatest, ok := intBounds(m, args[0]); ok && beats == object.Lt {
				return object.Int(least), m.Tick(1)
			} else if ok {
				return object.Int(greatest), m.Tick(1)
			}
		}
		defer m.Stack.Release(m.Stack.Mark())
		bound, err := signature.BindOnStack(m, args, names)
		if err != nil {
			return absent, err
		}
		if bound.Given(1) {
			contest.key = bound[1]
		}
		fallback := bound[2]
		if positional, _ := args.Split(names); len(positional) > 1 {
			if !fallback.IsAbsent() {
				return absent, object.Errorf(object.TypeError, "Cannot specify a default for %s() with multiple positional arguments", name)
			}
			return contest.among(m, positional)
		}
		lead := object.NoLead
		if contest.key.IsAbsent() {
			lead = object.PastNumbers
		}
		err = object.ForEachAhead(m, args[0], lead, func(item value) error { return contest.consider(m, item) })
		if err != nil || !contest.best.IsAbsent() {
			return contest.best, err
		}
		if fallback.IsAbsent() {
			return absent, object.Errorf(object.ValueError, "%s() iterable argument is empty", name)
		}
		return fallback, nil
	}
}

// intBounds returns the least and the greatest item of a list, tuple or set of nothing but small ints.
func intBounds(m *machine, v value) (least, greatest int64, ok bool) {
	if t := v.Type(); t == object.SetType || t == object.FrozenSetType {
		return v.Object().(*sets.Set).IntBounds(m)
	}
	items, _ := object.ExactItems(v)
	least, greatest = math.MaxInt64, math.MinInt64
	for _, item := range items {
		if !item.IsInt() {
			return 0, 0, false
		}
		least, greatest = min(least, item.Int()), max(greatest, item.Int())
	}
	m.Fuel -= int64(len(items))
	return least, greatest, len(items) > 0
}

type contest struct {
	beats              object.Comparison
	key, best, bestKey value
}

func (c *contest) among(m *machine, items []value) (value, error) {
	for _, item := range items {
		if err := c.consider(m, item); err != nil {
			return absent, err
		}
	}
	return c.best, nil
}

func (c *contest) consider(m *machine, item value) (err error) {
	key := item
	if !c.key.IsAbsent() {
		if key, err = object.CallOne(m, c.key, item); err != nil {
			return err
		}
	}
	wins := c.best.IsAbsent()
	switch {
	case wins:
	case c.beats == object.Lt:
		wins, err = object.Less(m, key, c.bestKey)
	case key.IsInt() && c.bestKey.IsInt():
		wins = key.Int() > c.bestKey.Int()
	case key.IsFloat() && c.bestKey.IsFloat():
		wins = key.Float() > c.bestKey.Float()
	default:
		wins, err = object.Holds(m, c.beats, key, c.bestKey)
	}
	if wins {
		c.best, c.bestKey = item, key
	}
	return err
}

func sorted(m *machine, args object.Args) (value, error) {
	list, err := object.CollectList(m, args[0])
	if err != nil {
		return absent, err
	}
	reverse, err := object.Truth(m, args.Or(2, object.False))
	if err != nil {
		return absent, err
	}
	return object.Ref(list), sequences.Sort(m, list, args.Or(1, object.None), reverse)
}
