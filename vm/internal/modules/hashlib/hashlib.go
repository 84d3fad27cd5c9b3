// Package hashlib is the module hashlib, on Go's crypto packages.
package hashlib

import (
	"cmp"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha3"
	"crypto/sha512"
	"encoding"
	"fmt"
	"hash"
	"slices"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/text"
)

var hashType = object.NewType("_hashlib.HASH", object.ObjectType, 0)

// An algorithm is a hash function. One of no fixed length has a shake in place of a start.
type algorithm struct {
	name  string
	start func() hash.Hash
	shake func() *sha3.SHAKE
}

var algorithms = [...]algorithm{
	{name: "md5", start: md5.New},
	{name: "sha1", start: sha1.New},
	{name: "sha224", start: sha256.New224},
	{name: "sha256", start: sha256.New},
	{name: "sha384", start: sha512.New384},
	{name: "sha512", start: sha512.New},
	{name: "sha3_224", start: func() hash.Hash { return sha3.New224() }},
	{name: "sha3_256", start: func() hash.Hash { return sha3.New256() }},
	{name: "sha3_384", start: func() hash.Hash { return sha3.New384() }},
	{name: "sha3_512", start: func() hash.Hash { return sha3.New512() }},
	{name: "blake2b", start: blakeVariants[0].plain},
	{name: "blake2s", start: blakeVariants[1].plain},
	{name: "shake_128", shake: sha3.NewSHAKE128},
	{name: "shake_256", shake: sha3.NewSHAKE256},
}

// Setup fills the module.
func Setup(m *object.Machine, module *object.Module) error {
	var names []object.Value
	for i := range algorithms {
		a := &algorithms[i]
		names = append(names, object.String(a.name))
		module.AddFunctions(object.Fn(a.name+"(string=, *, usedforsecurity=)", func(m *object.Machine, args object.Args) (object.Value, error) {
			return a.hashOf(m, args.Opt(0))
		}))
	}
	module.AddTypes(blakeTypes[:]...) // in place of the two functions
	module.AddFunctions(
		object.RawFn("new", newByName),
		object.Fn("file_digest(fileobj, digest, /)", fileDigest),
		object.Fn("pbkdf2_hmac(hash_name, password, salt, iterations, dklen=)", deriveKey),
	)
	for _, attribute := range []string{"algorithms_guaranteed", "algorithms_available"} {
		set, err := object.Call(m, object.Ref(object.SetType), object.TupleOf(names...))
		if err != nil {
			return err
		}
		module.Set(attribute, set)
	}
	return nil
}

func init() {
	hashType.Define(object.Definition{
		Doc: "A hash being computed.",
		Slots: object.Slots{Repr: func(_ *object.Machine, self object.Value) (string, error) {
			return fmt.Sprintf("<%s _hashlib.HASH object @ %#x>", of(self).algorithm.name, self.ID()), nil
		}},
		Methods: []object.Func{
			object.Fn("update(data, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
				return object.None, of(args[0]).update(m, args[1])
			}),
			object.Fn("digest(length=)", digest),
			object.Fn("hexdigest(length=)", func(m *object.Machine, args object.Args) (object.Value, error) {
				data, err := digest(m, args)
				if err != nil {
					return object.Absent, err
				}
				return text.Hex(m, object.Args{data})
			}),
			object.Fn("copy()", func(_ *object.Machine, args object.Args) (object.Value, error) {
				copied, err := of(args[0]).clone()
				return object.Ref(copied), err
			}),
		},
		Getters: []object.Getter{
			{Name: "name", Get: func(_ *object.Machine, self object.Value) (object.Value, error) {
				return object.String(of(self).algorithm.name), nil
			}},
			{Name: "block_size", Get: func(_ *object.Machine, self object.Value) (object.Value, error) {
				return object.Int(of(self).state.BlockSize()), nil
			}},
			{Name: "digest_size", Get: func(_ *object.Machine, self object.Value) (object.Value, error) {
				return object.Int(of(self).size()), nil
			}},
		},
	})
	defineBlakeTypes()
}

// A state is what both kinds of algorithm keep.
type state interface {
	Write(data []byte) (int, error)
	BlockSize() int
}

type running struct {
	object.Header
	algorithm *algorithm
	state     state
}

func of(self object.Value) *running { return self.Object().(*running) }

func (a *algorithm) begin() *running {
	r := object.Alloc[running](hashType)
	if r.algorithm = a; a.shake != nil {
		r.state = a.shake()
	} else {
		r.state = a.start()
	}
	return r
}

