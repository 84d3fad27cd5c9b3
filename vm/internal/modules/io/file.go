package io

import (
	"fmt"
	"io"
	"os"
	"strings"
	"weak"

	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
)

// A file is a FileIO: one of the machine's descriptors, unbuffered.
type file struct {
	base
	access
	fd      int
	open    bool
	closeFD bool
}

// An access is what a mode string asks for.
type access struct {
	kind               byte // 'r', 'w', 'a' or 'x'
	readable, writable bool
}

func accessOf(kind byte, update bool) access {
	return access{kind, kind == 'r' || update, kind != 'r' || update}
}

func (a access) flags() int {
	flags := os.O_RDONLY
	if a.writable {
		flags = os.O_WRONLY
		if a.readable {
			flags = os.O_RDWR
		}
	}
	switch a.kind {
	case 'w':
		flags |= os.O_CREATE | os.O_TRUNC
	case 'a':
		flags |= os.O_CREATE | os.O_APPEND
	case 'x':
		flags |= os.O_CREATE | os.O_EXCL
	}
	return flags
}

func (a access) String() string {
	switch {
	case !a.readable || !a.writable:
		return string(rune(a.kind)) + "b"
	case a.kind == 'w':
		return "rb+"
	}
	return string(rune(a.kind)) + "b+"
}

const oneKindMessage = "Must have exactly one of create/read/write/append mode and at most one plus"

func parseRawMode(mode string) (access, error) {
	if strings.Trim(mode, "rwaxb+") != "" {
		return access{}, valueError("invalid mode: " + mode)
	}
	kinds := strings.Trim(mode, "b+")
	if len(kinds) != 1 || strings.Count(mode, "+") > 1 {
		return access{}, valueError(oneKindMessage)
	}
	return accessOf(kinds[0], strings.Contains(mode, "+")), nil
}

func defineFile() {
	slots := constructor("FileIO(file, mode=, closefd=, opener=)", (*file).initialise)
	slots.Repr = reprFile
	fileType.Define(object.Definition{
		Doc:   "A file without a buffer.",
		Slots: slots,
		Methods: []object.Func{
			sized("read", (*file).read), unpicklable,
			whileOpen("readall()", func(f *file, m *machine, _ object.Args) (value, error) { return f.read(m, -1) }),
			whileOpen("readinto(buffer, /)", (*file).readInto),
			whileOpen("write(data, /)", (*file).write),
			whileOpen("seek(pos, whence=, /)", (*file).seek),
			whileOpen("tell()", func(f *file, m *machine, _ object.Args) (value, error) {
				position, err := f.seekTo(m, 0, io.SeekCurrent)
				return object.Int(position), err
			}),
			whileOpen("truncate(size=, /)", (*file).truncate),
			whileOpen("readable()", func(f *file, _ *machine, _ object.Args) (value, error) { return object.Bool(f.readable), nil }),
			whileOpen("writable()", func(f *file, _ *machine, _ object.Args) (value, error) { return object.Bool(f.writable), nil }),
			whileOpen("seekable()", func(f *file, m *machine, _ object.Args) (value, error) {
				_, err := f.seekTo(m, 0, io.SeekCurrent)
				return object.Bool(err == nil), nil
			}),
			whileOpen("fileno()", func(f *file, _ *machine, _ object.Args) (value, error) { return object.Int(f.fd), nil }),
			whileOpen("isatty()", func(f *file, m *machine, _ object.Args) (value, error) { return object.Bool(f.isTerminal(m)), nil }),
			method("close()", (*file).close),
		},
		Getters: []object.Getter{
			getter("closed", func(f *file, _ *machine) (value, error) { return object.Bool(!f.open), nil }),
			getter("closefd", func(f *file, _ *machine) (value, error) { return object.Bool(f.closeFD), nil }),
			getter("mode", func(f *file, _ *machine) (value, error) { return object.String(f.access.String()), nil }),
		},
	})
}

