package classes

import (
	"slices"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/ucd"
)

// This file decides what a class's instances are made of: which Go struct, which members, and whether
// they have a __dict__.

var (
	nameSlots   = object.Name("__slots__")
	nameWeakRef = object.Name("__weakref__")
)

// solidBase returns the nearest class along Base that adds to the layout. Every exception is the same
// struct, so one counts only if it adds members.
func solidBase(t *object.Type) *object.Type {
	for t.Base != nil && t.Members == t.Base.Members && (t.Flags&object.Heap != 0 || t.Base.IsSubtype(object.BaseException)) {
		t = t.Base
	}
	return t
}

// bestBase returns the base whose layout includes those of all the others.
func bestBase(bases []*object.Type) (*object.Type, error) {
	best := bases[0]
	for _, base := range bases {
		switch {
		case base.Flags&object.Subclassable == 0:
			return nil, object.Errorf(object.TypeError, "type '%s' is not an acceptable base type", base.FullName())
		case extends(best, solidBase(base)):
		case extends(base, solidBase(best)):
			best = base
		default:
			return nil, object.Errorf(object.TypeError, "multiple bases have instance lay-out conflict")
		}
	}
	return best, nil
}

// extends is IsSubtype along Base alone, which no metaclass can misreport.
func extends(t, base *object.Type) bool {
	for t != nil && t != base {
		t = t.Base
	}
	return t != nil
}

// declaredMembers returns the descriptors that a heap type's __slots__ made.
func declaredMembers(t *object.Type) []*object.Member {
	var members []*object.Member
	if t.Flags&object.Heap != 0 && t.Members > t.Base.Members {
		for _, value := range t.Dict().All {
			if member, ok := value.Object().(*object.Member); ok && member.Owner == t {
				members = append(members, member)
			}
		}
	}
	return members
}

// sameLayout reports whether an instance of one class can become an instance of the other.
func sameLayout(a, b *object.Type) bool {
	if a.Members != b.Members || (a.Flags^b.Flags)&object.HasDict != 0 {
		return false
	}
	a, b = solidBase(a), solidBase(b)
	sameName := func(x, y *object.Member) bool { return x.Name == y.Name }
	return a == b || a.Flags&b.Flags&object.Heap != 0 && solidBase(a.Base) == solidBase(b.Base) &&
		slices.EqualFunc(declaredMembers(a), declaredMembers(b), sameName)
}

// hasItems reports whether CPython keeps an instance's items where its slots would go, and so refuses them.
func hasItems(t *object.Type) bool {
	return t.Native == object.IntType || t.Native == object.TupleType || t.Native == object.BytesType || t.Native == object.TypeType
}

func layOut(m *object.Machine, t *object.Type) error {
	wanted := object.HasDict | object.HasWeakRefs
	if slots := t.Dict().GetStr(nameSlots); !slots.IsAbsent() {
		var err error
		if wanted, err = addSlots(m, t, slots); err != nil {
			return err
		}
	}
	for _, base := range t.Bases {
		wanted |= base.Flags & (object.HasDict | object.HasWeakRefs)
	}
	wanted &^= t.Flags
	if wanted&object.HasDict != 0 && t.Native != object.TypeType { // a class has a dict of its own kind
		t.Flags |= object.HasDict
		setDefault(t.Dict(), nameDict, object.NewGetSet(t, DictGetter))
	}
	if wanted&object.HasWeakRefs != 0 && !hasItems(t) {
		t.Flags |= object.HasWeakRefs
		setDefault(t.Dict(), nameWeakRef, object.NewGetSet(t, object.Getter{Name: "__weakref__", Get: getNone}))
	}
	return nil
}

func getNone(*object.Machine, object.Value) (object.Value, error) { return object.None, nil }

// addSlots adds the members that __slots__ names, and returns the flags that it asks for.
func addSlots(m *object.Machine, t *object.Type, slots object.Value) (wanted object.TypeFlags, err error) {
	names, err := slotNames(m, slots)
	if err != nil {
		return 0, err
	}
	if len(names) > 0 && hasItems(t) {
		return 0, object.Errorf(object.TypeError, "nonempty __slots__ not supported for subtype of '%s'", t.Base.FullName())
	}
	var members []string
	for _, name := range names {
		switch has := t.Flags | wanted; {
		case name == "__dict__" && has&object.HasDict != 0, name == "__weakref__" && has&object.HasWeakRefs != 0:
			return 0, object.Errorf(object.TypeError, "%s slot disallowed: we already got one", name)
		case name == "__dict__":
			wanted |= object.HasDict
		case name == "__weakref__":
			wanted |= object.HasWeakRefs
		default:
			name = mangle(t.Name, name)
			if t.Dict().Locate(object.NewStr(name)) != nil && name != nameClassCell.Text() && name != nameClassDictCell.Text() {
				return 0, object.Errorf(object.ValueError, "'%s' in __slots__ conflicts with class variable", name)
			}
			members = append(members, name)
		}
	}
	slices.Sort(members)
	for _, name := range members {
		setDefault(t.Dict(), m.Intern(object.NewStr(name)), object.Ref(t.AddMember(name, object.Absent)))
	}
	return wanted, nil
}

func slotNames(m *object.Machine, slots object.Value) ([]string, error) {
	if slots.IsInstance(object.StrType) {
		slots = object.TupleOf(slots)
	}
	items, err := object.Collect(m, slots)
	if err != nil {
		return nil, err
	}
	names := make([]string, len(items))
	for i, item := range items {
		name, ok := item.Str()
		if !ok {
			return nil, object.Errorf(object.TypeError, "__slots__ items must be strings, not '%s'", item.TypeName())
		}
		if names[i] = name.Text(); !ucd.IsIdentifier(names[i]) {
			return nil, object.Errorf(object.TypeError, "__slots__ must be identifiers")
		}
	}
	return names, nil
}

// mangle makes a private name of a class what the compiler makes it.
func mangle(class, name string) string {
	class = strings.TrimLeft(class, "_")
	if class == "" || !strings.HasPrefix(name, "__") || strings.HasSuffix(name, "__") {
		return name
	}
	return "_" + class + name
}
