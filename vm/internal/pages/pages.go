// Package pages makes large slices. Taking fresh memory 4 KiB at a time costs several times as much as
// filling it, so where it can, this asks the system for huge pages before the slice is touched.
package pages

import "reflect"

// hugePage is the usual size of one.
const hugePage = 2 << 20

// Make is make([]T, length, room).
func Make[T any](length, room int) []T {
	made := make([]T, length, room)
	if bytes := uintptr(room) * reflect.TypeFor[T]().Size(); bytes >= 2*hugePage {
		start := reflect.ValueOf(&made[:1][0]).Pointer()
		first, end := (start+hugePage-1)&^(hugePage-1), (start+bytes)&^(hugePage-1)
		preferHuge(first, end-first)
	}
	return made
}
