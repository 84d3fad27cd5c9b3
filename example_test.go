package ouro_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"
	"sync"
	"testing/fstest"
	"time"

	"github.com/ouro/ouro"
)

func Example() {
	m := ouro.New(ouro.Config{Stdout: os.Stdout})
	err := m.Exec(context.Background(), `print("hello from", "Python")`)
	if err != nil {
		log.Fatal(err)
	}
	// Output: hello from Python
}

// Globals last from call to call.
func Example_globals() {
	ctx, m := context.Background(), ouro.New(ouro.Config{})
	check(m.Set(ctx, "scores", map[string]int{"ada": 3, "grace": 5}))
	check(m.Exec(ctx, "best = max(scores, key=scores.get)"))
	fmt.Println(m.Get(ctx, "best"))
	fmt.Println(m.Eval(ctx, "scores[best] ** 30"))
	// Output:
	// grace <nil>
	// 931322574615478515625 <nil>
}

func Example_call() {
	ctx, m := context.Background(), ouro.New(ouro.Config{})
	check(m.Exec(ctx, `
def greet(name, *, times=1):
    return [f"hello, {name}"] * times
`))
	fmt.Println(m.Call(ctx, "greet", "Go", ouro.Kwargs{"times": 2}))
	// Output: [hello, Go hello, Go] <nil>
}

// A struct goes in as an object with attributes, and comes back from one or from a dict.
func Example_structs() {
	type Item struct {
		Name      string
		UnitPrice float64
		Count     int `py:"quantity"`
	}
	type Invoice struct {
		Lines []string
		Total float64
	}
	ctx, m := context.Background(), ouro.New(ouro.Config{})
	check(m.Exec(ctx, `
def invoice(items):
    return {
        "lines": [f"{item.quantity} x {item.name}" for item in items],
        "total": sum(item.quantity * item.unit_price for item in items),
    }
`))
	result, err := m.Call(ctx, "invoice", []Item{{"tea", 2.5, 2}, {"cake", 4, 1}})
	check(err)
	var invoice Invoice
	check(m.Convert(ctx, result, &invoice))
	fmt.Printf("%+v\n", invoice)
	// Output: {Lines:[2 x tea 1 x cake] Total:9}
}

func ExampleModule() {
	type options struct{ Default string }
	settings := map[string]string{"colour": "green"}
	lookUp := func(ctx context.Context, key string, o options) (string, error) {
		if value, ok := settings[key]; ok {
			return value, nil
		} else if o.Default != "" {
			return o.Default, nil
		}
		return "", &ouro.Error{Type: "KeyError", Message: key}
	}
	m := ouro.New(ouro.Config{
		Stdout:  os.Stdout,
		Modules: map[string]ouro.Module{"app": {"version": 3, "look_up": lookUp, "shout": strings.ToUpper}},
	})
	check(m.Exec(context.Background(), `
import app
print(app.version, app.shout(app.look_up("colour")), app.look_up("size", default="small"))
try:
    app.look_up("size")
except KeyError as error:
    print("missing", error)
`))
	// Output:
	// 3 GREEN small
	// missing 'size'
}

func ExampleObject() {
	ctx, m := context.Background(), ouro.New(ouro.Config{})
	fractions, err := m.Import(ctx, "fractions")
	check(err)
	third, err := fractions.CallMethod(ctx, "Fraction", 2, 6)
	check(err)
	fmt.Println(third.(*ouro.Object).Attr(ctx, "denominator"))
	fmt.Println(m.Call(ctx, "repr", third))
	// Output:
	// 3 <nil>
	// Fraction(1, 3) <nil>
}

// A script is compiled once, and runs on a machine of its own for each input.
func ExampleCompile() {
	ctx := context.Background()
	program, err := ouro.Compile(ctx, []byte("total = sum(range(n + 1))"), "total.py")
	check(err)

	totals := make([]any, 4)
	var group sync.WaitGroup
	for i := range totals {
		group.Go(func() {
			m := ouro.New(ouro.Config{})
			check(m.Set(ctx, "n", 10*i))
			check(m.Run(ctx, program))
			totals[i], _ = m.Get(ctx, "total")
		})
	}
	group.Wait()
	fmt.Println(totals)
	// Output: [0 55 210 465]
}

func ExampleLoad() {
	ctx := context.Background()
	compiled, err := ouro.Compile(ctx, []byte("print(6 * 7)"), "answer.py")
	check(err)
	saved := compiled.Bytes()

	program, err := ouro.Load(saved, "answer.py")
	check(err)
	check(ouro.New(ouro.Config{Stdout: os.Stdout}).Run(ctx, program))
	// Output: 42
}

func Example_files() {
	files := fstest.MapFS{
		"rules/__init__.py": {Data: []byte("def limit(): return int(open('limit.txt').read())")},
		"limit.txt":         {Data: []byte("99\n")},
	}
	ctx, m := context.Background(), ouro.New(ouro.Config{FS: files})
	check(m.Exec(ctx, "import rules"))
	fmt.Println(m.Eval(ctx, "rules.limit()"))
	fmt.Println(m.Eval(ctx, "open('limit.txt', 'w')"))
	// Output:
	// 99 <nil>
	// <nil> PermissionError: [Errno 13] Permission denied: 'limit.txt'
}

func ExampleError() {
	m := ouro.New(ouro.Config{})
	err := m.RunSource(context.Background(), []byte("def price(item):\n    return {}[item]\n\nprice('tea')"), "shop.py")

	fmt.Println(errors.Is(err, &ouro.Error{Type: "LookupError"}))
	if raised, ok := errors.AsType[*ouro.Error](err); ok {
		fmt.Print(raised.Traceback())
	}
	// Output:
	// true
	// Traceback (most recent call last):
	//   File "shop.py", line 4, in <module>
	//   File "shop.py", line 2, in price
	// KeyError: 'tea'
}

func Example_limits() {
	ctx, m := context.Background(), ouro.New(ouro.Config{MaxSteps: 1_000_000, MaxMemory: 16 << 20})

	err := m.Exec(ctx, "sum(range(10**18))")
	fmt.Println(errors.Is(err, ouro.ErrSteps), err)

	err = m.Exec(ctx, "try:\n    'x' * 10**9\nexcept BaseException:\n    pass")
	fmt.Println(errors.Is(err, ouro.ErrMemory), err)

	ctx, cancel := context.WithTimeout(ctx, 10*time.Millisecond)
	defer cancel()
	err = m.Exec(ctx, "import time; time.sleep(3600)")
	fmt.Println(errors.Is(err, context.DeadlineExceeded))
	// Output:
	// true <string>:1: the step limit was reached
	// true <string>:2: the memory limit was reached
	// true
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
