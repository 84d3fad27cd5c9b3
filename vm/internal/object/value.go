package object

// This is the only file that uses unsafe. Each use states the invariant that makes it sound.

import (
	"math"
	"reflect"
	"runtime"
	"unsafe"
	"weak"
)

// A Value is a Python object in two words.
//
// The pointer always leads to a Header, so finding a value's type is one load and no branch. For an
// int, float, bool or None it leads to one of the shared tags and the bits are the payload, so these
// never allocate. For anything else it is the object itself, and the bits are Go's method table for
// the object's struct, so a Value converts to an Object for nothing.
//
// Comparing two Values with == is Python's "is".
type Value struct {
	p unsafe.Pointer
	n uint64
}

// A Header is the first field of every object.
type Header struct{ typ *Type }

// Type returns the object's class.
func (h *Header) Type() *Type { return h.typ }

func (h *Header) header() *Header { return h }

// An Object is a pointer to a struct that starts with a Header.
type Object interface {
	Type() *Type
	header() *Header
}

const (
	intTag = iota
	floatTag
	boolTag
	noneTag
)

var tags = [...]Header{intTag: {IntType}, floatTag: {FloatType}, boolTag: {BoolType}, noneTag: {NoneType}}

// The values that are only a tag and bits, and the absent value.
var (
	None   = Value{p: unsafe.Pointer(&tags[noneTag])}
	False  = Value{p: unsafe.Pointer(&tags[boolTag])}
	True   = Value{p: unsafe.Pointer(&tags[boolTag]), n: 1}
	Absent = Value{}

	// Vacated IsAbsent but is not Absent, to mark a place that holds no value and yet is not empty.
	Vacated = Value{n: 1}
)

// Int returns an int.
func Int[T ~int | ~int64 | ~int32 | ~uint32 | ~uint16 | ~uint8](n T) Value {
	return Value{unsafe.Pointer(&tags[intTag]), uint64(n)}
}

// Float returns a float.
func Float(f float64) Value { return Value{unsafe.Pointer(&tags[floatTag]), math.Float64bits(f)} }

// Bool returns True or False.
func Bool(b bool) Value {
	var n uint64
	if b {
		n = 1
	}
	return Value{unsafe.Pointer(&tags[boolTag]), n}
}

// IsAbsent reports whether v is no value at all.
func (v Value) IsAbsent() bool { return v.p == nil }

// IsNone reports whether v is None.
func (v Value) IsNone() bool { return v.p == unsafe.Pointer(&tags[noneTag]) }

// IsInt reports whether v is exactly an int, and fits 64 bits.
func (v Value) IsInt() bool { return v.p == unsafe.Pointer(&tags[intTag]) }

// IsFloat reports whether v is exactly a float.
func (v Value) IsFloat() bool { return v.p == unsafe.Pointer(&tags[floatTag]) }

// IsBool reports whether v is True or False.
func (v Value) IsBool() bool { return v.p == unsafe.Pointer(&tags[boolTag]) }

// Int returns the payload of a value that IsInt or IsBool.
func (v Value) Int() int64 { return int64(v.n) }

// Float returns the payload of a value that IsFloat.
func (v Value) Float() float64 { return math.Float64frombits(v.n) }

// SetInt stores an int, sparing the write barrier when v already holds one.
func (v *Value) SetInt(n int64) {
	if !v.IsInt() {
		v.p = unsafe.Pointer(&tags[intTag])
	}
	v.n = uint64(n)
}

// SetFloat stores a float, sparing the write barrier when v already holds one.
func (v *Value) SetFloat(f float64) {
	if v.n = math.Float64bits(f); !v.IsFloat() {
		v.p = unsafe.Pointer(&tags[floatTag])
	}
}

// Type returns v's class. v must not be absent.
func (v Value) Type() *Type { return (*Header)(v.p).typ }

func (v Value) isTagged() bool {
	return uintptr(v.p)-uintptr(unsafe.Pointer(&tags)) < unsafe.Sizeof(tags)
}

// isNumber reports whether v is a small int, a float or a bool.
func (v Value) isNumber() bool {
	return uintptr(v.p)-uintptr(unsafe.Pointer(&tags)) < noneTag*unsafe.Sizeof(Header{})
}

// interfaceWords is how Go lays out an Object. Method tables are never moved or freed, so holding
// one as plain bits is sound.
type interfaceWords struct {
	table uintptr
	data  unsafe.Pointer
}

// Ref returns the Value for an object, which must not be a nil pointer.
func Ref(o Object) Value {
	words := (*interfaceWords)(unsafe.Pointer(&o))
	return Value{words.data, uint64(words.table)}
}

