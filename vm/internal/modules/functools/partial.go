package functools

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/aliases"
	"github.com/ouro/ouro/vm/internal/types/classes"
)

var partialType = object.NewType("functools.partial", object.ObjectType, object.Subclassable|object.HasDict|object.HasWeakRefs)

type partial struct {
	object.Header
	function object.Value
	args     *object.Tuple
	keywords *object.Dict
}

func asPartial(v object.Value) *partial { return v.Object().(*partial) }

func init() {
	partialType.Define(object.Definition{
		Doc:          "A function with some of its arguments already given.",
		Slots:        object.Slots{New: newPartial, Call: callPartial, Repr: reprPartial},
		Methods:      []object.Func{object.Fn("__reduce__()", reducePartial), object.Fn("__setstate__(state, /)", setPartialState)},
		ClassMethods: aliases.Subscriptable,
		Getters: []object.Getter{
			classes.DictGetter,
			object.Field("func", func(p *partial) object.Value { return p.function }),
			object.Field("args", func(p *partial) object.Value { return object.Ref(p.args) }),
			object.Field("keywords", func(p *partial) object.Value { return object.Ref(p.keywords) }),
		},
	})
}

func newPartial(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	positional, _ := args.Split(names)
	if len(positional) == 0 {
		return object.Absent, object.Errorf(object.TypeError, "type 'partial' takes at least one argument")
	}
	if !object.Callable(args[0]) {
		return object.Absent, object.Errorf(object.TypeError, "the first argument must be callable")
	}
	p := object.Alloc[partial](t)
	p.function, p.args, p.keywords = args[0], object.NewTuple(positional[1:]...), object.KeywordDict(args, names)
	if args[0].Type() != partialType || object.CopyOwnAttrs(args[0]).Len() > 0 {
		return object.Ref(p), nil
	}
	inner := asPartial(args[0])
	all, keywords, err := inner.combine(m, args[1:], names)
	p.function, p.args, p.keywords = inner.function, object.AdoptTuple(all), keywords
	return object.RefOrError(p, err)
}

// combine returns the partial's arguments followed by those of a call.
func (p *partial) combine(m *object.Machine, args object.Args, names object.Names) (object.Args, *object.Dict, error) {
	if err := m.Charge(len(p.args.Items)+len(args)+3*p.keywords.Len(), object.ValueSize); err != nil {
		return nil, nil, err
	}
	positional, keyword := args.Split(names)
	keywords := p.keywords.Copy()
	for i, name := range names {
		keywords.SetStr(name, keyword[i])
	}
	return slices.Concat(p.args.Items, positional), keywords, nil
}

func callPartial(m *object.Machine, self object.Value, args object.Args, names object.Names) (object.Value, error) {
	p := asPartial(self)
	if p.keywords.Len() > 0 {
		positional, keywords, err := p.combine(m, args, names)
		if err != nil {
			return object.Absent, err
		}
		return object.CallWithDict(m, p.function, positional, keywords)
	}
	mark := m.Stack.Mark()
	window := m.Stack.Push(len(p.args.Items) + len(args))
	copy(window[copy(window, p.args.Items):], args)
	result, err := object.CallKeywords(m, p.function, window, names)
	m.Stack.Release(mark)
	return result, err
}

func reprPartial(m *object.Machine, self object.Value) (string, error) {
	p := asPartial(self)
	return object.GuardRepr(m, self, "...", func() (string, error) {
		args, names, err := object.Flatten(append(object.Args{p.function}, p.args.Items...), p.keywords)
		if err != nil {
			return "", err
		}
		return object.ReprCall(m, self.Type().ReprName(), args, names)
	})
}

func reducePartial(_ *object.Machine, args object.Args) (object.Value, error) {
	p, attributes := asPartial(args[0]), object.None
	if own := object.CopyOwnAttrs(args[0]); own.Len() > 0 {
		attributes = object.Ref(own)
	}
	state := object.TupleOf(p.function, object.Ref(p.args), object.Ref(p.keywords), attributes)
	return object.TupleOf(object.Ref(p.Type()), object.TupleOf(p.function), state), nil
}

func setPartialState(_ *object.Machine, args object.Args) (object.Value, error) {
	invalid := object.Errorf(object.TypeError, "invalid partial state")
	state, ok := args[1].Object().(*object.Tuple)
	if !ok || len(state.Items) != 4 || !object.Callable(state.Items[0]) {
		return object.Absent, invalid
	}
	given, isTuple := state.Items[1].Object().(*object.Tuple)
	keywords, attributes := dictOrNone(state.Items[2]), dictOrNone(state.Items[3])
	if !isTuple || keywords == nil || attributes == nil {
		return object.Absent, invalid
	}
	if given.Type() != object.TupleType {
		given = object.AdoptTuple(given.Items)
	}
	if keywords.Type() != object.DictType {
		keywords = keywords.Copy()
	}
	p := asPartial(args[0])
	p.function, p.args, p.keywords = state.Items[0], given, keywords
	object.SetOwnDict(args[0], attributes)
	return object.None, nil
}

// dictOrNone returns an empty dict for None, and nil for anything else that is not a dict.
func dictOrNone(v object.Value) *object.Dict {
	if v.IsNone() {
		return object.NewDict()
	}
	dict, _ := v.Object().(*object.Dict)
	return dict
}
