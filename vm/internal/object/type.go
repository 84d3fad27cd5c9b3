package object

import (
	"slices"
	"strings"
	"weak"
)

// A Type is a class: a native one, shared and immutable, or a Heap one made by a program.
type Type struct {
	Header
	Name     string
	QualName string
	Module   string // of a native type; a heap type keeps __module__ in Dict
	Flags    TypeFlags

	// Version changes whenever a lookup on the type could give another place or kind of
	// attribute. No two types of a machine share one, so a cache need compare nothing else.
	Version uint64

	Base   *Type // the base whose layout instances extend; nil for object
	Bases  []*Type
	MRO    []*Type
	Native *Type // the nearest native type along Base: it decides instances' Go struct

	// Members counts the values at the start of Attrs that member descriptors own.
	Members int

	Slots

	// Convert, if a native type has it, is a shortcut for calling that very type with one argument.
	Convert UnaryFunc

	// NextPair, if a native iterator type has it, spares "for a, b in ..." the tuple. Both values are
	// absent at the end; only the second is if the first is a whole item that is not known to be a pair.
	NextPair func(m *Machine, self Value) (first, second Value, err error)

	dict       *Dict
	native     *nativeDict // fills dict, for a native type
	rootShape  *Shape
	searches   int // made without lookups
	lookups    *[lookupCacheSize]cachedLookup
	subclasses []weak.Pointer[Type]
	serial     uint64
}

// TypeFlags describe a type and its instances.
type TypeFlags uint32

// The flags. Those in inheritedFlags pass from a base to its subclasses.
const (
	Heap            TypeFlags = 1 << iota // made by a program, and mutable
	Subclassable                          // may be a base
	HasAttrs                              // instances have Attrs
	HasDict                               // instances take any attribute, and have a __dict__
	HasWeakRefs                           // instances can be weakly referenced
	Abstract                              // has abstract methods
	MethodLike                            // binding an instance only prepends the receiver
	Concatenates                          // + and * mean concatenation and repetition
	MatchesSequence                       // sequence patterns apply
	MatchesMapping                        // mapping patterns apply
	MatchesSelf                           // a class pattern's one positional part is the subject
	Finalized                             // has __del__

	inheritedFlags = Finalized | HasAttrs | HasDict | HasWeakRefs | Concatenates | MatchesSequence | MatchesMapping | MatchesSelf
)

// NewType declares a native type, named as in "int" or "collections.deque". Define gives it its
// behaviour; the two are apart because a type's methods refer to the type.
func NewType(name string, base *Type, flags TypeFlags) *Type {
	t := new(Type)
	t.declare(name, base, flags)
	return t
}

func (t *Type) declare(name string, base *Type, flags TypeFlags) *Type {
	t.typ = typeType
	t.Module, t.Name = "builtins", name
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 {
		t.Module, t.Name = name[:dot], name[dot+1:]
	}
	t.QualName = t.Name
	t.Flags, t.Native, t.MRO = flags, t, []*Type{t}
	if base != nil {
		t.Base, t.Bases, t.Members = base, []*Type{base}, base.Members
		t.MRO = append(t.MRO, base.MRO...)
		t.Flags |= base.Flags & inheritedFlags
		if base.Base == nil {
			t.Flags = flags // a native type has its own struct, not object's
		}
	}
	if t.Flags&HasDict != 0 {
		t.Flags |= HasAttrs
	}
	t.dict = &Dict{Header: Header{dictType}}
	// A machine counts versions up from 1; a native type's is its address with the top bit set.
	t.Version = t.address() | 1<<63
	t.serial = uint64(HashText(name))
	return t
}

// AlsoExtending gives a native type a second base: a sibling of its first, with no members or slots
// of its own.
func (t *Type) AlsoExtending(base *Type) *Type {
	t.Bases, t.MRO = append(t.Bases, base), append([]*Type{t, t.Base}, base.MRO...)
	return t
}

// NewHeapType returns a class that extends base's layout and owns dict. The caller fills in Bases,
// MRO and Slots, adds members and flags, and then calls Link.
func NewHeapType(m *Machine, metatype *Type, name string, base *Type, dict *Dict) *Type {
	t := Alloc[Type](metatype)
	t.Name, t.QualName = name, name
	t.Flags = Heap | Subclassable | HasAttrs | base.Flags&inheritedFlags
	t.Base, t.Native, t.Members = base, base.Native, base.Members
	t.dict = dict
	t.rootShape = newRootShape()
	t.Version = m.nextSerial()
	t.serial = t.Version
	return t
}

