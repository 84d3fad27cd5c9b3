package aliases

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// UnionType is types.UnionType.
var UnionType = object.NewType("types.UnionType", object.ObjectType, 0)

type union struct {
	object.Header
	args *object.Tuple // distinct, and none of them a union
}

// Alternatives implements object.Alternatives.
func (u *union) Alternatives() []object.Value { return u.args.Items }

func asUnion(v object.Value) *union { return v.Object().(*union) }

func init() {
	UnionType.Define(object.Definition{
		Doc:       "A union of types, such as int | str.",
		Slots:     object.Slots{Repr: reprUnion, Hash: hashUnion, Compare: compareUnions, GetItem: subscriptUnion},
		Operators: map[object.Operator]object.BinaryFunc{object.Or: Union},
		Getters: []object.Getter{
			{Name: "__args__", Get: func(_ *object.Machine, self object.Value) (object.Value, error) {
				return object.Ref(asUnion(self).args), nil
			}},
			{Name: "__parameters__", Get: func(m *object.Machine, self object.Value) (object.Value, error) {
				return object.RefOrError(parametersOf(m, asUnion(self).args))
			}},
		},
		Constants: []object.Constant{{Name: "__module__", Value: object.Ref(object.Name("types"))}},
	})
}

// membersOf returns what an operand of | adds to a union, or nil if it cannot be part of one.
func membersOf(v object.Value) []object.Value {
	switch o := v.Object().(type) {
	case *union:
		return o.args.Items
	case *object.Type, *alias:
		return []object.Value{v}
	}
	if v.IsNone() {
		return []object.Value{object.Ref(object.NoneType)}
	}
	if v.Type().ReprName() == "typing.TypeAliasType" {
		return []object.Value{v}
	}
	return nil
}

// Union is a | b for types.
func Union(m *object.Machine, a, b object.Value) (object.Value, error) {
	left, right := membersOf(a), membersOf(b)
	if left == nil || right == nil {
		return object.NotImplemented, nil
	}
	members := slices.Clone(left)
	for _, member := range right {
		known, err := includes(m, left, member)
		if err != nil {
			return object.Absent, err
		}
		if !known {
			members = append(members, member)
		}
	}
	if len(members) == 1 {
		return members[0], nil
	}
	u := object.Alloc[union](UnionType)
	u.args = object.AdoptTuple(members)
	return object.Ref(u), m.Charge(len(members), object.ValueSize)
}

func includes(m *object.Machine, members []object.Value, wanted object.Value) (bool, error) {
	if _, isAlias := wanted.Object().(*alias); isAlias {
		return object.Contains(m, object.Ref(object.AdoptTuple(members)), wanted)
	}
	return slices.Contains(members, wanted), nil
}

func reprUnion(m *object.Machine, self object.Value) (string, error) {
	return describeAll(m, asUnion(self).args.Items, " | ", func(m *object.Machine, member object.Value) (string, error) {
		if member == object.Ref(object.NoneType) {
			return "None", nil
		}
		return describe(m, member)
	})
}

// hashUnion agrees with typing.Union, which hashes the frozenset of its arguments.
func hashUnion(m *object.Machine, self object.Value) (int64, error) {
	members, err := object.Call(m, object.Ref(object.FrozenSetType), object.Ref(asUnion(self).args))
	if err != nil {
		return 0, err
	}
	return object.Hash(m, members)
}

func compareUnions(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	b, ok := other.Object().(*union)
	if !ok || op != object.Eq && op != object.Ne {
		return object.NotImplemented, nil
	}
	members := asUnion(self).args.Items
	equal := len(members) == len(b.args.Items)
	for i := 0; equal && i < len(members); i++ {
		var err error
		if equal, err = includes(m, b.args.Items, members[i]); err != nil {
			return object.Absent, err
		}
	}
	return object.Bool(equal == (op == object.Eq)), nil
}

func subscriptUnion(m *object.Machine, self, key object.Value) (object.Value, error) {
	args, err := substitute(m, self, asUnion(self).args, key)
	if err != nil {
		return object.Absent, err
	}
	if len(args.Items) == 0 {
		return object.Absent, object.Errorf(object.TypeError, "Cannot take a Union of no types.")
	}
	result := args.Items[0]
	for i := 1; i < len(args.Items) && err == nil; i++ {
		result, err = object.Binary(m, object.Or, result, args.Items[i])
	}
	return result, err
}
