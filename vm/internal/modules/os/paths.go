package os

import (
	"io/fs"
	"strings"
	"time"

	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
)

// This file holds the functions that take paths.

func pathFunctions() []object.Func {
	return []object.Func{
		object.Fn("fspath(path)", func(m *machine, args object.Args) (value, error) { return host.FSPath(m, args[0]) }),
		object.Fn("getcwd()", func(m *machine, _ object.Args) (value, error) {
			folder, err := host.FilesOf(m).Getwd()
			return object.Ref(object.ForeignStr(folder)), host.OSError(err)
		}),
		object.Fn("stat(path, *, dir_fd=, follow_symlinks=)", stat),
		onPath("lstat(path, *, dir_fd=)", func(c call) (value, error) { return described(c.files.Lstat(c.path.Name)) }),
		onPath("mode_of(path, follow_symlinks, /)", modeOf),
		onPath("listdir(path=)", func(c call) (value, error) { return list(c, false) }),
		onPath("list_with_types(path, /)", func(c call) (value, error) { return list(c, true) }),
		onPath("readlink(path, *, dir_fd=)", func(c call) (value, error) {
			target, err := c.files.ReadLink(c.path.Name)
			return c.path.Like(target), err
		}),
		onPath("chdir(path)", func(c call) (value, error) { return none, c.files.Chdir(c.path.Name) }),
		onPath("mkdir(path, mode=, *, dir_fd=)", func(c call) (value, error) { return c.withMode(c.files.Mkdir) }),
		onPath("chmod(path, mode, *, dir_fd=)", func(c call) (value, error) { return c.withMode(c.files.Chmod) }),
		onPath("remove(path, *, dir_fd=)", func(c call) (value, error) { return remove(c, false) }),
		onPath("unlink(path, *, dir_fd=)", func(c call) (value, error) { return remove(c, false) }),
		onPath("rmdir(path, *, dir_fd=)", func(c call) (value, error) { return remove(c, true) }),
		onPath("set_times(path, accessed_ns, modified_ns, /)", setTimes),
		onPath("open(path, flags, mode=, *, dir_fd=)", open),
		onTwoPaths("rename(src, dst)", host.Files.Rename),
		onTwoPaths("replace(src, dst)", host.Files.Rename),
		onTwoPaths("link(src, dst)", host.Files.Link),
		onTwoPaths("symlink(src, dst, target_is_directory=)", host.Files.Symlink),
	}
}

// A call is one of a function whose first argument is a path.
type call struct {
	m     *machine
	files host.Files
	path  host.Path
	args  object.Args
}

// onPath declares such a function. An error from the files becomes an OSError that names the path.
func onPath(signature string, do func(call) (value, error)) object.Func {
	name, _, _ := strings.Cut(signature, "(")
	takesDirFD := strings.HasSuffix(signature, "dir_fd=)")
	last := strings.Count(signature, ",") - 1 // the * is not a parameter
	return object.Fn(signature, func(m *machine, args object.Args) (value, error) {
		if takesDirFD && args.Given(last) {
			return absent, noDirFD(name)
		}
		given := args.Opt(0)
		if name == "listdir" && !args.Given(0) {
			given = object.String(".")
		}
		path, err := pathArgument(m, given, name, "path")
		if err != nil {
			return absent, err
		}
		result, err := do(call{m, host.FilesOf(m), path, args})
		if stop, ok := err.(passedOn); ok {
			return result, stop.error
		}
		return result, host.OSError(err, path.Value)
	})
}

// passedOn wraps an error that comes from the machine, not from the files. It may wrap nil.
type passedOn struct{ error }

func noDirFD(function string) error {
	return object.Errorf(object.NotImplementedError, "%s: dir_fd unavailable on this platform", function)
}

func pathArgument(m *machine, v value, function, parameter string) (host.Path, error) {
	if !host.IsPath(v) {
		kinds := "string, bytes or os.PathLike"
		if function == "stat" {
			kinds = "string, bytes, os.PathLike or integer"
		}
		return host.Path{}, object.Errorf(object.TypeError, "%s: %s should be %s, not %s", function, parameter, kinds, v.Type().Name)
	}
	return host.PathOf(m, v)
}

