package sources

import (
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
)

func TestFilesAreNamedAsTheyAreImported(t *testing.T) {
	folder := fstest.MapFS{
		"__init__.py": {}, "a.py": {}, "py/__init__.py": {}, "py/b.py": {},
		"notes.txt": {}, ".hidden.py": {}, ".venv/c.py": {},
	}
	got, err := Find(folder, "top")
	want := []File{
		{"__init__.py", "top", true}, {"a.py", "top.a", false},
		{"py/__init__.py", "top.py", true}, {"py/b.py", "top.py.b", false},
	}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}
