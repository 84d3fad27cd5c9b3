package pages

import "syscall"

// preferHuge is only advice: it changes no contents, and does no harm where it fails.
func preferHuge(start, size uintptr) {
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, size, syscall.MADV_HUGEPAGE)
}
