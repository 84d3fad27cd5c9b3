package host

import (
	"cmp"
	"io"
	"io/fs"
	"os"
	"runtime"

	"github.com/ouro/ouro/vm/internal/object"
)

// A machine has a table of file descriptors of its own, so a number never reaches a file that the
// machine was not granted. Errors in this file are exceptions.

type descriptor struct {
	handle *Handle     // nil if the number is free
	wanted func() bool // whether the object that would close it is still alive; nil if there is none
}

type descriptorTable struct {
	entries   []descriptor
	firstFree int // no number below this is free
	sweepAt   int // the number at which to look for files that were dropped
}

const (
	firstSweep     = 200 // under the smallest usual limit on open files, which is 256
	maxDescriptors = 1 << 16
)

func (h *Host) table() *descriptorTable {
	t := &h.descriptors
	if t.entries == nil {
		t.sweepAt = firstSweep
		t.entries = []descriptor{
			{handle: &Handle{file: h.Stdin, kind: standardInput, references: 1}},
			{handle: &Handle{file: cmp.Or(h.Stdout, io.Discard), kind: standardOutput, references: 1}},
			{handle: &Handle{file: cmp.Or(h.Stderr, io.Discard), kind: standardError, references: 1}},
		}
	}
	return t
}

func (h *Host) handle(fd int) *Handle {
	if t := h.table(); 0 <= fd && fd < len(t.entries) {
		return t.entries[fd].handle
	}
	return nil
}

// Handle returns the open file that has a descriptor.
func (h *Host) Handle(fd int) (*Handle, error) {
	if handle := h.handle(fd); handle != nil {
		return handle, nil
	}
	return nil, OSError(EBADF)
}

// Open opens a file and returns its descriptor.
func Open(m *object.Machine, path Path, flag int, mode fs.FileMode) (int, error) {
	h, files := Of(m), FilesOf(m)
	if t := h.table(); t.lowestFree() >= t.sweepAt {
		h.closeDropped(m)
	}
	file, err := files.Open(path.Name, flag, mode)
	if err != nil {
		if number, _ := ErrnoOf(err); number == EMFILE {
			h.closeDropped(m)
			file, err = files.Open(path.Name, flag, mode)
		}
	}
	if err != nil {
		return -1, OSError(err, path.Value)
	}
	return h.adopt(file)
}

func (h *Host) adopt(file File) (int, error) {
	fd, err := h.Duplicate(&Handle{file: file}, -1)
	if err != nil {
		_ = file.Close() // nothing has been written
	}
	return fd, err
}

func (t *descriptorTable) lowestFree() int {
	for t.firstFree < len(t.entries) && t.entries[t.firstFree].handle != nil {
		t.firstFree++
	}
	return t.firstFree
}

// Duplicate gives a handle one more descriptor: fd, which is closed first, or if that is negative the
// lowest that is free.
func (h *Host) Duplicate(handle *Handle, fd int) (int, error) {
	t := h.table()
	if fd < 0 {
		fd = t.lowestFree()
	}
	if fd >= maxDescriptors {
		return -1, OSError(EMFILE)
	}
	for fd >= len(t.entries) {
		t.entries = append(t.entries, descriptor{})
	}
	handle.references++
	if old := t.entries[fd].handle; old != nil {
		_ = old.release() // as dup2 does
	}
	t.entries[fd].handle = handle
	return fd, nil
}

// CloseWhenDropped lets the host close a descriptor once wanted reports false.
func (h *Host) CloseWhenDropped(fd int, wanted func() bool) {
	if handle := h.handle(fd); handle != nil && handle.kind == plainFile {
		h.descriptors.entries[fd].wanted = wanted
	}
}

// CloseDescriptor frees a descriptor, and closes its file if it has no other.
func (h *Host) CloseDescriptor(fd int) error {
	handle, err := h.Handle(fd)
	if err != nil {
		return err
	}
	t := h.table()
	t.entries[fd], t.firstFree = descriptor{}, min(t.firstFree, fd)
	return OSError(handle.release())
}

// closeDropped closes the files that the program can no longer reach. Their buffers are empty, or the
// host would be keeping them alive.
func (h *Host) closeDropped(m *object.Machine) {
	m.Engine.ScrubAll()
	m.Stack.Scrub()
	runtime.GC()
	t, open := h.table(), 0
	for fd, entry := range t.entries {
		if entry.wanted != nil && !entry.wanted() {
			_ = h.CloseDescriptor(fd) // there is nobody left to tell
		} else if entry.handle != nil {
			open++
		}
	}
	t.sweepAt = max(firstSweep, 2*open)
}

// closeFiles closes every file but the standard streams, which belong to the embedder.
func (h *Host) closeFiles() (first error) {
	for fd, entry := range h.descriptors.entries {
		if entry.handle != nil && entry.handle.kind == plainFile {
			first = cmp.Or(first, h.CloseDescriptor(fd))
		}
	}
	return first
}

// Pipe returns the descriptors of a new pipe. It takes the operating system's files to make one.
func Pipe(m *object.Machine) (reading, writing int, err error) {
	h := Of(m)
	if h.Files != System() {
		return 0, 0, OSError(ErrWithheld)
	}
	reader, writer, err := os.Pipe()
	if err != nil {
		return 0, 0, OSError(err)
	}
	if reading, err = h.adopt(reader); err != nil {
		_ = writer.Close() // nothing has been written
		return 0, 0, err
	}
	writing, err = h.adopt(writer)
	return reading, writing, err
}
