//go:build !unix

package main

import (
	"math"
	"os"
)

// peakMemory is not known here, which leaves its columns empty.
func peakMemory(*os.ProcessState) float64 { return math.NaN() }
