// Package heap sets up Go's heap for the command, when it is imported. It is a package with few
// imports so that Go initialises it before those that fill the heap.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
)

const (
	// ballastSize is how much garbage may gather between collections, besides as much again as is
	// live. Go maps its heap 4 MiB at a time, so the odd byte leaves at least that much mapped and
	// free after the ballast, which is where the next objects go.
	ballastSize = 12<<20 + 1

	// firstPercent puts the first collection at 28 MiB, ballast included, which a short program
	// never reaches. The percentage scales the least heap, 4 MiB.
	firstPercent = 700
)

// ballast makes the collector run less often while little is live: a busy program fills 4 MiB
// hundreds of times a second. It counts as live, but nothing touches it, so it takes no memory.
var ballast []byte

func init() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	usual := debug.SetGCPercent(firstPercent)
	ballast = make([]byte, ballastSize)
	preferHugePagesAfter(ballast)
	// The cleanup of an object that is garbage already runs after the first collection.
	runtime.AddCleanup(new(*byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
