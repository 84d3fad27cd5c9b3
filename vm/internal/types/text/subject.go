// Package text defines str, bytes and bytearray.
//
// The three share most of their methods, and here they share the code: a method works on a subject,
// which presents any of them as a Go string. That is sound for str because a search of UTF-8 for
// UTF-8 can only match whole characters. Only positions, white space and case differ.
package text

import (
	"strings"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/ucd"
)

type kind uint8

const (
	strKind kind = iota
	bytesKind
	byteArrayKind
)

// bytesPerStep is how much text a step pays for, where it is handled a word or more at a time.
const bytesPerStep = 64

// A subject is the receiver of a method. A bytearray's text is its contents themselves, so a method
// converts its arguments, which can run Python code, before it takes its subject.
type subject struct {
	value object.Value
	text  string
	kind  kind
	wide  bool // some characters take several bytes
}

func subjectOf(v object.Value) subject {
	if v.Type().Native == object.StrType {
		return subject{v, v.UncheckedStr().Text(), strKind, !v.UncheckedStr().IsASCII()}
	}
	return byteSubject(v)
}

func byteSubject(v object.Value) subject {
	if v.Type().Native == object.BytesType {
		return subject{v, textOf(v), bytesKind, false}
	}
	return subject{v, textOf(v), byteArrayKind, false}
}

// textOf returns the contents of a bytes or a bytearray.
func textOf(v object.Value) string {
	if v.Type().Native == object.BytesType {
		return object.Unchecked[object.Bytes](v).Data
	}
	return object.FreezeBytes(arrayOf(v).Data)
}

func strOf(v object.Value) *object.Str { return v.Object().(*object.Str) }

func arrayOf(v object.Value) *object.ByteArray { return v.Object().(*object.ByteArray) }

// length counts characters.
func (s *subject) length() int {
	if s.wide {
		return strOf(s.value).Len()
	}
	return len(s.text)
}

// characters counts those in some of the subject's text.
func (s *subject) characters(text string) int {
	if s.wide {
		return object.CountRunes(text)
	}
	return len(text)
}

// offset returns where a character starts in the text.
func (s *subject) offset(index int) int {
	if s.wide {
		return strOf(s.value).Offset(index)
	}
	return index
}

// index is the inverse of offset.
func (s *subject) index(offset int) int {
	if s.wide {
		return strOf(s.value).IndexAt(offset)
	}
	return offset
}

// first returns the character that some of the subject's text starts with, and its width.
func (s *subject) first(text string) (rune, int) {
	if s.wide {
		return object.DecodeRune(text)
	}
	return rune(text[0]), 1
}

// last returns the character that some of the subject's text ends with, and its width.
func (s *subject) last(text string) (rune, int) {
	start := len(text) - 1
	for s.wide && start > 0 && !utf8.RuneStart(text[start]) {
		start--
	}
	return s.first(text[start:])
}

// part returns some of the subject's text as a value of its kind.
func (s *subject) part(m *object.Machine, text string) object.Value {
	switch {
	case s.kind == byteArrayKind:
		return object.Ref(object.NewByteArray([]byte(text)))
	case len(text) == len(s.text) && s.value.Type().Flags&object.Heap == 0:
		return s.value
	case s.kind == bytesKind:
		return object.NewBytes(m.Part(len(s.text), text))
	case s.wide:
		return object.Ref(object.StrPart(m, len(s.text), text, object.CountRunes(text)))
	}
	return object.Ref(object.StrPart(m, len(s.text), text, len(text)))
}

// chargedPart is part for a method's one result, which it has not paid for.
func (s *subject) chargedPart(m *object.Machine, text string) (object.Value, error) {
	if s.kind == byteArrayKind || len(text) >= bytesPerStep && len(text) < len(s.text) {
		if err := m.Charge(len(text), 1); err != nil {
			return object.Absent, err
		}
	}
	return s.part(m, text), nil
}

// adopt returns a value of the subject's kind that owns new text.
func (s *subject) adopt(text []byte) object.Value {
	switch s.kind {
	case strKind:
		return object.String(object.FreezeBytes(text))
	case bytesKind:
		return object.NewBytes(object.FreezeBytes(text))
	}
	return object.Ref(object.NewByteArray(text))
}

// take returns a value of the subject's kind that has a buffer's text.
func (s *subject) take(buffer *object.TextBuffer) (object.Value, error) {
	if s.kind == strKind {
		return buffer.TakeStr()
	}
	text, err := buffer.Take()
	return s.adopt(text), err
}

