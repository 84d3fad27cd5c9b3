package interp

import (
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/classes"
)

// noReceiver stands in the receiver's place when LOAD_METHOD found an ordinary attribute.
var (
	noReceiverType = object.NewType("no receiver", object.ObjectType, 0)
	noReceiver     = object.Ref(object.Alloc[object.Instance](noReceiverType))
)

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

// newLoadCache fills a cache for a receiver that the site has none for, and gives the instruction the
// form that suits it. A site that has seen nothing but modules is keyed by the module and the
// machine's Epoch instead; then the result is nil, and the attribute is at the site's Place.
func (e *Engine) newLoadCache(in *instr, v value) *lower.Cache {
	site, generic, ofModule := in.Site, lower.LoadAttr, lower.LoadAttrModule
	if in.Op >= lower.LoadMethod {
		generic, ofModule = lower.LoadMethod, lower.LoadMethodModule
	}
	if in.Op == ofModule {
		in.Op, site.Cache = generic, lower.Cache{}
	}
	if site.Version == 0 {
		if place := e.moduleAttribute(v, site.Name); place != nil {
			in.Op, site.Cache = ofModule, lower.Cache{Version: e.m.Epoch, Value: v, Place: place, Shape: noShape}
			return nil
		}
	}
	cache := newCache(site, v)
	resolveLoad(cache, v, site.Name)
	switch {
	case generic == lower.LoadAttr && site.Kind == inAttrs:
		in.Op = lower.LoadAttrOwn
	case generic == lower.LoadAttr || cache != &site.Cache || cache.Kind != asMethod || cache.Shape.IsDict():
	case cache.Shape == nil && v.Type().Flags&object.HasDict == 0:
		in.Op = lower.LoadMethodBare
	default:
		in.Op = lower.LoadMethodShaped
	}
	return cache
}

//go:noinline
func (e *Engine) loadAttr(f *frame, in *instr) error {
	v, site := *f.at(in.B), in.Site
	cache := cacheFor(site, v)
	if cache == nil {
		if cache = e.newLoadCache(in, v); cache == nil {
			return f.set(in.A, *site.Place, nil)
		}
	}
	switch cache.Kind {
	case inAttrs:
		if found := *v.Attrs().At(int(cache.Index)); !found.IsAbsent() {
			return f.set(in.A, found, nil)
		}
	case asProperty:
		if getter, ok := cache.Value.Object().(*object.Property).Getter.Object().(*Function); ok {
			return e.enterWithSelf(f, getter, v, nil)
		}
	case asGetter:
		result, err := cache.Value.Type().Get(e.m, cache.Value, v, v.Type())
		return f.set(in.A, result, err)
	default:
		found := stored(cache, v, site.Name)
		if site.Kind == ofClass && site.Place != nil && !site.Place.IsAbsent() && site.Place.Type().Get == nil {
			in.Op = lower.LoadAttrClass
		} else if in.Op == lower.LoadAttrClass {
			in.Op = lower.LoadAttr
		}
		if !found.IsAbsent() && cache.Kind != ofClassMethod {
			return f.set(in.A, found, nil)
		}
	}
	result, err := object.GetAttr(e.m, v, site.Name)
	return f.set(in.A, result, err)
}

//go:noinline
func (e *Engine) loadMethod(f *frame, in *instr) error {
	v, site := *f.at(in.B), in.Site
	cache := cacheFor(site, v)
	if cache == nil {
		if cache = e.newLoadCache(in, v); cache == nil {
			*f.at(in.A), *f.at(in.C) = *site.Place, noReceiver
			return nil
		}
	}
	if cache.Kind == asMethod && (!cache.Shape.IsDict() || object.OwnAttr(v, site.Name).IsAbsent()) {
		*f.at(in.A), *f.at(in.C) = cache.Value, v
		return nil
	}
	found := stored(cache, v, site.Name)
	if found.IsAbsent() {
		return e.loadAsAttribute(f, in, v)
	}
	if cache.Kind != ofClassMethod {
		v = noReceiver
	}
	*f.at(in.A), *f.at(in.C) = found, v
	return nil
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

//go:noinline
func (e *Engine) storeAttr(f *frame, in *instr) error {
	v, site, assigned := *f.at(in.A), in.Site, *f.at(in.B)
	switch cache := cacheFor(site, v); {
	case cache == nil:
		if resolveStore(newCache(site, v), v, site.Name, assigned) {
			if site.Kind == inAttrs {
				in.Op = lower.StoreAttrOwn
			}
			return nil
		}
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
	return object.SetAttr(e.m, v, site.Name, assigned)
}