func (a *algorithm) hashOf(m *object.Machine, data object.Value) (object.Value, error) {
	r := a.begin()
	if data.IsAbsent() {
		return object.Ref(r), nil
	}
	return object.Ref(r), r.update(m, data)
}

func find(v object.Value) (*algorithm, error) {
	given, ok := v.Str()
	if !ok {
		return nil, object.Errorf(object.TypeError, "name must be a string")
	}
	bare := strings.NewReplacer("-", "", "_", "").Replace
	for i := range algorithms {
		if strings.EqualFold(bare(algorithms[i].name), bare(given.Text())) {
			return &algorithms[i], nil
		}
	}
	return nil, object.Errorf(object.ValueError, "unsupported hash type %s", given.Text())
}

var newSignature = object.NewSignature("new(name, data=, *, usedforsecurity=)")

// newByName is hashlib.new, which passes BLAKE2's options on.
func newByName(m *object.Machine, args object.Args, names object.Names) (object.Value, error) {
	if len(args) > len(names) {
		for _, t := range blakeTypes {
			if name, ok := args[0].Str(); ok && name.Text() == t.Name {
				return t.New(m, t, args[1:], names)
			}
		}
	}
	args, err := newSignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	return newHash(m, args)
}

func newHash(m *object.Machine, args object.Args) (object.Value, error) {
	a, err := find(args[0])
	if err != nil {
		return object.Absent, err
	}
	return a.hashOf(m, args.Opt(1))
}

// pieceSize is how much is hashed between checks of the limits.
const pieceSize = 1 << 16

func (r *running) update(m *object.Machine, v object.Value) error {
	data, err := object.BytesLike(v)
	switch {
	case v.IsInstance(object.StrType):
		return object.Errorf(object.TypeError, "Strings must be encoded before hashing")
	case object.Raised(err, object.TypeError):
		return object.Errorf(object.TypeError, "object supporting the buffer API required")
	}
	for piece := range slices.Chunk(data, pieceSize) {
		if err := m.Tick(len(piece) / 16); err != nil {
			return err
		}
		r.state.Write(piece)
	}
	return err
}

func (r *running) size() int {
	if fixed, ok := r.state.(hash.Hash); ok {
		return fixed.Size()
	}
	return 0
}

func (r *running) clone() (*running, error) {
	if b, ok := r.state.(*blake); ok {
		copied, twin := object.Alloc[running](r.Type()), *b
		copied.algorithm, copied.state = r.algorithm, &twin
		return copied, nil
	}
	copied := r.algorithm.begin()
	saved, err := r.state.(encoding.BinaryMarshaler).MarshalBinary()
	return copied, cmp.Or(err, copied.state.(encoding.BinaryUnmarshaler).UnmarshalBinary(saved))
}

func digest(m *object.Machine, args object.Args) (object.Value, error) {
	r := of(args[0])
	switch fixed, ok := r.state.(hash.Hash); {
	case ok && len(args) == 1:
		return object.NewBytes(object.FreezeBytes(fixed.Sum(nil))), nil
	case ok:
		return object.Absent, object.Errorf(object.TypeError, "HASH.digest() takes no arguments (1 given)")
	case len(args) == 1:
		return object.Absent, object.Errorf(object.TypeError, "digest() missing required argument 'length' (pos 1)")
	}
	length, err := object.ToInt(m, args[1])
	if err == nil && length < 0 {
		err = object.Errorf(object.ValueError, "negative digest length")
	}
	if err := cmp.Or(err, m.Charge(length, 1)); err != nil {
		return object.Absent, err
	}
	reader, err := r.clone() // reading ends the input
	data := make([]byte, length)
	for piece := range slices.Chunk(data, pieceSize) {
		if err := m.Tick(len(piece) / 16); err != nil {
			return object.Absent, err
		}
		reader.state.(*sha3.SHAKE).Read(piece)
	}
	return object.NewBytes(object.FreezeBytes(data)), err
}

var (
	nameRead   = object.Name("read")
	nameUpdate = object.Name("update")
)

func fileDigest(m *object.Machine, args object.Args) (result object.Value, err error) {
	if args[1].IsInstance(object.StrType) {
		result, err = newHash(m, args[1:])
	} else {
		result, err = object.Call(m, args[1])
	}
	for err == nil {
		var piece object.Value
		if piece, err = object.CallMethod(m, args[0], nameRead, object.Int(pieceSize)); err != nil {
			break
		}
		data, ok := piece.Object().(*object.Bytes)
		if !ok {
			return object.Absent, object.Errorf(object.ValueError, "file_digest() needs a file-like object in binary reading mode")
		}
		if data.Data == "" {
			break
		}
		_, err = object.CallMethod(m, result, nameUpdate, piece)
	}
	return result, err
}
