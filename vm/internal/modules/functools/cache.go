package functools

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/classes"
)

var (
	cacheType  = object.NewType("functools._lru_cache_wrapper", object.ObjectType, object.HasDict|object.HasWeakRefs|object.MethodLike)
	recordType = object.NewType("functools._lru_list_elem", object.ObjectType, 0)

	// keywordMark parts the positional arguments in a key from the others. No program can pass it.
	keywordMark = object.Ref(object.Alloc[record](recordType))
)

// A cache is a function that remembers its results.
type cache struct {
	object.Header
	function, infoType object.Value
	limit              int // or unbounded
	typed              bool
	hits, misses       int

	// results maps keys to results if there is no limit, and otherwise to records.
	results *object.Dict
	recent  *record // the sentinel of a ring that runs from the least recently used to the most
}

const unbounded = -1

type record struct {
	object.Header
	key, result    object.Value
	hash           int64
	previous, next *record
}

func asCache(v object.Value) *cache { return v.Object().(*cache) }

func init() {
	itself := func(_ *object.Machine, args object.Args) (object.Value, error) { return args[0], nil }
	cacheType.Define(object.Definition{
		Slots: object.Slots{New: newCache, Call: callCache, Get: bindCache},
		Methods: []object.Func{
			object.Fn("cache_info()", cacheInfo),
			object.Fn("cache_clear()", func(_ *object.Machine, args object.Args) (object.Value, error) {
				asCache(args[0]).clear()
				return object.None, nil
			}),
			object.Fn("__copy__()", itself),
			object.Fn("__deepcopy__(memo, /)", itself),
			object.Fn("__reduce__()", func(m *object.Machine, args object.Args) (object.Value, error) {
				return object.GetAttr(m, args[0], object.NewStr("__qualname__"))
			}),
		},
		Getters: []object.Getter{classes.DictGetter},
	})
}

var cacheSignature = object.NewSignature("lru_cache(user_function, maxsize, typed, cache_info_type)")

func newCache(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := cacheSignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	if !object.Callable(args[0]) {
		return object.Absent, object.Errorf(object.TypeError, "the first argument must be callable")
	}
	c := object.Alloc[cache](t)
	c.function, c.infoType, c.limit = args[0], args[3], unbounded
	c.clear()
	if args.Given(1) {
		if c.limit, err = object.ToInt(m, args[1]); err != nil {
			return object.Absent, err
		}
		c.limit = max(c.limit, 0)
	}
	c.typed, err = object.Truth(m, args[2])
	return object.RefOrError(c, err)
}

func (c *cache) clear() {
	c.hits, c.misses, c.results, c.recent = 0, 0, object.NewDict(), new(record)
	c.recent.previous, c.recent.next = c.recent, c.recent
}

func bindCache(_ *object.Machine, self, instance object.Value, _ *object.Type) (object.Value, error) {
	if instance.IsAbsent() {
		return self, nil
	}
	return object.NewMethod(self, instance), nil
}

func cacheInfo(m *object.Machine, args object.Args) (object.Value, error) {
	c, limit := asCache(args[0]), object.None
	if c.limit != unbounded {
		limit = object.Int(c.limit)
	}
	return object.Call(m, c.infoType, object.Int(c.hits), object.Int(c.misses), limit, object.Int(c.results.Len()))
}

func (c *cache) keyOf(args object.Args, names object.Names) object.Value {
	if len(names) == 0 && !c.typed {
		if len(args) == 1 && (args[0].Type() == object.IntType || args[0].Type() == object.StrType) {
			return args[0]
		}
		return object.TupleOf(args...)
	}
	parts := append(slices.Clone(args), keywordMark)
	for _, name := range names {
		parts = append(parts, object.Ref(name))
	}
	if c.typed {
		for _, arg := range args {
			parts = append(parts, object.Ref(arg.Type()))
		}
	}
	return object.Ref(object.AdoptTuple(parts))
}

func callCache(m *object.Machine, self object.Value, args object.Args, names object.Names) (object.Value, error) {
	c := asCache(self)
	if c.limit == 0 {
		c.misses++
		return object.CallKeywords(m, c.function, args, names)
	}
	key := c.keyOf(args, names)
	hash, err := object.Hash(m, key)
	if err != nil {
		return object.Absent, err
	}
	known, err := c.results.GetHashed(m, key, hash)
	if err != nil {
		return object.Absent, err
	}
	if !known.IsAbsent() {
		return c.hit(known), nil
	}
	c.misses++
	result, err := object.CallKeywords(m, c.function, args, names)
	if err != nil {
		return object.Absent, err
	}
	if c.limit == unbounded {
		return result, c.results.SetHashed(m, key, hash, result)
	}
	return result, c.remember(m, key, hash, result)
}

func (c *cache) hit(known object.Value) object.Value {
	if c.hits++; c.limit == unbounded {
		return known
	}
	r := known.Object().(*record)
	r.unlink()
	c.link(r)
	return r.result
}

func (c *cache) remember(m *object.Machine, key object.Value, hash int64, result object.Value) error {
	if known, err := c.results.GetHashed(m, key, hash); !known.IsAbsent() || err != nil {
		return err // the function has called itself with the same arguments
	}
	if oldest := c.recent.next; c.results.Len() >= c.limit && oldest != c.recent {
		oldest.unlink()
		if _, err := c.results.DeleteHashed(m, oldest.key, oldest.hash); err != nil {
			return err
		}
	}
	r := object.Alloc[record](recordType)
	r.key, r.hash, r.result = key, hash, result
	c.link(r)
	return c.results.SetHashed(m, key, hash, object.Ref(r))
}

// link makes a record the most recently used.
func (c *cache) link(r *record) {
	r.previous, r.next = c.recent.previous, c.recent
	r.previous.next, r.next.previous = r, r
}

func (r *record) unlink() {
	r.previous.next, r.next.previous = r.next, r.previous
	r.previous, r.next = r, r
}