// Link records a heap type as a subclass of each of its Bases.
func (t *Type) Link(m *Machine) {
	for _, base := range t.Bases {
		list := base.subclassList(m)
		if len(*list) == cap(*list) {
			*list = slices.DeleteFunc(*list, func(p weak.Pointer[Type]) bool { return p.Value() == nil })
		}
		*list = append(*list, weak.Make(t))
	}
}

// Unlink undoes Link, before Bases changes.
func (t *Type) Unlink(m *Machine) {
	for _, base := range t.Bases {
		list := base.subclassList(m)
		*list = slices.DeleteFunc(*list, func(p weak.Pointer[Type]) bool { return p.Value() == t })
	}
}

// Subclasses returns the live heap types that name t as a base, oldest first.
func (t *Type) Subclasses(m *Machine) []*Type {
	var live []*Type
	for _, p := range *t.subclassList(m) {
		if subclass := p.Value(); subclass != nil {
			live = append(live, subclass)
		}
	}
	return live
}

// nativeSubclasses holds what a shared type cannot: its subclasses in one machine.
type nativeSubclasses struct {
	of map[*Type]*[]weak.Pointer[Type]
}

func (t *Type) subclassList(m *Machine) *[]weak.Pointer[Type] {
	if t.Flags&Heap != 0 {
		return &t.subclasses
	}
	state := StateOf[nativeSubclasses](m)
	if state.of == nil {
		state.of = map[*Type]*[]weak.Pointer[Type]{}
	}
	if state.of[t] == nil {
		state.of[t] = new([]weak.Pointer[Type])
	}
	return state.of[t]
}

// Modified drops everything cached about a heap type and its subclasses. Call it after changing
// MRO, Slots or Dict. The one change that needs no call is to overwrite an entry of Dict when both
// values are PlainData, since caches hold the entry's place; so a counter in a class stays cheap.
func (t *Type) Modified(m *Machine) { t.invalidate(m, m.serial) }

func (t *Type) invalidate(m *Machine, since uint64) {
	if t.Version > since {
		return // reached already, through another base
	}
	t.Version, t.lookups = m.nextSerial(), nil
	for _, subclass := range t.Subclasses(m) {
		subclass.invalidate(m, since)
	}
}

// PlainData reports whether v is not a descriptor and can never become one.
func PlainData(v Value) bool {
	t := v.Type()
	return t.Flags&Heap == 0 && t.Get == nil && t.Set == nil && t != ModuleType
}

// IsSubtype reports whether t is base or inherits from it.
func (t *Type) IsSubtype(base *Type) bool { return t == base || slices.Contains(t.MRO, base) }

// IsInstance reports whether v's own type is t or inherits from it.
func (v Value) IsInstance(t *Type) bool { return v.Type().IsSubtype(t) }

// FullName returns the name that error messages use: a native type's has its module.
func (t *Type) FullName() string {
	if t.Flags&Heap != 0 || t.Module == "builtins" {
		return t.Name
	}
	return t.Module + "." + t.Name
}

// ReprName returns the name that reprs use: module and qualified name.
func (t *Type) ReprName() string {
	if t.Flags&Heap == 0 {
		return t.FullName()
	}
	if module, ok := t.Dict().GetStr(nameModule).Str(); ok && module.text != "builtins" {
		return module.text + "." + t.QualName
	}
	return t.QualName
}

// TypeName returns the FullName of v's type.
func (v Value) TypeName() string { return v.Type().FullName() }

const (
	lookupCacheSize = 64

	// searchesBeforeCache spares a kilobyte for each of the many classes that are made and hardly used.
	searchesBeforeCache = 32
)

type cachedLookup struct {
	name  *Str
	place *Value
}

// Lookup finds a name along the MRO, without binding it. It is absent if no class has it.
func (t *Type) Lookup(name *Str) Value {
	if place := t.Locate(name); place != nil {
		return *place
	}
	return Absent
}

// Locate is Lookup for caches: it returns where the attribute is kept, or nil. The place is good
// for as long as Version stays the same.
func (t *Type) Locate(name *Str) *Value {
	if t.Flags&Heap == 0 {
		return t.searchMRO(name)
	}
	if t.lookups == nil {
		if t.searches++; t.searches < searchesBeforeCache {
			return t.searchMRO(name)
		}
		t.lookups = new([lookupCacheSize]cachedLookup)
	}
	cached := &t.lookups[uint64(name.Hash())%lookupCacheSize]
	if cached.name != name {
		*cached = cachedLookup{name, t.searchMRO(name)}
	}
	return cached.place
}

func (t *Type) searchMRO(name *Str) *Value {
	for _, class := range t.MRO {
		if place := class.Dict().Locate(name); place != nil {
			return place
		}
	}
	return nil
}
