package interp

// This file loads and stores the items of containers. Slices are in slices.go.

import (
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

var nameGetItem = object.Name("__getitem__")

//go:noinline
func (e *Engine) getItem(f *frame, in *instr, key value) error {
	v := *f.at(in.B)
	switch t := v.Type(); {
	case t == object.DictType:
		found, err := v.UncheckedDict().Get(e.m, key)
		if err == nil && found.IsAbsent() {
			return object.NewKeyError(key)
		}
		return f.set(in.A, found, err)
	case t == object.StrType && key.IsInt():
		s := v.UncheckedStr()
		if i := wrapIndex(key.Int(), s.Len()); i < uint64(s.Len()) {
			return f.set(in.A, object.Ref(s.CharAt(int(i))), nil)
		}
	case t == object.BytesType && key.IsInt():
		data := object.Unchecked[object.Bytes](v).Data
		if i := wrapIndex(key.Int(), len(data)); i < uint64(len(data)) {
			return f.set(in.A, object.Int(int(data[i])), nil)
		}
	case t == object.ByteArrayType && key.IsInt():
		data := object.Unchecked[object.ByteArray](v).Data
		if i := wrapIndex(key.Int(), len(data)); i < uint64(len(data)) {
			return f.set(in.A, object.Int(int(data[i])), nil)
		}
	case v.IsSequence() && key.IsInt():
		items := v.UncheckedItems()
		if i := wrapIndex(key.Int(), len(items)); i < uint64(len(items)) {
			return f.set(in.A, items[i], nil)
		}
	case t.Flags&object.Heap != 0:
		if method, ok := t.Lookup(nameGetItem).Object().(*Function); ok {
			if in.Op == lower.GetItem {
				return e.enterWithSelf(f, method, v, []object.Offset{in.C})
			}
			return e.enter(f, method, []value{v, key}, nil)
		}
	}
	result, err := object.GetItem(e.m, v, key)
	return f.set(in.A, result, err)
}

//go:noinline
func (e *Engine) setItem(f *frame, in *instr) error {
	v, key, item := *f.at(in.A), *f.at(in.B), *f.at(in.C)
	if v.Type() == object.DictType {
		return v.UncheckedDict().Set(e.m, key, item)
	}
	if v.Type() == object.ByteArrayType && key.IsInt() && item.IsInt() && uint64(item.Int()) < 256 {
		if data := object.Unchecked[object.ByteArray](v).Data; uint64(key.Int()) < uint64(len(data)) {
			data[key.Int()] = byte(item.Int())
			return nil
		}
	}
	return object.SetItem(e.m, v, key, item)
}
