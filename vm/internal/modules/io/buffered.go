package io

import (
	"io"

	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
)

// A buffered is a BufferedReader, BufferedWriter or BufferedRandom. At most one of ahead and pending
// is not empty: a write first gives back what was read ahead, and a read first writes what is pending.
type buffered struct {
	base
	raw      value // absent before __init__ and after detach
	file     *file // raw, if it is exactly a FileIO
	detached bool
	size     int

	readable, writable bool

	room     []byte // what ahead lies in
	ahead    []byte // read from raw, and not yet by the program
	pending  []byte // written by the program, and not yet to raw
	listed   bool   // the host knows of pending
	draining bool
}

// largestRoom bounds a read buffer, whatever size was asked for.
const largestRoom = 1 << 20

func defineBuffered() {
	shared := []object.Func{
		forwarded(nameFileno), forwarded(nameIsatty), forwarded(nameSeekable), unpicklable,
		whileOpen("flush()", (*buffered).flush),
		whileOpen("seek(target, whence=, /)", (*buffered).seek),
		whileOpen("tell()", (*buffered).tell),
		whileOpen("truncate(pos=, /)", (*buffered).truncate),
		method("close()", (*buffered).close),
		method("detach()", (*buffered).detach),
	}
	reading := []object.Func{
		forwarded(nameReadable),
		sized("read", (*buffered).read), sized("read1", (*buffered).read1),
		sized("readline", (*buffered).readLine), sized("peek", (*buffered).peek),
	}
	writing := []object.Func{forwarded(nameWritable), method("write(data, /)", (*buffered).write)}
	define := func(t *object.Type, doc string, readable, writable bool) {
		d := object.Definition{Doc: doc, Methods: shared[:len(shared):len(shared)]}
		d.Slots = constructor(t.Name+"(raw, buffer_size=)", func(b *buffered, m *machine, args object.Args) error {
			return b.initialise(m, args, readable, writable)
		})
		d.Repr = func(m *machine, self value) (string, error) {
			name, err := describeAttribute(m, self, nameName)
			return "<" + self.TypeName() + name + ">", err
		}
		d.Getters = []object.Getter{
			forwardedAttribute(nameClosed), forwardedAttribute(nameName), forwardedAttribute(nameMode),
			object.Field("raw", func(b *buffered) value { return object.Args{b.raw}.Or(0, none) }),
		}
		if readable {
			d.Methods, d.Next = append(d.Methods, reading...), nextLine((*buffered).readLine)
		}
		if writable {
			d.Methods = append(d.Methods, writing...)
		}
		t.Define(d)
	}
	define(readerType, "A buffer for reading a raw stream.", true, false)
	define(writerType, "A buffer for writing a raw stream.", false, true)
	define(randomType, "A buffer for reading and writing a raw stream that can seek.", true, true)
}

func (b *buffered) initialise(m *machine, args object.Args, readable, writable bool) error {
	b.raw, b.file, b.detached = absent, nil, false
	size, err := object.ToInt(m, args.Or(1, object.Int(defaultBufferSize)))
	if err == nil && readable && writable {
		err = checkAble(m, args[0], nameSeekable)
	}
	if err == nil && readable {
		err = checkAble(m, args[0], nameReadable)
	}
	if err == nil && writable {
		err = checkAble(m, args[0], nameWritable)
	}
	if err != nil {
		return err
	}
	if size <= 0 {
		return valueError("buffer size must be strictly positive")
	}
	b.discard(m)
	b.attach(args[0], size, readable, writable)
	return nil
}

func (b *buffered) attach(raw value, size int, readable, writable bool) {
	b.raw, b.size, b.readable, b.writable = raw, size, readable, writable
	if raw.Type() == fileType {
		b.file = object.Unchecked[file](raw)
	}
}

func (b *buffered) below() (value, error) {
	switch {
	case b.detached:
		return absent, valueError("raw stream has been detached")
	case b.raw.IsAbsent():
		return absent, valueError(uninitialisedMessage)
	}
	return b.raw, nil
}

func (b *buffered) isOpenFile() bool { return b.file != nil && b.file.open }

func (b *buffered) isClosed(m *machine) (bool, error) {
	if b.file != nil {
		return !b.file.open, nil
	}
	return truthOf(m)(attributeBelow(m, b, nameClosed))
}

func (b *buffered) requireOpen(m *machine) error {
	closed, err := b.isClosed(m)
	if closed {
		return valueError(closedMessage + ".")
	}
	return err
}

// discard forgets what is buffered.
func (b *buffered) discard(m *machine) {
	b.room, b.ahead, b.pending = nil, nil, nil
	b.unlist(m)
}

func (b *buffered) close(m *machine, _ object.Args) (value, error) {
	_, err := closeLayer(b, m, nil)
	if err == nil || object.Raised(err, object.OSError) {
		b.discard(m)
	}
	return none, err
}

