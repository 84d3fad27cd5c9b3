//go:build linux || darwin

package os

import (
	"io/fs"
	"syscall"
)

func systemDetails(info fs.FileInfo) (details, bool) {
	s, ok := info.Sys().(*syscall.Stat_t)
	if !ok {
		return details{}, false
	}
	d := details{
		inode: s.Ino, device: uint64(s.Dev), links: uint64(s.Nlink), special: uint64(s.Rdev),
		user: s.Uid, group: s.Gid, blockSize: int64(s.Blksize), blocks: s.Blocks,
	}
	d.accessed, d.changed = otherTimes(s)
	return d, true
}
