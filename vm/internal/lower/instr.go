// Package lower turns verified stack code into the register form that the interpreter runs.
//
// Stack code spends most of its instructions moving values: "a = b + c" is four. Here it is one,
// because lowering runs the stack symbolically: a load only notes where the value already is, and a
// store is folded into the instruction before it. The same pass fuses common sequences, and gives
// each attribute, global and call a Site for its inline cache.
//
// A frame's registers are, in order: the code's slots; a home for each stack position; spare
// registers and the constants that loops use; and room for the arguments of native calls.
//
// The form is private and is never stored. The interpreter rewrites it as it runs, so each machine
// lowers for itself, on a function's first call.
package lower

import (
	"reflect"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

// A Program is one code object in register form.
type Program struct {
	Instrs    []Instr
	Registers int
	Homes     object.Offset // of the stack's bottom
	Outgoing  object.Offset // of the room for arguments
	Handlers  []*Instr      // the instruction before the target of each of the code's handlers

	CopiesClosure bool // to the free slots, which otherwise are not used
}

// An Instr is one instruction. A is where its result goes, if it has one.
type Instr struct {
	Op       Op
	Variant  uint8 // the operator or opcode, for the slow path
	Flag     bool  // a jump's sense; an operator's being in place; a call's being of a method
	Fleeting bool  // only an Add or a SetSlice will see the result, and no jump comes between
	A, B, C  object.Offset
	Jump     int32 // bytes from the next instruction to the target
	Origin   int32 // the stack instruction that it came from: its position and its handler
	Site     *Site
}

// InstrSize is the distance in bytes from an instruction to the next: six words and a pointer.
const InstrSize = 24 + 4<<(^uintptr(0)>>63)

func init() {
	if reflect.TypeFor[Instr]().Size() != InstrSize {
		panic("lower: InstrSize is wrong")
	}
}

// Next returns the following instruction.
func (in *Instr) Next() *Instr { return object.Step(in, InstrSize) }

// Previous returns the instruction before. Only Start has none.
func (in *Instr) Previous() *Instr { return object.Step(in, -InstrSize) }

// Operator returns an arithmetic instruction's operator.
func (in *Instr) Operator() object.Operator { return object.Operator(in.Variant) }

// Comparison returns what a comparing instruction tests.
func (in *Instr) Comparison() bytecode.Comparison { return bytecode.Comparison(in.Variant) }

// A Site is what does not fit in an instruction: a name or a list of operands, and a cache.
type Site struct {
	Cache
	Operands []object.Offset // registers, or the complement of a constant's offset
	Name     *object.Str
	Names    object.Names // of a call's keywords
	Live     int          // during a call, the homes from this one up hold nothing that is needed
	Misses   uint8        // counts, round and round, the times that one of Others served
	Others   []Cache      // for a site that has seen several types
}

// A Cache remembers how an operation went, and what must hold for it to go that way again. The
// interpreter gives the fields their meaning.
type Cache struct {
	Version uint64
	Shape   *object.Shape
	Place   *object.Value
	Index   int32
	Kind    uint8
	Value   object.Value
	Next    *object.Shape
}

// An Op is what an instruction does. Below, A, B and C are registers, K[x] is a constant, "int C" is
// the field itself, and "jumps if x" means when x equals Flag.
type Op uint8

// The operations. The interpreter turns some into the indented forms that follow them, once their
// cache is filled.
const (
	Start Op = iota // where a new frame stands; never run
	Stack           // stack opcode Variant, with operand int B, on the C registers from A

	Move          // A = B
	LoadConst     // A = K[B]
	LoadConstants // A... = Operands
	CheckBound    // raises unless slot A is bound
	Unbind        // A = absent
	MakeCell      // A = cell(A)
	CopyClosure   // A... = the function's cells
	LoadDeref     // A = contents of B
	LoadFree      // A = contents of the function's cell int B
	StoreDeref    // contents of A = B
	LoadGlobal    // A = Name
	StoreGlobal   // Name = B

	LoadAttr         // A = B.Name
	LoadAttrOwn      //   in Attrs
	LoadAttrModule   //   in a module
	LoadAttrClass    //   in a class
	StoreAttr        // A.Name = B
	StoreAttrOwn     //   in Attrs
	LoadMethod       // A, C = the method B.Name and its receiver
	LoadMethodBare   //   of an object with no attributes of its own
	LoadMethodShaped //   of an object with a shape
	LoadMethodModule //   of a module
	LoadSuperMethod  // A, C = the method B().Name and its receiver, where B is probably super

	GetItem    // A = B[C]
	GetItemInt // A = B[int C]
	GetSlice   // A = B[Operands]
	SetItem    // A[B] = C
	SetSlice   // A[Operands] = C

	Add // A = B op C
	Subtract
	Multiply
	TrueDivide
	FloorDivide
	Modulo
	ShiftLeft
	ShiftRight
	And
	Or
	Xor
	Binary
	AddInt  // A = B + int C; also for -, with C negated
	Unary   // A = op B
	Compare // A = B op C

	Jump
	JumpTruth // jumps if B
	JumpNone  // jumps if B is None
	JumpIs    // jumps if B is C
	JumpIn    // jumps if B in C
	JumpEqual // jumps if B == C; also for !=, with Flag reversed
	JumpLess  // jumps if B < C; also for >, with the operands exchanged
	JumpLessEqual
	JumpEqualInt // jumps if B == int C
	JumpLessInt  // jumps if B op int C, which for an int is B < int A; > and >= have Flag reversed
	JumpEqualStr // jumps if B == K[C]

	ForBegin     // A and the next register = a loop's source and cursor over B; Flag if B is an iterator
	ForNext      // if the loop in B has another item: A = it, and jumps
	ForCount     //   over a range that counts by one
	ForRange     //   over any other range
	ForItems     //   over a list or a tuple
	ForText      //   over a str
	ForGenerator //   over a generator
	ForIterator  //   over any other iterator
	ForPair      // if the loop in B has another item: A, C = it, and jumps

	BuildTuple  // A = (Operands)
	BuildList   // A = [Operands]
	BuildDict   // A = {Operands}
	BuildString // A = "".join(Operands)
	ListAppend  // A.append(B); with Flag, C is probably the one loop that fills it. Shares BuildList's Site
	SetAdd      // A.add(B)
	DictAdd     // A[B] = C
	Unpack      // Operands = B
	Format      // A = format(B), or with Flag, format(B, C)

	PushHandled    // A and the next register = the exception being handled and A, which takes its place
	PopHandled     // the exception being handled = B
	MatchException // A = whether exception B is of class C

	MakeFunction   // A = a function of child int B
	Call           // A = B(Operands); for a method, the first operand is C, its receiver
	CallNative     //   of a native function whose arguments need no binding
	CallInPlace    //   of one, with its arguments in a row of registers
	CallType       //   of a native type
	CallClass      //   of a class whose __init__ is written in Python
	CallLen        //   of len
	CallIsInstance //   of isinstance
	CallResume     //   of next or generator.send
	CallAppend     //   of list.append
	CallUnpacked   // A = B(*C), or with Flag, B(*Operands[0], **Operands[1])
	EnterWith      // C, A = B.__exit__, B.__enter__()
	Return         // returns B
	ReturnConst    // returns K[B]
	Yield          // A = yield B
	Delegate       // A = yield from B, sending A first
)
