package main

import "runtime"

// ballastSize is how much garbage may gather between collections, besides as much again as is live.
const ballastSize = 12 << 20

// paceCollector makes Go's collector run less often while little is live, until release is called.
// By default it would start at 4 MiB, which a busy program fills hundreds of times a second. The
// collector counts the ballast as live; nothing touches it, so it takes no memory itself.
func paceCollector() (release func()) {
	ballast := make([]byte, ballastSize)
	return func() { runtime.KeepAlive(ballast) }
}
