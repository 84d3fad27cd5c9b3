package reach

import (
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

// A layout says where in a Go type the references lie, so that reflection is paid for once a type.
type layout struct {
	goType   reflect.Type
	size     uintptr
	isObject bool // it starts with a Header
	links    []link
}

// A link is one reference within a layout.
type link struct {
	kind   linkKind
	offset uintptr
	goType reflect.Type // of the field itself
	target *layout      // of what a pointer or a slice leads to, once it has been followed
}

type linkKind uint8

const (
	valueLink linkKind = iota
	pointerLink
	sliceLink
	stringLink
	mapLink
	interfaceLink
	attrsLink  // the values of an Attrs, whose capacity is not a slice's
	holderLink // those of a holder
)

// A holder is a struct that keeps values where reflection cannot see how many there are.
type holder interface{ Held() []object.Value }

var (
	valueType  = reflect.TypeFor[object.Value]()
	headerType = reflect.TypeFor[object.Header]()
	typeType   = reflect.TypeFor[object.Type]()
	attrsType  = reflect.TypeFor[object.Attrs]()
	windowType = reflect.TypeFor[object.Window]()
	holderType = reflect.TypeFor[holder]()

	ownPackages = strings.TrimSuffix(valueType.PkgPath(), "object")

	// plainPackages are the others whose types are known to be mere data.
	plainPackages = []string{reflect.TypeFor[bytecode.Code]().PkgPath(), "math/big", "strings", "bytes", "bufio"}

	lockTypes = []reflect.Type{reflect.TypeFor[sync.Mutex](), reflect.TypeFor[sync.RWMutex](), reflect.TypeFor[sync.Once]()}
)

func newLayout(t reflect.Type) *layout {
	l := &layout{goType: t, size: t.Size()}
	for first := t; first.Kind() == reflect.Struct && first.NumField() > 0 && !l.isObject; first = first.Field(0).Type {
		l.isObject = first == headerType
	}
	l.add(t, 0)
	return l
}

// add finds the links of a part that has type t. Functions and channels have none that can be read.
func (l *layout) add(t reflect.Type, offset uintptr) {
	found := func(kind linkKind) { l.links = append(l.links, link{kind: kind, offset: offset, goType: t}) }
	switch t.Kind() {
	case reflect.String:
		found(stringLink)
	case reflect.Pointer:
		found(pointerLink)
	case reflect.Slice:
		found(sliceLink)
	case reflect.Map:
		found(mapLink)
	case reflect.Interface:
		found(interfaceLink)
	case reflect.Array:
		l.addArray(t, offset)
	case reflect.Struct:
		switch {
		case t == valueType:
			found(valueLink)
		case t == attrsType:
			found(attrsLink)
		case t != windowType && isPrivate(t):
			if reflect.PointerTo(t).Implements(holderType) {
				found(holderLink)
			}
			for field := range t.Fields() {
				l.add(field.Type, offset+field.Offset)
			}
		}
	}
}

func (l *layout) addArray(t reflect.Type, offset uintptr) {
	element := newLayout(t.Elem())
	for i := 0; i < t.Len() && len(element.links) > 0; i++ {
		for _, link := range element.links {
			link.offset += offset + uintptr(i)*element.size
			l.links = append(l.links, link)
		}
	}
}

// isPrivate reports whether a struct can be taken for one machine's own data. A struct of the host's
// cannot, nor one with a lock: other goroutines may be changing them.
func isPrivate(t reflect.Type) bool {
	for field := range t.Fields() {
		if slices.Contains(lockTypes, field.Type) {
			return false
		}
	}
	return t.PkgPath() == "" || strings.HasPrefix(t.PkgPath(), ownPackages) || slices.Contains(plainPackages, t.PkgPath())
}

// isOwn reports whether what an interface holds is the machine's. The host's things all come in
// interfaces, and even a plain one, such as a bytes.Buffer for output, is not to be counted or read.
func isOwn(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return strings.HasPrefix(t.PkgPath(), ownPackages) || t.PkgPath() == plainPackages[0] || t == reflect.TypeFor[string]()
}
