package re

import (
	"fmt"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/aliases"
)

var matchType = object.NewType("re.Match", object.ObjectType, 0)

// A match is a re.Match. Its spans are offsets, and become indexes only when they are asked for.
type match struct {
	object.Header
	pattern     *pattern
	text        object.Value
	spans       []int32
	pos, endpos int32
	lastGroup   int32
}

const matchSize = 72

// roomyMatch is a match allocated together with its spans.
type roomyMatch[Room any] struct {
	match
	room Room
}

func allocMatch(spans int) (found *match, room []int32) {
	switch {
	case spans <= 6:
		both := object.Alloc[roomyMatch[[6]int32]](matchType)
		return &both.match, both.room[:spans]
	case spans <= 14:
		both := object.Alloc[roomyMatch[[14]int32]](matchType)
		return &both.match, both.room[:spans]
	case spans <= 30:
		both := object.Alloc[roomyMatch[[30]int32]](matchType)
		return &both.match, both.room[:spans]
	}
	return object.Alloc[match](matchType), make([]int32, spans)
}

func newMatch(m *object.Machine, c *cursor, spans []int32) (*match, error) {
	if err := m.Charge(1, matchSize+4*len(spans)); err != nil {
		return nil, err
	}
	found, room := allocMatch(len(spans))
	copy(room, spans)
	found.pattern, found.text, found.pos, found.endpos = c.pattern, c.value, c.pos, c.endpos
	found.spans, found.lastGroup = room, int32(c.pattern.matcher.LastGroup())
	return found, nil
}

func matchOf(v object.Value) *match { return object.Unchecked[match](v) }

func init() {
	matchType.Define(object.Definition{
		Doc:          "Where a regular expression and each of its groups matched.",
		Slots:        object.Slots{Repr: matchRepr, GetItem: matchItem},
		ClassMethods: aliases.Subscriptable,
		Methods: append([]object.Func{
			object.Fn("group(*groups)", matchGroup),
			object.Fn("groups(default=)", matchGroups),
			object.Fn("groupdict(default=)", matchGroupdict),
			object.Fn("expand(template)", matchExpand),
			ofGroup("start(group=, /)", func(found *match, group int) object.Value { return found.index(2 * group) }),
			ofGroup("end(group=, /)", func(found *match, group int) object.Value { return found.index(2*group + 1) }),
			ofGroup("span(group=, /)", (*match).span),
		}, copiesAsItself...),
		Getters: []object.Getter{
			object.Field("string", func(found *match) object.Value { return found.text }),
			object.Field("re", func(found *match) object.Value { return object.Ref(found.pattern) }),
			object.Field("pos", func(found *match) object.Value { return object.Int(found.pos) }),
			object.Field("endpos", func(found *match) object.Value { return object.Int(found.endpos) }),
			object.Field("lastindex", (*match).lastIndex),
			object.Field("lastgroup", (*match).lastName),
			object.Field("regs", (*match).allSpans),
		},
	})
}

// number returns the group that a number or a name stands for.
func (found *match) number(m *object.Machine, key object.Value) (number int, err error) {
	if !object.HasIndex(key) && found.pattern.names != nil {
		if key, err = found.pattern.numbers.Get(m, key); err != nil {
			return 0, err
		}
	}
	if number = -1; !key.IsAbsent() && object.HasIndex(key) {
		number, err = object.ToClampedInt(m, key)
	}
	if err == nil && (number < 0 || number >= len(found.spans)/2) {
		err = object.Errorf(object.IndexError, "no such group")
	}
	return number, err
}

// ofGroup makes a method that takes an optional group.
func ofGroup(signature string, get func(found *match, group int) object.Value) object.Func {
	return object.Fn(signature, func(m *object.Machine, args object.Args) (object.Value, error) {
		found := matchOf(args[0])
		if len(args) == 1 {
			return get(found, 0), nil
		}
		group, err := found.number(m, args[1])
		if err != nil {
			return object.Absent, err
		}
		return get(found, group), nil
	})
}

