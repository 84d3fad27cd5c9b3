package sources

import (
	"fmt"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
)

func TestFilesAreNamedAsTheyAreImported(t *testing.T) {
	folder := fstest.MapFS{
		"__init__.py": {}, "a.py": {}, "py/__init__.py": {}, "py/b.py": {},
		"notes.txt": {}, ".hidden.py": {}, ".venv/c.py": {},
	}
	files, err := Find(folder, "here", "top")
	var got []string
	for _, file := range append(files, One("there/script.py"), One("there/__init__.py")) {
		got = append(got, fmt.Sprint(filepath.ToSlash(file.Path), " ", file.Module, " ", file.Package))
	}
	want := []string{
		"here/__init__.py top true", "here/a.py top.a false",
		"here/py/__init__.py top.py true", "here/py/b.py top.py.b false",
		"there/script.py script false", "there/__init__.py there true",
	}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}
