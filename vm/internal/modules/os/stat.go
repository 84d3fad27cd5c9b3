package os

import (
	"io/fs"
	"time"

	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/records"
)

// The times are whole seconds as items, and floats as attributes: the extra fields hide the items' names.
var statResult = records.Define("os.stat_result",
	"st_mode st_ino st_dev st_nlink st_uid st_gid st_size st_atime st_mtime st_ctime",
	"st_atime st_mtime st_ctime st_atime_ns st_mtime_ns st_ctime_ns st_blksize st_blocks st_rdev")

// details is what only some systems say of a file.
type details struct {
	inode, device, links, special uint64
	user, group                   uint32
	blockSize, blocks             int64
	accessed, changed             time.Time
}

// described turns the results of a Stat into a stat_result.
func described(info fs.FileInfo, err error) (value, error) {
	if err != nil {
		return absent, err
	}
	d, ok := systemDetails(info)
	if !ok {
		d = details{links: 1, blockSize: 4096, blocks: (info.Size() + 511) / 512, accessed: info.ModTime(), changed: info.ModTime()}
	}
	var whole, exact, nanoseconds [3]value
	for i, t := range []time.Time{d.accessed, info.ModTime(), d.changed} {
		if t.IsZero() { // as in an embed.FS
			t = time.Unix(0, 0)
		}
		whole[i], nanoseconds[i] = object.Int(t.Unix()), object.Int(t.UnixNano())
		exact[i] = object.Float(float64(t.Unix()) + float64(float64(t.Nanosecond())*1e-9))
	}
	return statResult.New(
		object.Int(host.PosixMode(info.Mode())), object.FromUint64(d.inode), object.FromUint64(d.device),
		object.FromUint64(d.links), object.Int(d.user), object.Int(d.group), object.Int(info.Size()),
		whole[0], whole[1], whole[2], exact[0], exact[1], exact[2], nanoseconds[0], nanoseconds[1], nanoseconds[2],
		object.Int(d.blockSize), object.Int(d.blocks), object.FromUint64(d.special),
	), nil
}
