package bytecode

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
)

// Version is the newest file format that this release reads, and the one that it writes.
const Version = 1

const (
	moduleMagic = "\x89OUC"
	imageMagic  = "\x89OUI"
	headerSize  = 20 // magic, version, length, checksum
)

// The reasons for refusing a file. Every error from DecodeModule and from an Image wraps one.
var (
	ErrNotBytecode  = errors.New("not an ouro bytecode file")
	ErrTruncated    = errors.New("the file is cut short")
	ErrAltered      = errors.New("the file has been altered or damaged")
	ErrNewerVersion = errors.New("the file needs a newer release of ouro")
	ErrInvalid      = errors.New("invalid bytecode")
)

// IsModule reports whether data starts like a .ouc file.
func IsModule(data []byte) bool { return bytes.HasPrefix(data, []byte(moduleMagic)) }

// IsImage reports whether data starts like a .img file.
func IsImage(data []byte) bool { return bytes.HasPrefix(data, []byte(imageMagic)) }

// seal puts a header before a payload.
func seal(magic string, payload []byte) []byte {
	file := append(make([]byte, 0, headerSize+len(payload)), magic...)
	file = binary.LittleEndian.AppendUint32(file, Version)
	file = binary.LittleEndian.AppendUint32(file, uint32(len(payload)))
	file = binary.LittleEndian.AppendUint64(file, checksum(payload))
	return append(file, payload...)
}

// unseal checks a file's header, and returns the payload and whatever follows it.
func unseal[Data string | []byte](magic string, file Data) (payload, rest Data, err error) {
	if n := min(len(file), len(magic)); string(file[:n]) != magic[:n] {
		return payload, rest, fmt.Errorf("%w of this kind: it starts with %q, not %q", ErrNotBytecode, file[:n], magic)
	}
	if len(file) < headerSize {
		return payload, rest, truncated(len(file), headerSize)
	}
	switch version := binary.LittleEndian.Uint32([]byte(file[4:8])); {
	case version == 0:
		return payload, rest, fmt.Errorf("%w: there is no format version 0", ErrAltered)
	case version > Version:
		return payload, rest, fmt.Errorf("%w: it has format version %d, and this release reads up to %d", ErrNewerVersion, version, Version)
	}
	end := headerSize + int64(binary.LittleEndian.Uint32([]byte(file[8:12])))
	if end > int64(len(file)) {
		return payload, rest, truncated(len(file), end)
	}
	payload, rest = file[headerSize:end], file[end:]
	if checksum(payload) != binary.LittleEndian.Uint64([]byte(file[12:headerSize])) {
		return payload, rest, fmt.Errorf("%w: its checksum does not match", ErrAltered)
	}
	return payload, rest, nil
}

func truncated(have int, want int64) error {
	return fmt.Errorf("%w: it has %d bytes and needs at least %d", ErrTruncated, have, want)
}

func overlong(extra int) error {
	return fmt.Errorf("%w: %d bytes follow its end", ErrAltered, extra)
}

// checksum returns data, read as one big-endian number, modulo the prime 2^64 - 59. Since 2^64 is
// 59 modulo that prime, shifting the sum up by a word is multiplying it by 59: no division is needed.
func checksum[Data string | []byte](data Data) uint64 {
	const wrap = 59
	const prime = 1<<64 - wrap
	var sum uint64
	for ; len(data)%8 != 0; data = data[1:] {
		sum = sum<<8 | uint64(data[0])
	}
	for ; len(data) >= 8; data = data[8:] {
		high, low := bits.Mul64(sum, wrap)
		low, carry := bits.Add64(low, binary.BigEndian.Uint64([]byte(data[:8])), 0)
		low, carry = bits.Add64(low, (high+carry)*wrap, 0)
		sum = low + carry*wrap
	}
	return sum % prime
}
