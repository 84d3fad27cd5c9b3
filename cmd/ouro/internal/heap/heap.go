// Package heap sets up Go's heap for the command, when it is imported. It is a package with few
// imports so that Go initialises it before those that fill the heap.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
)

const (
	// chunk is how much of its heap Go maps at a time.
	chunk = 4 << 20

	// firstPercent puts the first collection at 28 MiB, ballast included, which a short program
	// never reaches. The percentage scales the least heap, 4 MiB.
	firstPercent = 700

	// firstLimit stands in for the pace until that is first set. On one core this is not before the
	// second collection, which firstPercent alone would put off until the heap had grown eightfold.
	firstLimit = 56 << 20

	// Go's own pace lets as much garbage gather as is live. That is too little for a small program,
	// which would be collected hundreds of times a second, and too much for a large one.
	leastGarbage     = 20 << 20
	runningPercent   = 80
	compilingPercent = 250

	startUpStack = 96 << 10
)

// ballast counts as live, but nothing touches it, so it takes no memory. Making it maps the heap that
// start-up will use.
var ballast [2][]byte

const ballastSize = 3 * chunk

// share is how much garbage may gather between collections, as a percentage of what is live.
var share atomic.Int32

// limit is the memory limit that is to last.
var limit atomic.Int64

func init() {
	limit.Store(debug.SetMemoryLimit(-1))
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	share.Store(runningPercent)
	debug.SetGCPercent(firstPercent)
	debug.SetMemoryLimit(firstLimit)
	// Each odd byte makes Go map a chunk more, which leaves two free for the objects that come next.
	ballast = [2][]byte{make([]byte, chunk+1), make([]byte, 2*chunk+1)}
	preferHugePages(ballast[1], 2*chunk)
	growStack(0)
	paceAfterCollection(firstPercent, 0)
}

// paceAfterCollection sets the collector's percentage after each collection, from what is then live.
// The goal falls only slowly: memory that the process has is free to use, and costly to get again.
func paceAfterCollection(percent, goal int64) {
	// The cleanup of an object that is garbage already runs after the next collection.
	runtime.AddCleanup(new(*byte), func(struct{}) {
		if goal == 0 {
			debug.SetMemoryLimit(limit.Load())
		}
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		live := max(int64(sample[0].Value.Uint64()), ballastSize)
		goal = max(goal-goal/32, live+leastGarbage, live+(live-ballastSize)*int64(share.Load())/100)
		if wanted := 100 * (goal - live) / live; wanted > percent+percent/8 || wanted < percent-percent/8 {
			percent = wanted
			debug.SetGCPercent(int(percent)) // this stops the world, so small changes are let go
		}
		preferHugePages(ballast[1], int(goal-ballastSize))
		paceAfterCollection(percent, goal)
	}, struct{}{})
}

// Limit makes the collector work harder as the process nears a size. Call it before allocating much.
func Limit(bytes int64) {
	limit.Store(min(bytes, limit.Load()))
	debug.SetMemoryLimit(limit.Load())
}

// ExpectCompiling trades memory for time. A compiler's trees and graphs live until their module is
// done, so collections that come before then find little. Call it before allocating much.
func ExpectCompiling() { share.Store(compilingPercent) }

// growStack makes room for nested imports. Go grows a stack by copying it frame by frame, which is
// cheap now and would be done four times over a deep one.
//
//go:noinline
func growStack(i int) byte {
	var room [startUpStack]byte
	return room[i]
}
