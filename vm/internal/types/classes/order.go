package classes

import (
	"slices"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

// This file works out a class's method resolution order, and does so again when __bases__ changes.

var nameMRO = object.Name("mro")

// resolveOrder sets a class's MRO to what its metaclass's mro() says.
func resolveOrder(m *object.Machine, t *object.Type) error {
	find := linearise
	if t.Type().Lookup(nameMRO) != object.TypeType.Lookup(nameMRO) {
		find = customOrder
	}
	order, err := find(m, t)
	if err == nil {
		t.MRO = order
		t.Modified(m)
	}
	return err
}

func customOrder(m *object.Machine, t *object.Type) ([]*object.Type, error) {
	result, err := object.CallMethod(m, object.Ref(t.Type()), nameMRO, object.Ref(t))
	if err != nil {
		return nil, err
	}
	items, err := object.Collect(m, result)
	if err != nil {
		return nil, err
	}
	order := make([]*object.Type, len(items))
	for i, item := range items {
		class, ok := item.Object().(*object.Type)
		if !ok {
			return nil, object.Errorf(object.TypeError, "mro() returned a non-class ('%s')", item.TypeName())
		}
		if !extends(t, solidBase(class)) || class.Flags&^t.Flags&object.HasDict != 0 && t.Native != object.TypeType {
			return nil, object.Errorf(object.TypeError, "mro() returned base with unsuitable layout ('%s')", class.FullName())
		}
		order[i] = class
	}
	if !slices.Contains(order, object.ObjectType) { // the machine relies on finding its methods
		return nil, object.Errorf(object.TypeError, "type MRO must include object")
	}
	return order, nil
}

// linearise is the C3 order: it keeps the order of the bases and of each one's own MRO, by always
// taking the first head of those lists that is in none of their tails.
func linearise(m *object.Machine, t *object.Type) ([]*object.Type, error) {
	order := []*object.Type{t}
	if len(t.Bases) == 1 {
		return append(order, t.Bases[0].MRO...), m.Charge(len(t.Bases[0].MRO), 8)
	}
	var lists [][]*object.Type
	for i, base := range t.Bases {
		if slices.Contains(t.Bases[:i], base) {
			return nil, object.Errorf(object.TypeError, "duplicate base class %s", base.Name)
		}
		lists = append(lists, base.MRO)
	}
	lists = append(lists, t.Bases)
	inTails := map[*object.Type]int{}
	for _, list := range lists {
		for _, class := range list[min(1, len(list)):] {
			inTails[class]++
		}
	}
	for {
		if lists = slices.DeleteFunc(lists, func(list []*object.Type) bool { return len(list) == 0 }); len(lists) == 0 {
			return order, nil
		}
		chosen := slices.IndexFunc(lists, func(list []*object.Type) bool { return inTails[list[0]] == 0 })
		if chosen < 0 {
			return nil, inconsistentOrder(lists)
		}
		head := lists[chosen][0]
		order = append(order, head)
		for i, list := range lists {
			if list[0] == head {
				if lists[i] = list[1:]; len(list) > 1 {
					inTails[list[1]]--
				}
			}
		}
		if err := m.Tick(len(lists)); err != nil {
			return nil, err
		}
	}
}

func inconsistentOrder(lists [][]*object.Type) error {
	var heads []string
	for _, list := range lists {
		if !slices.Contains(heads, list[0].Name) {
			heads = append(heads, list[0].Name)
		}
	}
	return object.Errorf(object.TypeError, "Cannot create a consistent method resolution order (MRO) for bases %s", strings.Join(heads, ", "))
}

// descendants returns a class and all that inherit from it, each after its bases.
func descendants(m *object.Machine, t *object.Type) []*object.Type {
	family, seen := []*object.Type{t}, map[*object.Type]bool{t: true}
	for i := 0; i < len(family); i++ {
		for _, subclass := range family[i].Subclasses(m) {
			if !seen[subclass] {
				seen[subclass] = true
				family = append(family, subclass)
			}
		}
	}
	slices.SortStableFunc(family[1:], func(a, b *object.Type) int { return len(a.MRO) - len(b.MRO) })
	return family
}

func setBases(m *object.Machine, t *object.Type, value object.Value) error {
	bases, err := checkNewBases(m, t, value)
	if err != nil {
		return err
	}
	base, err := bestBase(bases)
	if err != nil {
		return err
	}
	if !sameLayout(t.Base, base) || t.Native != base.Native {
		return object.Errorf(object.TypeError, "__bases__ assignment: '%s' object layout differs from '%s'", base.FullName(), t.Base.FullName())
	}
	family := descendants(m, t)
	oldBase, oldBases, oldOrders := t.Base, t.Bases, make([][]*object.Type, len(family))
	for i, class := range family {
		oldOrders[i] = class.MRO
	}
	rebase(m, t, base, bases)
	for i := 0; i < len(family) && err == nil; i++ {
		err = resolveOrder(m, family[i])
	}
	if err != nil {
		rebase(m, t, oldBase, oldBases)
		for i, class := range family {
			class.MRO = oldOrders[i]
		}
	}
	t.Modified(m)
	for _, class := range family {
		deriveAllSlots(class)
	}
	return err
}

func rebase(m *object.Machine, t, base *object.Type, bases []*object.Type) {
	t.Unlink(m)
	t.Base, t.Bases = base, bases
	t.Link(m)
}

func checkNewBases(m *object.Machine, t *object.Type, value object.Value) ([]*object.Type, error) {
	tuple, ok := value.Object().(*object.Tuple)
	if !ok {
		return nil, object.Errorf(object.TypeError, "can only assign tuple to %s.__bases__, not %s", t.Name, value.TypeName())
	}
	if len(tuple.Items) == 0 {
		return nil, object.Errorf(object.TypeError, "can only assign non-empty tuple to %s.__bases__, not ()", t.Name)
	}
	family := descendants(m, t)
	for _, item := range tuple.Items {
		switch base, ok := item.Object().(*object.Type); {
		case !ok:
			return nil, object.Errorf(object.TypeError, "%s.__bases__ must be tuple of classes, not '%s'", t.Name, item.TypeName())
		case slices.Contains(family, base) || extends(base, t):
			return nil, object.Errorf(object.TypeError, "a __bases__ item causes an inheritance cycle")
		case base.Flags&^t.Flags&object.HasDict != 0 && t.Native != object.TypeType:
			return nil, object.Errorf(object.TypeError, "__bases__ assignment: '%s' object layout differs from '%s'", base.FullName(), t.Name)
		}
	}
	bases, _ := typesOf(tuple.Items)
	return bases, nil
}
