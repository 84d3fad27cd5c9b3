package ouro_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/ouro/ouro"
)

func mustExec(t testing.TB, m *ouro.Machine, statements string) {
	t.Helper()
	if err := m.Exec(t.Context(), statements); err != nil {
		t.Fatal(err)
	}
}

func mustSet(t testing.TB, m *ouro.Machine, name string, value any) {
	t.Helper()
	if err := m.Set(t.Context(), name, value); err != nil {
		t.Fatal(err)
	}
}

func expectValue(t testing.TB, m *ouro.Machine, expression string, want any) {
	t.Helper()
	got, err := m.Eval(t.Context(), expression)
	if diff := cmp.Diff(want, got, sameInts); err != nil || diff != "" {
		t.Errorf("%s: %v\n%s", expression, err, diff)
	}
}

func expectError(t testing.TB, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want an error with %q", err, want)
	}
}

var sameInts = cmp.Comparer(func(a, b *big.Int) bool { return a == b || a != nil && b != nil && a.Cmp(b) == 0 })

type Audit struct{ CreatedAt time.Time }

type account struct {
	Audit
	HTTPServerID int8
	UserIDs      []uint
	Renamed      *float64 `py:"ratio"`
	Password     string   `py:"-"`
	Balance      *big.Int
}

func TestGoValuesBecomePython(t *testing.T) {
	type celsius float32
	for want, value := range map[string]any{
		"None":                      (*int)(nil),
		"[]":                        []string(nil),
		"True":                      true,
		"-128":                      int8(math.MinInt8),
		"18446744073709551615":      uint64(math.MaxUint64),
		"1180591620717411303424":    new(big.Int).Lsh(big.NewInt(1), 70),
		"1.5":                       celsius(1.5),
		"(1+2j)":                    1 + 2i,
		`'é\udcff'`:                 "é\xff",
		`b'\x00a'`:                  [2]byte{0, 'a'},
		"[[1], 'a', None]":          []any{[]int{1}, "a", nil},
		"{-1: 'c', 2: 'a', 10: ''}": map[int]string{10: "", 2: "a", -1: "c"},
		"{(1, 2): 3}":               map[[2]int]int{{1, 2}: 3},
		"namespace(created_at='0001-01-01T00:00:00Z', http_server_id=1, user_ids=[], ratio=None, balance=None)": &account{HTTPServerID: 1, Password: "secret"},
	} {
		m := ouro.New(ouro.Config{})
		mustSet(t, m, "v", value)
		expectValue(t, m, "repr(v)", want)
	}
}

func TestPythonValuesBecomeGo(t *testing.T) {
	m := ouro.New(ouro.Config{})
	for expression, want := range map[string]any{
		"None":                        nil,
		"2**63 - 1":                   int64(math.MaxInt64),
		"2**64":                       new(big.Int).Lsh(big.NewInt(1), 64),
		"1j":                          1i,
		"bytearray(b'a')":             []byte("a"),
		"(1.5, ['é'], {True})":        []any{1.5, []any{"é"}, []any{true}},
		"{'a': {1: None, 'b': b'c'}}": map[string]any{"a": map[any]any{int64(1): nil, "b": []byte("c")}},
	} {
		expectValue(t, m, expression, want)
	}
}

func TestValuesAreCopiedBothWays(t *testing.T) {
	m, given := ouro.New(ouro.Config{}), []int{1}
	mustSet(t, m, "items", given)
	mustExec(t, m, "items[0] = 2; data = bytearray(b'a')")
	taken, _ := m.Get(t.Context(), "data")
	taken.([]byte)[0] = 'b'
	expectValue(t, m, "data", []byte("a"))
	if given[0] != 1 {
		t.Error("the script changed its host's slice")
	}
}

