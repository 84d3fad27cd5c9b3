package hashlib

import (
	"encoding/binary"
	"hash"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// blake2b and blake2s are classes, since programs read their limits from them.
var blakeTypes = [...]*object.Type{
	object.NewType("_blake2.blake2b", hashType, 0),
	object.NewType("_blake2.blake2s", hashType, 0),
}

// The places of the constructor's arguments.
const (
	argData = iota
	argDigestSize
	argKey
	argSalt
	argPerson
	argFanout
	argDepth
	argLeafSize
	argNodeOffset
	argNodeDepth
	argInnerSize
	argLastNode
)

func defineBlakeTypes() {
	for i, t := range blakeTypes {
		v := &blakeVariants[i]
		t.Define(object.Definition{
			Slots: object.Slots{New: v.construct},
			Constants: []object.Constant{
				{Name: "MAX_DIGEST_SIZE", Value: object.Int(v.maxDigest())}, {Name: "MAX_KEY_SIZE", Value: object.Int(v.maxDigest())},
				{Name: "SALT_SIZE", Value: object.Int(v.saltSize())}, {Name: "PERSON_SIZE", Value: object.Int(v.saltSize())},
			},
		})
	}
}

// plain starts a hash with the default parameters.
func (v *blakeVariant) plain() hash.Hash {
	b := &blake{blakeVariant: v, parameters: make([]byte, v.maxDigest())}
	copy(b.parameters, []byte{byte(v.maxDigest()), 0, 1, 1})
	b.Reset()
	return b
}

func (v *blakeVariant) construct(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := object.NewSignature(v.name+"(data=, /, *, digest_size=, key=, salt=, person=, fanout=, depth=, "+
		"leaf_size=, node_offset=, node_depth=, inner_size=, last_node=, usedforsecurity=)").Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	b, err := v.configure(m, args)
	if err != nil {
		return object.Absent, err
	}
	r := object.Alloc[running](t)
	r.algorithm, r.state = &algorithm{name: v.name}, b
	if data := args.Opt(argData); !data.IsAbsent() {
		err = r.update(m, data)
	}
	return object.Ref(r), err
}

// configure lays the arguments out as the parameter block.
func (v *blakeVariant) configure(m *object.Machine, args object.Args) (*blake, error) {
	read := &blakeArguments{m: m, args: args}
	b := &blake{blakeVariant: v, key: read.bytes(argKey, "key", v.maxDigest())}
	block := []byte{
		read.byte(argDigestSize, "digest_size", v.maxDigest(), 1, v.maxDigest()), byte(len(b.key)),
		read.byte(argFanout, "fanout", 1, 0, 255), read.byte(argDepth, "depth", 1, 1, 255),
	}
	block = append(block, read.unsigned(argLeafSize, "leaf_size", 4)...)
	block = append(block, read.unsigned(argNodeOffset, "node_offset", 4+v.wordSize/2)...)
	block = append(block, read.byte(argNodeDepth, "node_depth", 0, 0, 255), read.byte(argInnerSize, "inner_size", 0, 0, v.maxDigest()))
	b.parameters = make([]byte, v.maxDigest())
	copy(b.parameters, block)
	copy(b.parameters[2*v.saltSize():], read.bytes(argSalt, "salt", v.saltSize()))
	copy(b.parameters[3*v.saltSize():], read.bytes(argPerson, "person", v.saltSize()))
	if read.err == nil {
		b.lastNode, read.err = object.Truth(m, args.Or(argLastNode, object.False))
	}
	b.Reset()
	return b, read.err
}

// blakeArguments converts arguments, and keeps the first error.
type blakeArguments struct {
	m    *object.Machine
	args object.Args
	err  error
}

func (a *blakeArguments) byte(place int, name string, fallback, least, most int) byte {
	n := fallback
	if a.err == nil {
		n, a.err = object.ToInt(a.m, a.args.Or(place, object.Int(fallback)))
	}
	if a.err == nil && (n < least || n > most) {
		a.err = object.Errorf(object.ValueError, "%s must be between %d and %d", name, least, most)
	}
	return byte(n)
}

func (a *blakeArguments) unsigned(place int, name string, size int) []byte {
	given := a.args.Or(place, object.Int(0))
	n, isSmall := given.Int64()
	big, isBig := given.Object().(*object.BigInt)
	switch {
	case a.err != nil:
	case !isSmall && !isBig:
		a.err = object.Errorf(object.TypeError, "%s must be an int, not %s", name, given.TypeName())
	case isSmall && n < 0, !isSmall && big.Int.Sign() < 0:
		a.err = object.Errorf(object.ValueError, "%s must be positive", name)
	case isSmall && n>>(8*size) != 0, !isSmall && big.Int.BitLen() > 8*size:
		a.err = object.Errorf(object.OverflowError, "%s is too large", name)
	case !isSmall:
		n = int64(big.Int.Uint64())
	}
	return binary.LittleEndian.AppendUint64(nil, uint64(n))[:size]
}

func (a *blakeArguments) bytes(place int, name string, most int) (data []byte) {
	if a.err == nil && !a.args.Opt(place).IsAbsent() {
		data, a.err = object.BytesLike(a.args[place])
	}
	if len(data) > most {
		a.err = object.Errorf(object.ValueError, "maximum %s length is %d bytes", name, most)
		return nil
	}
	return slices.Clone(data)
}
