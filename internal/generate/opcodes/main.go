// Command opcodes derives the Go constants, stage1's table and the reference page from
// vm/bytecode/opcodes.txt, so that the three cannot disagree. Run it at the top of the checkout.
package main

import (
	"fmt"
	"os"
	"path/filepath"
)

const tablePath = "vm/bytecode/opcodes.txt"

func main() {
	if err := run("."); err != nil {
		fmt.Fprintln(os.Stderr, "opcodes:", err)
		os.Exit(1)
	}
}

func run(root string) error {
	files, err := generate(root)
	if err != nil {
		return err
	}
	for path, content := range files {
		if err := os.WriteFile(filepath.Join(root, path), content, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// generate returns the content of each derived file, by its path below root.
func generate(root string) (map[string][]byte, error) {
	text, err := os.ReadFile(filepath.Join(root, tablePath))
	if err != nil {
		return nil, err
	}
	set, err := parse(string(text))
	if err != nil {
		return nil, err
	}
	goSource, err := renderGo(set)
	if err != nil {
		return nil, err
	}
	return map[string][]byte{
		"vm/bytecode/opcodes_gen.go": goSource,
		"stage1/opcodes.py":          renderPython(set),
		"docs/opcodes.md":            renderPage(set),
	}, nil
}
