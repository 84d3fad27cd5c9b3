// Package textcodecs is the module _textcodecs, through which lib/codecs reaches the built-in codecs.
package textcodecs

import (
	"cmp"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/codecs"
)

var decoderType = object.NewType("_textcodecs.Decoder", object.ObjectType, 0)

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	module.AddTypes(decoderType)
	module.AddFunctions(
		object.Fn("name_of(encoding, /)", nameOf),
		object.Fn("encode(text, encoding, errors, started, /)", encode),
		object.Fn("replace_characters(handler, text, /)", replaceCharacters),
		object.Fn("replace_bytes(handler, data, /)", replaceBytes),
	)
	return nil
}

func init() {
	decoderType.Define(object.Definition{
		Doc:   "Decoder(encoding) decodes a stream in a built-in encoding.",
		Slots: object.Slots{New: newDecoder},
		Methods: []object.Func{
			object.Fn("decode(data, errors, final, /)", decode),
			object.Fn("pending()", func(_ *object.Machine, args object.Args) (object.Value, error) {
				return object.NewBytes(string(of(args[0]).Pending())), nil
			}),
		},
	})
}

type decoder struct {
	object.Header
	*codecs.Decoder
}

func of(self object.Value) *decoder { return self.Object().(*decoder) }

func codecOf(m *object.Machine, encoding object.Value) (*codecs.Codec, error) {
	name, err := object.StrArgument(encoding, "lookup() argument")
	if err != nil {
		return nil, err
	}
	return codecs.Lookup(m, name.Text())
}

// nameOf returns a built-in codec's own name, or None.
func nameOf(m *object.Machine, args object.Args) (object.Value, error) {
	codec, err := codecOf(m, args[0])
	if object.Raised(err, object.LookupError) {
		return object.None, nil
	}
	if err != nil {
		return object.Absent, err
	}
	return object.String(codec.Name), nil
}

func encode(m *object.Machine, args object.Args) (object.Value, error) {
	s, textErr := object.StrArgument(args[0], "encode() argument 1")
	codec, codecErr := codecOf(m, args[1])
	handler, err := object.StrArgument(args[2], "errors")
	if err := cmp.Or(textErr, codecErr, err); err != nil {
		return object.Absent, err
	}
	encoder := codec.NewEncoder(handler.Text())
	if args[3] == object.True {
		encoder.SkipMark()
	}
	data, err := encoder.Encode(m, s)
	return object.NewBytes(object.FreezeBytes(data)), err
}

var decoderSignature = object.NewSignature("Decoder(encoding, /)")

func newDecoder(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := decoderSignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	codec, err := codecOf(m, args[0])
	if err != nil {
		return object.Absent, err
	}
	d := object.Alloc[decoder](t)
	d.Decoder = codec.NewDecoder("strict")
	return object.Ref(d), nil
}

func decode(m *object.Machine, args object.Args) (object.Value, error) {
	data, dataErr := object.BytesLike(args[1])
	handler, err := object.StrArgument(args[2], "errors")
	if err := cmp.Or(dataErr, err); err != nil {
		return object.Absent, err
	}
	of(args[0]).HandleErrors(handler.Text())
	s, err := of(args[0]).Decode(m, data, args[3] == object.True)
	return object.RefOrError(s, err)
}

// replaceCharacters returns None if the handler lets the error stand.
func replaceCharacters(m *object.Machine, args object.Args) (object.Value, error) {
	handler, handlerErr := object.StrArgument(args[0], "handler")
	s, err := object.StrArgument(args[1], "text")
	if err := cmp.Or(handlerErr, err); err != nil {
		return object.Absent, err
	}
	replacement, err := codecs.ReplaceCharacters(m, handler.Text(), s.Text())
	return cmp.Or(replacement, object.None), err
}

// replaceBytes returns the replacement, and how many bytes it stands for.
func replaceBytes(m *object.Machine, args object.Args) (object.Value, error) {
	handler, handlerErr := object.StrArgument(args[0], "handler")
	data, err := object.BytesLike(args[1])
	if err := cmp.Or(handlerErr, err, m.Charge(len(data), 4)); err != nil {
		return object.Absent, err
	}
	replacement, used := codecs.ReplaceBytes(handler.Text(), data)
	return object.TupleOf(object.String(string(replacement)), object.Int(used)), nil
}
