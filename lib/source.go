// Package lib holds the source of the library modules that are written in Python, so that the ouro
// command can rebuild its image with no checkout at hand.
package lib

import "embed"

// Source is the Python files of this folder.
//
//go:embed *.py */*.py
var Source embed.FS
