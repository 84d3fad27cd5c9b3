package dicts

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/aliases"
)

// ProxyType is types.MappingProxyType: a view of a mapping that cannot change it.
var ProxyType = object.NewType("mappingproxy", object.ObjectType, object.MatchesMapping)

type proxy struct {
	object.Header
	mapping object.Value // never itself a proxy, so that no chain of them can exhaust Go's stack
}

// NewProxy returns a mappingproxy.
func NewProxy(mapping object.Value) object.Value {
	p := object.Alloc[proxy](ProxyType)
	p.mapping = behind(mapping)
	return object.Ref(p)
}

// behind returns the mapping behind a proxy, and anything else as it is.
func behind(v object.Value) object.Value {
	if p, ok := v.Object().(*proxy); ok {
		return p.mapping
	}
	return v
}

func init() {
	var d object.Definition
	d.Slots = object.Slots{
		New: newProxy,
		Repr: func(m *object.Machine, self object.Value) (string, error) {
			return object.ReprItems(m, "mappingproxy(", []object.Value{behind(self)}, ")")
		},
		Str:  func(m *object.Machine, self object.Value) (string, error) { return object.Text(m, behind(self)) },
		Hash: func(m *object.Machine, self object.Value) (int64, error) { return object.Hash(m, behind(self)) },
		Len:  func(m *object.Machine, self object.Value) (int, error) { return object.Len(m, behind(self)) },
		Iter: func(m *object.Machine, self object.Value) (object.Value, error) { return object.Iter(m, behind(self)) },
		GetItem: func(m *object.Machine, self, key object.Value) (object.Value, error) {
			return object.GetItem(m, behind(self), key)
		},
		Contains: func(m *object.Machine, self, key object.Value) (bool, error) {
			return object.Contains(m, behind(self), key)
		},
		Compare: compareProxy,
	}
	d.Operators = map[object.Operator]object.BinaryFunc{object.Or: func(m *object.Machine, a, b object.Value) (object.Value, error) {
		left, err := expendable(m, a)
		if err != nil {
			return object.Absent, err
		}
		right, err := expendable(m, b)
		if err != nil {
			return object.Absent, err
		}
		return object.Binary(m, object.Or, left, right)
	}}
	d.Inplace[object.Or] = func(*object.Machine, object.Value, object.Value) (object.Value, error) {
		return object.Absent, object.Errorf(object.TypeError, "'|=' is not supported by mappingproxy; use '|' instead")
	}
	for _, signature := range []string{"get(key, default=, /)", "keys()", "values()", "items()", "copy()", "__reversed__()"} {
		name := object.Name(signature[:strings.IndexByte(signature, '(')])
		d.Methods = append(d.Methods, object.Fn(signature, func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.CallMethod(m, behind(args[0]), name, args[1:]...)
		}))
	}
	d.ClassMethods = aliases.Subscriptable
	ProxyType.Define(d)
}

var proxySignature = object.NewSignature("mappingproxy(mapping)")

func newProxy(_ *object.Machine, _ *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := proxySignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	if t := args[0].Type(); t.GetItem == nil || t.Native == object.ListType || t.Native == object.TupleType {
		return object.Absent, object.Errorf(object.TypeError, "mappingproxy() argument must be a mapping, not %s", t.FullName())
	}
	return NewProxy(args[0]), nil
}

// expendable is behind for a mapping that another operand's method will be handed. A dict is copied:
// it may be a class's, which caches point into, or a native type's, which every machine shares.
func expendable(m *object.Machine, v object.Value) (object.Value, error) {
	if v.Type() == ProxyType && behind(v).Type() == object.DictType {
		return object.RefOrError(copyOf(m, behind(v)))
	}
	return behind(v), nil
}

func compareProxy(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	mapping, err := expendable(m, self)
	if err != nil {
		return object.Absent, err
	}
	return object.Compare(m, op, mapping, other)
}
