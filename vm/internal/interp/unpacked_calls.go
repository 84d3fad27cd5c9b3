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
	var keywords *object.Dict
	if in.Flag {
		mapping := *f.at(in.Site.Operands[1])
		if ok && mapping.Type() == object.DictType {
			keywords = mapping.UncheckedDict()
		} else {
			keywords = object.NewDict()
			if err := mergeKeywords(e.m, callee, object.Ref(keywords), mapping); err != nil {
				return err
			}
			items, ok = object.ExactItems(positional)
		}
	}
	if !ok {
		if !object.Iterable(positional) {
			return object.Errorf(object.TypeError, "%s argument after * must be an iterable, not %s", describeCallable(e.m, callee), positional.TypeName())
		}
		var err error
		if items, err = object.Collect(e.m, positional); err != nil {
			return err
		}
	}
	return e.callSpread(f, in, callee, items, keywords)
}

// callSpread calls with some positional arguments, and a dict of keywords that may be nil.
func (e *Engine) callSpread(f *frame, in *instr, callee value, items []value, keywords *object.Dict) (err error) {
	count := len(items)
	if keywords != nil {
		count += keywords.Len()
	}
	if err := e.m.Charge(count, object.ValueSize); err != nil {
		return err
	}
	mark := e.m.Stack.Mark()
	room := e.m.Stack.Push(1 + count)
	copy(room[1:], items)
	var names object.Names
	if count > len(items) {
		names, err = spreadKeywords(in.Site, keywords, room[1+len(items):])
	}
	if err == nil {
		err = e.callValue(f, in, callee, room, names)
	}
	e.m.Stack.Release(mark) // entering a Python function has copied the arguments
	return err
}

// maxKeptNames bounds the keywords that a site remembers.
const maxKeptNames = 16

// spreadKeywords copies a dict's values, and returns its keys. They are mostly the same as last time.
func spreadKeywords(site *lower.Site, keywords *object.Dict, values []value) (object.Names, error) {
	same, position := len(site.Names) == len(values), 0
	for i := range values {
		var key value
		key, values[i], position = keywords.Next(position)
		same = same && key == object.Ref(site.Names[i])
	}
	if same {
		return site.Names, nil
	}
	names, err := object.KeywordNames(keywords)
	if len(names) <= maxKeptNames {
		site.Names = names
	}
	return names, err
}

func mergeKeywords(m *machine, callee, keywords, mapping value) error {
	dict, ok := keywords.Object().(*object.Dict)
	if !ok {
		return malformed("a dict")
	}
	if mapping.Type() == object.DictType && dict.Len() == 0 {
		return dict.Fill(m, mapping.UncheckedDict())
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
