// Package release holds ouro's own version, for the command and for module sys.
package release

import "fmt"

// The parts of the version.
const (
	Major = 0
	Minor = 1
	Patch = 0
)

// Version returns the three parts with dots between them.
func Version() string { return fmt.Sprintf("%d.%d.%d", Major, Minor, Patch) }
