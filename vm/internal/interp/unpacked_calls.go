package interp

import (
	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

// callUnpacked makes a call that has *args, and perhaps **kwargs.
func (e *Engine) callUnpacked(f *frame, in *instr) error {
	callee, positional := *f.at(in.B), *f.at(in.C)
	items, ok := object.ExactItems(positional)
	if !ok {
		if !object.Iterable(positional) {
			return object.Errorf(object.TypeError, "%s argument after * must be an iterable, not %s", describeCallable(e.m, callee), positional.TypeName())
		}
		var err error
		if items, err = object.Collect(e.m, positional); err != nil {
			return err
		}
	}
	var keywords *object.Dict
	if in.Flag {
		if keywords, ok = f.at(in.Site.Operands[1]).Object().(*object.Dict); !ok {
			return malformed("a dict")
		}
	}
	if err := e.m.Charge(len(items), object.ValueSize); err != nil {
		return err
	}
	// Entering a Python function copies the arguments, so the stack can be released at once.
	defer e.m.Stack.Release(e.m.Stack.Mark())
	room := e.m.Stack.Push(1 + len(items))
	copy(room[1:], items)
	room, names, err := object.Flatten(room, keywords)
	if err != nil {
		return err
	}
	return e.callValue(f, in, callee, room, names)
}

func mergeKeywords(m *machine, callee, keywords, mapping value) error {
	dict, ok := keywords.Object().(*object.Dict)
	if !ok {
		return malformed("a dict")
	}
	if mapping.Type() == object.DictType && dict.Len() == 0 {
		err := m.Charge(mapping.UncheckedDict().Len(), 3*object.ValueSize)
		if err == nil {
			dict.CopyFrom(mapping.UncheckedDict())
		}
		return err
	}
	isMapping, err := object.ForEachItem(m, mapping, func(key, item value) error {
		size := dict.Len()
		if err := dict.Set(m, key, item); err != nil || dict.Len() > size {
			return err
		}
		name, err := object.Text(m, key)
		if err != nil {
			return err
		}
		return object.Errorf(object.TypeError, "%s got multiple values for keyword argument '%s'", describeCallable(m, callee), name)
	})
	if err == nil && !isMapping {
		return object.Errorf(object.TypeError, "%s argument after ** must be a mapping, not %s", describeCallable(m, callee), mapping.TypeName())
	}
	return err
}

// describeCallable names a callable for a message, as in "math.sin()".
func describeCallable(m *machine, callee value) string {
	qualName, _ := object.OptionalAttr(m, callee, nameQualName)
	name, ok := qualName.Str()
	if !ok {
		text, _ := object.Text(m, callee)
		return text
	}
	module, _ := object.OptionalAttr(m, callee, nameModule)
	if module, ok := module.Str(); ok && module.Text() != "builtins" {
		return module.Text() + "." + name.Text() + "()"
	}
	return name.Text() + "()"
}

// callWithComputedNames is a call whose keywords are not a constant, which stage1 never emits.
func callWithComputedNames(m *machine, op bytecode.Opcode, s []value) (value, error) {
	args := s[1 : len(s)-1]
	if op == bytecode.CallMethodKeywords && args[0] == noReceiver {
		args = args[1:]
	}
	names, ok := lower.KeywordNames(s[len(s)-1], len(args))
	if !ok {
		return absent, malformed("a tuple of names")
	}
	return object.CallKeywords(m, s[0], args, names)
}
