package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/ouro/ouro/vm"
	"github.com/ouro/ouro/vm/bytecode"
)

// A program is what the command line says to run, in any of the ways that it can say so.
type program struct {
	name   string            // sys.argv[0]
	folder string            // sys.path[0]
	images []*bytecode.Image // modules that come with it
	limits limits
	habits
	start func(context.Context, *vm.Machine) error
}

// programOfArgs takes the program from the first word, and returns the words that are left for it.
func programOfArgs(args []string) (p *program, rest []string, err error) {
	switch {
	case len(args) == 0:
		p, err = programOfStdin("")
		return p, nil, err
	case args[0] == "-":
		p, err = programOfStdin("-")
	default:
		p, err = programOfPath(args[0])
	}
	return p, args[1:], err
}

func programOfStdin(name string) (*program, error) {
	source, err := io.ReadAll(os.Stdin)
	return programOfText(name, "<stdin>", source), err
}

func programOfText(name, filename string, source []byte) *program {
	start := func(ctx context.Context, m *vm.Machine) error { return m.RunSource(ctx, source, filename) }
	return &program{name: name, start: start}
}

func programOfModule(module string) *program {
	start := func(ctx context.Context, m *vm.Machine) error { return m.RunModule(ctx, module) }
	return &program{name: "-m", folder: absolute("."), start: start}
}

func programOfImage(modules *bytecode.Image) *program {
	p := programOfModule("__main__")
	p.images = []*bytecode.Image{modules}
	return p
}

func programOfPath(path string) (*program, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		if !isFile(filepath.Join(path, "__main__.py")) && !isFile(filepath.Join(path, "__main__.ouc")) {
			return nil, fmt.Errorf("cannot run the folder %s: it has no __main__.py", path)
		}
		p := programOfModule("__main__")
		p.name, p.folder = path, absolute(path)
		return p, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		complain(err)
		return nil, badUsage
	}
	p, err := programOfFile(path, data)
	if err != nil {
		return nil, naming(path, err)
	}
	p.name, p.folder = path, folderOf(path)
	return p, nil
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func programOfFile(path string, data []byte) (*program, error) {
	switch kindOf(path, data) {
	case moduleFile:
		compiled, err := vm.Load(data, absolute(path))
		start := func(ctx context.Context, m *vm.Machine) error { return m.Run(ctx, compiled) }
		return &program{start: start}, err
	case imageFile:
		opened, err := bytecode.OpenImage(data)
		return programOfImage(opened), err
	default:
		return programOfText(path, absolute(path), data), nil
	}
}

// folderOf returns where a script's neighbours are: for a symbolic link, beside what it leads to.
func folderOf(script string) string {
	if target, err := filepath.EvalSymlinks(script); err == nil {
		script = target
	}
	return filepath.Dir(absolute(script))
}

func pythonPath() []string {
	folders := filepath.SplitList(os.Getenv("PYTHONPATH"))
	for i, folder := range folders {
		folders[i] = absolute(folder)
	}
	return folders
}

// absolute returns a path that will still be right if the program changes its working folder.
func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}
