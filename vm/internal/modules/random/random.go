// Package random is the module _random: the generator under lib/random.
package random

import (
	"cmp"
	cryptorand "crypto/rand"
	"encoding/binary"
	"math/big"
	"math/bits"

	"github.com/ouro/ouro/vm/internal/object"
)

var randomType = object.NewType("_random.Random", object.ObjectType, object.Subclassable)

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	module.AddTypes(randomType)
	return nil
}

type generator struct {
	object.Header
	twister
}

func of(self object.Value) *generator { return self.Object().(*generator) }

func init() {
	randomType.Define(object.Definition{
		Doc:   "A Mersenne Twister.",
		Slots: object.Slots{New: newGenerator, Init: initGenerator},
		Methods: []object.Func{
			object.Fn("random()", func(_ *object.Machine, args object.Args) (object.Value, error) {
				return object.Float(of(args[0]).float()), nil
			}),
			object.Fn("getrandbits(k, /)", randomBits),
			object.Fn("_below(n, /)", below),
			object.Fn("seed(n=, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
				return object.None, of(args[0]).seedWith(m, args.Or(1, object.None))
			}),
			object.Fn("getstate()", getState),
			object.Fn("setstate(state, /)", setState),
		},
	})
}

// newGenerator seeds it, since a subclass need not call __init__ and a state of zeros is a dead end.
func newGenerator(m *object.Machine, t *object.Type, _ object.Args, _ object.Names) (object.Value, error) {
	g := object.Alloc[generator](t)
	g.seed([]uint32{0})
	return object.Ref(g), m.Charge(stateSize, 4)
}

var signature = object.NewSignature("Random(x=, /)")

func initGenerator(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	args, err := signature.Bind(args, names)
	if err != nil {
		return err
	}
	return of(self).seedWith(m, args.Or(0, object.None))
}

// seedWith uses an int's magnitude, any other object's hash, or for None the system's entropy.
func (g *generator) seedWith(m *object.Machine, v object.Value) error {
	var data []byte
	switch {
	case v.IsNone():
		data = make([]byte, 32)
		if _, err := cryptorand.Read(data); err != nil {
			return object.Errorf(object.OSError, "%v", err)
		}
	case v.IsInteger():
		data = v.Big().Bytes()
	default:
		hash, err := object.Hash(m, v)
		if err != nil {
			return err
		}
		data = new(big.Int).SetUint64(uint64(hash)).Bytes()
	}
	key := make([]uint32, max(1, (len(data)+3)/4))
	for i := range data {
		key[i/4] |= uint32(data[len(data)-1-i]) << (i % 4 * 8)
	}
	g.seed(key)
	return m.Tick(stateSize + len(key))
}

func randomBits(m *object.Machine, args object.Args) (object.Value, error) {
	count, err := object.ToInt(m, args[1])
	switch {
	case err != nil || count == 0:
		return object.Int(0), err
	case count < 0:
		return object.Absent, object.Errorf(object.ValueError, "number of bits must be non-negative")
	}
	return of(args[0]).integer(m, count)
}

func (g *generator) integer(m *object.Machine, count int) (object.Value, error) {
	if count <= 64 {
		return object.FromUint64(g.bits(count)), nil
	}
	if err := m.Charge(count/8+4, 2); err != nil {
		return object.Absent, err
	}
	data := make([]byte, (count+31)/32*4)
	for end := len(data); end > 0; end, count = end-4, count-32 {
		binary.BigEndian.PutUint32(data[end-4:], uint32(g.bits(min(count, 32))))
		if err := m.Tick(1); err != nil {
			return object.Absent, err
		}
	}
	return object.FromBig(new(big.Int).SetBytes(data)), nil
}

// below draws as many bits as a positive bound has until they are less than it.
func below(m *object.Machine, args object.Args) (object.Value, error) {
	bound := args[1]
	var count int
	switch n, small := bound.Int64(); {
	case small && n > 0:
		count = bits.Len64(uint64(n))
	case !small && bound.IsInteger() && bound.Big().Sign() > 0:
		count = bound.Big().BitLen()
	default:
		return object.Absent, object.Errorf(object.ValueError, "the bound must be a positive integer")
	}
	for {
		drawn, err := of(args[0]).integer(m, count)
		if err := cmp.Or(err, m.Tick(1)); err != nil {
			return object.Absent, err
		}
		if less, err := object.Less(m, drawn, bound); less || err != nil {
			return drawn, err
		}
	}
}

func getState(m *object.Machine, args object.Args) (object.Value, error) {
	g, state := of(args[0]), object.MakeTuple(stateSize+1)
	for i, word := range g.words {
		state.Items[i] = object.Int(word)
	}
	state.Items[stateSize] = object.Int(g.next)
	return object.Ref(state), m.Charge(stateSize, object.ValueSize)
}

func setState(m *object.Machine, args object.Args) (object.Value, error) {
	state, ok := args[1].Object().(*object.Tuple)
	switch {
	case !ok:
		return object.Absent, object.Errorf(object.TypeError, "state vector must be a tuple")
	case len(state.Items) != stateSize+1:
		return object.Absent, object.Errorf(object.ValueError, "state vector is the wrong size")
	}
	var restored twister
	for i, item := range state.Items[:stateSize] {
		if !item.IsInteger() {
			return object.Absent, object.Errorf(object.TypeError, "an integer is required")
		}
		if !item.Big().IsUint64() {
			return object.Absent, object.Errorf(object.OverflowError, "state vector holds a number out of range")
		}
		restored.words[i] = uint32(item.Big().Uint64())
	}
	var err error
	if restored.next, err = object.ToInt(m, state.Items[stateSize]); err != nil {
		return object.Absent, err
	}
	if restored.next < 0 || restored.next > stateSize {
		return object.Absent, object.Errorf(object.ValueError, "invalid state")
	}
	of(args[0]).twister = restored
	return object.None, nil
}
