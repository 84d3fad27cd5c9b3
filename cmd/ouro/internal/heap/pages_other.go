//go:build !linux

package heap

func preferHugePagesAfter([]byte, int) {}

func mapAhead() {}