func (b *buffered) detach(m *machine, _ object.Args) (value, error) {
	if _, err := object.CallMethod(m, object.Ref(b), nameFlush); err != nil {
		return absent, err
	}
	raw, err := b.below()
	b.raw, b.file, b.detached = absent, nil, true
	b.discard(m)
	return raw, err
}

func (b *buffered) flush(m *machine, _ object.Args) (value, error) {
	if !b.writable {
		return callBelow(m, b, nameFlush)
	}
	return none, b.synchronise(m)
}

// synchronise empties the buffer, which brings raw to the position that the program sees.
func (b *buffered) synchronise(m *machine) error {
	if len(b.ahead) == 0 {
		return b.Drain(m)
	}
	_, err := b.seekRaw(m, -int64(len(b.ahead)), io.SeekCurrent)
	if err == nil {
		b.ahead = nil
	}
	return err
}

func (b *buffered) seekRaw(m *machine, offset int64, whence int) (int64, error) {
	if b.file != nil {
		return b.file.seekTo(m, offset, whence)
	}
	result, err := callBelow(m, b, nameSeek, object.Int(offset), object.Int(whence))
	return rawPosition(m, result, err)
}

func rawPosition(m *machine, result value, err error) (int64, error) {
	if err != nil {
		return 0, err
	}
	position, err := object.ToInt(m, result)
	if position < 0 {
		return 0, object.Errorf(object.OSError, "Raw stream returned invalid position %d", position)
	}
	return int64(position), err
}

func (b *buffered) tell(m *machine, _ object.Args) (value, error) {
	result, err := callBelow(m, b, nameTell)
	position, err := rawPosition(m, result, err)
	return object.Int(max(0, position-int64(len(b.ahead))+int64(len(b.pending)))), err
}

func (b *buffered) seek(m *machine, args object.Args) (value, error) {
	offset, whence, err := seekArguments(m, args)
	if err != nil {
		return absent, err
	}
	if whence < io.SeekStart || whence > io.SeekEnd {
		return absent, object.Errorf(object.ValueError, "whence value %d unsupported", whence)
	}
	if err := b.Drain(m); err != nil {
		return absent, err
	}
	if whence == io.SeekCurrent {
		offset -= len(b.ahead)
	}
	position, err := b.seekRaw(m, int64(offset), whence)
	if err == nil {
		b.ahead = nil
	} else if object.Raised(err, object.OSError) && !b.raw.IsAbsent() {
		if refusal := checkAble(m, b.raw, nameSeekable); refusal != nil {
			return absent, refusal
		}
	}
	return object.Int(position), err
}

func (b *buffered) truncate(m *machine, args object.Args) (value, error) {
	if !b.writable {
		return absent, unsupported("truncate")
	}
	if err := b.synchronise(m); err != nil {
		return absent, err
	}
	return callBelow(m, b, nameTruncate, args.Or(0, none))
}

// Descriptor implements host.Buffer.
func (b *buffered) Descriptor() int {
	if b.isOpenFile() {
		return b.file.fd
	}
	return -1
}

// Drain implements host.Buffer. What could not be written stays pending.
func (b *buffered) Drain(m *machine) error {
	if b.draining {
		return object.Errorf(object.RuntimeError, "reentrant call inside %s", object.Ref(b).TypeName())
	}
	b.draining = true
	count, err := b.writeRaw(m, b.pending)
	b.draining = false
	b.pending = b.pending[:copy(b.pending, b.pending[min(count, len(b.pending)):])]
	if err == nil {
		b.unlist(m)
	}
	return err
}

func (b *buffered) unlist(m *machine) {
	if b.listed {
		b.listed = false
		host.Of(m).Drained(b)
	}
}

func (b *buffered) writeRaw(m *machine, data []byte) (written int, err error) {
	if b.file != nil && len(data) > 0 {
		return b.file.writeAll(m, data)
	}
	for written < len(data) {
		rest, err := copyBytes(m, data[written:])
		if err != nil {
			return written, err
		}
		result, err := callBelow(m, b, nameWrite, rest)
		count, err := rawCount(m, result, err, nameWrite, len(data)-written)
		if err != nil {
			return written, err
		}
		if count < 0 {
			return written, host.OSError(host.EAGAIN)
		}
		written += count
	}
	return written, nil
}

func (b *buffered) write(m *machine, args object.Args) (value, error) {
	if closed, err := b.isClosed(m); err != nil {
		return absent, err
	} else if closed {
		return absent, valueError("write to closed file")
	}
	data, err := object.BytesLike(args[0])
	if err != nil {
		return absent, err
	}
	return object.Int(len(data)), b.put(m, data)
}

