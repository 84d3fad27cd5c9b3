package host

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"time"
)

// ReadOnly makes an fs.FS the whole of a machine's files. Its root is "/", which is also the first
// working folder, and no path leads out of it.
func ReadOnly(files fs.FS) Files { return &readOnly{files: files, folder: "/"} }

type readOnly struct {
	files  fs.FS
	folder string
}

func (r *readOnly) absolute(name string) string {
	if name = filepath.ToSlash(name); path.IsAbs(name) {
		return path.Clean(name)
	}
	return path.Join(r.folder, name)
}

// resolve returns a name as fs.FS wants it.
func (r *readOnly) resolve(name string) string {
	if name == "" {
		return name
	}
	return path.Join(".", r.absolute(name))
}

func (r *readOnly) Open(name string, flag int, _ fs.FileMode) (File, error) {
	if flag&(os.O_WRONLY|os.O_RDWR|os.O_CREATE|os.O_TRUNC|os.O_APPEND) != 0 {
		return nil, fs.ErrPermission
	}
	return r.files.Open(r.resolve(name))
}

func (r *readOnly) Stat(name string) (fs.FileInfo, error)  { return fs.Stat(r.files, r.resolve(name)) }
func (r *readOnly) Lstat(name string) (fs.FileInfo, error) { return fs.Lstat(r.files, r.resolve(name)) }
func (r *readOnly) ReadDir(name string) ([]fs.DirEntry, error) {
	return fs.ReadDir(r.files, r.resolve(name))
}
func (r *readOnly) ReadLink(name string) (string, error) {
	return fs.ReadLink(r.files, r.resolve(name))
}
func (r *readOnly) Getwd() (string, error) { return r.folder, nil }

func (r *readOnly) Chdir(name string) error {
	if _, err := r.ReadDir(name); err != nil {
		return err
	}
	r.folder = r.absolute(name)
	return nil
}

func (*readOnly) Mkdir(string, fs.FileMode) error            { return fs.ErrPermission }
func (*readOnly) Remove(string) error                        { return fs.ErrPermission }
func (*readOnly) Rename(_, _ string) error                   { return fs.ErrPermission }
func (*readOnly) Symlink(_, _ string) error                  { return fs.ErrPermission }
func (*readOnly) Link(_, _ string) error                     { return fs.ErrPermission }
func (*readOnly) Chmod(string, fs.FileMode) error            { return fs.ErrPermission }
func (*readOnly) Chtimes(string, time.Time, time.Time) error { return fs.ErrPermission }
