// Package lib holds the source of the library modules that are written in Python, so that the ouro
// command can rebuild its image with no checkout at hand.
package lib

import (
	"embed"
	"io/fs"
)

//go:embed *.py */*.py */*/*.py
var source embed.FS

// Source returns the Python files of this folder.
func Source() fs.FS { return source }
