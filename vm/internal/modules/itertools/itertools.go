// Package itertools is the module of that name. Each tool is an iterator type: a struct with a start
// method that takes the constructor's arguments, and a next method.
package itertools

import (
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/aliases"
)

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	module.AddTypes(tools...)
	module.AddFunctions(object.Fn("tee(iterable, n=, /)", tee))
	return nil
}

var tools = []*object.Type{
	define[accumulate]("accumulate(iterable, func=, *, initial=)"),
	define[batched]("batched(iterable, n, *, strict=)"),
	defineWith[chain]("chain(*iterables)", object.Definition{
		ClassMethods: append([]object.Func{object.Fn("from_iterable(iterable, /)", chainFromIterable)}, aliases.Subscriptable...),
	}),
	define[combinations]("combinations(iterable, r)"),
	define[multisets]("combinations_with_replacement(iterable, r)"),
	define[compress]("compress(data, selectors)"),
	defineWith[count]("count(start=, step=)", object.Definition{Slots: object.Slots{Repr: reprCount}}),
	define[cycle]("cycle(iterable, /)"),
	define[dropWhile]("dropwhile(predicate, iterable, /)"),
	define[filterFalse]("filterfalse(function, iterable, /)"),
	define[groupBy]("groupby(iterable, key=)"),
	define[iSlice]("islice(iterable, start, stop=, step=, /)"),
	define[pairwise]("pairwise(iterable, /)"),
	define[permutations]("permutations(iterable, r=)"),
	define[product]("product(*iterables, repeat=)"),
	defineWith[repeat]("repeat(object, times=)", object.Definition{
		Slots:   object.Slots{Repr: reprRepeat},
		Methods: []object.Func{object.Fn("__length_hint__()", repeatLengthHint)},
	}),
	define[starMap]("starmap(function, iterable, /)"),
	define[takeWhile]("takewhile(predicate, iterable, /)"),
	define[zipLongest]("zip_longest(*iterables, fillvalue=)"),
}

type tool[T any] interface {
	*T
	object.Object
	start(m *object.Machine, args object.Args) error
	next(m *object.Machine) (object.Value, error)
}

func define[T any, P tool[T]](signature string) *object.Type {
	return defineWith[T, P](signature, object.Definition{})
}

func defineWith[T any, P tool[T]](text string, d object.Definition) *object.Type {
	signature := object.NewSignature(text)
	t := object.NewType("itertools."+signature.Name, object.ObjectType, object.Subclassable)
	d.New = func(m *object.Machine, class *object.Type, args object.Args, names object.Names) (object.Value, error) {
		args, err := signature.BindNew(class, args, names)
		if err != nil {
			return object.Absent, err
		}
		it := object.Alloc[T, P](class)
		return object.RefOrError(it, it.start(m, args))
	}
	object.DefineIterator(t, P.next, d)
	return t
}
