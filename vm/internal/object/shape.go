package object

// A Shape is the list of attributes that an instance has, in the order they were set. Instances
// that were built alike share one and hold only the values, so a cache that has seen the shape
// knows where an attribute is without looking it up.
//
// An instance leaves shapes for a real dict, for good, when its __dict__ is asked for, when an
// attribute is deleted, or when it is used as a table of ever new names.
type Shape struct {
	names       []*Str
	transitions []*Shape
	family      *shapeFamily
	serial      uint64 // within the family
}

// A shapeFamily is what the shapes of one class have in common.
type shapeFamily struct {
	shapes  int
	longest int // the most attributes that an instance has had: the room that new ones get
}

const (
	maxShapeLength = 64
	maxTransitions = 16
	maxFamilySize  = 512
)

// dictShape marks an object whose attributes are in a dict, kept just after its members.
var dictShape = new(Shape)

func newRootShape() *Shape { return &Shape{family: new(shapeFamily)} }

// Find returns how many attributes come before name, or -1. A nil shape has none.
func (s *Shape) Find(name *Str) int {
	if s == nil {
		return -1
	}
	hash := name.Hash()
	for i, known := range s.names {
		if known == name || known.hash == hash && known.text == name.text {
			return i
		}
	}
	return -1
}

// Serial tells apart the shapes of one class.
func (s *Shape) Serial() uint64 {
	if s == nil {
		return 0
	}
	return s.serial
}

// IsDict reports whether objects of this shape keep their attributes in a dict.
func (s *Shape) IsDict() bool { return s == dictShape }

// extended returns the shape with one more attribute, or nil if a dict would serve better.
func (s *Shape) extended(name *Str) *Shape {
	if s == nil {
		return nil
	}
	for _, next := range s.transitions {
		if next.names[len(s.names)].text == name.text {
			return next
		}
	}
	if len(s.names) == maxShapeLength || len(s.transitions) == maxTransitions || s.family.shapes == maxFamilySize {
		return nil
	}
	name.Hash()
	names := s.names
	if len(s.transitions) > 0 {
		names = names[:len(names):len(names)] // the first transition has taken the spare room
	}
	next := &Shape{names: append(names, name), family: s.family}
	s.transitions = append(s.transitions, next)
	s.family.shapes++
	next.serial = uint64(s.family.shapes)
	s.family.longest = max(s.family.longest, len(next.names))
	return next
}

// Shape returns the object's shape, which is nil for a native type's instance with no attributes.
func (a *Attrs) Shape() *Shape { return a.shape }

// Advance moves to a shape that has followed this one before. The caller stores the new value.
func (a *Attrs) Advance(next *Shape) { a.shape = next }

// Capacity returns how many values there is room for.
func (a *Attrs) Capacity() int { return int(a.capacity) }

func (a *Attrs) adopt(values []Value) { a.first, a.capacity = &values[0], uint32(len(values)) }

func (a *Attrs) reserve(count int) {
	if count > a.Capacity() {
		values := make([]Value, max(count, 2*a.Capacity()))
		copy(values, a.values())
		a.adopt(values)
	}
}

// An Instance is an object of a class with no native base but object. It is all Attrs.
type Instance struct{ Header }

type roomyInstance[Room any] struct {
	attrs    Attrs
	instance Instance
	room     Room
}

func (r *roomyInstance[Room]) start(t *Type, room []Value) Value {
	r.attrs.shape, r.instance.typ = t.rootShape, t
	r.attrs.adopt(room)
	return Ref(&r.instance)
}

// NewInstance returns an Instance of t. One allocation holds it and as many attributes as earlier
// instances came to have.
func NewInstance(t *Type) Value {
	count := t.Members
	if t.rootShape != nil {
		count += t.rootShape.family.longest
	}
	switch count {
	case 0:
		return Ref(Alloc[Instance](t))
	case 1:
		r := new(roomyInstance[[1]Value])
		return r.start(t, r.room[:])
	case 2:
		r := new(roomyInstance[[2]Value])
		return r.start(t, r.room[:])
	case 3:
		r := new(roomyInstance[[3]Value])
		return r.start(t, r.room[:])
	case 4:
		r := new(roomyInstance[[4]Value])
		return r.start(t, r.room[:])
	case 5, 6:
		r := new(roomyInstance[[6]Value])
		return r.start(t, r.room[:])
	case 7, 8:
		r := new(roomyInstance[[8]Value])
		return r.start(t, r.room[:])
	case 9, 10, 11, 12:
		r := new(roomyInstance[[12]Value])
		return r.start(t, r.room[:])
	}
	instance := Ref(Alloc[Instance](t))
	instance.Attrs().reserve(count)
	return instance
}

// The functions below are for a value whose type HasDict.

// OwnAttr returns an attribute of the object itself, or Absent.
func OwnAttr(v Value, name *Str) Value {
	attrs, members := v.Attrs(), v.Type().Members
	if attrs.shape == dictShape {
		return attrs.At(members).Object().(*Dict).GetStr(name)
	}
	if i := attrs.shape.Find(name); i >= 0 {
		return *attrs.At(members + i)
	}
	return Absent
}

// SetOwnAttr sets an attribute of the object itself.
func SetOwnAttr(v Value, name *Str, value Value) {
	attrs, members := v.Attrs(), v.Type().Members
	if attrs.shape != dictShape {
		if i := attrs.shape.Find(name); i >= 0 {
			*attrs.At(members + i) = value
			return
		}
		if next := attrs.shape.extended(name); next != nil {
			attrs.reserve(members + max(len(next.names), min(next.family.longest, 2*len(next.names)+2)))
			attrs.shape = next
			*attrs.At(members + len(next.names) - 1) = value
			return
		}
	}
	OwnDict(v).SetStr(name, value)
}

// OwnDict returns the object's __dict__.
func OwnDict(v Value) *Dict {
	attrs, members := v.Attrs(), v.Type().Members
	if attrs.shape == dictShape {
		return attrs.At(members).Object().(*Dict)
	}
	dict := CopyOwnAttrs(v)
	SetOwnDict(v, dict)
	return dict
}

// CopyOwnAttrs returns a copy of the object's __dict__, and leaves it its shape.
func CopyOwnAttrs(v Value) *Dict {
	attrs, members := v.Attrs(), v.Type().Members
	if attrs.shape == dictShape {
		return OwnDict(v).Copy()
	}
	if attrs.shape == nil {
		return NewDict()
	}
	dict := NewDictSized(len(attrs.shape.names))
	for i, name := range attrs.shape.names {
		dict.SetStr(name, *attrs.At(members + i))
	}
	return dict
}

// SetOwnDict replaces the object's __dict__.
func SetOwnDict(v Value, dict *Dict) {
	attrs, members := v.Attrs(), v.Type().Members
	attrs.reserve(members + 1)
	clear(attrs.values()[members:])
	attrs.shape = dictShape
	*attrs.At(members) = Ref(dict)
}

// SetClass assigns __class__. It reports false, and does nothing, unless instances of the two types
// are laid out alike.
func SetClass(v Value, class *Type) bool {
	const storage = HasAttrs | HasDict
	old := v.Type()
	mutable := old.Flags&class.Flags&Heap != 0 || old.Native == ModuleType
	if !mutable || old.Native != class.Native || old.Members != class.Members || old.Flags&storage != class.Flags&storage {
		return false
	}
	v.Object().header().typ = class
	return true
}
