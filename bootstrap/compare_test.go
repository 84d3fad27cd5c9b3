package bootstrap

import (
	"strings"
	"testing"
	"testing/fstest"
)

// The whole chain is tested by the scenarios in testscripts/bootstrap.

// seeded returns what the seed makes of a stage1 with these files, given as name, text, name, text.
func seeded(t *testing.T, name string, files ...string) Image {
	folder := fstest.MapFS{}
	for i := 0; i < len(files); i += 2 {
		folder[files[i]] = &fstest.MapFile{Data: []byte(files[i+1])}
	}
	images, err := Source{stage1: folder}.Run(t.Context(), 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	return Image{name, images[0].Data}
}

func TestCompareFindsTheFirstDifference(t *testing.T) {
	const text = "class C:\n def f(self): return 1\n def g(self): return 1\n def h(self): return 1\n"
	original := seeded(t, "a", "same.py", text, "z.py", text)
	if err := Compare(original, seeded(t, "b", "z.py", text, "same.py", text)); err != nil {
		t.Error(err)
	}
	edited := strings.NewReplacer("g(self): return 1", "g(self): return 1.0", "h(self): return 1", "h(self): return 2").Replace(text)
	for want, other := range map[string]Image{
		"a and b differ: first in module stage1.z, function C.g (line 3)": seeded(t, "b", "same.py", text, "z.py", edited),

		"\n-      3       0  LOAD_CONST             1\n+      3       0  LOAD_CONST             1.0\n": seeded(t, "b", "same.py", text, "z.py", edited),

		"only a has module stage1.z":     seeded(t, "b", "same.py", text),
		"only b has module stage1.extra": seeded(t, "b", "extra.py", "", "same.py", text, "z.py", text),
		"stage1.z, outside its code":     seeded(t, "b", "same.py", text, "z/__init__.py", text),
		"b: the file is cut short":       {"b", nil},
	} {
		if err := Compare(original, other); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
