package stage0

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/ouro/ouro/vm/bytecode"
)

// What the seed's code does when it runs is tested by the scenarios in testscripts/subset.

// refusals holds programs whose last line is refused, each with a part of the message.
var refusals = map[string]string{
	"del x":                                  "a del statement is outside the seed's subset",
	"with a: pass":                           "a with statement",
	"with (a as b, c as d): pass":            "a with statement",
	"def f():\n global x":                    "a global statement",
	"def f():\n nonlocal x":                  "a nonlocal statement",
	"def f():\n yield":                       "'yield'",
	"def f():\n yield from x":                "'yield'",
	"f(x for x in y)":                        "a generator expression",
	"{x for x in y}":                         "a set comprehension",
	"{x: x for x in y}":                      "a dict comprehension",
	"a, *b = c":                              "unpacking with *",
	"f(*a)":                                  "unpacking with *",
	"f(**a)":                                 "unpacking with *",
	"{**a}":                                  "unpacking with *",
	"class C(*a): pass":                      "unpacking with *",
	"def f(*a): pass":                        "a * or ** parameter",
	"lambda **a: 0":                          "a * or ** parameter",
	"def f(*, a=1, b): pass":                 "a keyword-only parameter",
	"def f(a, /): pass":                      "a positional-only parameter",
	"x = f'{x}'":                             "an f-string",
	"async def f(): pass":                    "'async'",
	"def f():\n await x":                     "'await'",
	"print(x := 1)":                          "an assignment expression",
	"x: int = 1":                             "a variable annotation",
	"match x:":                               "a match statement",
	"type X = int":                           "a type statement",
	"def f[T](): pass":                       "a type parameter",
	"try: pass\nexcept* E: pass":             "'except*'",
	"a @ b":                                  "the @ operator",
	"@a[0]":                                  "a decorator that",
	"x = 1_000":                              "an underscore in a number",
	"é = 1":                                  "a non-ASCII character",
	"if __debug__: pass":                     "__debug__",
	"class C:\n def f(self): self.__x":       "the private name __x",
	"class C:\n f = [super() for x in y]":    "super() inside a comprehension",
	"from __future__ import division":        "the future feature division",
	"for x, in y: pass":                      "a loop target that ends in a comma",
	`"\N{BULLET}"`:                           `a \N{...} escape`,
	`"\ud800"`:                               "an escape for a surrogate",
	`"\U0000DFFF"`:                           "an escape for a surrogate",
	`"\x+1"`:                                 `malformed \x escape`,
	`"\U00110000"`:                           `malformed \U escape`,
	`b"é"`:                                   "bytes can only contain ASCII",
	"r'a\\":                                  "a backslash at the end of a line in a raw string",
	"'\\1\\":                                 "a short octal escape",
	"x = 'a":                                 "unterminated string",
	"\fx = 1":                                "a form feed",
	"x = '\xff'":                             "not UTF-8",
	"if a:\n\tb\n        c":                  "both tabs and spaces",
	"f(a=1,\n g(b))":                         "positional argument follows keyword argument",
	"f(a=1,\n a=2)":                          "keyword argument repeated: a",
	"def f(a=g(),\n b): pass":                "parameter without a default follows",
	"def f(a, a): pass":                      "duplicate argument 'a'",
	"def f(*): pass":                         "invalid syntax",
	"try: pass":                              "expected 'except' or 'finally' block",
	"return":                                 "'return' outside function",
	"def f():\n class C: return":             "'return' outside function",
	"while a: pass\nelse: break":             "'break' outside loop",
	"while a:\n def f(): continue":           "'continue' not properly in loop",
	"a, b += 1":                              "augmented assignment",
	"def f():\n from a import *":             "import * only allowed at module level",
	"a, 1 = b":                               "invalid syntax",
	"if a: pass\nelse: )":                    "invalid syntax",
	"x = " + strings.Repeat("-", 3000) + "1": "nested more than 3000 deep",
}

