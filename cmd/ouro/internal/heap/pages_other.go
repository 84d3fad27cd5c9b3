//go:build !linux

package heap

func preferHugePagesAfter([]byte) {}
