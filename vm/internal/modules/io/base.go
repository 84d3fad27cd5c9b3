package io

import (
	"bytes"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/classes"
)

// This file defines the four base classes. They work through a stream's public methods, so that a
// subclass need write only a few.

// A base is an instance of a base class, and the start of every other stream.
type base struct {
	object.Header
	closed bool
}

type stream interface {
	object.Object
	common() *base
}

func (b *base) common() *base { return b }

func defineBases() {
	baseType.Define(object.Definition{
		Doc: "The base of all streams.",
		Slots: object.Slots{
			New: func(_ *machine, t *object.Type, _ object.Args, _ object.Names) (value, error) {
				return object.Ref(object.Alloc[base](t)), nil
			},
			Iter: func(m *machine, self value) (value, error) { return self, checkOpen(m, self) },
			Next: nextByReadLine,
		},
		Methods: []object.Func{
			refusal("seek(offset, whence=, /)", "seek"), refusal("truncate(size=, /)", "truncate"), refusal("fileno()", "fileno"),
			denial("readable()"), denial("writable()"), denial("seekable()"),
			assertion("_checkReadable()", nameReadable), assertion("_checkWritable()", nameWritable),
			assertion("_checkSeekable()", nameSeekable),
			object.Fn("_checkClosed()", func(m *machine, args object.Args) (value, error) { return none, checkOpen(m, args[0]) }),
			object.Fn("isatty()", func(m *machine, args object.Args) (value, error) { return object.False, checkOpen(m, args[0]) }),
			object.Fn("__enter__()", func(m *machine, args object.Args) (value, error) { return args[0], checkOpen(m, args[0]) }),
			object.Fn("__exit__(*args)", func(m *machine, args object.Args) (value, error) {
				return object.CallMethod(m, args[0], nameClose)
			}),
			object.Fn("__del__()", func(m *machine, args object.Args) (value, error) {
				if err := checkOpen(m, args[0]); object.Raised(err, object.ExceptionType) {
					return none, nil // closed already, or never set up
				} else if err != nil {
					return absent, err
				}
				return object.CallMethod(m, args[0], nameClose)
			}),
			object.Fn("tell()", func(m *machine, args object.Args) (value, error) {
				return object.CallMethod(m, args[0], nameSeek, object.Int(0), object.Int(1))
			}),
			method("flush()", flushBase), method("close()", closeBase),
			object.Fn("readline(size=, /)", readLineByRead),
			object.Fn("readlines(hint=, /)", readLines),
			object.Fn("writelines(lines, /)", writeLines),
		},
		Getters: []object.Getter{
			getter("closed", func(s stream, _ *machine) (value, error) { return object.Bool(s.common().closed), nil }),
			classes.DictGetter,
		},
	})
	unwritten := func(*machine, object.Args) (value, error) {
		return absent, object.NewException(object.NotImplementedError)
	}
	rawBaseType.Define(object.Definition{Doc: "The base of unbuffered binary streams.", Methods: []object.Func{
		object.Fn("read(size=, /)", readByReadInto), object.Fn("readall()", readAllByRead),
		object.Fn("readinto(buffer, /)", unwritten), object.Fn("write(data, /)", unwritten),
	}})
	bufferedBaseType.Define(object.Definition{Doc: "The base of buffered binary streams.", Methods: []object.Func{
		refusal("read(size=, /)", "read"), refusal("read1(size=, /)", "read1"),
		refusal("write(data, /)", "write"), refusal("detach()", "detach"),
		readIntoBy("readinto(buffer, /)", nameRead), readIntoBy("readinto1(buffer, /)", nameRead1),
	}})
	unknown := func(stream, *machine) (value, error) { return none, nil }
	textBaseType.Define(object.Definition{
		Doc: "The base of text streams.",
		Methods: []object.Func{
			refusal("read(size=, /)", "read"), refusal("readline(size=, /)", "readline"),
			refusal("write(text, /)", "write"), refusal("detach()", "detach"),
		},
		Getters: []object.Getter{getter("encoding", unknown), getter("errors", unknown), getter("newlines", unknown)},
	})
}

func refusal(signature, message string) object.Func {
	return object.Fn(signature, func(*machine, object.Args) (value, error) { return absent, unsupported(message) })
}

func denial(signature string) object.Func {
	return object.Fn(signature, func(*machine, object.Args) (value, error) { return object.False, nil })
}

