package heap

import (
	"math/bits"
	"reflect"
	"runtime"
	"runtime/debug"
	"syscall"
)

const hugePage = 2 << 20

// preferHugePagesAfter asks for huge pages in the heap after a block. Taking memory 4 KiB at a time
// costs a third of a short run in page faults. The call is only advice: it changes no contents, and
// does no harm where it fails.
func preferHugePagesAfter(block []byte, size int) {
	end := reflect.ValueOf(block).Pointer() + uintptr(len(block))
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, end&^(hugePage-1), hugePage+uintptr(size), syscall.MADV_HUGEPAGE)
}

// mapAhead extends the preference to the heap that a program may yet need. The advice holds only for
// what Go has mapped, so this makes a large block and frees it untouched, which takes addresses and no
// memory. It must be called while the heap is small, since it runs a collection.
func mapAhead() {
	const size = 1 << 30
	if bits.UintSize < 64 || !canMap(size+size/2) { // Go would not survive a refusal
		return
	}
	percent := debug.SetGCPercent(-1)
	preferHugePagesAfter(make([]byte, size)[:0], size)
	runtime.GC()
	debug.SetGCPercent(percent)
}

func canMap(size int) bool {
	block, err := syscall.Mmap(-1, 0, size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	return err == nil && syscall.Munmap(block) == nil
}
