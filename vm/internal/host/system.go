package host

import (
	"io/fs"
	"os"
	"time"
)

// System is the operating system's files.
func System() Files { return system{} }

type system struct{}

func (system) Open(name string, flag int, mode fs.FileMode) (File, error) {
	file, err := os.OpenFile(name, flag, mode)
	if err != nil {
		return nil, err
	}
	return file, nil
}

func (system) Stat(name string) (fs.FileInfo, error)      { return os.Stat(name) }
func (system) Lstat(name string) (fs.FileInfo, error)     { return os.Lstat(name) }
func (system) ReadDir(name string) ([]fs.DirEntry, error) { return os.ReadDir(name) }
func (system) ReadLink(name string) (string, error)       { return os.Readlink(name) }
func (system) Getwd() (string, error)                     { return os.Getwd() }
func (system) Chdir(name string) error                    { return os.Chdir(name) }
func (system) Mkdir(name string, mode fs.FileMode) error  { return os.Mkdir(name, mode) }
func (system) Remove(name string) error                   { return os.Remove(name) }
func (system) Symlink(target, name string) error          { return os.Symlink(target, name) }
func (system) Link(target, name string) error             { return os.Link(target, name) }
func (system) Chmod(name string, mode fs.FileMode) error  { return os.Chmod(name, mode) }
func (system) Chtimes(name string, a, m time.Time) error  { return os.Chtimes(name, a, m) }
