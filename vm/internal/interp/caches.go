package interp

import (
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

// An attribute's cache is keyed by the receiver's type version and shape, which between them decide
// where the attribute is. Its Kind says how to get at it from there.
const (
	viaProtocol   = iota // no shortcut: ask the type
	inAttrs              // at Index of Attrs
	inDict               // in the object's dict, probably at Index, or else by the protocol
	inClass              // at Place, and not a descriptor
	asMethod             // Value, bound to the receiver, unless the object's dict has the name
	asProperty           // the result of the property in Value
	asGetter             // the result of the data descriptor in Value
	ofClass              // at Place, if the receiver is the class in Value and Index has its version
	ofClassMethod        // the same, and bound to that class
)

// maxOtherCaches bounds the table of a site that sees many types, such as a visitor's.
const maxOtherCaches = 128

// noShape is no object's, so a cache that has it is never taken for one keyed by type and shape.
var noShape = new(object.Shape)

var nameGetAttribute = object.Name("__getattribute__")

func shapeOf(v value) *object.Shape {
	if v.Type().Flags&object.HasAttrs == 0 {
		return nil
	}
	return v.Attrs().Shape()
}

// cacheFor returns the site's cache for a receiver, or nil. The first receiver gets the site's own,
// which the dispatch loop checks; the others share a table.
func cacheFor(site *lower.Site, v value) *lower.Cache {
	version, shape := v.Type().Version, shapeOf(v)
	if site.Version == version && site.Shape == shape {
		return &site.Cache
	}
	if i := placeInTable(site, version, shape); i < uint(len(site.Others)) {
		if cache := &site.Others[i]; cache.Version == version && cache.Shape == shape {
			if site.Misses++; site.Misses == 0 {
				promote(site, cache)
			}
			return cache
		}
	}
	return nil
}

func placeInTable(site *lower.Site, version uint64, shape *object.Shape) uint {
	return uint((version+shape.Serial()<<20)*0x9E3779B97F4A7C15>>40) & uint(len(site.Others)-1)
}

// newCache returns an empty cache for a receiver. The table grows when it would evict another.
func newCache(site *lower.Site, v value) *lower.Cache {
	cache, version, shape := &site.Cache, v.Type().Version, shapeOf(v)
	if site.Version != 0 {
		if len(site.Others) == 0 || site.Others[placeInTable(site, version, shape)].Version != 0 && len(site.Others) < maxOtherCaches {
			site.Others = make([]lower.Cache, max(2, 4*len(site.Others)))
		}
		cache = &site.Others[placeInTable(site, version, shape)]
	}
	*cache = lower.Cache{Version: version, Shape: shape}
	return cache
}

// promote now and then gives the site's own cache to another receiver of the same Kind, so that the
// fast path is not lost for good to a type that came first and never again.
func promote(site *lower.Site, cache *lower.Cache) {
	if cache.Kind == site.Kind && cache.Kind != ofClass && (cache.Shape == nil) == (site.Shape == nil) && !cache.Shape.IsDict() {
		site.Cache = *cache
	}
}

// resolveLoad works out what object.GenericGetAttr would do, as far as type and shape decide it.
func resolveLoad(cache *lower.Cache, v value, name *object.Str) {
	t := v.Type()
	if t.Native == object.TypeType {
		if t.Lookup(nameGetAttribute) == object.TypeType.Lookup(nameGetAttribute) && !overridesClass(t.Lookup(name)) {
			cache.Kind = ofClass
		}
		return
	}
	if t.GetAttr != nil && (t.Flags&object.Heap == 0 || t.Lookup(nameGetAttribute) != object.ObjectType.Lookup(nameGetAttribute)) {
		return
	}
	place := t.Locate(name)
	if place != nil && object.IsDataDescriptor(*place) {
		resolveDescriptor(cache, t, *place)
		return
	}
	index := -1
	if t.Flags&object.HasDict != 0 {
		index = cache.Shape.Find(name)
	}
	switch {
	case place != nil && place.Type().Flags&object.MethodLike != 0 && index < 0:
		cache.Kind, cache.Value = asMethod, *place
	case cache.Shape.IsDict():
		cache.Kind, cache.Index = inDict, int32(object.OwnDict(v).Position(name))
	case index >= 0:
		cache.Kind, cache.Index = inAttrs, int32(t.Members+index)
	case place != nil && place.Type().Get == nil:
		cache.Kind, cache.Place = inClass, place
	}
}

func resolveDescriptor(cache *lower.Cache, t *object.Type, descriptor value) {
	switch member, isMember := descriptor.Object().(*object.Member); {
	case isMember && t.IsSubtype(member.Owner):
		cache.Kind, cache.Index = inAttrs, int32(member.Index)
	case t.GetAttr != nil: // an AttributeError from the descriptor must reach __getattr__
	case descriptor.Type() == object.PropertyType:
		cache.Kind, cache.Value = asProperty, descriptor
	case descriptor.Type().Flags&object.Heap == 0:
		cache.Kind, cache.Value = asGetter, descriptor
	}
}

// overridesClass reports whether a metaclass's attribute does, or some day could, hide a class's own.
func overridesClass(v value) bool {
	return !v.IsAbsent() && (v.Type().Set != nil || v.Type().Flags&object.Heap != 0)
}

// resolveOfClass points a cache at an attribute of one class, if reading it runs no code.
func resolveOfClass(cache *lower.Cache, class *object.Type, name *object.Str) {
	cache.Kind, cache.Value, cache.Index = ofClass, object.Ref(class), int32(class.Version)
	if cache.Place = class.Locate(name); cache.Place == nil {
		return
	}
	if t := cache.Place.Type(); t == object.StaticMethodType || t == object.ClassMethodType {
		cache.Place = &cache.Place.Object().(*object.Wrapped).Func
		if t == object.ClassMethodType {
			cache.Kind = ofClassMethod
		}
	}
}

// stored returns an attribute that takes no call to get, or Absent. Of a class method it returns
// the function.
func stored(cache *lower.Cache, v value, name *object.Str) value {
	switch cache.Kind {
	case inAttrs:
		return *v.Attrs().At(int(cache.Index))
	case inDict:
		if place := object.OwnDict(v).Hinted(name, int(cache.Index)); place != nil {
			return *place
		}
	case inClass:
		if cache.Place.Type().Get == nil {
			return *cache.Place
		}
	case ofClass, ofClassMethod:
		if class := object.Unchecked[object.Type](v); cache.Value != v || cache.Index != int32(class.Version) {
			resolveOfClass(cache, class, name)
		}
		if found := cache.Place; found != nil && !found.IsAbsent() && (found.Type().Get == nil || found.Type().Flags&object.MethodLike != 0) {
			return *found
		}
	}
	return absent
}

// resolveStore makes an assignment that runs no code, and caches how. It reports false for any other.
func resolveStore(cache *lower.Cache, v value, name *object.Str, assigned value) bool {
	t := v.Type()
	if t.SetAttr != nil {
		return false
	}
	inherited := t.Lookup(name)
	if member, ok := inherited.Object().(*object.Member); ok && t.IsSubtype(member.Owner) {
		member.Store(v, assigned)
		cache.Kind, cache.Index, cache.Next = inAttrs, int32(member.Index), cache.Shape
		return true
	}
	if t.Flags&object.HasDict == 0 || !inherited.IsAbsent() && (inherited.Type().Set != nil || inherited.Type().Flags&object.Heap != 0) {
		return false
	}
	object.SetOwnAttr(v, name, assigned)
	if shape := v.Attrs().Shape(); !shape.IsDict() {
		cache.Kind, cache.Index, cache.Next = inAttrs, int32(t.Members+shape.Find(name)), shape
	} else if cache.Shape.IsDict() {
		cache.Kind, cache.Index = inDict, int32(object.OwnDict(v).Position(name))
	}
	return true
}