// operand returns the text of an argument of the subject's family. The complaint is for an argument
// of a str that is not one, and is given its type.
func (s *subject) operand(v object.Value, complaint string) (string, error) {
	if s.kind != strKind {
		return bytesOperand(v)
	}
	if str, ok := v.Str(); ok {
		return str.Text(), nil
	}
	return "", object.Errorf(object.TypeError, complaint, v.TypeName())
}

func bytesOperand(v object.Value) (string, error) {
	data, err := object.BytesLike(v)
	return object.FreezeBytes(data), err
}

func (s *subject) isSpace(r rune) bool {
	if s.kind == strKind {
		return ucd.IsSpace(r)
	}
	return r == ' ' || '\t' <= r && r <= '\r'
}

// grow makes room in a buffer for more text, charging for it.
func grow(m *object.Machine, buffer []byte, more int) ([]byte, error) {
	if more <= cap(buffer)-len(buffer) {
		return buffer, nil
	}
	if more > object.MaxLength-len(buffer) {
		return nil, object.NewException(object.MemoryError)
	}
	size := len(buffer) + max(more, min(len(buffer)/2+16, object.MaxLength-len(buffer)))
	if err := m.Charge(size, 1); err != nil {
		return nil, err
	}
	return append(make([]byte, 0, size), buffer...), nil
}

// sharedMethods returns the methods that all three types have.
func sharedMethods() []object.Func {
	return []object.Func{
		object.Fn("find(sub, start=, end=, /)", finder("find", searchForwards, false)),
		object.Fn("rfind(sub, start=, end=, /)", finder("rfind", searchBackwards, false)),
		object.Fn("index(sub, start=, end=, /)", finder("index", searchForwards, true)),
		object.Fn("rindex(sub, start=, end=, /)", finder("rindex", searchBackwards, true)),
		object.Fn("count(sub, start=, end=, /)", count),
		object.Fn("startswith(prefix, start=, end=, /)", affixTest("startswith", false)),
		object.Fn("endswith(suffix, start=, end=, /)", affixTest("endswith", true)),
		object.Fn("removeprefix(prefix, /)", affixRemover("removeprefix", strings.TrimPrefix)),
		object.Fn("removesuffix(suffix, /)", affixRemover("removesuffix", strings.TrimSuffix)),
		object.Fn("partition(sep, /)", partition),
		object.Fn("rpartition(sep, /)", partitionFromRight),
		object.Fn("split(sep=, maxsplit=)", splitter(false)),
		object.Fn("rsplit(sep=, maxsplit=)", splitter(true)),
		object.Fn("splitlines(keepends=)", splitLines),
		object.Fn("strip(chars=, /)", stripper("strip", true, true)),
		object.Fn("lstrip(chars=, /)", stripper("lstrip", true, false)),
		object.Fn("rstrip(chars=, /)", stripper("rstrip", false, true)),
		object.Fn("center(width, fillchar=, /)", justifier("center", centered)),
		object.Fn("ljust(width, fillchar=, /)", justifier("ljust", func(_, _ int) int { return 0 })),
		object.Fn("rjust(width, fillchar=, /)", justifier("rjust", func(missing, _ int) int { return missing })),
		object.Fn("zfill(width, /)", zeroFill),
		object.Fn("expandtabs(tabsize=)", expandTabs),
		object.Fn("lower()", caseMapper(lowerCase, lowerCase)),
		object.Fn("upper()", caseMapper(upperCase, upperCase)),
		object.Fn("capitalize()", caseMapper(titleCase, lowerCase)),
		object.Fn("title()", caseMapper(titleCase, wordCase)),
		object.Fn("swapcase()", caseMapper(swappedCase, swappedCase)),
		object.Fn("isalpha()", classTest(ucd.IsAlpha)),
		object.Fn("isalnum()", classTest(ucd.IsAlnum)),
		object.Fn("isdigit()", classTest(func(r rune) bool { return ucd.Digit(r) >= 0 })),
		object.Fn("isspace()", isSpace),
		object.Fn("isascii()", isASCII),
		object.Fn("islower()", caseTest(func(bool) bool { return false })),
		object.Fn("isupper()", caseTest(nil)),
		object.Fn("istitle()", caseTest(func(inWord bool) bool { return !inWord })),
	}
}
