package host

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// CPython flushes a file when its last reference goes, and programs rely on that. Go's collector
// gives no such moment, so the host holds on to each buffer that has something in it, and empties it
// before anything could notice: when files are next looked at, and when the machine returns to Go.

// A Buffer holds output that has not been written yet.
type Buffer interface {
	// Descriptor returns where the output goes, or -1 if it goes to Python code.
	Descriptor() int
	// Drain writes the output, and on success calls Drained.
	Drain(m *object.Machine) error
}

// Buffered notes that a buffer is no longer empty.
func (h *Host) Buffered(b Buffer) { h.buffers = append(h.buffers, b) }

// Drained undoes Buffered.
func (h *Host) Drained(b Buffer) {
	for i, known := range slices.Backward(h.buffers) {
		if known == b {
			h.buffers = slices.Delete(h.buffers, i, i+1)
			return
		}
	}
}

// Flush empties the buffers of all files and streams, and returns the first error.
func (h *Host) Flush(m *object.Machine) (first error) {
	if len(h.buffers) == 0 {
		return nil
	}
	for _, b := range slices.Clone(h.buffers) {
		if b.Descriptor() < 0 {
			continue
		}
		if err := b.Drain(m); first == nil {
			first = err
		}
	}
	return first
}

// flushAll also empties the buffers that write to Python code. That can fill others, so it repeats,
// but only as often as a sane stack of streams needs.
func (h *Host) flushAll(m *object.Machine) (first error) {
	const deepestStack = 16
	for range deepestStack {
		buffers := h.buffers
		h.buffers = nil
		for _, b := range buffers {
			if err := b.Drain(m); first == nil {
				first = err
			}
		}
	}
	return first
}

// settle empties the buffers of one kind of handle. The program did not ask for that, so a failure is
// left for the next flush to meet and report.
func (h *Host) settle(m *object.Machine, kind handleKind) {
	for i := 0; i < len(h.buffers); i++ {
		b := h.buffers[i]
		if handle := h.handle(b.Descriptor()); handle != nil && handle.kind == kind && b.Drain(m) == nil {
			i--
		}
	}
}

// FilesOf returns a machine's files, with all that it has written to them in place. If files are
// withheld, every operation fails with ErrWithheld.
func FilesOf(m *object.Machine) Files {
	h := Of(m)
	if h.Files == nil {
		return withheld{}
	}
	h.settle(m, plainFile)
	return h.Files
}