func (f *file) initialise(m *machine, args object.Args) error {
	mode, err := object.StrArgument(args.Or(1, object.String("r")), "FileIO() argument 'mode'")
	if err != nil {
		return err
	}
	wanted, err := parseRawMode(mode.Text())
	if err != nil {
		return err
	}
	closeFD, err := object.Truth(m, args.Or(2, object.True))
	if err == nil {
		err = f.release(m)
	}
	if err != nil {
		return err
	}
	return f.attach(m, args[0], wanted, closeFD, args.Or(3, none))
}

// attach opens a path, or takes over a descriptor.
func (f *file) attach(m *machine, name value, wanted access, closeFD bool, opener value) error {
	h, borrowed := host.Of(m), object.HasIndex(name)
	fd, err := descriptorFor(m, name, wanted, closeFD, opener)
	if err != nil {
		return err
	}
	handle, err := h.Handle(fd)
	if err != nil {
		return err
	}
	if handle.Type().IsDir() {
		if !borrowed {
			_ = h.CloseDescriptor(fd) // nothing has been written
		}
		return host.OSError(host.EISDIR, name)
	}
	f.access, f.fd, f.open, f.closed, f.closeFD = wanted, fd, true, false, closeFD
	if closeFD {
		owner := weak.Make(f)
		h.CloseWhenDropped(fd, func() bool { return owner.Value() != nil })
	}
	if wanted.kind == 'a' {
		_, _ = handle.Seek(0, io.SeekEnd) // a pipe is at its end already
	}
	return object.SetAttr(m, object.Ref(f), nameName, name)
}

func descriptorFor(m *machine, name value, wanted access, closeFD bool, opener value) (int, error) {
	if object.HasIndex(name) {
		fd, err := object.ToInt(m, name)
		if fd < 0 {
			return 0, valueError("negative file descriptor")
		}
		return fd, err
	}
	path, err := host.PathOf(m, name)
	switch {
	case err != nil:
		return 0, err
	case !closeFD:
		return 0, valueError("Cannot use closefd=False with file name")
	case opener.IsNone():
		return host.Open(m, path, wanted.flags(), 0o666)
	}
	result, err := object.Call(m, opener, name, object.Int(wanted.flags()))
	switch {
	case err != nil:
		return 0, err
	case !result.IsInt():
		return 0, object.Errorf(object.TypeError, "expected integer from opener")
	case result.Int() < 0:
		return 0, object.Errorf(object.ValueError, "opener returned %d", result.Int())
	}
	return int(result.Int()), nil
}

func (f *file) requireOpen(*machine) error {
	if !f.open {
		return valueError(closedMessage)
	}
	return nil
}

func (f *file) handle(m *machine) (*host.Handle, error) {
	if err := f.requireOpen(m); err != nil {
		return nil, err
	}
	return host.Of(m).Handle(f.fd)
}

func (f *file) release(m *machine) error {
	wasOpen := f.open
	if f.open = false; wasOpen && f.closeFD {
		return host.Of(m).CloseDescriptor(f.fd)
	}
	return nil
}

func (f *file) close(m *machine, _ object.Args) (value, error) {
	_, err := closeBase(f, m, nil)
	return none, chain(err, f.release(m))
}

func (f *file) isTerminal(m *machine) bool {
	handle, err := f.handle(m)
	return err == nil && handle.IsTerminal()
}

func (f *file) readSome(m *machine, into []byte) (int, error) {
	handle, err := f.handle(m)
	if err != nil {
		return 0, err
	}
	if !f.readable {
		return 0, unsupported("File not open for reading")
	}
	if err := m.Tick(1 + min(len(into), defaultBufferSize)/64); err != nil {
		return 0, err
	}
	return handle.Read(m, into)
}

