// Package reach measures how many bytes a machine can still reach.
//
// Go's collector knows only the whole process, so this is a small marker of its own. It learns each
// Go type's references by reflection, which spares every native type from describing itself, and
// from describing itself wrongly. It counts neither what all machines share nor what is the host's.
// It cannot see what only Go's variables or closures hold; object.Stack.Hold is for that.
package reach

import (
	"reflect"

	"github.com/ouro/ouro/vm/internal/object"
)

const (
	// batch is how many elements of an array are scanned at once. It keeps the list of pending
	// work short, and the time between polls.
	batch = 128

	scansPerPoll = 4096

	// longText is the length from which a string whose ends are both marked is taken as counted.
	longText = 4096
)

// A run is some elements of one layout whose links have yet to be followed.
type run struct {
	at     object.Address
	layout *layout
	count  int
}

type walk struct {
	total   int64
	marks   marks
	pending []run
	layouts map[reflect.Type]*layout

	values, attrs *layout

	// The objects in a container tend to be alike.
	lastType   reflect.Type
	lastLayout *layout
}

// Measure returns the bytes that a machine can reach, or gives up with some number above ceiling. It
// calls poll every few milliseconds at most, and returns its error.
func Measure(m *object.Machine, ceiling int64, poll func() error) (int64, error) {
	w := &walk{marks: marks{pages: map[uintptr]*page{}}, layouts: map[reflect.Type]*layout{}}
	w.values, w.attrs = w.layoutOf(valueType), w.layoutOf(attrsType)
	w.pointer(reflect.ValueOf(m))
	for scans := 1; len(w.pending) > 0 && w.total <= ceiling; scans++ {
		if scans%scansPerPoll == 0 {
			if err := poll(); err != nil {
				return 0, err
			}
		}
		w.scanNext()
	}
	return w.total, nil
}

func (w *walk) layoutOf(t reflect.Type) *layout {
	l := w.layouts[t]
	if l == nil {
		l = newLayout(t)
		w.layouts[t] = l
	}
	return l
}

func (w *walk) scanNext() {
	next := w.pending[len(w.pending)-1]
	w.pending = w.pending[:len(w.pending)-1]
	if l := next.layout; next.count > batch {
		w.pending = append(w.pending, run{next.at.Plus(batch * l.size), l, next.count - batch})
		next.count = batch
	}
	for i := range next.count {
		w.scan(next.at.Plus(uintptr(i)*next.layout.size), next.layout)
	}
}

// scan follows the links of one element.
func (w *walk) scan(element object.Address, l *layout) {
	for i := range l.links {
		link := &l.links[i]
		switch at := element.Plus(link.offset); link.kind {
		case valueLink:
			w.value(at.Value())
		case pointerLink:
			if target := at.Pointer(); target.Number() != 0 {
				w.one(target, w.targetOf(link))
			}
		case sliceLink:
			w.array(at.Pointer(), w.targetOf(link), at.Capacity())
		case stringLink:
			w.text(at.Pointer().Number(), uintptr(at.Length()))
		case mapLink:
			w.entries(at.As(link.goType))
		case interfaceLink:
			w.contents(at.As(link.goType).Elem())
		case attrsLink:
			w.attributes(at.As(attrsType).Addr().Interface().(*object.Attrs))
		case holderLink:
			if held := at.As(link.goType).Addr().Interface().(holder).Held(); len(held) > 0 {
				w.array(object.AddressOf(reflect.ValueOf(&held[0])), w.values, len(held))
			}
		}
	}
}

func (w *walk) targetOf(link *link) *layout {
	if link.target == nil {
		link.target = w.layoutOf(link.goType.Elem())
	}
	return link.target
}

func (w *walk) value(v object.Value) {
	at := v.Address()
	if at.Number() == 0 {
		return
	}
	if t := reflect.TypeOf(v.Object()); t != w.lastType {
		w.lastType, w.lastLayout = t, w.layoutOf(t.Elem())
	}
	w.one(at, w.lastLayout)
}

func (w *walk) pointer(p reflect.Value) {
	if !p.IsNil() {
		w.one(object.AddressOf(p), w.layoutOf(p.Type().Elem()))
	}
}

// one counts what a pointer leads to.
func (w *walk) one(at object.Address, l *layout) {
	if l.goType == typeType && at.IsSharedType() {
		return
	}
	if w.array(at, l, 1) && l.isObject {
		if attrs := at.Attrs(); attrs.Number() != 0 {
			w.array(attrs, w.attrs, 1)
		}
	}
}

// array counts some elements, and reports whether any part of them is new.
func (w *walk) array(at object.Address, l *layout, count int) bool {
	if count == 0 || l.size == 0 {
		return false
	}
	fresh := w.marks.add(at.Number(), uintptr(count)*l.size)
	if w.total += fresh; fresh > 0 && len(l.links) > 0 {
		w.pending = append(w.pending, run{at, l, count})
	}
	return fresh > 0
}

func (w *walk) text(start, length uintptr) {
	if length == 0 || length >= longText && w.marks.has(start) && w.marks.has(start+length-1) {
		return
	}
	w.total += w.marks.add(start, length)
}

func (w *walk) attributes(attrs *object.Attrs) {
	w.pointer(reflect.ValueOf(attrs.Shape()))
	if attrs.Capacity() > 0 {
		w.array(object.AddressOf(reflect.ValueOf(attrs.At(0))), w.values, attrs.Capacity())
	}
}

// entries counts a Go map, whose table is taken to be two thirds full.
func (w *walk) entries(table reflect.Value) {
	if table.Len() == 0 || w.marks.add(table.Pointer(), granule) == 0 {
		return
	}
	key, element := reflect.New(table.Type().Key()), reflect.New(table.Type().Elem())
	keys, elements := w.layoutOf(table.Type().Key()), w.layoutOf(table.Type().Elem())
	w.total += int64(table.Len()) * int64(keys.size+elements.size) * 3 / 2
	for entry := table.MapRange(); entry.Next(); {
		key.Elem().SetIterKey(entry)
		element.Elem().SetIterValue(entry)
		w.scan(object.AddressOf(key), keys)
		w.scan(object.AddressOf(element), elements)
	}
}

// contents counts what an interface holds.
func (w *walk) contents(held reflect.Value) {
	switch {
	case !held.IsValid() || !isOwn(held.Type()):
	case held.Kind() == reflect.Pointer:
		w.pointer(held)
	default:
		copied := reflect.New(held.Type())
		copied.Elem().Set(held)
		w.total += int64(held.Type().Size())
		w.scan(object.AddressOf(copied), w.layoutOf(held.Type()))
	}
}
