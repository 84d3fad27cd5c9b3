package classes

import "github.com/ouro/ouro/vm/internal/object"

// This file is the default way to take an object apart, by which copy rebuilds it.

var (
	nameReduce       = object.Name("__reduce__")
	nameGetState     = object.Name("__getstate__")
	nameGetNewArgs   = object.Name("__getnewargs__")
	nameGetNewArgsEx = object.Name("__getnewargs_ex__")
	nameItems        = object.Name("items")
)

// reduceEx answers every protocol with the form that protocol 2 introduced.
func reduceEx(m *object.Machine, args object.Args) (object.Value, error) {
	if _, err := object.ToInt(m, args[1]); err != nil {
		return object.Absent, err
	}
	if !inherits(args[0].Type(), nameReduce) {
		return object.CallMethod(m, args[0], nameReduce)
	}
	return reduce(m, args[0])
}

func reduce(m *object.Machine, self object.Value) (object.Value, error) {
	t := self.Type()
	args, keywords, err := newArguments(m, self)
	if err != nil {
		return object.Absent, err
	}
	transparent := t.Native == object.ObjectType || t.Native == object.ListType || t.Native == object.DictType
	if t.New == nil || args == nil && !transparent && inherits(t, nameGetState) {
		return object.Absent, object.Errorf(object.TypeError, "cannot pickle '%s' object", t.FullName())
	}
	maker, makerArgs := "__newobj__", []object.Value{object.Ref(t)}
	if keywords != nil && keywords.Len() > 0 {
		maker, makerArgs = "__newobj_ex__", append(makerArgs, object.Ref(args), object.Ref(keywords))
	} else if args != nil {
		makerArgs = append(makerArgs, args.Items...)
	}
	constructor, err := object.ImportFrom(m, "copyreg", maker)
	if err != nil {
		return object.Absent, err
	}
	state, err := object.CallMethod(m, self, nameGetState)
	if err != nil {
		return object.Absent, err
	}
	listItems, dictItems, err := contents(m, self)
	return object.TupleOf(constructor, object.TupleOf(makerArgs...), state, listItems, dictItems), err
}

// newArguments returns what to pass to __new__. Both are nil if the object does not say.
func newArguments(m *object.Machine, self object.Value) (*object.Tuple, *object.Dict, error) {
	both, err := object.CallSpecial(m, self, nameGetNewArgsEx)
	if err != nil {
		return nil, nil, err
	}
	if !both.IsAbsent() {
		return splitNewArguments(both)
	}
	positional, err := object.CallSpecial(m, self, nameGetNewArgs)
	args, ok := positional.Object().(*object.Tuple)
	if err == nil && !ok && !positional.IsAbsent() {
		err = object.Errorf(object.TypeError, "__getnewargs__ should return a tuple, not '%s'", positional.TypeName())
	}
	return args, nil, err
}

func splitNewArguments(both object.Value) (*object.Tuple, *object.Dict, error) {
	const complaint = "%s item of the tuple returned by __getnewargs_ex__ must be a %s, not '%s'"
	pair, ok := both.Object().(*object.Tuple)
	if !ok {
		return nil, nil, object.Errorf(object.TypeError, "__getnewargs_ex__ should return a tuple, not '%s'", both.TypeName())
	}
	if len(pair.Items) != 2 {
		return nil, nil, object.Errorf(object.ValueError, "__getnewargs_ex__ should return a tuple of len 2, not %d", len(pair.Items))
	}
	args, ok := pair.Items[0].Object().(*object.Tuple)
	if !ok {
		return nil, nil, object.Errorf(object.TypeError, complaint, "first", "tuple", pair.Items[0].TypeName())
	}
	keywords, ok := pair.Items[1].Object().(*object.Dict)
	if !ok {
		return nil, nil, object.Errorf(object.TypeError, complaint, "second", "dict", pair.Items[1].TypeName())
	}
	return args, keywords, nil
}

// contents returns an iterator over what a list holds, and over what a dict holds, or None for each.
func contents(m *object.Machine, self object.Value) (listItems, dictItems object.Value, err error) {
	listItems, dictItems = object.None, object.None
	switch self.Object().(type) {
	case *object.List:
		listItems, err = object.Iter(m, self)
	case *object.Dict:
		if dictItems, err = object.CallMethod(m, self, nameItems); err == nil {
			dictItems, err = object.Iter(m, dictItems)
		}
	}
	return listItems, dictItems, err
}

// defaultState is object.__getstate__: the __dict__ or None, paired with the slots if any is set.
func defaultState(m *object.Machine, self object.Value) (object.Value, error) {
	state := object.None
	if self.Type().Flags&object.HasDict != 0 {
		if own := object.CopyOwnAttrs(self); own.Len() > 0 {
			state = object.Ref(own)
		}
	}
	if self.Type().Members == 0 {
		return state, nil
	}
	slots := object.NewDict()
	for _, class := range self.Type().MRO {
		for _, member := range declaredMembers(class) {
			name := object.NewStr(member.Name)
			value, err := object.OptionalAttr(m, self, name)
			if err != nil {
				return object.Absent, err
			}
			if !value.IsAbsent() {
				slots.SetStr(name, value)
			}
		}
	}
	if slots.Len() == 0 {
		return state, nil
	}
	return object.TupleOf(state, object.Ref(slots)), nil
}
