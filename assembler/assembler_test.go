package assembler

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	bc "github.com/ouro/ouro/vm/bytecode"
)

var (
	header = bc.Code{Name: "f", QualName: "f", FirstLine: 1}
	none   = Const(nil)
	pop    = Op(bc.PopTop)
	ret    = Op(bc.Return)
)

func mustAssemble(t *testing.T, header bc.Code, body ...Fragment) *bc.Code {
	t.Helper()
	code, err := Assemble(header, body...)
	if err != nil {
		t.Fatal(err)
	}
	return code
}

func TestListing(t *testing.T) {
	inner := mustAssemble(t,
		bc.Code{QualName: "g", FirstLine: 7, Flags: bc.Function, Positional: 1, Slots: []bc.Slot{{Name: "x", Kind: bc.Cell}}},
		Arg(bc.LoadDeref, 0), Arg(bc.UnaryOp, bc.UnaryNot), ret,
	)
	top, done, caught := NewLabel("top"), NewLabel("done"), NewLabel("caught")
	code := mustAssemble(t, header,
		Named(bc.LoadName, "xs"), Op(bc.ForBegin),
		top, Jump(bc.ForNext, done),
		Protect(caught, 2, Line(90000, Arg(bc.Call, 0)), Unprotected(Op(bc.Nop)), Op(bc.Nop)),
		caught, pop, Jump(bc.Jump, top),
		done, Line(7, Function(inner), ret),
	)
	want := `f (line 1, stack 3)
     1       0  LOAD_NAME              xs
             1  FOR_BEGIN
       >>    2  FOR_NEXT               to 8
 90000       3  CALL                   0
     1       4  NOP
             5  NOP
       >>    6  POP_TOP
             7  JUMP                   to 2
     7 >>    8  MAKE_FUNCTION          g
             9  RETURN
  handler for 3 to 3 at 6, depth 2
  handler for 5 to 5 at 6, depth 2

g (line 7, stack 1, function)
  slot 0: x, parameter, cell
     7       0  LOAD_DEREF             x
             1  UNARY                  NOT
             2  RETURN
`
	if diff := cmp.Diff(want, Disassemble(code)); diff != "" {
		t.Error(diff)
	}
	if err := (&bc.Module{Code: code}).Verify(); err != nil {
		t.Error(err)
	}
}

func TestMistakesAreErrors(t *testing.T) {
	label := NewLabel("here")
	for want, body := range map[string]Seq{
		"here is never placed":            {Jump(bc.Jump, label)},
		"label here is never":             {Protect(label, 0, none, ret)},
		"here is placed twice":            {label, none, label, ret},
		"uneven stack":                    {label, none, Jump(bc.Jump, label)},
		"from a stack of 0":               {ret},
		"past the end":                    {none},
		"16777216 of BUILD_LIST":          {Arg(bc.BuildList, bc.MaxOperand+1), ret},
		"-1 of COPY":                      {none, Arg(bc.Copy, -1), ret},
		"4 of UNARY":                      {none, Arg(bc.UnaryOp, 4), ret},
		"LOAD_CONST takes another kind":   {Op(bc.LoadConst), ret},
		"POP_TOP takes another kind":      {none, Named(bc.PopTop, "x"), none, ret},
		"assembling f: there are no inst": {},
	} {
		if _, err := Assemble(header, body); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestEqualConstantsOfDifferentKindsStayApart(t *testing.T) {
	values := []bc.Constant{
		int64(0), 0.0, math.Copysign(0, -1), false, 0i, math.Inf(1), "0", "é\n\xed\xa0\x80", bc.Bytes("é"),
		bc.Tuple{int64(0)}, bc.Tuple{false}, bc.FrozenSet{false},
	}
	var body Seq
	for _, value := range slices.Concat(values, values) {
		body = append(body, Const(value), pop)
	}
	code := mustAssemble(t, header, body, Const(0.0), ret)
	want := `0, 0.0, -0.0, False, complex(0.0, 0.0), inf, '0', 'é\n\ud800', b'\xc3\xa9', (0,), (False,), frozenset({False})`
	if got := literals(code.Constants); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestFragmentsCanBeSharedAndNestedDeeply(t *testing.T) {
	step := Seq{none, pop}
	var body Fragment = step
	for range 100_000 {
		body = Seq{body, step}
	}
	if code := mustAssemble(t, header, body, none, ret); len(code.Instructions) != 200_004 || code.StackSize != 1 {
		t.Errorf("got %d instructions and a stack of %d", len(code.Instructions), code.StackSize)
	}
}
