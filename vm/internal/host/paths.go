package host

import (
	"io/fs"
	"os"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/codecs"
)

// This file turns the paths, flags and modes of Python code into those that Files takes.

var nameFSPath = object.Name("__fspath__")

// FSPath is os.fspath: the result is a str or a bytes.
func FSPath(m *object.Machine, v object.Value) (object.Value, error) {
	if isStrOrBytes(v) {
		return v, nil
	}
	if !IsPath(v) {
		return object.Absent, object.Errorf(object.TypeError, "expected str, bytes or os.PathLike object, not %s", v.Type().Name)
	}
	path, err := object.CallSpecial(m, v, nameFSPath)
	if err == nil && !isStrOrBytes(path) {
		err = object.Errorf(object.TypeError, "expected %s.__fspath__() to return str or bytes, not %s", v.Type().Name, path.Type().Name)
	}
	return path, err
}

// IsPath reports whether v is a str, a bytes or an os.PathLike.
func IsPath(v object.Value) bool {
	if isStrOrBytes(v) {
		return true
	}
	method := v.Type().Lookup(nameFSPath)
	return !method.IsAbsent() && !method.IsNone()
}

func isStrOrBytes(v object.Value) bool {
	return v.IsInstance(object.StrType) || v.IsInstance(object.BytesType)
}

// A Path is a file's name in both worlds.
type Path struct {
	Name  string       // for Files
	Value object.Value // the str or bytes, for errors
}

// PathOf converts a str, a bytes or an os.PathLike.
func PathOf(m *object.Machine, v object.Value) (path Path, err error) {
	if path.Value, err = FSPath(m, v); err != nil {
		return path, err
	}
	var name []byte
	if s, ok := path.Value.Str(); ok {
		name, err = codecs.Encode(m, s, "utf-8", "surrogateescape")
	} else {
		name, err = object.BytesLike(path.Value)
	}
	if path.Name = string(name); strings.Contains(path.Name, "\x00") {
		err = object.Errorf(object.ValueError, "embedded null byte")
	}
	return path, err
}

// Like returns a name that came from Files as a str or a bytes, whichever the path was.
func (p Path) Like(name string) object.Value {
	if p.Value.IsInstance(object.BytesType) {
		return object.NewBytes(name)
	}
	return object.Ref(object.ForeignStr(name))
}

// OpenFlags are the flags of os.open that every system has.
var OpenFlags = []struct {
	Name  string
	Value int
}{
	{"O_RDONLY", os.O_RDONLY}, {"O_WRONLY", os.O_WRONLY}, {"O_RDWR", os.O_RDWR}, {"O_APPEND", os.O_APPEND},
	{"O_CREAT", os.O_CREATE}, {"O_EXCL", os.O_EXCL}, {"O_SYNC", os.O_SYNC}, {"O_TRUNC", os.O_TRUNC},
}

// modeBits pairs the bits of st_mode, beyond the permissions, with Go's.
var modeBits = []struct {
	posix int
	mode  fs.FileMode
}{
	{0o4000, fs.ModeSetuid}, {0o2000, fs.ModeSetgid}, {0o1000, fs.ModeSticky},
}

var fileTypes = map[fs.FileMode]int{
	0: 0o100000, fs.ModeDir: 0o040000, fs.ModeSymlink: 0o120000, fs.ModeNamedPipe: 0o010000,
	fs.ModeSocket: 0o140000, fs.ModeDevice: 0o060000, fs.ModeDevice | fs.ModeCharDevice: 0o020000,
}

// FileMode converts the permissions in an st_mode.
func FileMode(posix int) fs.FileMode {
	mode := fs.FileMode(posix) & fs.ModePerm
	for _, bit := range modeBits {
		if posix&bit.posix != 0 {
			mode |= bit.mode
		}
	}
	return mode
}

// PosixMode returns a file's type and permissions as an st_mode.
func PosixMode(mode fs.FileMode) int {
	posix := fileTypes[mode.Type()] | int(mode.Perm())
	for _, bit := range modeBits {
		if mode&bit.mode != 0 {
			posix |= bit.posix
		}
	}
	return posix
}
