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
	// ballastSize is how much garbage may gather between collections, besides as much again as is
	// live. Go maps its heap 4 MiB at a time, so the odd byte leaves at least that much mapped and
	// free after the ballast, which is where the next objects go.
	ballastSize = 12<<20 + 1

	// firstPercent puts the first collection at 28 MiB, ballast included, which a short program
	// never reaches. The percentage scales the least heap, 4 MiB.
	firstPercent = 700

	compilingPercent = 250
	startUpStack     = 96 << 10
)

// ballast makes the collector run less often while little is live: a busy program fills 4 MiB
// hundreds of times a second. It counts as live, but nothing touches it, so it takes no memory.
var ballast []byte

// percent is the collector's percentage from the first collection on.
var percent atomic.Int32

func init() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	percent.Store(int32(debug.SetGCPercent(firstPercent)))
	ballast = make([]byte, ballastSize)
	preferHugePagesAfter(ballast)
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
