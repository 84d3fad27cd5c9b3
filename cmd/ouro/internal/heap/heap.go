// Package heap sets up Go's heap for the command, when it is imported. It is a package with few
// imports so that Go initialises it before those that fill the heap.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync/atomic"
)

const (
	// chunk is how much of its heap Go maps at a time.
	chunk = 4 << 20

	// firstPercent puts the first collection at 28 MiB, ballast included, which a short program
	// never reaches. The percentage scales the least heap, 4 MiB.
	firstPercent = 700

	compilingPercent = 250
	startUpStack     = 96 << 10
)

// ballast lets 12 MiB of garbage gather between collections, besides as much again as is live: a
// busy program fills Go's own 4 MiB hundreds of times a second. It counts as live, but nothing
// touches it, so it takes no memory.
var ballast [2][]byte

// percent is the collector's percentage from the first collection on.
var percent atomic.Int32

func init() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	percent.Store(int32(debug.SetGCPercent(firstPercent)))
	// Each odd byte makes Go map a chunk more, which leaves two free for the objects that come next.
	ballast = [2][]byte{make([]byte, chunk+1), make([]byte, 2*chunk+1)}
	preferHugePagesAfter(ballast[1])
	growStack(0)
	// The cleanup of an object that is garbage already runs after the first collection.
	runtime.AddCleanup(new(*byte), func(struct{}) { debug.SetGCPercent(int(percent.Load())) }, struct{}{})
}

// ExpectCompiling trades memory for time. A compiler's trees and graphs live until their module is
// done, so collections that come before then find little. Call it before allocating much.
func ExpectCompiling() { percent.Store(compilingPercent) }

// growStack makes room for nested imports. Go grows a stack by copying it frame by frame, which is
// cheap now and would be done four times over a deep one.
//
//go:noinline
func growStack(i int) byte {
	var room [startUpStack]byte
	return room[i]
}
