// Package host is a machine's only way to the world outside it. Files, the environment and the
// standard streams are all reached through one Host, so an embedder grants each or withholds it in
// one place.
package host

import (
	"cmp"
	"context"
	"io"
	"io/fs"
	"time"

	"github.com/ouro/ouro/vm/internal/object"
)

// A Host is what a machine has been granted. Whatever is nil is withheld.
type Host struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Files          Files
	Environment    []string // as "KEY=value"
	Executable     string   // the command that runs Python programs as this machine does

	// Context is that of the call into the machine that is under way. Whatever blocks must also
	// wait on it, and on Interrupted, as Wait does.
	Context context.Context

	// Interrupted holds a token from the time the user presses Ctrl-C until the machine notices.
	Interrupted chan struct{}

	buffers     []Buffer
	descriptors descriptorTable
}

// Of returns a machine's host.
func Of(m *object.Machine) *Host { return object.StateOf[Host](m) }

// Interrupt makes the machine raise KeyboardInterrupt. Any goroutine may call it.
func (h *Host) Interrupt() {
	select {
	case h.Interrupted <- struct{}{}:
	default:
	}
}

// Wait blocks until done is closed or receives, unless the machine is cancelled or interrupted first.
func Wait[T any](m *object.Machine, done <-chan T) (result T, err error) {
	h := Of(m)
	select {
	case result = <-done:
		return result, nil
	case <-h.Context.Done():
		return result, m.Refuel() // the supervisor says why
	case <-h.Interrupted:
		return result, object.NewException(object.KeyboardInterrupt)
	}
}

// Close flushes and closes the files that are still open. It returns the first error.
func (h *Host) Close(m *object.Machine) error { return cmp.Or(h.flushAll(m), h.closeFiles()) }

// Files is a file system. Errors are those of package os: they wrap a syscall.Errno or an fs.Err value.
type Files interface {
	Open(name string, flag int, mode fs.FileMode) (File, error) // flag is as for os.OpenFile
	Stat(name string) (fs.FileInfo, error)
	Lstat(name string) (fs.FileInfo, error)
	ReadDir(name string) ([]fs.DirEntry, error)
	ReadLink(name string) (string, error)
	Getwd() (string, error)

	Chdir(name string) error
	Mkdir(name string, mode fs.FileMode) error
	Remove(name string) error // a file or an empty folder
	Rename(from, to string) error
	Symlink(target, name string) error
	Link(target, name string) error
	Chmod(name string, mode fs.FileMode) error
	Chtimes(name string, accessed, modified time.Time) error
}

// A File is an open file. One that can be written, sought or truncated has those methods too.
type File = fs.File