// Object returns the struct behind v, or nil if v is absent or only a tag and bits.
func (v Value) Object() Object {
	if v.isTagged() {
		return nil
	}
	return *(*Object)(unsafe.Pointer(&interfaceWords{uintptr(v.n), v.p}))
}

// ID returns a number that no other live object has: Python's id().
func (v Value) ID() int64 {
	if v.isTagged() {
		// Odd, and so never an address. The multiplier spreads 64 bits of payload over 62.
		return int64((v.n*0x9E3779B97F4A7C15+uint64(uintptr(v.p)))>>1 | 1)
	}
	return int64(uintptr(v.p))
}

func (t *Type) address() uint64 { return uint64(uintptr(unsafe.Pointer(t))) }

// The unchecked conversions are for a caller that has just compared v.Type() with the exact type:
// only this package makes objects of these types, and always from these structs.

// UncheckedStr converts a value whose type's Native is StrType.
func (v Value) UncheckedStr() *Str { return (*Str)(v.p) }

// UncheckedList converts a value whose type is ListType.
func (v Value) UncheckedList() *List { return (*List)(v.p) }

// UncheckedTuple converts a value whose type is TupleType.
func (v Value) UncheckedTuple() *Tuple { return (*Tuple)(v.p) }

// UncheckedItems returns the items of a value that IsSequence. A List and a Tuple are laid out alike.
func (v Value) UncheckedItems() []Value { return (*List)((*Tuple)(v.p)).Items }

// UncheckedDict converts a value whose type is DictType.
func (v Value) UncheckedDict() *Dict { return (*Dict)(v.p) }

// UncheckedCell converts a value whose type is CellType.
func (v Value) UncheckedCell() *Cell { return (*Cell)(v.p) }

// Unchecked converts a value whose type's instances are all made by Alloc[T].
func Unchecked[T any](v Value) *T { return (*T)(v.p) }

// is reports whether v is this very string.
func (v Value) is(s *Str) bool { return v.p == unsafe.Pointer(s) }

// Attrs is an object's attribute storage. It lies just before the Header, and only if the object's
// type HasAttrs, so a plain list pays nothing for what an instance of a subclass of list needs.
type Attrs struct {
	shape    *Shape
	first    *Value // the first of capacity values
	capacity uint32
	serial   uint32 // the identity hash, given out on demand so that it is the same on every run
}

// Attrs returns the storage of a value whose type HasAttrs. Alloc and NewInstance, the only ways to
// make an object of such a type, put it there.
func (v Value) Attrs() *Attrs {
	return (*Attrs)(unsafe.Add(v.p, -int(unsafe.Sizeof(Attrs{}))))
}

// At returns the place of a value. The index must be below Capacity, as any in a's shape is.
func (a *Attrs) At(index int) *Value {
	return (*Value)(unsafe.Add(unsafe.Pointer(a.first), uintptr(index)*unsafe.Sizeof(Value{})))
}

func (a *Attrs) values() []Value { return unsafe.Slice(a.first, a.capacity) }

// Alloc returns a zeroed object of type t, which is the native type that T implements or a
// subclass of it.
func Alloc[T any, P interface {
	*T
	Object
}](t *Type) P {
	var object *T
	if t.Flags&HasAttrs == 0 {
		object = new(T)
	} else {
		both := new(struct {
			attrs  Attrs
			object T
		})
		both.attrs.shape = t.rootShape
		both.attrs.reserve(t.Members)
		object = &both.object
	}
	header := P(object).header()
	if unsafe.Pointer(header) != unsafe.Pointer(object) {
		panic("object: the Header of " + t.Name + " is not its first field")
	}
	header.typ = t
	return object
}

// A Weak is a Value that does not keep its object alive. Two made from the same object are equal.
type Weak struct {
	p weak.Pointer[Header]
	n uint64
}

// Weak returns a weak form of v, which must be an object.
func (v Value) Weak() Weak { return Weak{weak.Make((*Header)(v.p)), v.n} }

// Value returns the object, or Absent once it has been collected.
func (w Weak) Value() Value {
	if header := w.p.Value(); header != nil {
		return Value{unsafe.Pointer(header), w.n}
	}
	return Absent
}

// SetFinalizer is runtime.SetFinalizer for a value whose type HasAttrs: they start its allocation.
func (v Value) SetFinalizer(finalize func(Value)) {
	if finalize == nil {
		runtime.SetFinalizer(v.Attrs(), nil)
		return
	}
	bits := v.n
	runtime.SetFinalizer(v.Attrs(), func(a *Attrs) {
		finalize(Value{unsafe.Add(unsafe.Pointer(a), unsafe.Sizeof(Attrs{})), bits})
	})
}

