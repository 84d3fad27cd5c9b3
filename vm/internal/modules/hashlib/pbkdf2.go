package hashlib

import (
	"cmp"
	"crypto/hmac"
	"crypto/subtle"
	"encoding/binary"
	"math"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// deriveKey is pbkdf2_hmac. Go's own cannot be stopped between rounds, which is what limits need.
func deriveKey(m *object.Machine, args object.Args) (object.Value, error) {
	a, err := find(args[0])
	if err == nil && a.start == nil {
		err = object.Errorf(object.ValueError, "unsupported hash type %s", a.name)
	}
	if err != nil {
		return object.Absent, err
	}
	rounds, err := positive(m, args[3], "iteration value")
	length := a.start().Size()
	if err == nil && args.Given(4) {
		length, err = positive(m, args[4], "key length")
	}
	password, passwordErr := object.BytesLike(args[1])
	salt, saltErr := object.BytesLike(args[2])
	if err := cmp.Or(passwordErr, saltErr, err, m.Charge(length, 1)); err != nil {
		return object.Absent, err
	}
	mac, key := hmac.New(a.start, password), make([]byte, length)
	for start := 0; start < length; start += mac.Size() {
		message := binary.BigEndian.AppendUint32(slices.Clone(salt), uint32(start/mac.Size()+1))
		block := key[start:min(start+mac.Size(), length)]
		for range rounds {
			if err := m.Tick(16 + len(message)/16); err != nil {
				return object.Absent, err
			}
			mac.Reset()
			mac.Write(message)
			message = mac.Sum(message[:0])
			subtle.XORBytes(block, block, message)
		}
	}
	return object.NewBytes(object.FreezeBytes(key)), nil
}

func positive(m *object.Machine, v object.Value, role string) (int, error) {
	n, err := object.ToInt(m, v)
	switch {
	case err != nil:
		return 0, err
	case n < 1:
		return 0, object.Errorf(object.ValueError, "%s must be greater than 0.", role)
	case n >= math.MaxInt32:
		return 0, object.Errorf(object.OverflowError, "%s is too great.", role)
	}
	return n, nil
}
