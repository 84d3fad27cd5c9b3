package interp

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/sets"
)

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