func assertion(signature string, ability *object.Str) object.Func {
	return object.Fn(signature, func(m *machine, args object.Args) (value, error) {
		return object.True, checkAble(m, args[0], ability)
	})
}

// checkAble refuses a stream that is not readable, writable or seekable.
func checkAble(m *machine, file value, ability *object.Str) error {
	able, err := truthOf(m)(object.CallMethod(m, file, ability))
	if err == nil && !able {
		return unsupported("File or stream is not " + ability.Text() + ".")
	}
	return err
}

func checkOpen(m *machine, file value) error {
	closed, err := truthOf(m)(object.GetAttr(m, file, nameClosed))
	if closed {
		return valueError(closedMessage + ".")
	}
	return err
}

// unpicklable is for the streams that stand for something outside the machine.
var unpicklable = object.Fn("__getstate__()", func(_ *machine, args object.Args) (value, error) {
	return absent, object.Errorf(object.TypeError, "cannot pickle '%s' instances", args[0].Type().Name)
})

func flushBase(s stream, _ *machine, _ object.Args) (value, error) {
	if s.common().closed {
		return absent, valueError(closedMessage + ".")
	}
	return none, nil
}

func closeBase(s stream, m *machine, _ object.Args) (_ value, err error) {
	if !s.common().closed {
		_, err = object.CallMethod(m, object.Ref(s), nameFlush)
		s.common().closed = true
	}
	return none, err
}

func nextByReadLine(m *machine, self value) (value, error) {
	line, err := object.CallMethod(m, self, nameReadLine)
	if err != nil {
		return absent, err
	}
	if length, err := object.Len(m, line); length == 0 || err != nil {
		return absent, err
	}
	return line, nil
}

// nextLine returns the Next slot of the type that T implements. A subclass may have its own readline.
func nextLine[T openable](readLine func(T, *machine, int) (value, error)) object.UnaryFunc {
	return func(m *machine, self value) (value, error) {
		if self.Type().Flags&object.Heap != 0 {
			return nextByReadLine(m, self)
		}
		file := self.Object().(T)
		if err := file.requireOpen(m); err != nil {
			return absent, err
		}
		line, err := readLine(file, m, -1)
		if err != nil {
			return absent, err
		}
		if length, _ := line.Type().Len(m, line); length == 0 {
			return absent, nil
		}
		return line, nil
	}
}

// sized declares a method of an open stream whose one argument is an optional size.
func sized[T openable](name string, fn func(T, *machine, int) (value, error)) object.Func {
	return method(name+"(size=, /)", func(self T, m *machine, args object.Args) (value, error) {
		size, err := sizeArgument(m, args)
		if err == nil {
			err = self.requireOpen(m)
		}
		if err != nil {
			return absent, err
		}
		return fn(self, m, size)
	})
}

// callForBytes calls a method that must return a bytes.
func callForBytes(m *machine, file value, name *object.Str, args ...value) ([]byte, error) {
	result, err := object.CallMethod(m, file, name, args...)
	if err != nil {
		return nil, err
	}
	if data, ok := result.Object().(*object.Bytes); ok {
		return object.ViewBytes(data.Data), nil
	}
	return nil, object.Errorf(object.TypeError, "%s() should have returned a bytes object, not '%s'", name.Text(), result.TypeName())
}

func readLineByRead(m *machine, args object.Args) (value, error) {
	limit, err := sizeArgument(m, args[1:])
	if err != nil {
		return absent, err
	}
	var line []byte
	for (limit < 0 || len(line) < limit) && !bytes.HasSuffix(line, []byte{'\n'}) {
		count, err := safeLookahead(m, args[0])
		if err != nil {
			return absent, err
		}
		if limit >= 0 {
			count = min(count, limit-len(line))
		}
		piece, err := callForBytes(m, args[0], nameRead, object.Int(count))
		if err != nil || len(piece) == 0 {
			return adoptBytes(line), err
		}
		if line, err = extend(m, line, piece); err != nil {
			return absent, err
		}
	}
	return adoptBytes(line), nil
}

// safeLookahead returns how many bytes can be read without passing the end of a line.
func safeLookahead(m *machine, file value) (int, error) {
	if peek, err := object.OptionalAttr(m, file, namePeek); peek.IsAbsent() || err != nil {
		return 1, err
	}
	ahead, err := callForBytes(m, file, namePeek, object.Int(1))
	return max(1, len(firstLine(ahead, -1))), err
}

