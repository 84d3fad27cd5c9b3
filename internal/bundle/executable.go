// Package bundle makes a program into one executable: it collects the modules that a script imports,
// and attaches their image to a copy of ouro, which looks for one whenever it starts.
//
// The file is ouro, the image, and a trailer: the image's length (8 bytes) and CRC-32 (4 bytes), both
// little-endian, and a magic word. The ouro that reads it is the one that wrote it, so the layout is
// free to change.
package bundle

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"os"
	"runtime"
	"slices"

	"github.com/ouro/ouro/vm/bytecode"
)

const (
	magic       = "\x89OUROAPP"
	trailerSize = 8 + 4 + len(magic)
)

// stamp ends in 1 in a copy that has been given a program. Without it, a copy that was cut short or
// stripped would take itself for ouro, and its arguments for a script.
var stamp = [...]byte{0x89, 'o', 'u', 'r', 'o', ' ', 'h', 'o', 'l', 'd', 's', 0xf3, 0x5a, 0xc1, 0x07, 0}

var errDamaged = errors.New("this executable is damaged or cut short; build or copy it again")

// Attach returns an executable of ouro's that runs an image's __main__.
func Attach(ouro, image []byte) []byte {
	file := slices.Concat(ouro, image)
	// macOS checks each page of a program against its signature, though not what follows them.
	if at := bytes.Index(ouro, stamp[:]); at >= 0 && runtime.GOOS != "darwin" {
		file[at+len(stamp)-1] = 1
	}
	file = binary.LittleEndian.AppendUint64(file, uint64(len(image)))
	file = binary.LittleEndian.AppendUint32(file, crc32.ChecksumIEEE(image))
	return append(file, magic...)
}

// Attached returns the image that is attached to the running executable, or nil and no error if it is
// plain ouro. Finding that out takes one short read.
func Attached() (*bytecode.Image, error) {
	image, err := readAttached()
	switch {
	case image != nil:
		return bytecode.OpenImage(image)
	case stamp[len(stamp)-1] == 0 && err != errDamaged:
		return nil, nil // ouro itself can do without reading its own file
	case err == nil:
		return nil, errDamaged
	}
	return nil, err
}

// readAttached returns nothing for a file without a trailer.
func readAttached() ([]byte, error) {
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	var trailer [trailerSize]byte
	end := info.Size() - int64(trailerSize)
	if _, err := file.ReadAt(trailer[:], end); err != nil || string(trailer[12:]) != magic {
		return nil, err
	}
	length := binary.LittleEndian.Uint64(trailer[:])
	if length > uint64(end) {
		return nil, errDamaged
	}
	image := make([]byte, length)
	if _, err := file.ReadAt(image, end-int64(length)); err != nil || crc32.ChecksumIEEE(image) != binary.LittleEndian.Uint32(trailer[8:]) {
		return nil, errDamaged
	}
	return image, nil
}
