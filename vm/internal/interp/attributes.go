package interp

import (
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/classes"
)

// An attribute's cache is keyed by the receiver's type version and shape, which between them decide
// where the attribute is. Its Kind says how to get at it from there.
const (
	viaProtocol = iota // no shortcut: ask the type
	inAttrs            // at Index of Attrs
	inDict             // in the object's dict, probably at Index, or else by the protocol
	inClass            // at Place, and not a descriptor
	asMethod           // Value, bound to the receiver, unless the object's dict has the name
	asProperty         // the result of the property in Value
	asGetter           // the result of the data descriptor in Value
)

// maxOtherCaches bounds the table of a site that sees many types, such as a visitor's.
const maxOtherCaches = 128

// noReceiver stands in the receiver's place when LOAD_METHOD found an ordinary attribute.
var noReceiver = object.NewInstance(object.ObjectType)

var nameGetAttribute = object.Name("__getattribute__")

func shapeOf(v value) *object.Shape {
	if v.Type().Flags&object.HasAttrs == 0 {
		return nil
	}
	return v.Attrs().Shape()
}

// cacheFor returns the site's cache for a receiver, and whether it is filled. The first receiver gets
// the site's own, which the dispatch loop checks; the others share a table that grows on collisions.
func cacheFor(site *lower.Site, v value) (cache *lower.Cache, filled bool) {
	version, shape := v.Type().Version, shapeOf(v)
	if site.Version == version && site.Shape == shape {
		return &site.Cache, true
	}
	cache = &site.Cache
	if site.Version != 0 {
		key := (version>>6 ^ version ^ shape.Serial()*0x9E37) * 0x9E3779B97F4A7C15 >> 40
		if site.Others != nil {
			cache = &site.Others[key&uint64(len(site.Others)-1)]
			if cache.Version == version && cache.Shape == shape {
				return promote(site, cache), true
			}
		}
		if cache.Version != 0 && len(site.Others) < maxOtherCaches {
			site.Others = make([]lower.Cache, max(2, 4*len(site.Others)))
			cache = &site.Others[key&uint64(len(site.Others)-1)]
		}
	}
	*cache = lower.Cache{Version: version, Shape: shape}
	return cache, false
}

// promote now and then gives the site's own cache to another receiver of the same Kind, so that the
// fast path is not lost for good to a type that came first and never again.
func promote(site *lower.Site, cache *lower.Cache) *lower.Cache {
	if site.Misses++; site.Misses == 0 && cache.Kind == site.Kind && (cache.Shape == nil) == (site.Shape == nil) && !cache.Shape.IsDict() {
		site.Cache = *cache
	}
	return cache
}

// resolveLoad works out what object.GenericGetAttr would do, as far as type and shape decide it.
func resolveLoad(cache *lower.Cache, v value, name *object.Str) {
	t := v.Type()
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

// cachedLoad returns the filled cache for reading an attribute.
func cachedLoad(site *lower.Site, v value) *lower.Cache {
	cache, filled := cacheFor(site, v)
	if !filled {
		resolveLoad(cache, v, site.Name)
	}
	return cache
}

// stored returns an attribute that takes no call to get, or Absent.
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
	case viaProtocol:
		if found, isClassMethod := classAttribute(v, name); !isClassMethod {
			return found
		}
	}
	return absent
}

// classAttribute returns an attribute of a class when its metaclass has no say and reading it runs
// no code, or Absent. For a class method it returns the function.
func classAttribute(v value, name *object.Str) (found value, isClassMethod bool) {
	class, ok := v.Object().(*object.Type)
	if !ok {
		return absent, false
	}
	if meta := v.Type(); meta == object.TypeType {
		if text := name.Text(); len(text) > 2 && text[1] == '_' && !meta.Lookup(name).IsAbsent() {
			if name.Text() != "__init__" {
				return absent, false
			}
		}
	} else if !meta.Lookup(name).IsAbsent() || meta.Lookup(nameGetAttribute) != object.TypeType.Lookup(nameGetAttribute) {
		return absent, false
	}
	if found = class.Lookup(name); found.IsAbsent() {
		return absent, false
	}
	switch t := found.Type(); {
	case t.Get == nil || t.Flags&object.MethodLike != 0:
		return found, false
	case t == object.StaticMethodType || t == object.ClassMethodType:
		return found.Object().(*object.Wrapped).Func, t == object.ClassMethodType
	}
	return absent, false
}

// moduleAttribute returns where a plain module keeps an attribute, or nil.
func (e *Engine) moduleAttribute(v value, name *object.Str) *value {
	if v.Type() != object.ModuleType {
		return nil
	}
	if text := name.Text(); len(text) > 2 && text[1] == '_' && !object.ModuleType.Lookup(name).IsAbsent() {
		return nil
	}
	namespace := object.OwnDict(v)
	namespace.Watch(e.m)
	return namespace.Locate(name)
}