// index returns an entry of spans as an index of the subject.
func (found *match) index(i int) object.Value {
	offset := int(found.spans[i])
	if s, ok := found.text.Str(); ok && offset > 0 {
		return object.Int(s.IndexAt(offset))
	}
	return object.Int(offset)
}

func (found *match) span(group int) object.Value {
	return object.TupleOf(found.index(2*group), found.index(2*group+1))
}

func (found *match) allSpans() object.Value {
	spans := object.MakeTuple(len(found.spans) / 2)
	for group := range spans.Items {
		spans.Items[group] = found.span(group)
	}
	return object.Ref(spans)
}

func (found *match) lastIndex() object.Value {
	if found.lastGroup == 0 {
		return object.None
	}
	return object.Int(found.lastGroup)
}

func (found *match) lastName() object.Value {
	if names := found.pattern.names; names != nil && names[found.lastGroup] != nil {
		return object.Ref(names[found.lastGroup])
	}
	return object.None
}

// captured returns a group's text, or a fallback if it took no part.
func (found *match) captured(m *object.Machine, group int, fallback object.Value) (object.Value, error) {
	start, stop := found.spans[2*group], found.spans[2*group+1]
	if start < 0 {
		return fallback, nil
	}
	if s, ok := found.text.Str(); ok && s.IsASCII() && int(stop-start) < s.Len() && m.MayShare(s.Len(), int(stop-start)) {
		return object.Ref(object.NewStrOfLength(s.Text()[start:stop], int(stop-start))), m.Charge(1, sliceCost)
	}
	var s subject
	if _, err := s.view(found.text); err != nil {
		return object.Absent, err
	}
	return s.paidSlice(m, int(start), int(stop))
}

func matchItem(m *object.Machine, self, key object.Value) (object.Value, error) {
	group, err := matchOf(self).number(m, key)
	if err != nil {
		return object.Absent, err
	}
	return matchOf(self).captured(m, group, object.None)
}

func matchGroup(m *object.Machine, args object.Args) (object.Value, error) {
	switch len(args) {
	case 1:
		return matchOf(args[0]).captured(m, 0, object.None)
	case 2:
		return matchItem(m, args[0], args[1])
	}
	return tupleBy(len(args)-1, func(i int) (object.Value, error) { return matchItem(m, args[0], args[i+1]) })
}

func matchGroups(m *object.Machine, args object.Args) (object.Value, error) {
	found, fallback := matchOf(args[0]), args.Or(1, object.None)
	return tupleBy(len(found.spans)/2-1, func(i int) (object.Value, error) { return found.captured(m, i+1, fallback) })
}

func tupleBy(length int, item func(i int) (object.Value, error)) (_ object.Value, err error) {
	tuple := object.MakeTuple(length)
	for i := 0; i < length && err == nil; i++ {
		tuple.Items[i], err = item(i)
	}
	return object.RefOrError(tuple, err)
}

func matchGroupdict(m *object.Machine, args object.Args) (object.Value, error) {
	found := matchOf(args[0])
	groups := object.NewDictSized(found.pattern.numbers.Len())
	for group, name := range found.pattern.names {
		if name == nil {
			continue
		}
		text, err := found.captured(m, group, args.Or(1, object.None))
		if err != nil {
			return object.Absent, err
		}
		groups.SetStr(name, text)
	}
	return object.Ref(groups), nil
}

func matchRepr(m *object.Machine, self object.Value) (string, error) {
	found := matchOf(self)
	whole, err := found.captured(m, 0, object.None)
	if err != nil {
		return "", err
	}
	text, err := shortRepr(m, whole, 50)
	return fmt.Sprintf("<re.Match object; span=(%d, %d), match=%s>", found.index(0).Int(), found.index(1).Int(), text), err
}
