package stage0

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/go-python/gpython/ast"
	"github.com/go-python/gpython/py"
	"github.com/google/go-cmp/cmp"

	"github.com/ouro/ouro/bootstrap/image"
	"github.com/ouro/ouro/internal/compiler"
)

// The two parsers share no code. Each tree is written as ast.dump would write it.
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
		if ours := dump(parse(source)) + "\n"; ours != theirs {
			t.Errorf("%s (-seed +stage1):\n%s", path, cmp.Diff(ours, theirs))
		}
	})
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
		return quote([]rune(string(node)), unicode.MaxRune)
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
		return quote([]rune(string(node.S)), unicode.MaxRune)
	case *ast.Bytes:
		return "b" + quote([]byte(node.S), unicode.MaxASCII)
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
		if number != 0 && (number < 1e-4 || number >= 1e16) {
			return strings.Replace(strconv.FormatFloat(number, 'e', -1, 64), "+Inf", "inf", 1)
		}
		if number == math.Trunc(number) {
			return strconv.FormatFloat(number, 'f', 1, 64)
		}
		return strconv.FormatFloat(number, 'f', -1, 64)
	case complex128:
		return strings.TrimSuffix(dumpNumber(imag(number)), ".0") + "j"
	default:
		return fmt.Sprint(number)
	}
}

// quote is Python's repr of a string, in which no character above the highest stands for itself.
func quote[T byte | rune](text []T, highest rune) string {
	mark := '\''
	if slices.Contains(text, '\'') && !slices.Contains(text, '"') {
		mark = '"'
	}
	var quoted strings.Builder
	for _, item := range text {
		switch char := rune(item); {
		case char == mark || char == '\\':
			quoted.WriteString(`\` + string(char))
		case char <= highest && unicode.IsPrint(char):
			quoted.WriteRune(char)
		case char <= 0xff && !strings.ContainsRune("\t\n\r", char):
			fmt.Fprintf(&quoted, `\x%02x`, char)
		default:
			quoted.WriteString(strings.Trim(strconv.QuoteRuneToASCII(char), "'"))
		}
	}
	return string(mark) + quoted.String() + string(mark)
}