func checkRefusal(t *testing.T, source string, line int, want string) {
	t.Helper()
	_, err := Compile("p.py", source)
	prefix := fmt.Sprintf("p.py:%d: ", line)
	if err == nil || !strings.HasPrefix(err.Error(), prefix) || !strings.Contains(err.Error(), want) {
		t.Errorf("%.60q: got %v, want %s...%s", source, err, prefix, want)
	}
}

func TestRefusalsNameTheLineAndTheConstruct(t *testing.T) {
	for source, want := range refusals {
		checkRefusal(t, "'''two\nlines'''\n"+source+"\n", 3+strings.Count(source, "\n"), want)
	}
	checkRefusal(t, "try: pass\nfinally: pass", 1, "a finally clause")
	checkRefusal(t, "try: pass\nexcept: pass\nexcept E: pass", 2, "default 'except:' must be last")
}

func encode(t testing.TB, file, source string) []byte {
	t.Helper()
	code, err := Compile(file, source)
	if err != nil {
		t.Fatal(err)
	}
	module := &bytecode.Module{Code: code}
	if err := module.Verify(); err != nil {
		t.Fatal(err)
	}
	return module.Encode()
}

func TestTheWayAFileIsSavedDoesNotMatter(t *testing.T) {
	const source = "if a:\n    b = '''x\ny'''\n"
	want := encode(t, "clean.py", source)
	for _, variant := range []string{
		"\ufeff" + source,
		strings.ReplaceAll(source, "\n", "\r\n"),
		strings.ReplaceAll(source, "\n", "\r"),
		strings.ReplaceAll(source, "    ", "\t"),
		strings.TrimSuffix(source, "\n"),
	} {
		if !bytes.Equal(encode(t, "variant.py", variant), want) {
			t.Errorf("%q compiles differently", variant)
		}
	}
}

func TestLargeProgramsCompile(t *testing.T) {
	encode(t, "list.py", "x = ["+strings.Repeat("1, ", 70_000)+"]")
	encode(t, "sum.py", "x = 1"+strings.Repeat(" + 1", 1000))
	encode(t, "elif.py", "if a: pass\n"+strings.Repeat("elif a: pass\n", 1000))
}

// forEachStage1File calls check with the path and the text of each file of the compiler.
func forEachStage1File(t *testing.T, check func(path, source string)) {
	root, files := os.DirFS(".."), 0
	err := fs.WalkDir(root, "stage1", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".py") {
			return err
		}
		source, err := fs.ReadFile(root, path)
		check(path, string(source))
		files++
		return err
	})
	if err != nil || files == 0 {
		t.Fatalf("read %d files: %v", files, err)
	}
}

func TestStage1IsInsideTheSubsetAndCompilesAlikeEachTime(t *testing.T) {
	forEachStage1File(t, func(path, source string) {
		t.Run(path, func(t *testing.T) {
			if first := encode(t, path, source); !bytes.Equal(first, encode(t, "elsewhere.py", source)) {
				t.Error("two compilations differ")
			}
		})
	})
}

// FuzzCompile checks that any text is either refused or becomes code that the verifier accepts.
func FuzzCompile(f *testing.F) {
	for source := range refusals {
		f.Add(source)
	}
	f.Add("def f(a, b=1):\n for x in a:\n  try:\n   if x < b < 3: break\n  except E as e:\n   for y in e: return lambda: y\n   continue\n")
	f.Add("@a.b(1)\nclass C(D, k=1):\n 'doc'\n def m(self): super().m()[1:2, 3] += {1: {2}}\nimport a.b as c\nassert [x for x in y if z], b'm'\n")
	f.Fuzz(func(t *testing.T, source string) {
		code, err := Compile("p.py", source)
		if refusal, ok := errors.AsType[*Error](err); ok {
			if refusal.Line < 1 || strings.HasPrefix(refusal.Message, "assembling") {
				t.Fatal(refusal)
			}
			return
		}
		if _, err := bytecode.DecodeModule((&bytecode.Module{Code: code}).Encode()); err != nil {
			t.Fatal(err)
		}
	})
}
