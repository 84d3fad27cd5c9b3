package host

import (
	"errors"
	"io/fs"
	"time"
)

// ErrWithheld is what any use of files gives a machine that has been granted none.
var ErrWithheld = errors.New("the host has withheld access to files")

type withheld struct{}

func (withheld) Open(string, int, fs.FileMode) (File, error) { return nil, ErrWithheld }
func (withheld) Stat(string) (fs.FileInfo, error)            { return nil, ErrWithheld }
func (withheld) Lstat(string) (fs.FileInfo, error)           { return nil, ErrWithheld }
func (withheld) ReadDir(string) ([]fs.DirEntry, error)       { return nil, ErrWithheld }
func (withheld) ReadLink(string) (string, error)             { return "", ErrWithheld }
func (withheld) Getwd() (string, error)                      { return "", ErrWithheld }
func (withheld) Chdir(string) error                          { return ErrWithheld }
func (withheld) Mkdir(string, fs.FileMode) error             { return ErrWithheld }
func (withheld) Remove(string) error                         { return ErrWithheld }
func (withheld) Rename(_, _ string) error                    { return ErrWithheld }
func (withheld) Symlink(_, _ string) error                   { return ErrWithheld }
func (withheld) Link(_, _ string) error                      { return ErrWithheld }
func (withheld) Chmod(string, fs.FileMode) error             { return ErrWithheld }
func (withheld) Chtimes(string, time.Time, time.Time) error  { return ErrWithheld }
