package stage0

import (
	"fmt"
	"math/big"

	"github.com/go-python/gpython/ast"
	"github.com/go-python/gpython/py"

	asm "github.com/ouro/ouro/assembler"
	"github.com/ouro/ouro/desugar"
	bc "github.com/ouro/ouro/vm/bytecode"
)

var (
	unaryOperators = [...]bc.Unary{
		ast.USub: bc.UnaryNegative, ast.UAdd: bc.UnaryPositive, ast.Invert: bc.UnaryInvert, ast.Not: bc.UnaryNot,
	}
	binaryOperators = [...]bc.Binary{
		ast.Add: bc.BinaryAdd, ast.Sub: bc.BinarySubtract, ast.Mult: bc.BinaryMultiply, ast.Pow: bc.BinaryPower,
		ast.Div: bc.BinaryTrueDivide, ast.FloorDiv: bc.BinaryFloorDivide, ast.Modulo: bc.BinaryModulo,
		ast.LShift: bc.BinaryShiftLeft, ast.RShift: bc.BinaryShiftRight,
		ast.BitAnd: bc.BinaryAnd, ast.BitOr: bc.BinaryOr, ast.BitXor: bc.BinaryXor,
	}
	comparisons = [...]bc.Comparison{
		ast.Lt: bc.ComparisonLess, ast.LtE: bc.ComparisonLessEqual,
		ast.Gt: bc.ComparisonGreater, ast.GtE: bc.ComparisonGreaterEqual,
		ast.Eq: bc.ComparisonEqual, ast.NotEq: bc.ComparisonNotEqual,
		ast.Is: bc.ComparisonIs, ast.IsNot: bc.ComparisonIsNot,
		ast.In: bc.ComparisonIn, ast.NotIn: bc.ComparisonNotIn,
	}
)

// expression pushes one value.
func (g *generator) expression(node ast.Expr) asm.Fragment {
	return asm.Line(node.GetLineno(), g.value(node))
}

func (g *generator) expressions(nodes []ast.Expr) asm.Fragment { return each(nodes, g.expression) }

// optional pushes None in place of a missing expression.
func (g *generator) optional(node ast.Expr) asm.Fragment {
	if node == nil {
		return asm.Const(nil)
	}
	return g.expression(node)
}

func (g *generator) value(node ast.Expr) asm.Fragment {
	switch node := node.(type) {
	case *ast.Num:
		return asm.Const(constant(node.N))
	case *ast.NameConstant:
		return asm.Const(constant(node.Value))
	case *ast.Str:
		return asm.Const(string(node.S))
	case *ast.Bytes:
		return asm.Const(bc.Bytes(node.S))
	case *ast.Ellipsis:
		return asm.Const(bc.Ellipsis{})
	case *ast.Name:
		return g.load(string(node.Id))
	case *ast.Attribute:
		return asm.Seq{g.expression(node.Value), asm.Named(bc.LoadAttr, string(node.Attr))}
	case *ast.Subscript:
		return asm.Seq{g.expression(node.Value), g.key(node.Slice), asm.Op(bc.LoadItem)}
	case *ast.UnaryOp:
		return asm.Seq{g.expression(node.Operand), asm.Arg(bc.UnaryOp, unaryOperators[node.Op])}
	case *ast.BinOp:
		return asm.Seq{g.expression(node.Left), g.expression(node.Right), asm.Arg(bc.BinaryOp, binaryOperators[node.Op])}
	case *ast.BoolOp:
		return g.shortCircuit(node)
	case *ast.Compare:
		return g.comparison(node)
	case *ast.IfExp:
		return g.branch(node.Test, g.expression(node.Body), g.expression(node.Orelse))
	case *ast.Tuple:
		return g.tuple(node.Elts)
	case *ast.List:
		return display(bc.BuildList, bc.ListAppend, len(node.Elts), g.item(node.Elts))
	case *ast.Set:
		return display(bc.BuildSet, bc.SetAdd, len(node.Elts), g.item(node.Elts))
	case *ast.Dict:
		return display(bc.BuildDict, bc.DictAdd, len(node.Keys), g.item(node.Keys, node.Values))
	case *ast.Call:
		return g.call(node)
	case *desugar.Function:
		return g.function(node)
	case *desugar.AssertionError:
		return asm.Op(bc.LoadAssertionError)
	default:
		panic(fmt.Sprintf("stage0: the subset check let a %T through", node))
	}
}

