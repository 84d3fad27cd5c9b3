package host

import (
	_ "embed" // for the table of error numbers
	"errors"
	"io"
	"io/fs"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"syscall"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/exceptions"
)

// An Errno is an error number. The numbers and messages are Linux's on every system, so that a
// program behaves alike on all of them.
type Errno int

// The numbers that Go code names.
const (
	EPERM        Errno = 1
	ENOENT       Errno = 2
	EIO          Errno = 5
	EBADF        Errno = 9
	EAGAIN       Errno = 11
	EACCES       Errno = 13
	EBUSY        Errno = 16
	EEXIST       Errno = 17
	EXDEV        Errno = 18
	ENOTDIR      Errno = 20
	EISDIR       Errno = 21
	EINVAL       Errno = 22
	EMFILE       Errno = 24
	ENOTTY       Errno = 25
	ENOSPC       Errno = 28
	ESPIPE       Errno = 29
	EROFS        Errno = 30
	EPIPE        Errno = 32
	ENAMETOOLONG Errno = 36
	ENOTEMPTY    Errno = 39
	ELOOP        Errno = 40
	EOVERFLOW    Errno = 75
	ENOTSUP      Errno = 95
)

// An ErrnoInfo is an error number's name and message.
type ErrnoInfo struct {
	Number        Errno
	Name, Message string
}

//go:embed errno.txt
var errnoTable string

// Errnos lists the error numbers in order.
var Errnos = sync.OnceValue(func() (all []ErrnoInfo) {
	for line := range strings.Lines(errnoTable) {
		fields := strings.SplitN(strings.TrimSpace(line), " ", 3)
		number, _ := strconv.Atoi(fields[0])
		all = append(all, ErrnoInfo{Errno(number), fields[1], fields[2]})
	}
	return all
})

func (e Errno) Error() string {
	for _, info := range Errnos() {
		if info.Number == e {
			return info.Message
		}
	}
	return "Unknown error " + strconv.Itoa(int(e))
}

// equivalents gives the number for an error from another system or from an fs.FS. The first match wins.
var equivalents = []struct {
	err    error
	number Errno
}{
	{syscall.EPERM, EPERM}, {syscall.ENOENT, ENOENT}, {syscall.EBADF, EBADF}, {syscall.EAGAIN, EAGAIN},
	{syscall.EBUSY, EBUSY}, {syscall.EXDEV, EXDEV}, {syscall.ENOTDIR, ENOTDIR}, {syscall.EISDIR, EISDIR},
	{syscall.EINVAL, EINVAL}, {syscall.EMFILE, EMFILE}, {syscall.ENOSPC, ENOSPC}, {syscall.ESPIPE, ESPIPE},
	{syscall.EROFS, EROFS}, {syscall.EPIPE, EPIPE}, {syscall.ENAMETOOLONG, ENAMETOOLONG},
	{syscall.ENOTEMPTY, ENOTEMPTY}, {syscall.ELOOP, ELOOP},
	{fs.ErrNotExist, ENOENT}, {fs.ErrExist, EEXIST}, {fs.ErrPermission, EACCES}, {fs.ErrInvalid, EINVAL},
	{fs.ErrClosed, EBADF}, {io.ErrClosedPipe, EPIPE}, {errors.ErrUnsupported, ENOTSUP},
}

// The numbers that Windows has for a pipe with no reader.
const windowsBrokenPipe, windowsNoData = 109, 232

// ErrnoOf returns the number for an error, and whether it has one of its own. If not, it is EIO.
func ErrnoOf(err error) (number Errno, known bool) {
	if errors.As(err, &number) {
		return number, true
	}
	var native syscall.Errno
	if errors.As(err, &native) && runtime.GOOS == "linux" {
		return Errno(native), true
	}
	if runtime.GOOS == "windows" && (native == windowsBrokenPipe || native == windowsNoData) {
		return EPIPE, true
	}
	for _, equivalent := range equivalents {
		if errors.Is(err, equivalent.err) {
			return equivalent.number, true
		}
	}
	return EIO, false
}

// OSError turns an error from Files or a File into the exception for it, or nil into nil. There may
// be one or two file names.
func OSError(err error, filenames ...object.Value) error {
	if err == nil {
		return nil
	}
	number, known := ErrnoOf(err)
	message := number.Error()
	if errors.Is(err, ErrWithheld) {
		number, message = EACCES, err.Error()
	} else if !known {
		message = err.Error()
	}
	code, text := object.Int(number), object.Ref(object.ForeignStr(message))
	exception := object.NewException(exceptions.OSErrorFor(int64(number)), code, text)
	exception.With(nameErrno, code).With(nameStrerror, text)
	for i, filename := range filenames {
		exception.With(filenameMembers[i], filename)
	}
	return exception
}

var (
	nameErrno       = object.Name("errno")
	nameStrerror    = object.Name("strerror")
	filenameMembers = [...]*object.Str{object.Name("filename"), object.Name("filename2")}
)
