package heap

import (
	"reflect"
	"syscall"
)

const (
	hugePage    = 2 << 20
	startUpHeap = 2 * chunk
)

// preferHugePagesAfter asks for huge pages where start-up will allocate. Taking that memory 4 KiB at
// a time costs over a thousand page faults, a third of a short run. The call is only advice: it
// changes no contents, and does no harm where it fails.
func preferHugePagesAfter(block []byte) {
	end := reflect.ValueOf(block).Pointer() + uintptr(len(block))
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, end&^(hugePage-1), hugePage+startUpHeap, syscall.MADV_HUGEPAGE)
}
