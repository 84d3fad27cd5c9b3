//go:build !unix

package host

import (
	"os"
	"time"
)

func (system) Rename(from, to string) error { return os.Rename(from, to) }

var started = time.Now()

// ProcessTimes returns the time since the process started, in place of the processor time it has used.
func ProcessTimes() (user, system time.Duration) { return time.Since(started), 0 }
