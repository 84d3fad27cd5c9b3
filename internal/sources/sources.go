// Package sources finds Python files, and names the module that each one is.
package sources

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// A File is the source of one module.
type File struct {
	Path     string // as the user would write it
	Relative string // with slashes, from the folder that was searched
	Module   string // dotted
	Package  bool   // whether it is an __init__.py

	Read func() ([]byte, error)
}

// Holding returns the file with contents that have been read already, as a pipe's can be only once.
func (f File) Holding(data []byte) File {
	f.Read = func() ([]byte, error) { return data, nil }
	return f
}

// One describes a file that is taken by itself, as a script is.
func One(name string) File {
	file, pkg := File{Path: name, Relative: filepath.Base(name)}, ""
	file.Read = func() ([]byte, error) { return os.ReadFile(name) }
	if file.Relative == "__init__.py" {
		pkg = folderName(filepath.Dir(name))
	}
	return file.in(pkg)
}

// At lists the file or the folder that a path names. A folder with an __init__.py is a package, and
// its name starts the names of its modules.
func At(name string) ([]File, error) {
	switch info, err := os.Stat(name); {
	case err != nil:
		return nil, err
	case !info.IsDir():
		return []File{One(name)}, nil
	}
	pkg := ""
	if _, err := os.Stat(filepath.Join(name, "__init__.py")); err == nil {
		pkg = folderName(name)
	}
	return Find(os.DirFS(name), name, pkg)
}

// Find lists the .py files of a folder in the order of their paths, leaving out what is hidden.
// The user knows the folder as label. If it is a package, pkg is its name.
func Find(folder fs.FS, label, pkg string) ([]File, error) {
	var files []File
	err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		file := File{Path: filepath.Join(label, name), Relative: name}
		file.Read = func() ([]byte, error) {
			data, err := fs.ReadFile(folder, name)
			return data, renamed(err, file.Path)
		}
		switch hidden := name != "." && strings.HasPrefix(path.Base(name), "."); {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case err == nil && !hidden && !entry.IsDir() && strings.HasSuffix(name, ".py"):
			files = append(files, file.in(pkg))
		}
		return renamed(err, file.Path)
	})
	return files, err
}

// in names the file's module, given the package that its relative path starts from.
func (f File) in(pkg string) File {
	module, isPackage := strings.CutSuffix(path.Join(pkg, f.Relative), "/__init__.py")
	if !isPackage {
		module = strings.TrimSuffix(module, ".py")
	}
	f.Module, f.Package = strings.ToValidUTF8(strings.ReplaceAll(module, "/", "."), "_"), isPackage
	return f
}

func folderName(folder string) string {
	if absolute, err := filepath.Abs(folder); err == nil {
		folder = absolute
	}
	return filepath.Base(folder)
}

// renamed makes an error from a file system speak of the path that the user knows.
func renamed(err error, name string) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return &fs.PathError{Op: cause.Op, Path: name, Err: cause.Err}
	}
	return err
}
