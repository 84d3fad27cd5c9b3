package object

import "math/big"

// A Workbench is where a machine does arithmetic on ints of a few words, which hashes and random
// number generators are made of. Its digits are used again and again, so an operation allocates once,
// for its result, or not at all if that is small. No Python code may run while it is in use.
type Workbench struct {
	operands      [2]big.Int
	result, waste big.Int
}

// maxKeptWords is the most digits that a Workbench holds on to.
const maxKeptWords = 256

// Operands returns the values of two instances of int, to be read only, until the next call.
func (w *Workbench) Operands(a, b Value) (x, y *big.Int) { return w.operand(0, a), w.operand(1, b) }

func (w *Workbench) operand(i int, v Value) *big.Int {
	if boxed, ok := v.Object().(*BigInt); ok {
		return &boxed.Int
	}
	return w.operands[i].SetInt64(v.Int())
}

// Result returns a zero to compute into. Take must follow.
func (w *Workbench) Result() *big.Int { return w.result.SetUint64(0) }

// Waste returns a place for a result that is not wanted, such as a quotient beside a remainder.
func (w *Workbench) Waste() *big.Int {
	if cap(w.waste.Bits()) > maxKeptWords {
		w.waste = big.Int{}
	}
	return &w.waste
}

// Take returns the Result as an int of its own.
func (w *Workbench) Take(m *Machine) Value {
	if w.result.IsInt64() {
		return Int(w.result.Int64())
	}
	if len(w.result.Bits()) > longDigits {
		taken := &BigInt{Header{IntType}, w.result}
		w.result = big.Int{}
		return Ref(taken)
	}
	taken, digits := m.allocInt(len(w.result.Bits()))
	taken.Int.SetBits(digits[:0]).Set(&w.result)
	return Ref(taken)
}
