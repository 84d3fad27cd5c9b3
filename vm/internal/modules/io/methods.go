package io

import "github.com/ouro/ouro/vm/internal/object"

// This file holds what the types share in declaring methods, reading arguments and calling each other.

var (
	nameClose    = object.Name("close")
	nameClosed   = object.Name("closed")
	nameFileno   = object.Name("fileno")
	nameFlush    = object.Name("flush")
	nameIsatty   = object.Name("isatty")
	nameMode     = object.Name("mode")
	nameName     = object.Name("name")
	namePeek     = object.Name("peek")
	nameRead     = object.Name("read")
	nameRead1    = object.Name("read1")
	nameReadable = object.Name("readable")
	nameReadAll  = object.Name("readall")
	nameReadInto = object.Name("readinto")
	nameReadLine = object.Name("readline")
	nameSeek     = object.Name("seek")
	nameSeekable = object.Name("seekable")
	nameTell     = object.Name("tell")
	nameTruncate = object.Name("truncate")
	nameWritable = object.Name("writable")
	nameWrite    = object.Name("write")
)

// method declares a method of the struct T. The arguments that it is given leave out self.
func method[T object.Object](signature string, fn func(T, *machine, object.Args) (value, error)) object.Func {
	return object.Fn(signature, func(m *machine, args object.Args) (value, error) {
		return fn(args[0].Object().(T), m, args[1:])
	})
}

// An openable is a stream that can say why it is not fit for use: closed, detached or never set up.
type openable interface {
	object.Object
	requireOpen(m *machine) error
}

// whileOpen is method for one that needs an open stream.
func whileOpen[T openable](signature string, fn func(T, *machine, object.Args) (value, error)) object.Func {
	return object.Fn(signature, func(m *machine, args object.Args) (value, error) {
		self := args[0].Object().(T)
		if err := self.requireOpen(m); err != nil {
			return absent, err
		}
		return fn(self, m, args[1:])
	})
}

// answer declares a method that gives an open stream's fixed reply.
func answer(signature string, reply value) object.Func {
	return whileOpen(signature, func(openable, *machine, object.Args) (value, error) { return reply, nil })
}

func getter[T object.Object](name string, get func(T, *machine) (value, error)) object.Getter {
	return object.Getter{Name: name, Get: func(m *machine, self value) (value, error) { return get(self.Object().(T), m) }}
}

// constructor returns the New and Init slots of the struct T.
func constructor[T any, P interface {
	*T
	object.Object
}](signature string, initialise func(P, *machine, object.Args) error) object.Slots {
	bind := object.NewSignature(signature).Bind
	return object.Slots{
		New: func(_ *machine, t *object.Type, _ object.Args, _ object.Names) (value, error) {
			return object.Ref(object.Alloc[T, P](t)), nil
		},
		Init: func(m *machine, self value, args object.Args, names object.Names) error {
			args, err := bind(args, names)
			if err != nil {
				return err
			}
			return initialise(self.Object().(P), m, args)
		},
	}
}

// A layer is a stream that stands on another.
type layer interface {
	object.Object
	below() (value, error)
}

// forwarded declares a method, without arguments, that a layer leaves to the stream below.
func forwarded(name *object.Str) object.Func {
	return method(name.Text()+"()", func(self layer, m *machine, _ object.Args) (value, error) {
		return callBelow(m, self, name)
	})
}

func callBelow(m *machine, self layer, name *object.Str, args ...value) (value, error) {
	below, err := self.below()
	if err != nil {
		return absent, err
	}
	return object.CallMethod(m, below, name, args...)
}

func attributeBelow(m *machine, self layer, name *object.Str) (value, error) {
	below, err := self.below()
	if err != nil {
		return absent, err
	}
	return object.GetAttr(m, below, name)
}

func forwardedAttribute(name *object.Str) object.Getter {
	return getter(name.Text(), func(self layer, m *machine) (value, error) { return attributeBelow(m, self, name) })
}

