package io

import (
	"io"
	"math"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// A bytesIO is a BytesIO.
type bytesIO struct {
	base
	data     []byte
	position int // it may be past the end
}

// alwaysAble are the methods that the two streams in memory answer alike.
var alwaysAble = []object.Func{
	answer("readable()", object.True), answer("writable()", object.True), answer("seekable()", object.True),
}

func defineBytesIO() {
	slots := constructor("BytesIO(initial_bytes=)", (*bytesIO).initialise)
	slots.Next = nextLine((*bytesIO).readLine)
	bytesIOType.Define(object.Definition{
		Doc:   "A binary stream in memory.",
		Slots: slots,
		Methods: append([]object.Func{
			sized("read", (*bytesIO).read), sized("read1", (*bytesIO).read), sized("readline", (*bytesIO).readLine),
			whileOpen("write(data, /)", (*bytesIO).write),
			whileOpen("seek(pos, whence=, /)", (*bytesIO).seek),
			whileOpen("tell()", func(b *bytesIO, _ *machine, _ object.Args) (value, error) { return object.Int(b.position), nil }),
			whileOpen("truncate(size=, /)", (*bytesIO).truncate),
			whileOpen("getvalue()", func(b *bytesIO, m *machine, _ object.Args) (value, error) { return copyBytes(m, b.data) }),
			whileOpen("getbuffer()", (*bytesIO).getBuffer),
			whileOpen("__getstate__()", (*bytesIO).getState),
			method("__setstate__(state, /)", (*bytesIO).setState),
			method("close()", func(b *bytesIO, _ *machine, _ object.Args) (value, error) {
				b.closed, b.data = true, nil
				return none, nil
			}),
		}, alwaysAble...),
	})
}

func (b *bytesIO) initialise(m *machine, args object.Args) error {
	if b.data, b.position, b.closed = nil, 0, false; !args.Given(0) {
		return nil
	}
	_, err := b.write(m, args)
	b.position = 0
	return err
}

func (b *bytesIO) requireOpen(*machine) error {
	if b.closed {
		return valueError(closedMessage + ".")
	}
	return nil
}

func (b *bytesIO) rest() []byte { return b.data[min(b.position, len(b.data)):] }

func (b *bytesIO) read(m *machine, size int) (value, error) {
	data := firstBytes(b.rest(), size)
	b.position += len(data)
	return copyBytes(m, data)
}

func (b *bytesIO) readLine(m *machine, limit int) (value, error) {
	return b.read(m, len(firstLine(b.rest(), limit)))
}

func (b *bytesIO) write(m *machine, args object.Args) (value, error) {
	data, err := object.BytesLike(args[0])
	if err != nil || len(data) == 0 {
		return object.Int(0), err
	}
	if gap := b.position - len(b.data); gap > 0 {
		if b.data, err = pad(m, b.data, gap); err != nil {
			return absent, err
		}
	}
	if b.data, err = extend(m, b.data, data[copy(b.rest(), data):]); err != nil {
		return absent, err
	}
	b.position += len(data)
	return object.Int(len(data)), m.Tick(len(data) / 64)
}

// pad adds zeros, for a write past the end.
func pad(m *machine, data []byte, count int) ([]byte, error) {
	data, err := reserve(m, data, count)
	if err != nil {
		return data, err
	}
	clear(data[len(data) : len(data)+count])
	return data[:len(data)+count], nil
}

func (b *bytesIO) seek(m *machine, args object.Args) (value, error) {
	offset, whence, err := seekArguments(m, args)
	switch {
	case err != nil:
		return absent, err
	case whence < io.SeekStart || whence > io.SeekEnd:
		return absent, object.Errorf(object.ValueError, "invalid whence (%d, should be 0, 1 or 2)", whence)
	case whence == io.SeekStart && offset < 0:
		return absent, object.Errorf(object.ValueError, "negative seek value %d", offset)
	}
	from := [...]int{0, b.position, len(b.data)}[whence]
	if offset > math.MaxInt-from {
		return absent, object.Errorf(object.OverflowError, "new position too large")
	}
	b.position = max(from+offset, 0)
	return object.Int(b.position), nil
}

// truncationSize reads the argument of truncate, which is the position if it is None or left out.
func truncationSize(m *machine, args object.Args, position int, complaint string) (int, error) {
	if !args.Given(0) {
		return position, nil
	}
	size, err := sizeArgument(m, args)
	if size < 0 {
		return 0, object.Errorf(object.ValueError, "%s %d", complaint, size)
	}
	return size, err
}

func (b *bytesIO) truncate(m *machine, args object.Args) (value, error) {
	size, err := truncationSize(m, args, b.position, "negative size value")
	if err == nil {
		b.data = firstBytes(b.data, size)
	}
	return object.Int(size), err
}

// getBuffer does not stop the stream from growing, as CPython's does: a view that was merely dropped
// would stop it for good. A view follows the contents until they move.
func (b *bytesIO) getBuffer(m *machine, _ object.Args) (value, error) {
	return object.CallImported(m, "builtins", "memoryview", object.Ref(object.NewByteArray(slices.Clip(b.data))))
}

func (b *bytesIO) getState(m *machine, _ object.Args) (value, error) {
	data, err := copyBytes(m, b.data)
	if err != nil {
		return absent, err
	}
	return object.TupleOf(data, object.Int(b.position), ownAttributes(b)), nil
}

func (b *bytesIO) setState(m *machine, args object.Args) (value, error) {
	contents, position, err := restoreState(m, b, args[0], 1)
	if err == nil {
		err = b.initialise(m, contents)
		b.position = position
	}
	return none, err
}

func ownAttributes(s stream) value {
	if attributes := object.CopyOwnAttrs(object.Ref(s)); attributes.Len() > 0 {
		return object.Ref(attributes)
	}
	return none
}

// restoreState takes apart the state of a stream in memory: some arguments for __init__, the position,
// and the attributes, which it sets.
func restoreState(m *machine, s openable, state value, arguments int) (_ object.Args, position int, err error) {
	if err := s.requireOpen(m); err != nil {
		return nil, 0, err
	}
	parts, ok := state.Object().(*object.Tuple)
	if !ok || len(parts.Items) < arguments+2 {
		return nil, 0, object.Errorf(object.TypeError, "%s.__setstate__ argument should be %d-tuple, got %s", s.Type().FullName(), arguments+2, state.TypeName())
	}
	if position, err = object.ToInt(m, parts.Items[arguments]); position < 0 {
		err = valueError("position value cannot be negative")
	}
	if attributes := parts.Items[arguments+1]; err == nil && !attributes.IsNone() {
		own := object.OwnDict(object.Ref(s))
		if ok, err = object.ForEachItem(m, attributes, func(k, v value) error { return own.Set(m, k, v) }); !ok && err == nil {
			err = object.Errorf(object.TypeError, "the last item of state should be a dict, got a %s", attributes.TypeName())
		}
	}
	return parts.Items[:arguments], position, err
}
