//go:build unix

package host

import (
	"syscall"
	"time"
)

// Rename does not use package os, which refuses to replace an empty folder.
func (system) Rename(from, to string) error { return syscall.Rename(from, to) }

// Umask sets the process's mask for the permissions of new files, and returns the old one.
func (system) Umask(mask int) int { return syscall.Umask(mask) }

// ProcessTimes returns the processor time that the process has used, in its own code and in the system's.
func ProcessTimes() (user, system time.Duration) {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only on bad arguments
	return time.Duration(usage.Utime.Nano()), time.Duration(usage.Stime.Nano())
}
