package lower_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ouro/ouro/stage0"
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

// lowered returns the operations of a function's body, without the Start at either end.
func lowered(t *testing.T, body string) (ops []lower.Op) {
	t.Helper()
	module, err := stage0.Compile("test.py", "def f(a, b, c):\n"+body+"\n")
	if err != nil {
		t.Fatal(err)
	}
	input := lower.Input{Code: module.Children[0]}
	for _, name := range input.Code.Names {
		input.Names = append(input.Names, object.Name(name))
	}
	for _, constant := range input.Code.Constants {
		v := object.None
		if n, ok := constant.(int64); ok {
			v = object.Int(n)
		}
		input.Constants = append(input.Constants, v)
	}
	program, err := lower.Lower(input)
	if err != nil {
		t.Fatal(err)
	}
	for _, in := range program.Instrs[1 : len(program.Instrs)-1] {
		ops = append(ops, in.Op)
	}
	return ops
}

func TestLoadsAndStoresFoldIntoOperations(t *testing.T) {
	for body, want := range map[string][]lower.Op{
		" a = b + c":              {lower.Add, lower.ReturnConst},
		" return a - 1":           {lower.AddInt, lower.Return},
		" return a(b, 2, c)":      {lower.Call, lower.Return},
		" a.x = b.y":              {lower.LoadAttr, lower.StoreAttr, lower.ReturnConst},
		" a[b] += c":              {lower.GetItem, lower.Add, lower.SetItem, lower.ReturnConst},
		" return a[b:]":           {lower.GetSlice, lower.Return},
		" a, b = c":               {lower.Unpack, lower.ReturnConst},
		" if a < 2: return b":     {lower.JumpLessInt, lower.Return, lower.ReturnConst},
		" if a is None: return b": {lower.JumpNone, lower.Return, lower.ReturnConst},
		" for a, b in c: pass": {
			lower.LoadConstants, lower.ForBegin, lower.ForPair, lower.Jump, lower.ForPair, lower.Jump, lower.ReturnConst,
		},
	} {
		if diff := cmp.Diff(want, lowered(t, body)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", body, diff)
		}
	}
}
