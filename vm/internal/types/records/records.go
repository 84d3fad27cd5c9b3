// Package records makes the native named tuples that the library returns, such as sys.version_info
// and os.stat_result.
package records

import (
	"slices"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	_ "github.com/ouro/ouro/vm/internal/types/sequences" // tuple is defined first
)

// A Kind is a type of record.
type Kind struct {
	Type    *object.Type
	items   int
	members []*object.Member // for the fields that are attributes but not items
	fields  []string
}

// Define returns a kind of record, named as in "os.stat_result". The fields are separated by spaces;
// the extra ones are attributes but not items. Call it while the program initialises.
func Define(name, fields, extra string) *Kind {
	k := &Kind{Type: object.NewType(name, object.TupleType, object.HasAttrs), fields: strings.Fields(fields)}
	k.items = len(k.fields)
	d := object.Definition{
		Slots:   object.Slots{New: k.construct, Repr: k.repr},
		Methods: []object.Func{object.Fn("__reduce__()", k.reduce)},
		Members: strings.Fields(extra),
	}
	var names []object.Value
	for i, field := range k.fields {
		names = append(names, object.Ref(object.Name(field)))
		d.Getters = append(d.Getters, object.Getter{Name: field, Get: func(_ *object.Machine, self object.Value) (object.Value, error) {
			return self.Object().(*object.Tuple).Items[i], nil
		}})
	}
	d.Constants = []object.Constant{
		{Name: "__match_args__", Value: object.TupleOf(names...)},
		{Name: "n_sequence_fields", Value: object.Int(k.items)},
		{Name: "n_fields", Value: object.Int(k.items + len(d.Members))},
	}
	k.Type.Define(d)
	for _, member := range d.Members {
		k.members = append(k.members, k.Type.Lookup(object.Name(member)).Object().(*object.Member))
	}
	return k
}

// New returns a record of a value for each field, and for none, some or all of the extra ones.
func (k *Kind) New(values ...object.Value) object.Value {
	record := object.Alloc[object.Tuple](k.Type)
	record.Items = slices.Clone(values[:k.items])
	for i, v := range values[k.items:] {
		k.members[i].Store(object.Ref(record), v)
	}
	return object.Ref(record)
}

var signature = object.NewSignature("structseq(sequence)")

func (k *Kind) construct(m *object.Machine, _ *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := signature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	values, err := object.Collect(m, args[0])
	switch most := k.items + len(k.members); {
	case err != nil:
		return object.Absent, err
	case len(values) < k.items:
		return object.Absent, object.Errorf(object.TypeError, "%s() takes an at least %d-sequence (%d-sequence given)", k.Type.FullName(), k.items, len(values))
	case len(values) > most:
		return object.Absent, object.Errorf(object.TypeError, "%s() takes an at most %d-sequence (%d-sequence given)", k.Type.FullName(), most, len(values))
	}
	return k.New(values...), nil
}

func (k *Kind) repr(m *object.Machine, self object.Value) (string, error) {
	parts := make([]string, k.items)
	for i, item := range self.Object().(*object.Tuple).Items {
		text, err := object.Repr(m, item)
		if err != nil {
			return "", err
		}
		parts[i] = k.fields[i] + "=" + text
	}
	return k.Type.FullName() + "(" + strings.Join(parts, ", ") + ")", nil
}

func (k *Kind) reduce(_ *object.Machine, args object.Args) (object.Value, error) {
	values := slices.Clone(args[0].Object().(*object.Tuple).Items)
	for _, member := range k.members {
		values = append(values, member.Load(args[0]))
	}
	return object.TupleOf(object.Ref(k.Type), object.TupleOf(object.TupleOf(values...))), nil
}