// cacheModule points a site that has seen nothing but modules at one's attribute, and reports
// whether it could. Such a cache is keyed by the module and the machine's Epoch.
func (e *Engine) cacheModule(in *instr, v value, generic, special lower.Op) bool {
	site := in.Site
	if in.Op == special {
		in.Op, site.Cache = generic, lower.Cache{}
	}
	if site.Version != 0 {
		return false
	}
	place := e.moduleAttribute(v, site.Name)
	if place != nil {
		in.Op, site.Cache = special, lower.Cache{Version: e.m.Epoch, Value: v, Place: place}
	}
	return place != nil
}

func (e *Engine) loadAttr(f *frame, in *instr) error {
	v, site := *f.at(in.B), in.Site
	if in.Op != lower.LoadAttrOwn && e.cacheModule(in, v, lower.LoadAttr, lower.LoadAttrModule) {
		*f.at(in.A) = *site.Place
		return nil
	}
	cache := cachedLoad(site, v)
	if site.Kind == inAttrs {
		in.Op = lower.LoadAttrOwn
	}
	if found := stored(cache, v, site.Name); !found.IsAbsent() {
		*f.at(in.A) = found
		return nil
	}
	switch cache.Kind {
	case asProperty:
		if getter, ok := cache.Value.Object().(*object.Property).Getter.Object().(*Function); ok {
			return e.enter(f, getter, []value{v}, nil)
		}
	case asGetter:
		result, err := cache.Value.Type().Get(e.m, cache.Value, v, v.Type())
		return f.set(in.A, result, err)
	}
	result, err := object.GetAttr(e.m, v, site.Name)
	return f.set(in.A, result, err)
}

func (e *Engine) loadMethod(f *frame, in *instr) error {
	v, site := *f.at(in.B), in.Site
	if (in.Op == lower.LoadMethod || in.Op == lower.LoadMethodModule) && e.cacheModule(in, v, lower.LoadMethod, lower.LoadMethodModule) {
		*f.at(in.A), *f.at(in.C) = *site.Place, noReceiver
		return nil
	}
	cache := cachedLoad(site, v)
	if cache.Kind == asMethod && !(cache.Shape.IsDict() && !object.OwnAttr(v, site.Name).IsAbsent()) {
		if cache == &site.Cache && !cache.Shape.IsDict() {
			in.Op = lower.LoadMethodShaped
			if cache.Shape == nil && v.Type().Flags&object.HasDict == 0 {
				in.Op = lower.LoadMethodBare
			}
		}
		*f.at(in.A), *f.at(in.C) = cache.Value, v
		return nil
	}
	if function, isClassMethod := classAttribute(v, site.Name); isClassMethod && !function.IsAbsent() {
		*f.at(in.A), *f.at(in.C) = function, v
		return nil
	}
	if found := stored(cache, v, site.Name); !found.IsAbsent() {
		*f.at(in.A), *f.at(in.C) = found, noReceiver
		return nil
	}
	return e.loadAsAttribute(f, in, v)
}

func (e *Engine) loadAsAttribute(f *frame, in *instr, v value) error {
	found, err := object.GetAttr(e.m, v, in.Site.Name)
	if err == nil {
		*f.at(in.A), *f.at(in.C) = found, noReceiver
	}
	return err
}

// loadSuperMethod finds super().name without making the super object or a bound method.
func (e *Engine) loadSuperMethod(f *frame, in *instr) error {
	callee, site := *f.at(in.B), in.Site
	if callee == object.Ref(classes.SuperType) {
		if class, self, err := e.SuperArguments(); err == nil {
			if site.Version != self.Type().Version || site.Index != int32(class.Version) {
				site.Version, site.Index, site.Value = self.Type().Version, int32(class.Version), absent
				if _, isClass := self.Object().(*object.Type); !isClass && self.IsInstance(class) {
					site.Value = classes.SuperLookup(class, self.Type(), site.Name)
				}
			}
			if !site.Value.IsAbsent() && site.Value.Type().Flags&object.MethodLike != 0 {
				*f.at(in.A), *f.at(in.C) = site.Value, self
				return nil
			}
		}
	}
	proxy, err := object.Call(e.m, callee)
	if err != nil {
		return err
	}
	return e.loadAsAttribute(f, in, proxy)
}

func (e *Engine) storeAttr(f *frame, in *instr) error {
	v, site, assigned := *f.at(in.A), in.Site, *f.at(in.B)
	cache, filled := cacheFor(site, v)
	switch {
	case cache.Kind == inAttrs && int(cache.Index) < v.Attrs().Capacity():
		v.Attrs().Advance(cache.Next)
		*v.Attrs().At(int(cache.Index)) = assigned
		return nil
	case cache.Kind == inDict:
		if place := object.OwnDict(v).Hinted(site.Name, int(cache.Index)); place != nil {
			*place = assigned
			return nil
		}
	}
	if !filled && resolveStore(cache, v, site.Name, assigned) {
		if site.Kind == inAttrs {
			in.Op = lower.StoreAttrOwn
		}
		return nil
	}
	return object.SetAttr(e.m, v, site.Name, assigned)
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