// put writes to an open stream.
func (b *buffered) put(m *machine, data []byte) (err error) {
	if b.listed && len(b.pending)+len(data) <= min(b.size, cap(b.pending)) {
		b.pending = append(b.pending, data...)
		return nil
	}
	if err := m.Tick(len(data) / 64); err != nil {
		return err
	}
	if len(b.ahead) > 0 || len(b.pending)+len(data) > b.size {
		if err := b.synchronise(m); err != nil {
			return err
		}
	}
	if len(data) > b.size {
		_, err = b.writeRaw(m, data)
		return err
	}
	if b.pending, err = extend(m, b.pending, data); !b.listed && len(b.pending) > 0 {
		b.listed = true
		host.Of(m).Buffered(b)
	}
	return err
}

// readRaw reads once. The count is 0 at the end, and -1 if the stream has nothing just now.
func (b *buffered) readRaw(m *machine, into []byte) (int, error) {
	if err := b.Drain(m); err != nil {
		return 0, err
	}
	if b.file != nil {
		return b.file.readSome(m, into)
	}
	raw, err := b.below()
	if err != nil {
		return 0, err
	}
	return callReadInto(m, raw, into)
}

// fill reads ahead if nothing is ahead. It returns how much is, or readRaw's 0 or -1.
func (b *buffered) fill(m *machine) (count int, err error) {
	if len(b.ahead) > 0 {
		return len(b.ahead), nil
	}
	size := min(b.size, largestRoom)
	room, err := reserve(m, b.room[:0], size)
	if err != nil {
		return 0, err
	}
	count, err = b.readRaw(m, room[:size])
	b.room, b.ahead = room, room[:max(count, 0)]
	return count, err
}

// take consumes up to limit of the bytes ahead. They are good until the next fill.
func (b *buffered) take(limit int) []byte {
	data := firstBytes(b.ahead, limit)
	b.ahead = b.ahead[len(data):]
	return data
}

func (b *buffered) peek(m *machine, _ int) (value, error) {
	if _, err := b.fill(m); err != nil {
		return absent, err
	}
	return copyBytes(m, b.ahead)
}

func (b *buffered) read1(m *machine, size int) (value, error) {
	if size != 0 {
		if _, err := b.fill(m); err != nil {
			return absent, err
		}
	}
	return copyBytes(m, b.take(size))
}

func (b *buffered) read(m *machine, size int) (value, error) {
	switch {
	case size < -1:
		return absent, valueError("read length must be non-negative or -1")
	case size == -1:
		return b.readAll(m)
	case size <= len(b.ahead):
		return copyBytes(m, b.take(size))
	}
	data, err := extend(m, nil, b.take(-1))
	count := 1
	for err == nil && count > 0 && len(data) < size {
		data, count, err = b.readMore(m, data, size-len(data))
	}
	if count < 0 && len(data) == 0 {
		return none, err
	}
	return adoptBytes(data), err
}

// readMore adds up to wanted bytes to data, when none are ahead. A large read goes round the buffer.
func (b *buffered) readMore(m *machine, data []byte, wanted int) (_ []byte, count int, err error) {
	if wanted < b.size {
		if count, err = b.fill(m); err == nil {
			data, err = extend(m, data, b.take(wanted))
		}
		return data, count, err
	}
	wanted = min(wanted, largestRoom)
	if data, err = reserve(m, data, wanted); err == nil {
		count, err = b.readRaw(m, data[len(data):len(data)+wanted])
	}
	return data[:len(data)+max(count, 0)], count, err
}

func (b *buffered) readAll(m *machine) (value, error) {
	if err := b.Drain(m); err != nil {
		return absent, err
	}
	data, err := extend(m, nil, b.take(-1))
	if err != nil {
		return absent, err
	}
	if b.file != nil {
		data, err = b.file.appendRest(m, data)
		return adoptBytes(data), err
	}
	rest, err := callBelow(m, b, nameReadAll)
	if object.Raised(err, object.AttributeError) && !b.raw.IsAbsent() {
		rest, err = readAllByRead(m, object.Args{b.raw})
	}
	if err != nil || len(data) == 0 {
		return rest, err
	}
	if more, ok := rest.Object().(*object.Bytes); ok {
		data, err = extend(m, data, object.ViewBytes(more.Data))
	}
	return adoptBytes(data), err
}

func (b *buffered) readLine(m *machine, limit int) (value, error) {
	var line []byte
	for limit != 0 {
		if count, err := b.fill(m); count <= 0 || err != nil {
			return adoptBytes(line), err
		}
		piece := b.take(len(firstLine(b.ahead, limit)))
		complete := piece[len(piece)-1] == '\n'
		if complete && line == nil {
			return copyBytes(m, piece)
		}
		var err error
		if line, err = extend(m, line, piece); complete || err != nil {
			return adoptBytes(line), err
		}
		if limit > 0 {
			limit -= len(piece)
		}
	}
	return adoptBytes(line), nil
}