// closeLayer flushes a layer and closes the stream below, even if the flush fails.
func closeLayer(self layer, m *machine, _ object.Args) (value, error) {
	if closed, err := truthOf(m)(attributeBelow(m, self, nameClosed)); closed || err != nil {
		return none, err
	}
	_, flushErr := object.CallMethod(m, object.Ref(self), nameFlush)
	_, err := callBelow(m, self, nameClose)
	return none, chain(flushErr, err)
}

// chain returns the later of two errors, with the earlier as its context.
func chain(earlier, later error) error {
	first, catchable := earlier.(*object.Exception)
	if later == nil || earlier != nil && !catchable {
		return earlier
	}
	if second, ok := later.(*object.Exception); ok && first != nil && first != second {
		second.Context = first
	}
	return later
}

// truthOf returns a function that takes the results of an operation, and gives their truth.
func truthOf(m *machine) func(value, error) (bool, error) {
	return func(v value, err error) (bool, error) {
		if err != nil {
			return false, err
		}
		return object.Truth(m, v)
	}
}

// sizeArgument reads a size that may be None or left out, which gives -1.
func sizeArgument(m *machine, args object.Args) (int, error) {
	if !args.Given(0) {
		return -1, nil
	}
	if !object.HasIndex(args[0]) {
		return 0, object.Errorf(object.TypeError, "argument should be integer or None, not '%s'", args[0].TypeName())
	}
	return object.ToInt(m, args[0])
}

func seekArguments(m *machine, args object.Args) (offset, whence int, err error) {
	if offset, err = object.ToInt(m, args[0]); err == nil {
		whence, err = object.ToInt(m, args.Or(1, object.Int(0)))
	}
	return offset, whence, err
}

func writableBuffer(v value) ([]byte, error) {
	if buffer, ok := v.Object().(object.Buffer); ok {
		if data, writable, err := buffer.Buffer(); writable || err != nil {
			return data, err
		}
	}
	return nil, object.Errorf(object.TypeError, "readinto() argument must be read-write bytes-like object, not %s", v.TypeName())
}

// textOption reads a str argument that may be None or left out.
func textOption(args object.Args, i int, role, fallback string) (string, error) {
	if !args.Given(i) {
		return fallback, nil
	}
	s, ok := args[i].Str()
	if !ok {
		return "", object.Errorf(object.TypeError, "%s must be str or None, not %s", role, args[i].TypeName())
	}
	return s.Text(), nil
}

// reserve returns data with room for more bytes, which have been paid for.
func reserve(m *machine, data []byte, more int) ([]byte, error) {
	if more <= cap(data)-len(data) {
		return data, nil
	}
	if more > object.MaxLength-len(data) {
		return data, object.NewException(object.MemoryError)
	}
	size := max(len(data)+more, min(2*cap(data), object.MaxLength), 64)
	if err := m.Charge(size, 1); err != nil {
		return data, err
	}
	grown, err := object.Regrow(m, data, size)
	if err != nil {
		return data, err
	}
	return grown, nil
}

// extend is append, paid for.
func extend(m *machine, data, more []byte) ([]byte, error) {
	data, err := reserve(m, data, len(more))
	if err != nil {
		return data, err
	}
	return append(data, more...), nil
}

// adoptBytes returns a bytes of data that nothing else refers to.
func adoptBytes(data []byte) value {
	if cap(data) > 2*len(data) {
		return object.NewBytes(string(data))
	}
	return object.NewBytes(object.FreezeBytes(data))
}

func copyBytes(m *machine, data []byte) (value, error) {
	if err := m.Charge(len(data), 1); err != nil {
		return absent, err
	}
	return object.NewBytes(string(data)), nil
}

func unsupported(message string) error { return object.Errorf(unsupportedType, "%s", message) }

func valueError(message string) error { return object.Errorf(object.ValueError, "%s", message) }

const (
	closedMessage        = "I/O operation on closed file"
	uninitialisedMessage = "I/O operation on uninitialized object"
)
