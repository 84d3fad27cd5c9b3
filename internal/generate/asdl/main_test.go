package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestGeneratedFilesAreFresh(t *testing.T) {
	const root = "../../.."
	files, err := generate(root)
	if err != nil {
		t.Fatal(err)
	}
	for path, want := range files {
		got, err := os.ReadFile(filepath.Join(root, path))
		if err != nil {
			t.Fatal(err)
		}
		if string(got) != want {
			t.Errorf("%s is stale: run make generate", path)
		}
	}
}

func TestFaultyDescriptionsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"expr Name":              "expected =",
		"expr = Name(int id":     "expected )",
		"expr = Name(int)":       "expected a name",
		"expr = Name(number id)": "Name.id has the unknown type number",
	} {
		if _, err := parseGrammar(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got error %v, want %q", text, err, want)
		}
	}
}
