package text

import (
	"unicode"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/codecs"
	"github.com/ouro/ouro/vm/internal/types/formatspec"
	"github.com/ouro/ouro/vm/internal/ucd"
)

func init() {
	slots := sequenceSlots(strConcatenate)
	slots.New = newStr
	slots.Str = func(_ *object.Machine, self object.Value) (string, error) { return strOf(self).Text(), nil }
	slots.Len = func(_ *object.Machine, self object.Value) (int, error) { return strOf(self).Len(), nil }
	slots.Hash = func(_ *object.Machine, self object.Value) (int64, error) { return strOf(self).Hash(), nil }
	slots.Compare, slots.Contains = strCompare, strContains
	object.StrType.Define(object.Definition{
		Doc:   "An immutable sequence of characters. str(x) describes x; str(data, encoding) decodes.",
		Slots: slots,
		Convert: func(m *object.Machine, v object.Value) (object.Value, error) {
			return object.RefOrError(object.ToStr(m, v))
		},
		Methods: append(sharedMethods(),
			object.Fn("replace(old, new, /, count=)", replace),
			object.Fn("join(iterable, /)", strJoin),
			object.Fn("casefold()", caseMapper(foldedCase, foldedCase)),
			object.Fn("isdecimal()", classTest(unicode.IsDigit)),
			object.Fn("isnumeric()", classTest(isNumeric)),
			object.Fn("isprintable()", isPrintable),
			object.Fn("isidentifier()", isIdentifier),
			object.Fn("translate(table, /)", strTranslate),
			object.Fn("encode(encoding=, errors=)", encode),
			object.RawFn("format", format),
			object.Fn("format_map(mapping, /)", formatMap),
			object.Fn("__format__(format_spec, /)", strFormat),
			object.Fn("__getnewargs__()", newArguments),
		),
		StaticMethods: []object.Func{object.Fn("maketrans(x, y=, z=, /)", strMakeTable)},
	})
}

func isNumeric(r rune) bool {
	_, ok := ucd.Numeric(r)
	return ok
}

var strSignature = object.NewSignature("str(object=, encoding=, errors=)")

func newStr(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := strSignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	result := object.EmptyStr
	switch source := args.Opt(0); {
	case source.IsAbsent():
		_, _, err = codecArguments("str", args)
	case args.Opt(1).IsAbsent() && args.Opt(2).IsAbsent():
		result, err = object.ToStr(m, source)
	default:
		result, err = decodeObject(m, args)
	}
	if err != nil {
		return object.Absent, err
	}
	if t != object.StrType {
		result = object.NewStrOfType(t, result)
	}
	return object.Ref(result), nil
}

// codecArguments reads the encoding and errors that follow the first argument.
func codecArguments(function string, args object.Args) (encoding, errors string, err error) {
	read := func(i int, name, fallback string) string {
		v := args.Opt(i)
		if s, ok := v.Str(); ok {
			return s.Text()
		}
		if !v.IsAbsent() && err == nil {
			_, err = object.StrArgument(v, function+"() argument '"+name+"'")
		}
		return fallback
	}
	encoding, errors = read(1, "encoding", "utf-8"), read(2, "errors", "strict")
	return encoding, errors, err
}

func decodeObject(m *object.Machine, args object.Args) (*object.Str, error) {
	encoding, errors, err := codecArguments("str", args)
	if err != nil {
		return nil, err
	}
	data, err := object.BytesLike(args[0])
	switch {
	case args[0].IsInstance(object.StrType):
		return nil, object.Errorf(object.TypeError, "decoding str is not supported")
	case err != nil:
		return nil, object.Errorf(object.TypeError, "decoding to str: need a bytes-like object, %s found", args[0].TypeName())
	}
	return codecs.Decode(m, data, encoding, errors)
}

func encode(m *object.Machine, args object.Args) (object.Value, error) {
	encoding, errors, err := codecArguments("encode", args)
	if err != nil {
		return object.Absent, err
	}
	data, err := codecs.Encode(m, strOf(args[0]), encoding, errors)
	return object.NewBytes(object.FreezeBytes(data)), err
}

func newArguments(m *object.Machine, args object.Args) (object.Value, error) {
	s := subjectOf(args[0])
	return object.TupleOf(s.part(m, s.text)), nil
}

func strConcatenate(m *object.Machine, self, other object.Value) (object.Value, error) {
	right, ok := other.Str()
	if !ok {
		return object.NotImplemented, nil
	}
	result, err := object.Concat(m, strOf(self), right)
	if err != nil {
		return object.Absent, err
	}
	return object.Ref(result), nil
}

func strCompare(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	right, ok := other.Str()
	if !ok {
		return object.NotImplemented, nil
	}
	return compare(m, strOf(self).Text(), right.Text(), op)
}

func strContains(m *object.Machine, self, item object.Value) (bool, error) {
	needle, ok := item.Str()
	if !ok {
		return false, object.Errorf(object.TypeError, "'in <string>' requires string as left operand, not %s", item.TypeName())
	}
	return contains(m, strOf(self).Text(), needle.Text())
}

func strFormat(m *object.Machine, args object.Args) (object.Value, error) {
	given, err := object.StrArgument(args[1], "__format__() argument")
	if err != nil {
		return object.Absent, err
	}
	if given.Len() == 0 {
		text, err := object.Text(m, args[0])
		return object.String(text), err
	}
	out := object.BorrowTextBuffer(m)
	if err := formatStr(&out, args[0], given.Text()); err != nil {
		return object.Absent, err
	}
	return out.TakeStr()
}

// formatStr writes an instance of str by a specification that is not empty.
func formatStr(out *object.TextBuffer, v object.Value, specification string) error {
	spec, err := formatspec.Parse(specification, v, 's', '<')
	if err != nil {
		return err
	}
	if err := checkStrSpec(&spec, v); err != nil {
		return err
	}
	s := strOf(v)
	text := s.Text()
	if 0 <= spec.Precision && spec.Precision < s.Len() {
		text = text[:s.Offset(spec.Precision)]
	}
	spec.Pad(out, text)
	return nil
}

func checkStrSpec(spec *formatspec.Spec, self object.Value) error {
	var refused string
	switch {
	case spec.Type != 's':
		return spec.Unknown(self)
	case spec.Sign == ' ':
		refused = "Space"
	case spec.Sign != 0:
		refused = "Sign"
	case spec.NoNegativeZero:
		refused = "Negative zero coercion (z)"
	case spec.Alternate:
		refused = "Alternate form (#)"
	case spec.Align == '=':
		refused = "'=' alignment"
	default:
		return nil
	}
	return object.Errorf(object.ValueError, "%s not allowed in string format specifier", refused)
}
