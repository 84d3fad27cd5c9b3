// Package json is the module _json: the scanner and the encoder behind lib/json, whose classes hold
// the options and the methods that a program may override.
package json

import (
	"github.com/ouro/ouro/vm/internal/object"
)

// Setup fills in the module.
func Setup(_ *object.Machine, module *object.Module) error {
	module.AddTypes(scannerType)
	module.AddFunctions(
		object.Fn("scanstring(s, end, strict=, /)", scanString),
		object.Fn("encode(encoder, value, chunks=, /)", encode),
		object.Fn("encode_basestring(s, /)", quoter(false)),
		object.Fn("encode_basestring_ascii(s, /)", quoter(true)),
	)
	return nil
}

// options reads the attributes of a JSONEncoder or JSONDecoder, and keeps the first failure.
type options struct {
	m     *object.Machine
	owner object.Value
	err   error
}

func (o *options) value(name string) (v object.Value) {
	if o.err == nil {
		v, o.err = object.GetAttr(o.m, o.owner, o.m.InternText(name))
	}
	return v
}

func (o *options) flag(name string) (set bool) {
	if v := o.value(name); o.err == nil {
		set, o.err = object.Truth(o.m, v)
	}
	return set
}

func (o *options) text(name string) string {
	v := o.value(name)
	if s, ok := v.Str(); ok {
		return s.Text()
	}
	if o.err == nil {
		_, o.err = object.StrArgument(v, name)
	}
	return ""
}

func firstString(v object.Value) (*object.Str, error) {
	if s, ok := v.Str(); ok {
		return s, nil
	}
	return nil, object.Errorf(object.TypeError, "first argument must be a string, not %s", v.TypeName())
}

// pieceSize is the most bytes that a loop covers before it spends fuel on them.
const pieceSize = 1 << 16
