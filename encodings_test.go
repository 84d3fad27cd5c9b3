package ouro_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/ouro/ouro"
)

func encode(t *testing.T, as encoding.Encoding, text string) string {
	encoded, err := as.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestFilesAsPeopleSaveThemGiveTheSameResult(t *testing.T) {
	const body = "import linecache\nif True:\n    café = '''é\nü'''\nprint(ascii(café), linecache.getline(__file__, 4).strip())\n"
	const clean, want = "# note\n" + body, `'\xe9\n\xfc' café = '''é` + "\n"
	for name, data := range map[string]string{
		"clean":            clean,
		"UTF-8 mark":       "\uFEFF" + clean,
		"UTF-16 LE":        encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(clean, "\n", "\r\n")),
		"UTF-16 BE":        encode(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
		"Latin-1":          encode(t, charmap.ISO8859_1, "# -*- coding: latin-1 -*-\n"+body),
		"Windows":          encode(t, charmap.Windows1250, "# coding=cp1250\n"+body),
		"CR":               strings.ReplaceAll(clean, "\n", "\r"),
		"tabs":             strings.ReplaceAll(clean, "    ", "\t"),
		"form feed":        "\f\n" + body,
		"shebang":          "#!/usr/bin/env ouro\n" + body,
		"no final newline": strings.TrimSuffix(clean, "\n"),
	} {
		var output strings.Builder
		files := fstest.MapFS{"mes données/script.py": {Data: []byte(data)}}
		m := ouro.New(ouro.Config{Stdout: &output, FS: files, Path: []string{"/mes données"}})
		if err := m.RunModule(t.Context(), "script"); err != nil || output.String() != want {
			t.Errorf("%s: got %q, %v", name, &output, err)
		}
	}
}

func TestAMisreadableFileIsRefusedWithTheCauseAndThePlace(t *testing.T) {
	for line, cause := range map[string]string{
		"x = 'caf\xe9'": "no encoding declared",
		"x = “a”":       "U+201C",
		"x =\u00a01":    "U+00A0",
	} {
		_, err := ouro.Compile(t.Context(), []byte("pass\n"+line), "saved.py")
		expectError(t, err, cause)
		expectError(t, err, "saved.py, line 2")
	}
}
