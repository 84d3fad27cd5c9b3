// Command asdl turns stage1/python.asdl into Python: the node classes, the base classes of passes
// over them, and the schema with which the ast module checks hand-built trees.
// Run it from the root of the repository, as `make generate` does.
package main

import (
	"fmt"
	"os"
	"path/filepath"
)

const descriptionPath = "stage1/python.asdl"

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "asdl:", err)
		os.Exit(1)
	}
}

func run() error {
	files, err := generate(".")
	if err != nil {
		return err
	}
	for path, text := range files {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			return err
		}
	}
	return nil
}

// generate returns the text of each generated file, by its path below root.
func generate(root string) (map[string]string, error) {
	text, err := os.ReadFile(filepath.Join(root, descriptionPath))
	if err != nil {
		return nil, err
	}
	g, err := parseGrammar(string(text))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", descriptionPath, err)
	}
	return map[string]string{
		"stage1/nodes.py":       nodesModule(g),
		"stage1/visitor.py":     visitorModule(g),
		"stage1/transformer.py": transformerModule(g),
		"stage1/fields.py":      fieldsModule(g),
		"lib/ast/_schema.py":    schemaModule(g),
	}, nil
}
