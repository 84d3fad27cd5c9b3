// Package sources finds the Python files in a folder, and names the module that each one is.
package sources

import (
	"io/fs"
	"path"
	"strings"
)

// A File is the source of one module.
type File struct {
	Path    string // with slashes, in the file system that was searched
	Module  string // dotted
	Package bool   // whether it is an __init__.py
}

// Find lists the .py files in a file system, in the order of their paths, leaving out hidden files
// and folders. If the file system is itself a package, pkg is its name; otherwise pkg is empty.
func Find(folder fs.FS, pkg string) ([]File, error) {
	var files []File
	err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		switch hidden := name != "." && strings.HasPrefix(path.Base(name), "."); {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case err == nil && !hidden && !entry.IsDir() && strings.HasSuffix(name, ".py"):
			files = append(files, Named(name, pkg))
		}
		return err
	})
	return files, err
}

// Named describes the file at a path below the folder of the package pkg, which may be empty.
func Named(name, pkg string) File {
	module, isPackage := strings.CutSuffix(path.Join(pkg, name), "/__init__.py")
	if !isPackage {
		module = strings.TrimSuffix(module, ".py")
	}
	return File{Path: name, Module: strings.ReplaceAll(module, "/", "."), Package: isPackage}
}
