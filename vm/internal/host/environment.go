package host

import (
	"slices"
	"strings"
)

// A machine's environment is its own: changing it touches neither the process's nor the slice that
// the embedder gave.

// Getenv returns a variable, and whether it is set.
func (h *Host) Getenv(key string) (string, bool) {
	for _, entry := range slices.Backward(h.Environment) {
		if value, ok := strings.CutPrefix(entry, key+"="); ok {
			return value, true
		}
	}
	return "", false
}

// Setenv sets a variable.
func (h *Host) Setenv(key, value string) {
	h.Unsetenv(key)
	h.Environment = append(h.Environment, key+"="+value)
}

// Unsetenv removes a variable.
func (h *Host) Unsetenv(key string) {
	h.Environment = slices.DeleteFunc(slices.Clone(h.Environment), func(entry string) bool {
		return strings.HasPrefix(entry, key+"=")
	})
}