// InitPart is Alloc for an object that is a field of another. Its type cannot have Attrs.
func InitPart(h *Header, t *Type) {
	if t.Flags&HasAttrs != 0 {
		panic("object: an instance of " + t.Name + " must be allocated by itself")
	}
	h.typ = t
}

// A Window is a run of values addressed without bounds checks: a frame's registers or a
// function's constants. Lowering, which sizes the run, is what keeps each Offset inside it.
type Window struct{ first *Value }

// An Offset is a place in a Window, in bytes, so that finding it takes no shift.
type Offset int32

// ValueSize is the number of bytes in a Value.
const ValueSize = int(unsafe.Sizeof(Value{}))

// OffsetOf returns the offset of the value with this index.
func OffsetOf(index int) Offset { return Offset(index * ValueSize) }

// Index is the inverse of OffsetOf.
func (o Offset) Index() int { return int(o) / ValueSize }

// WindowOn returns a window that starts at the first of values.
func WindowOn(values []Value) Window { return Window{unsafe.SliceData(values)} }

// At returns the place at an offset.
func (w Window) At(o Offset) *Value { return (*Value)(unsafe.Add(unsafe.Pointer(w.first), o)) }

// Slice returns n values from an offset on.
func (w Window) Slice(o Offset, n int) []Value {
	return (*[maxWindow]Value)(unsafe.Add(unsafe.Pointer(w.first), o))[:n:n] // a third of unsafe.Slice's checks
}

// maxWindow is the most values that an Offset can reach.
const maxWindow = math.MaxInt32 / 16

// Step returns the element that lies a number of bytes from p in the same array. The interpreter
// moves through its instructions with it; lowering ends them with one that never falls through.
func Step[T any](p *T, bytes int32) *T { return (*T)(unsafe.Add(unsafe.Pointer(p), bytes)) }

// Repoint is *p = to without Go's write barrier. That is sound only where something else keeps both
// the old and the new target alive.
func Repoint[T any](p **T, to *T) { *(*uintptr)(unsafe.Pointer(p)) = uintptr(unsafe.Pointer(to)) }

// FreezeBytes returns b as a string without copying it. The caller must never change b again.
func FreezeBytes(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// ViewBytes returns s as bytes without copying it. The caller must only read them.
func ViewBytes(s string) []byte { return unsafe.Slice(unsafe.StringData(s), len(s)) }

// An Address is a place in Go's memory, for the measure of live data to read. A method that reads a
// pointer, a string or the like is sound only where reflection has shown that one lies there.
type Address struct{ p unsafe.Pointer }

// AddressOf returns where a pointer leads.
func AddressOf(pointer reflect.Value) Address { return Address{pointer.UnsafePointer()} }

// Address returns where v's object is. It is nil if v is absent or only a tag and bits.
func (v Value) Address() Address {
	if v.isTagged() {
		return Address{}
	}
	return Address{v.p}
}

// Number returns the address as a number, which is 0 for nil.
func (a Address) Number() uintptr { return uintptr(a.p) }

// Plus returns a later place in the same allocation.
func (a Address) Plus(bytes uintptr) Address { return Address{unsafe.Add(a.p, bytes)} }

// Value reads a Value.
func (a Address) Value() Value { return *(*Value)(a.p) }

// Pointer reads a pointer, or the start of a slice or a string.
func (a Address) Pointer() Address { return Address{*(*unsafe.Pointer)(a.p)} }

// Capacity reads the capacity of a slice of any type.
func (a Address) Capacity() int { return cap(*(*[]byte)(a.p)) }

// Length reads the length of a string.
func (a Address) Length() int { return len(*(*string)(a.p)) }

// As returns the variable of a type that lies here.
func (a Address) As(t reflect.Type) reflect.Value { return reflect.NewAt(t, a.p).Elem() }

// Attrs returns where the Attrs are of the object that starts here, or nil if it has none.
func (a Address) Attrs() Address {
	if t := (*Header)(a.p).typ; t == nil || t.Flags&HasAttrs == 0 {
		return Address{}
	}
	return Address{unsafe.Pointer(Value{p: a.p}.Attrs())}
}

// IsSharedType reports whether the Type that lies here is a native one.
func (a Address) IsSharedType() bool { return (*Type)(a.p).Flags&Heap == 0 }
