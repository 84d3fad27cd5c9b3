// Package stage1 holds the source of the compiler, which is written in Python, so that the ouro
// command can bootstrap with no checkout at hand.
package stage1

import "embed"

// Source is the Python files of this folder.
//
//go:embed *.py */*.py
var Source embed.FS
