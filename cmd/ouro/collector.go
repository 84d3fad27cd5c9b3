package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

const (
	// ballastSize is how much garbage may gather between collections, besides as much again as is live.
	ballastSize = 12 << 20

	// firstPercent puts the first collection at 16 MiB, which a short program never reaches.
	firstPercent = 400
)

// ballast counts as live, but nothing touches it, so it takes no memory itself.
var ballast []byte

// paceCollector makes Go's collector run less often while little is live. By default it would start
// at 4 MiB, which a busy program fills hundreds of times a second. Allocating the ballast would
// itself start a collection, so that waits for the first one.
var paceCollector = sync.OnceFunc(func() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(firstPercent)
	runtime.AddCleanup(new(*byte), func(percent int) {
		ballast = make([]byte, ballastSize)
		debug.SetGCPercent(percent)
	}, usual)
})
