package interp

import (
	"slices"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/sets"
	"github.com/ouro/ouro/vm/internal/types/text"
)

var nameGetItem = object.Name("__getitem__")

//go:noinline
func (e *Engine) getItem(f *frame, in *instr, key value) error {
	v := *f.at(in.B)
	switch t := v.Type(); {
	case t == object.DictType:
		found, err := v.UncheckedDict().Get(e.m, key)
		if err == nil && found.IsAbsent() {
			return object.NewKeyError(key)
		}
		return f.set(in.A, found, err)
	case t == object.StrType && key.IsInt():
		s := v.UncheckedStr()
		if i := wrapIndex(key.Int(), s.Len()); i < uint64(s.Len()) {
			return f.set(in.A, object.Ref(s.CharAt(int(i))), nil)
		}
	case t == object.BytesType && key.IsInt():
		data := object.Unchecked[object.Bytes](v).Data
		if i := wrapIndex(key.Int(), len(data)); i < uint64(len(data)) {
			return f.set(in.A, object.Int(int(data[i])), nil)
		}
	case t == object.ByteArrayType && key.IsInt():
		data := object.Unchecked[object.ByteArray](v).Data
		if i := wrapIndex(key.Int(), len(data)); i < uint64(len(data)) {
			return f.set(in.A, object.Int(int(data[i])), nil)
		}
	case v.IsSequence() && key.IsInt():
		items := v.UncheckedItems()
		if i := wrapIndex(key.Int(), len(items)); i < uint64(len(items)) {
			return f.set(in.A, items[i], nil)
		}
	case t.Flags&object.Heap != 0:
		if method, ok := t.Lookup(nameGetItem).Object().(*Function); ok {
			if in.Op == lower.GetItem {
				return e.enterWithSelf(f, method, v, []object.Offset{in.C})
			}
			return e.enter(f, method, []value{v, key}, nil)
		}
	}
	result, err := object.GetItem(e.m, v, key)
	return f.set(in.A, result, err)
}

//go:noinline
func (e *Engine) setItem(f *frame, in *instr) error {
	v, key, item := *f.at(in.A), *f.at(in.B), *f.at(in.C)
	if v.Type() == object.DictType {
		return v.UncheckedDict().Set(e.m, key, item)
	}
	if v.Type() == object.ByteArrayType && key.IsInt() && item.IsInt() && uint64(item.Int()) < 256 {
		if data := object.Unchecked[object.ByteArray](v).Data; uint64(key.Int()) < uint64(len(data)) {
			data[key.Int()] = byte(item.Int())
			return nil
		}
	}
	return object.SetItem(e.m, v, key, item)
}

// What a site that builds tuples has learnt from its first, as its Kind.
const (
	unusedSite = iota
	ofValues
	ofClasses // in Value
)

// buildTuple makes a tuple. One of classes, for isinstance or an except clause, is nearly always the
// same as last time, and then the site's is used again.
//
//go:noinline
func (e *Engine) buildTuple(f *frame, site *lower.Site) value {
	operands := site.Operands
	if site.Kind == ofValues && len(operands) == 2 {
		return e.m.Pair(f.operand(operands[0]), f.operand(operands[1]))
	}
	if site.Kind == ofValues && len(operands) == 3 {
		return e.m.Triple(f.operand(operands[0]), f.operand(operands[1]), f.operand(operands[2]))
	}
	if site.Kind == ofClasses {
		same, last := 0, site.Value.UncheckedTuple()
		for same < len(operands) && last.Items[same] == f.operand(operands[same]) {
			same++
		}
		if same == len(operands) {
			return site.Value
		}
	}
	tuple := object.MakeTuple(len(operands))
	f.gather(tuple.Items, operands)
	if site.Kind == unusedSite {
		site.Kind = ofValues
		if !slices.ContainsFunc(tuple.Items, func(v value) bool { return v.Type().Native != object.TypeType }) {
			site.Kind, site.Value = ofClasses, object.Ref(tuple)
		}
	}
	return object.Ref(tuple)
}

// The room that an empty list starts with. A comprehension gets more if it has lately needed it.
const leastListRoom, mostListRoom = 4, 16

func (f *frame) buildList(site *lower.Site) *object.List {
	if len(site.Operands) > 0 {
		list := object.MakeList(len(site.Operands))
		f.gather(list.Items, site.Operands)
		return list
	}
	if site.Misses++; site.Misses%32 == 0 {
		site.Index = 0
	}
	return object.NewListWithRoom(max(int(site.Index), leastListRoom))
}

func (e *Engine) buildDict(f *frame, in *instr) error {
	operands := in.Site.Operands
	dict := object.NewDictSized(len(operands) / 2)
	for i := 0; i < len(operands); i += 2 {
		if err := dict.Set(e.m, f.operand(operands[i]), f.operand(operands[i+1])); err != nil {
			return err
		}
	}
	return f.set(in.A, object.Ref(dict), nil)
}

