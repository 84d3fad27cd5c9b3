package bridge

import (
	"cmp"
	"context"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

// A function is a Go function as Python calls it.
type function struct {
	*Bridge
	name string
	fn   reflect.Value

	takesContext bool
	parameters   []reflect.Type // those that Python fills, without the variadic one
	rest         reflect.Type   // of the variadic one's elements, or nil
}

func (b *Bridge) function(fn reflect.Value, name string) (value, error) {
	name, _, _ = strings.Cut(name, "(")
	f := &function{Bridge: b, name: cmp.Or(name, "function"), fn: fn, parameters: slices.Collect(fn.Type().Ins())}
	if f.takesContext = len(f.parameters) > 0 && f.parameters[0] == contextType; f.takesContext {
		f.parameters = f.parameters[1:]
	}
	if last := len(f.parameters) - 1; fn.Type().IsVariadic() {
		f.parameters, f.rest = f.parameters[:last], f.parameters[last].Elem()
	}
	return object.NewBuiltin("", object.RawFn(f.name, f.call)), nil
}

func (f *function) call(_ *object.Machine, args object.Args, names object.Names) (value, error) {
	in, err := f.bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	var out []reflect.Value
	err = f.Embedder.CallOut(func(ctx context.Context) (err error) {
		if f.takesContext {
			in = slices.Insert(in, 0, reflect.ValueOf(ctx))
		}
		out = f.fn.Call(in)
		if last := len(out) - 1; last >= 0 && f.fn.Type().Out(last) == errorType {
			err, _ = out[last].Interface().(error)
			out = out[:last]
		}
		return err
	})
	if err != nil {
		return object.Absent, err
	}
	return f.results(out)
}

// takesKeywords reports whether the last parameter can be filled from keyword arguments.
func (f *function) takesKeywords() bool {
	if f.rest != nil || len(f.parameters) == 0 {
		return false
	}
	t := f.parameters[len(f.parameters)-1]
	if t.Kind() == reflect.Struct {
		return t != bigType && !reflect.PointerTo(t).Implements(unmarshalerType)
	}
	return t.Kind() == reflect.Map && t.Key().Kind() == reflect.String
}

func (f *function) bind(args object.Args, names object.Names) ([]reflect.Value, error) {
	positional, _ := args.Split(names)
	given := len(positional)
	switch {
	case given == len(f.parameters)-1 && f.takesKeywords():
		positional = append(slices.Clip(positional), object.Ref(object.KeywordDict(args, names)))
	case given < len(f.parameters) || given > len(f.parameters) && f.rest == nil:
		return nil, f.countError(given)
	case len(names) > 0:
		return nil, object.Errorf(object.TypeError, "%s() got an unexpected keyword argument '%s'", f.name, names[0].Text())
	}
	c := &conversion{Bridge: f.Bridge}
	in := make([]reflect.Value, len(positional), len(positional)+1)
	for i, arg := range positional {
		t := f.rest
		if i < len(f.parameters) {
			t = f.parameters[i]
		}
		in[i] = reflect.New(t).Elem()
		if err := c.store(arg, in[i]); err != nil {
			role := "keywords"
			if i < given {
				role = "argument " + strconv.Itoa(i+1)
			}
			return nil, within(err, "%s", f.name+"() "+role)
		}
	}
	return in, nil
}

func (f *function) countError(given int) error {
	bound, count := "", len(f.parameters)
	switch {
	case f.rest != nil:
		bound = "at least "
	case f.takesKeywords() && given < count:
		bound, count = "at least ", count-1
	case f.takesKeywords():
		bound = "at most "
	}
	return object.Errorf(object.TypeError, "%s() takes %s%s (%d given)", f.name, bound, object.Plural(count, "positional argument"), given)
}

// results returns None, the one result, or a tuple of them.
func (f *function) results(out []reflect.Value) (_ value, err error) {
	c := &conversion{Bridge: f.Bridge}
	switch len(out) {
	case 0:
		return object.None, nil
	case 1:
		return c.fromGo(out[0], "")
	}
	results := object.MakeTuple(len(out))
	for i := 0; i < len(out) && err == nil; i++ {
		results.Items[i], err = c.fromGo(out[i], "")
	}
	return object.RefOrError(results, err)
}
