package stage0

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/go-python/gpython/ast"
	"github.com/go-python/gpython/py"
	"github.com/google/go-cmp/cmp"

	"github.com/ouro/ouro/assembler"
	"github.com/ouro/ouro/bootstrap/image"
	"github.com/ouro/ouro/internal/compiler"
)

// The two parsers share no code. Each tree is written as ast.dump would write it, which is itself a
// Python expression; compiling that settles matters of spelling, such as which quotes a string has.
func TestParsersAgreeOnStage1(t *testing.T) {
	embedded, err := image.Open()
	if err != nil {
		t.Fatal(err)
	}
	stage2 := compiler.New(embedded)
	forEachStage1File(t, func(path, source string) {
		theirs, err := stage2.Show(t.Context(), "ast", "compact", source, 0)
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		if diff := cmp.Diff(canonical(t, dump(parse(source))), canonical(t, theirs)); diff != "" {
			t.Errorf("%s (-seed +stage1):\n%s", path, diff)
		}
	})
}

func canonical(t *testing.T, dumped string) string {
	code, err := Compile("dump", dumped)
	if err != nil {
		t.Fatal(err)
	}
	return assembler.Disassemble(code)
}

// renamed holds gpython's names for types and fields where Python 3.13's differ by more than case.
var renamed = map[string]string{
	"ExprStmt": "Expr", "Arguments": "arguments", "Arg": "arg", "Keyword": "keyword", "Alias": "alias",
	"Comprehension": "comprehension", "ExprType": "type", "DecoratorList": "decorator_list",
}

// dump writes one of gpython's nodes as Python 3.13's, or "" for what ast.dump leaves out.
func dump(node any) string {
	if value := reflect.ValueOf(node); !value.IsValid() || value.Kind() == reflect.Pointer && value.IsNil() {
		return ""
	}
	switch node := node.(type) {
	case *ast.Num, *ast.Str, *ast.Bytes, *ast.NameConstant, *ast.Ellipsis:
		return "Constant(value=" + dumpConstant(node) + ")"
	case *ast.Index:
		return dump(node.Value)
	case *ast.ExtSlice:
		return "Tuple(elts=" + dump(node.Dims) + ", ctx=Load())"
	case ast.Identifier:
		if node == "" {
			return ""
		}
		return strconv.Quote(string(node))
	case int:
		return strconv.Itoa(node)
	case ast.ExprContext, ast.OperatorNumber, ast.UnaryOpNumber, ast.BoolOpNumber, ast.CmpOp:
		return fmt.Sprint(node)
	}
	return dumpComposite(reflect.Indirect(reflect.ValueOf(node)))
}

func dumpComposite(value reflect.Value) string {
	var parts []string
	if value.Kind() == reflect.Slice {
		for _, item := range value.Seq2() {
			parts = append(parts, dump(item.Interface()))
		}
		if parts == nil {
			return ""
		}
		return "[" + strings.Join(parts, ", ") + "]"
	}
	rename := func(name, otherwise string) string {
		if other, ok := renamed[name]; ok {
			return other
		}
		return otherwise
	}
	for field, contents := range value.Fields() {
		if field.Anonymous { // the position
			continue
		}
		if text := dump(contents.Interface()); text != "" {
			parts = append(parts, rename(field.Name, strings.ToLower(field.Name))+"="+text)
		}
	}
	name := value.Type().Name()
	if name == "Comprehension" {
		parts = append(parts, "is_async=0")
	}
	return rename(name, name) + "(" + strings.Join(parts, ", ") + ")"
}

func dumpConstant(node any) string {
	switch node := node.(type) {
	case *ast.Str:
		return strconv.QuoteToASCII(string(node.S))
	case *ast.Bytes:
		text := ""
		for _, b := range node.S {
			text += fmt.Sprintf(`\x%02x`, b)
		}
		return `b"` + text + `"`
	case *ast.NameConstant:
		text, _ := py.ReprAsString(node.Value)
		return text
	case *ast.Num:
		return dumpNumber(constant(node.N))
	default:
		return "Ellipsis"
	}
}

func dumpNumber(number any) string {
	switch number := number.(type) {
	case float64:
		return strings.Replace(strconv.FormatFloat(number, 'e', -1, 64), "+Inf", "inf", 1)
	case complex128:
		return dumpNumber(imag(number)) + "j"
	default:
		return fmt.Sprint(number)
	}
}
