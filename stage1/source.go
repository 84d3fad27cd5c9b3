// Package stage1 holds the source of the compiler, which is written in Python, so that the ouro
// command can bootstrap with no checkout at hand.
package stage1

import (
	"embed"
	"io/fs"
)

//go:embed *.py */*.py
var source embed.FS

// Source returns the Python files of this folder.
func Source() fs.FS { return source }
