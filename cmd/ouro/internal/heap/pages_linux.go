package heap

import (
	"reflect"
	"syscall"
)

const hugePage = 2 << 20

// preferHugePages asks for huge pages in the heap after a block. Taking memory 4 KiB at
// a time costs a third of a short run in page faults. The call is only advice: it
// changes no contents, and does no harm where it fails.
func preferHugePages(block []byte, size int) {
	end := reflect.ValueOf(block).Pointer() + uintptr(len(block))
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, end&^(hugePage-1), hugePage+uintptr(size), syscall.MADV_HUGEPAGE)
}
