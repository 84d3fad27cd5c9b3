package host

import (
	"bytes"
	"io"
	"io/fs"
	"strings"
	"syscall"

	"golang.org/x/term"

	"github.com/ouro/ouro/vm/internal/object"
)

// A Handle is an open file or a standard stream. Its methods return exceptions.
type Handle struct {
	file       any // it can do whatever it has the methods for; nil is an empty input
	kind       handleKind
	references int

	examined bool
	mode     fs.FileMode
	reading  chan readResult // a read that was abandoned, and may still deliver
	surplus  []byte          // what such a read gave beyond what the next one wanted
}

type handleKind uint8

const (
	plainFile handleKind = iota
	standardInput
	standardOutput
	standardError
)

type readResult struct {
	data []byte
	err  error
}

// largestTransfer keeps one system call short, so that limits are looked at in between.
const largestTransfer = 1 << 20

func (f *Handle) release() error {
	if f.references--; f.references == 0 && f.kind == plainFile {
		return f.file.(File).Close()
	}
	return nil
}

// Stat describes the file.
func (f *Handle) Stat() (fs.FileInfo, error) {
	file, ok := f.file.(File)
	if !ok {
		return nil, OSError(ENOTSUP)
	}
	info, err := file.Stat()
	return info, OSError(err)
}

// Type returns the kind of file. A stream that cannot say passes for a pipe.
func (f *Handle) Type() fs.FileMode {
	if !f.examined {
		f.examined, f.mode = true, fs.ModeNamedPipe
		if info, err := f.Stat(); err == nil {
			f.mode = info.Mode().Type()
		}
	}
	return f.mode
}

func (f *Handle) mayBlock() bool {
	switch f.file.(type) {
	case *strings.Reader, *bytes.Reader, *bytes.Buffer:
		return false
	}
	return !f.Type().IsRegular()
}

// Read reads some bytes, or none at the end. Cancellation or Ctrl-C ends a wait for them.
func (f *Handle) Read(m *object.Machine, into []byte) (int, error) {
	if f.file == nil || len(into) == 0 {
		return 0, nil
	}
	reader, ok := f.file.(io.Reader)
	if !ok {
		return 0, OSError(EBADF)
	}
	if f.kind == standardInput {
		Of(m).settle(m, standardOutput)
		Of(m).settle(m, standardError)
	}
	if f.mayBlock() {
		return f.readAside(m, reader, into[:min(len(into), largestTransfer)])
	}
	for total := 0; ; {
		count, err := readSome(reader, into[total:min(len(into), total+largestTransfer)])
		if total += count; count < largestTransfer || total == len(into) {
			return total, OSError(err)
		}
		if err := m.Tick(count / 64); err != nil {
			return total, err
		}
	}
}

func readSome(reader io.Reader, into []byte) (int, error) {
	count, err := io.ReadAtLeast(reader, into, 1)
	if err == io.EOF {
		return 0, nil
	}
	return count, err
}

// readAside reads in another goroutine. If the wait is cut short, the next read takes it up again, so
// no input is lost.
func (f *Handle) readAside(m *object.Machine, reader io.Reader, into []byte) (int, error) {
	if len(f.surplus) == 0 {
		if f.reading == nil {
			done, data := make(chan readResult, 1), make([]byte, len(into))
			f.reading = done
			go func() {
				count, err := readSome(reader, data)
				done <- readResult{data[:count], err}
			}()
		}
		result, err := Wait(m, f.reading)
		if err != nil {
			return 0, err
		}
		if f.reading, f.surplus = nil, result.data; result.err != nil {
			return 0, OSError(result.err)
		}
	}
	count := copy(into, f.surplus)
	f.surplus = f.surplus[count:]
	return count, nil
}

// Write writes all of data, and returns how much it wrote before any error.
func (f *Handle) Write(m *object.Machine, data []byte) (written int, err error) {
	writer, ok := f.file.(io.Writer)
	if !ok || f.kind == standardInput {
		return 0, OSError(EBADF)
	}
	if f.kind == standardError {
		Of(m).settle(m, standardOutput)
	}
	for written < len(data) {
		count, err := writer.Write(data[written:min(len(data), written+largestTransfer)])
		if written += count; err != nil {
			return written, OSError(err)
		}
		if count == 0 {
			return written, OSError(io.ErrShortWrite)
		}
		if written < len(data) {
			if err := m.Tick(count / 64); err != nil {
				return written, err
			}
		}
	}
	return written, nil
}

// Seek moves to an offset, as io.Seeker does.
func (f *Handle) Seek(offset int64, whence int) (int64, error) {
	seeker, ok := f.file.(io.Seeker)
	if !ok {
		return 0, OSError(ESPIPE)
	}
	position, err := seeker.Seek(offset, whence)
	return position, OSError(err)
}

// Truncate sets the file's size.
func (f *Handle) Truncate(size int64) error {
	if file, ok := f.file.(interface{ Truncate(int64) error }); ok {
		return OSError(file.Truncate(size))
	}
	return OSError(EINVAL)
}

// Sync waits until what was written is on the disk.
func (f *Handle) Sync() error {
	if file, ok := f.file.(interface{ Sync() error }); ok {
		return OSError(file.Sync())
	}
	return OSError(EINVAL)
}

// Chmod sets the file's permissions.
func (f *Handle) Chmod(mode fs.FileMode) error {
	if file, ok := f.file.(interface{ Chmod(fs.FileMode) error }); ok && f.kind == plainFile {
		return OSError(file.Chmod(mode))
	}
	return OSError(EPERM)
}

// onDevice calls use with the system's descriptor, if the file is a character device.
func (f *Handle) onDevice(use func(fd uintptr)) {
	if file, ok := f.file.(syscall.Conn); ok && f.Type()&fs.ModeCharDevice != 0 {
		if raw, err := file.SyscallConn(); err == nil {
			_ = raw.Control(use) // it fails only if the file is closed, which is no terminal
		}
	}
}

// IsTerminal reports whether the file is a terminal.
func (f *Handle) IsTerminal() (terminal bool) {
	f.onDevice(func(fd uintptr) { terminal = term.IsTerminal(int(fd)) })
	return terminal
}

// TerminalSize returns the size of the terminal that the file is.
func (f *Handle) TerminalSize() (columns, lines int, err error) {
	err = ENOTTY
	f.onDevice(func(fd uintptr) { columns, lines, err = term.GetSize(int(fd)) })
	return columns, lines, OSError(err)
}

// MakeRaw makes the terminal that the file is give each key as it is pressed, until restore is called.
func (f *Handle) MakeRaw() (restore func(), err error) {
	var before *term.State
	err = ENOTTY
	f.onDevice(func(fd uintptr) { before, err = term.MakeRaw(int(fd)) })
	return func() {
		f.onDevice(func(fd uintptr) { _ = term.Restore(int(fd), before) }) // it fails if the terminal has gone
	}, OSError(err)
}