func constant(value py.Object) bc.Constant {
	switch value := value.(type) {
	case py.NoneType:
		return nil
	case py.Bool:
		return bool(value)
	case py.Int:
		return int64(value)
	case *py.BigInt:
		return bc.IntConstant((*big.Int)(value))
	case py.Float:
		return float64(value)
	case py.Complex:
		return complex128(value)
	default:
		panic(fmt.Sprintf("stage0: the parser gave a constant of type %T", value))
	}
}

func (g *generator) key(node ast.Slicer) asm.Fragment {
	switch node := node.(type) {
	case *ast.Slice:
		return asm.Seq{g.optional(node.Lower), g.optional(node.Upper), g.optional(node.Step), asm.Op(bc.BuildSlice)}
	case *ast.ExtSlice:
		return asm.Seq{each(node.Dims, g.key), asm.Arg(bc.BuildTuple, len(node.Dims))}
	default:
		return g.expression(node.(*ast.Index).Value)
	}
}

func (g *generator) shortCircuit(node *ast.BoolOp) asm.Fragment {
	op, last, end := bc.JumpIfFalseOrPop, len(node.Values)-1, asm.NewLabel("end of and, or")
	if node.Op == ast.Or {
		op = bc.JumpIfTrueOrPop
	}
	decide := func(value ast.Expr) asm.Fragment { return asm.Seq{g.expression(value), asm.Jump(op, end)} }
	return asm.Seq{each(node.Values[:last], decide), g.expression(node.Values[last]), end}
}

// comparison keeps each middle operand of a chain under the result, for the next link.
func (g *generator) comparison(node *ast.Compare) asm.Fragment {
	last, failed, end := len(node.Ops)-1, asm.NewLabel("failed link"), asm.NewLabel("end of chain")
	code := asm.Seq{g.expression(node.Left)}
	for i, op := range node.Ops[:last] {
		code = append(code,
			g.expression(node.Comparators[i]), asm.Arg(bc.Swap, 0), asm.Arg(bc.Copy, 1), // right, left, right
			asm.Arg(bc.Compare, comparisons[op]), asm.Jump(bc.JumpIfFalseOrPop, failed),
		)
	}
	code = append(code, g.expression(node.Comparators[last]), asm.Arg(bc.Compare, comparisons[node.Ops[last]]))
	if last == 0 {
		return code
	}
	return append(code, asm.Jump(bc.Jump, end), failed, asm.Arg(bc.Swap, 0), asm.Op(bc.PopTop), end)
}

// maxStacked is how many items of a display wait on the stack. Any others are added one by one,
// so that a long table does not need a huge frame.
const maxStacked = 64

func display(build, add bc.Opcode, length int, item func(int) asm.Fragment) asm.Fragment {
	stacked := min(length, maxStacked)
	var code asm.Seq
	for i := range stacked {
		code = append(code, item(i))
	}
	code = append(code, asm.Arg(build, stacked))
	for i := stacked; i < length; i++ {
		code = append(code, item(i), asm.Arg(add, 0))
	}
	return code
}

// item returns a function that pushes one item of a display: that element of each column.
func (g *generator) item(columns ...[]ast.Expr) func(int) asm.Fragment {
	return func(i int) asm.Fragment {
		return each(columns, func(column []ast.Expr) asm.Fragment { return g.expression(column[i]) })
	}
}

func (g *generator) tuple(items []ast.Expr) asm.Fragment {
	if len(items) > maxStacked {
		return asm.Seq{display(bc.BuildList, bc.ListAppend, len(items), g.item(items)), asm.Op(bc.ListToTuple)}
	}
	return asm.Seq{g.expressions(items), asm.Arg(bc.BuildTuple, len(items))}
}

func (g *generator) call(node *ast.Call) asm.Fragment {
	if method, ok := node.Func.(*ast.Attribute); ok {
		return asm.Seq{
			g.expression(method.Value), asm.Named(bc.LoadMethod, string(method.Attr)),
			g.arguments(0, node.Args, node.Keywords, bc.CallMethod, bc.CallMethodKeywords),
		}
	}
	return asm.Seq{g.expression(node.Func), g.arguments(0, node.Args, node.Keywords, bc.Call, bc.CallKeywords)}
}

// arguments pushes a call's arguments, after the number that are there already, and makes the call.
func (g *generator) arguments(pushed int, positional []ast.Expr, keywords []*ast.Keyword, plain, named bc.Opcode) asm.Fragment {
	code, count := asm.Seq{g.expressions(positional)}, pushed+len(positional)+len(keywords)
	if len(keywords) == 0 {
		return append(code, asm.Arg(plain, count))
	}
	var names bc.Tuple
	for _, keyword := range keywords {
		code, names = append(code, g.expression(keyword.Value)), append(names, string(keyword.Arg))
	}
	return append(code, asm.Const(names), asm.Arg(named, count))
}