// firstLine returns data up to and including a newline, or its first limit bytes unless that is negative.
func firstLine(data []byte, limit int) []byte {
	data = firstBytes(data, limit)
	if end := bytes.IndexByte(data, '\n'); end >= 0 {
		return data[:end+1]
	}
	return data
}

func firstBytes(data []byte, limit int) []byte {
	if 0 <= limit && limit < len(data) {
		return data[:limit]
	}
	return data
}

func readLines(m *machine, args object.Args) (value, error) {
	hint, err := sizeArgument(m, args[1:])
	if err != nil {
		return absent, err
	}
	if hint <= 0 {
		return object.RefOrError(object.CollectList(m, args[0]))
	}
	lines := object.NewList(nil)
	defer m.Stack.Release(m.Stack.Hold(object.Ref(lines)))
	return object.Ref(lines), object.ForEach(m, args[0], func(line value) error {
		length, err := object.Len(m, line)
		if err == nil {
			err = lines.Append(m, line)
		}
		if hint -= length; hint < 0 && err == nil {
			return object.Break
		}
		return err
	})
}

func writeLines(m *machine, args object.Args) (value, error) {
	if err := checkOpen(m, args[0]); err != nil {
		return absent, err
	}
	write, err := object.GetAttr(m, args[0], nameWrite)
	if err != nil {
		return absent, err
	}
	return none, object.ForEach(m, args[1], func(line value) error {
		_, err := object.Call(m, write, line)
		return err
	})
}

// callReadInto reads by a raw stream's readinto. The count is -1 if it has nothing just now.
func callReadInto(m *machine, raw value, into []byte) (int, error) {
	scratch := object.NewByteArray(make([]byte, len(into)))
	result, err := object.CallMethod(m, raw, nameReadInto, object.Ref(scratch))
	count, err := rawCount(m, result, err, nameReadInto, len(into))
	copy(into[:max(count, 0)], scratch.Data)
	return count, err
}

// rawCount checks what a raw stream says that it has read or written. None becomes -1.
func rawCount(m *machine, result value, err error, name *object.Str, most int) (int, error) {
	if err != nil {
		return 0, err
	}
	if result.IsNone() {
		return -1, nil
	}
	count, err := object.ToInt(m, result)
	if err == nil && (count < 0 || count > most) {
		return 0, object.Errorf(object.OSError, "raw %s() returned invalid length %d (should have been between 0 and %d)", name.Text(), count, most)
	}
	return count, err
}

func readByReadInto(m *machine, args object.Args) (value, error) {
	size, err := sizeArgument(m, args[1:])
	if err != nil {
		return absent, err
	}
	if size < 0 {
		return object.CallMethod(m, args[0], nameReadAll)
	}
	if err := m.Charge(size, 2); err != nil {
		return absent, err
	}
	data := make([]byte, size)
	count, err := callReadInto(m, args[0], data)
	if count < 0 {
		return none, err
	}
	return adoptBytes(data[:count]), err
}

func readAllByRead(m *machine, args object.Args) (value, error) {
	var all []byte
	for {
		result, err := object.CallMethod(m, args[0], nameRead, object.Int(defaultBufferSize))
		if err != nil || result.IsNone() && all == nil {
			return result, err
		}
		piece, ok := result.Object().(*object.Bytes)
		if !ok && !result.IsNone() {
			return absent, object.Errorf(object.TypeError, "read() should return bytes")
		}
		if !ok || piece.Data == "" {
			return adoptBytes(all), nil
		}
		if all, err = extend(m, all, object.ViewBytes(piece.Data)); err != nil {
			return absent, err
		}
	}
}

func readIntoBy(signature string, read *object.Str) object.Func {
	return object.Fn(signature, func(m *machine, args object.Args) (value, error) {
		into, err := writableBuffer(args[1])
		if err != nil {
			return absent, err
		}
		data, err := callForBytes(m, args[0], read, object.Int(len(into)))
		if len(data) > len(into) {
			return absent, object.Errorf(object.ValueError, "read() returned too much data: %d bytes requested, %d returned", len(into), len(data))
		}
		return object.Int(copy(into, data)), err
	})
}
