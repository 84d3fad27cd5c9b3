package importer

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/interp"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/source"
)

// LibraryRoot stands for the built-in library in sys.path and in file names.
const LibraryRoot = "<library>"

// unshadowed are the library's packages that no file can stand in for, besides those whose names
// start with an underscore: the compiler, and what CPython builds in or freezes.
var unshadowed = []string{"stage1", "abc", "codecs", "io", "os", "stat", "importlib"}

// find locates a module. The path is its package's __path__, or absent for sys.path.
func (im *Importer) find(m *object.Machine, name string, path value) (*location, error) {
	if setup := im.Native(name); setup != nil {
		return &location{name: name, setup: setup}, nil
	}
	top, _, _ := strings.Cut(name, ".")
	if slices.Contains(unshadowed, top) || strings.HasPrefix(top, "_") && top != "__main__" {
		if found := im.findInLibrary(m, name); found != nil {
			return found, nil
		}
	}
	spec, err := findForeign(m, name, path)
	if err != nil || !spec.IsAbsent() {
		return &location{name: name, foreign: spec}, err
	}
	folders, err := searchPath(m, path)
	if err != nil {
		return nil, err
	}
	if found := im.findAlong(m, name, folders); found != nil {
		return found, nil
	}
	if isStandard(top) && (top == name || len(folders) > 0 && strings.HasPrefix(folders[0], LibraryRoot)) {
		return nil, notFound(name, "No module named '%s': it is a standard module that ouro does not have", name)
	}
	return nil, notFound(name, "No module named '%s'", name)
}

func searchPath(m *object.Machine, path value) (folders []string, err error) {
	isTop := path.IsAbsent()
	if isTop {
		if path, err = object.ImportFrom(m, "sys", "path"); err != nil {
			return nil, err
		}
	}
	err = object.ForEach(m, path, func(entry value) error {
		if folder, ok := entry.Str(); ok {
			folders = append(folders, folder.Text())
		}
		return nil
	})
	if isTop && !slices.Contains(folders, LibraryRoot) {
		folders = append(folders, LibraryRoot)
	}
	return folders, err
}

// findAlong returns the first module or regular package in some folders. Failing that, the folders
// of its name make a namespace package.
func (im *Importer) findAlong(m *object.Machine, name string, folders []string) *location {
	files, leaf := host.Of(m).Files, name[strings.LastIndexByte(name, '.')+1:]
	var portions []string
	for _, folder := range folders {
		if strings.HasPrefix(folder, LibraryRoot) {
			if found := im.findInLibrary(m, name); found != nil {
				return found
			}
			continue
		}
		if files == nil || strings.ContainsAny(leaf, "/\\") {
			continue
		}
		if folder == "" {
			folder, _ = files.Getwd()
		}
		stem := filepath.Join(folder, leaf)
		if info, err := files.Stat(stem); err == nil && info.IsDir() {
			if found := findFile(m, name, filepath.Join(stem, "__init__"), []string{stem}); found != nil {
				return found
			}
			portions = append(portions, stem)
		}
		if found := findFile(m, name, stem, nil); found != nil {
			return found
		}
	}
	if portions == nil {
		return nil
	}
	return &location{name: name, folders: portions}
}

func findFile(m *object.Machine, name, stem string, folders []string) *location {
	for _, file := range []string{stem + ".py", stem + ".ouc"} {
		if info, err := host.FilesOf(m).Stat(file); err == nil && !info.IsDir() {
			return &location{name: name, file: file, folders: folders, code: func() (*interp.Code, error) {
				data, err := readFile(m, file, info.Size())
				if err != nil {
					return nil, err
				}
				return source.CompileFile(m, data, source.Source{Name: name, Filename: file, Package: folders != nil, Imported: true})
			}}
		}
	}
	return nil
}

func readFile(m *object.Machine, name string, size int64) ([]byte, error) {
	if err := m.Charge(int(size), 1); err != nil {
		return nil, err
	}
	data := make([]byte, size)
	file, err := host.FilesOf(m).Open(name, os.O_RDONLY, 0)
	if err == nil {
		defer file.Close()
		_, err = io.ReadFull(file, data)
	}
	if err != nil {
		return nil, object.Errorf(object.ImportError, "cannot read a module: %s", object.ForeignStr(err.Error()).Text())
	}
	return data, nil
}

func (im *Importer) findInLibrary(m *object.Machine, name string) *location {
	for _, image := range im.Library {
		module, err := image.Module(name)
		if module == nil && err == nil {
			continue
		}
		stem := LibraryRoot + "/" + strings.ReplaceAll(name, ".", "/")
		found := &location{name: name, file: stem + ".py"}
		if err == nil && module.Package {
			found.file, found.folders = stem+"/__init__.py", []string{stem}
		}
		found.code = func() (*interp.Code, error) {
			if err != nil {
				return nil, object.Errorf(object.ImportError, "cannot load '%s' from the library: %s", name, err)
			}
			return interp.NewCode(m, module.Code, found.file), nil
		}
		return found
	}
	return nil
}