func buildSet(m *machine, items []value) (value, error) {
	set := sets.NewSmall()
	for _, item := range items {
		if err := set.Add(m, item); err != nil {
			return absent, err
		}
	}
	return object.Ref(set), nil
}

func (e *Engine) buildString(f *frame, in *instr) error {
	parts := f.outgoing(in.Site.Operands)[1:]
	for _, part := range parts {
		if part.Type().Native != object.StrType {
			return malformed("a str")
		}
	}
	joined, err := object.Join(e.m, object.EmptyStr, parts)
	return f.set(in.A, object.Ref(joined), err)
}

func convert(m *machine, conversion bytecode.Conversion, v value) (value, error) {
	describe := object.Text
	switch conversion {
	case bytecode.ConversionRepr:
		describe = object.Repr
	case bytecode.ConversionAscii:
		describe = object.ASCII
	}
	description, err := describe(m, v)
	return object.String(description), err
}

func (e *Engine) format(f *frame, in *instr) error {
	if !in.Flag {
		formatted, err := object.Format(e.m, *f.at(in.B), object.EmptyStr)
		return f.set(in.A, object.Ref(formatted), err)
	}
	spec, ok := f.at(in.C).Str()
	if !ok {
		return malformed("a str")
	}
	formatted, err := text.Format(e.m, *f.at(in.B), spec)
	return f.set(in.A, formatted, err)
}

// maxPresized bounds the room that a comprehension starts with, since it may keep few of its items.
const maxPresized = 32

// accumulate adds one item to the result of a comprehension or a display.
func (e *Engine) accumulate(f *frame, in *instr) error {
	switch result := f.at(in.A).Object().(type) {
	case *object.List:
		if length := len(result.Items); length <= mostListRoom {
			more := min(f.turnsLeft(in)+1, maxPresized-length)
			if in.Site != nil && length+more <= mostListRoom {
				in.Site.Index = int32(length + more)
			}
			if err := result.Reserve(e.m, more); err != nil {
				return err
			}
		}
		return result.Append(e.m, *f.at(in.B))
	case *sets.Set:
		if result.Type() == object.SetType {
			return result.Add(e.m, *f.at(in.B))
		}
	case *object.Dict:
		if in.Op == lower.DictAdd {
			return result.Set(e.m, *f.at(in.B), *f.at(in.C))
		}
	}
	return malformed("a list, set or dict")
}

func extendList(m *machine, v, iterable value) error {
	list, ok := v.Object().(*object.List)
	switch {
	case !ok:
		return malformed("a list")
	case !object.Iterable(iterable):
		return object.Errorf(object.TypeError, "Value after * must be an iterable, not %s", iterable.TypeName())
	}
	return list.Extend(m, iterable)
}

func updateSet(m *machine, v, iterable value) error {
	if v.Type() != object.SetType {
		return malformed("a set")
	}
	return v.Object().(*sets.Set).Update(m, iterable)
}

func updateDict(m *machine, v, mapping value) error {
	dict, ok := v.Object().(*object.Dict)
	if !ok {
		return malformed("a dict")
	}
	isMapping, err := object.ForEachItem(m, mapping, func(key, item value) error { return dict.Set(m, key, item) })
	if err == nil && !isMapping {
		return object.Errorf(object.TypeError, "'%s' object is not a mapping", mapping.TypeName())
	}
	return err
}

func requireUnpackable(v value) error {
	if object.Iterable(v) {
		return nil
	}
	return object.Errorf(object.TypeError, "cannot unpack non-iterable %s object", v.TypeName())
}

// unpack stores an iterable's items in registers, but none unless there are just enough.
func (e *Engine) unpack(f *frame, iterable value, registers []object.Offset) error {
	if err := requireUnpackable(iterable); err != nil {
		return err
	}
	items := make([]value, 0, 8)
	err := object.ForEach(e.m, iterable, func(item value) error {
		if len(items) == len(registers) {
			return object.Errorf(object.ValueError, "too many values to unpack (expected %d)", len(registers))
		}
		items = append(items, item)
		return nil
	})
	if err != nil {
		return err
	}
	if len(items) < len(registers) {
		return object.Errorf(object.ValueError, "not enough values to unpack (expected %d, got %d)", len(registers), len(items))
	}
	for i, register := range registers {
		*f.at(register) = items[i]
	}
	return nil
}

func unpackStar(m *machine, operand int, s []value) error {
	if err := requireUnpackable(s[0]); err != nil {
		return err
	}
	items, err := object.Collect(m, s[0])
	if err != nil {
		return err
	}
	before, after := bytecode.Split(operand)
	if len(items) < before+after {
		return object.Errorf(object.ValueError, "not enough values to unpack (expected at least %d, got %d)", before+after, len(items))
	}
	end := len(items) - after
	copy(s, items[:before])
	s[before] = object.Ref(object.NewList(items[before:end:end]))
	copy(s[before+1:], items[end:])
	slices.Reverse(s)
	return nil
}