// remaining returns how many bytes are left in a regular file, and otherwise 0.
func (f *file) remaining(m *machine) int {
	handle, err := f.handle(m)
	if err != nil || !handle.Type().IsRegular() {
		return 0
	}
	info, err := handle.Stat()
	if err != nil {
		return 0
	}
	position, _ := handle.Seek(0, io.SeekCurrent) // on failure, the whole size is a fair guess
	return int(min(max(info.Size()-position, 0), object.MaxLength))
}

// appendRest adds all that is left of the file to data.
func (f *file) appendRest(m *machine, data []byte) ([]byte, error) {
	data, err := reserve(m, data, max(f.remaining(m)+1, 512))
	for err == nil {
		var count int
		if count, err = f.readSome(m, data[len(data):cap(data)]); count == 0 {
			break
		}
		data, err = reserve(m, data[:len(data)+count], 1)
	}
	return data, err
}

func (f *file) read(m *machine, size int) (value, error) {
	if size < 0 {
		data, err := f.appendRest(m, nil)
		return adoptBytes(data), err
	}
	data, err := reserve(m, nil, size)
	if err != nil {
		return absent, err
	}
	count, err := f.readSome(m, data[:size])
	return adoptBytes(data[:count]), err
}

func (f *file) readInto(m *machine, args object.Args) (value, error) {
	into, err := writableBuffer(args[0])
	if err != nil {
		return absent, err
	}
	count, err := f.readSome(m, into)
	return object.Int(count), err
}

func (f *file) writeAll(m *machine, data []byte) (int, error) {
	handle, err := f.handle(m)
	if err != nil {
		return 0, err
	}
	if !f.writable {
		return 0, unsupported("File not open for writing")
	}
	return handle.Write(m, data)
}

func (f *file) write(m *machine, args object.Args) (value, error) {
	data, err := object.BytesLike(args[0])
	if err != nil {
		return absent, err
	}
	count, err := f.writeAll(m, data)
	return object.Int(count), err
}

func (f *file) seekTo(m *machine, offset int64, whence int) (int64, error) {
	handle, err := f.handle(m)
	if err != nil {
		return 0, err
	}
	return handle.Seek(offset, whence)
}

func (f *file) seek(m *machine, args object.Args) (value, error) {
	offset, whence, err := seekArguments(m, args)
	if err != nil {
		return absent, err
	}
	position, err := f.seekTo(m, int64(offset), whence)
	return object.Int(position), err
}

func (f *file) truncate(m *machine, args object.Args) (value, error) {
	if !f.writable {
		return absent, unsupported("File not open for writing")
	}
	size, err := f.seekTo(m, 0, io.SeekCurrent)
	if args.Given(0) {
		var wanted int
		wanted, err = object.ToInt(m, args[0])
		size = int64(wanted)
	}
	if err != nil {
		return absent, err
	}
	handle, err := f.handle(m)
	if err != nil {
		return absent, err
	}
	return object.Int(size), handle.Truncate(size)
}

func reprFile(m *machine, self value) (string, error) {
	f := self.Object().(*file)
	if !f.open {
		return "<" + self.TypeName() + " [closed]>", nil
	}
	name, err := describeAttribute(m, self, nameName)
	if name == "" {
		name = fmt.Sprint(" fd=", f.fd)
	}
	closeFD, _ := object.Repr(m, object.Bool(f.closeFD))
	return fmt.Sprintf("<%s%s mode='%s' closefd=%s>", self.TypeName(), name, f.access, closeFD), err
}

// describeAttribute returns " name=value" for a repr, or "" if the stream has no such attribute now.
func describeAttribute(m *machine, self value, name *object.Str) (string, error) {
	attribute, err := object.OptionalAttr(m, self, name)
	if err == nil && attribute.IsAbsent() || object.Raised(err, object.ValueError) {
		return "", nil
	}
	if err != nil {
		return "", err
	}
	text, err := object.Repr(m, attribute)
	return " " + name.Text() + "=" + text, err
}