func TestConvertFillsTypedVariables(t *testing.T) {
	m := ouro.New(ouro.Config{})
	mustExec(t, m, `
import collections, dataclasses
@dataclasses.dataclass
class Account:
    created_at: str = "2020-01-02T03:04:05Z"
    user_ids: range = range(2)
    ratio: int = 1
    password: str = "secret"
    balance: int = 10**20
`)
	balance, _ := new(big.Int).SetString("100000000000000000000", 10)
	for expression, want := range map[string]any{
		"Account()":                  account{Audit{time.Date(2020, 1, 2, 3, 4, 5, 0, time.UTC)}, 0, []uint{0, 1}, new(1.0), "", balance},
		"collections.Counter('aab')": map[string]int{"a": 2, "b": 1},
		"(n * n for n in (2, 3))":    [2]float32{4, 9},
		"{(1, 2): b'a'}":             map[[2]int][]byte{{1, 2}: []byte("a")},
	} {
		result, err := m.Eval(t.Context(), expression)
		target := reflect.New(reflect.TypeOf(want))
		err = errors.Join(err, m.Convert(t.Context(), result, target.Interface()))
		if diff := cmp.Diff(want, target.Elem().Interface(), sameInts); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", expression, err, diff)
		}
	}
}

func TestWhatCannotBeConvertedIsRefusedWithThePlace(t *testing.T) {
	m := ouro.New(ouro.Config{MaxMemory: 8 << 20})
	mustSet(t, m, "save", func(account) {})
	mustSet(t, m, "total", func(first int, rest ...uint8) {})
	mustExec(t, m, "ring = []; ring.append(ring)\nvast = ()\nfor _ in range(100): vast = vast, vast")
	for expression, want := range map[string]string{
		"total()":                      "TypeError: total() takes at least 1 positional argument (0 given)",
		"total(1.0)":                   "TypeError: total() argument 1: must be int, not float",
		"total(1, 2, 256)":             "OverflowError: total() argument 3: int is out of range for a Go uint8",
		"total(1, start=2)":            "TypeError: total() got an unexpected keyword argument 'start'",
		"save({'user_ids': [1, '2']})": "TypeError: save() argument 1: field user_ids: item 1: must be int, not str",
		"save(password='a')":           "TypeError: save() keywords: there is no field 'password'",
		"save(created_at='today')":     "ValueError: save() keywords: field created_at: parsing time",
		"save(7)":                      "must be a dict or an object with attributes such as 'created_at', not int",
		"ring":                         "RecursionError",
		"vast":                         ouro.ErrMemory.Error(),
	} {
		_, err := m.Eval(t.Context(), expression)
		expectError(t, err, want)
	}

	ring := []any{nil}
	ring[0] = ring
	foreign, _ := ouro.New(ouro.Config{}).Get(t.Context(), "len")
	expectError(t, m.Set(t.Context(), "v", ring), "RecursionError")
	expectError(t, m.Set(t.Context(), "v", make(chan int)), "a Go chan int has no counterpart")
	expectError(t, m.Set(t.Context(), "v", errors.New("a")), "no exported fields")
	expectError(t, m.Set(t.Context(), "v", foreign), "belongs to another machine")
	expectError(t, m.Convert(t.Context(), 1, 0), "must be a pointer")
}

func TestGoFunctionsTakeContextsAndCallbacks(t *testing.T) {
	type key struct{}
	m := ouro.New(ouro.Config{Modules: map[string]ouro.Module{"app.tools": {
		"user":   func(ctx context.Context) any { return ctx.Value(key{}) },
		"divide": func(a, b int) (int, int, error) { return a / b, a % b, nil },
		"twice": func(ctx context.Context, f *ouro.Object, x any) (any, error) {
			once, err := f.Call(ctx, x)
			if err != nil {
				return nil, err
			}
			return f.Call(ctx, once)
		},
	}}})
	mustExec(t, m, "from app.tools import *")
	expectValue(t, m, "divide(7, 2) == (3, 1)", true)
	expectValue(t, m, "twice(lambda x: twice(lambda y: y * 2, x), 1)", int64(16))
	if got, err := m.Call(context.WithValue(t.Context(), key{}, "ada"), "user"); got != "ada" {
		t.Errorf("got %v, %v", got, err)
	}
	mustExec(t, m, "def deep(x): return twice(deep, x)\nimport sys; sys.setrecursionlimit(10**9)")
	_, err := m.Call(t.Context(), "deep", 0)
	expectError(t, err, "RecursionError")
}