func onTwoPaths(signature string, do func(host.Files, string, string) error) object.Func {
	name, _, _ := strings.Cut(signature, "(")
	return object.Fn(signature, func(m *machine, args object.Args) (value, error) {
		from, err := pathArgument(m, args[0], name, "src")
		if err != nil {
			return absent, err
		}
		to, err := pathArgument(m, args[1], name, "dst")
		if err != nil {
			return absent, err
		}
		return none, host.OSError(do(host.FilesOf(m), from.Name, to.Name), from.Value, to.Value)
	})
}

func (c call) mode(i int) (fs.FileMode, error) {
	mode, err := object.ToInt(c.m, c.args.Or(i, object.Int(0o777)))
	return host.FileMode(mode), err
}

func (c call) withMode(do func(string, fs.FileMode) error) (value, error) {
	mode, err := c.mode(1)
	if err != nil {
		return absent, passedOn{err}
	}
	return none, do(c.path.Name, mode)
}

func open(c call) (value, error) {
	flags, err := object.ToInt(c.m, c.args[1])
	if err != nil {
		return absent, passedOn{err}
	}
	mode, err := c.mode(2)
	if err != nil {
		return absent, passedOn{err}
	}
	fd, err := host.Open(c.m, c.path, flags, mode)
	return object.Int(fd), passedOn{err}
}

func statter(files host.Files, follow bool) func(string) (fs.FileInfo, error) {
	if follow {
		return files.Stat
	}
	return files.Lstat
}

func stat(m *machine, args object.Args) (value, error) {
	if args.Given(1) {
		return absent, noDirFD("stat")
	}
	if object.HasIndex(args[0]) {
		return onDescriptor(fstat)(m, args)
	}
	follow, err := object.Truth(m, args.Or(2, object.True))
	if err != nil {
		return absent, err
	}
	path, err := pathArgument(m, args[0], "stat", "path")
	if err != nil {
		return absent, err
	}
	result, err := described(statter(host.FilesOf(m), follow)(path.Name))
	return result, host.OSError(err, path.Value)
}

// modeOf returns st_mode, or None if there is no such file. It makes exists and isdir cheap.
func modeOf(c call) (value, error) {
	info, err := statter(c.files, c.args[1] == object.True)(c.path.Name)
	if err != nil {
		return none, nil
	}
	return object.Int(host.PosixMode(info.Mode())), nil
}

// list returns the names in a folder, in order, each perhaps paired with the type bits of its st_mode.
func list(c call, withTypes bool) (value, error) {
	entries, err := c.files.ReadDir(c.path.Name)
	if err != nil {
		return absent, err
	}
	const entrySize = 128
	items := make([]value, len(entries))
	for i, entry := range entries {
		if items[i] = c.path.Like(entry.Name()); withTypes {
			items[i] = object.TupleOf(items[i], object.Int(host.PosixMode(entry.Type())))
		}
	}
	return object.Ref(object.NewList(items)), passedOn{c.m.Charge(len(items), entrySize)}
}

// remove tells files from folders, which Files.Remove does not.
func remove(c call, folder bool) (value, error) {
	info, err := c.files.Lstat(c.path.Name)
	switch {
	case err != nil:
		return absent, err
	case folder && !info.IsDir():
		return absent, host.ENOTDIR
	case !folder && info.IsDir():
		return absent, host.EISDIR
	}
	return none, c.files.Remove(c.path.Name)
}

func setTimes(c call) (value, error) {
	accessed, accessedFits := c.args[1].Int64()
	modified, modifiedFits := c.args[2].Int64()
	if !accessedFits || !modifiedFits {
		return absent, passedOn{object.Errorf(object.OverflowError, "timestamp out of range for platform time_t")}
	}
	return none, c.files.Chtimes(c.path.Name, time.Unix(0, accessed), time.Unix(0, modified))
}
