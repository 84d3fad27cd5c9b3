package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/ouro/ouro/bootstrap/image"
	"github.com/ouro/ouro/internal/atomicfile"
	"github.com/ouro/ouro/internal/bundle"
	"github.com/ouro/ouro/internal/compiler"
)

var buildCommand = command{
	name:     "build",
	synopsis: "build [OPTIONS] SCRIPT",
	summary:  "Write one executable that holds a script, the modules that it imports, and ouro",
	define:   defineBuild,
}

func defineBuild(o *options) action {
	tools := defineToolchain(o, compiler.ImageLevel)
	out := o.String("o", "", "write to `FILE`; the default is the script's name without .py")
	var included []string
	o.Func("include", "add this `MODULE` too, or all of a package; may be repeated", func(name string) error {
		included = append(included, name)
		return nil
	})

	return func(ctx context.Context, args []string) (err error) {
		if len(args) != 1 {
			return usagef("name one script")
		}
		script := args[0]
		if *out == "" {
			*out = executableName(script)
		}
		if isFolder(script) {
			script = filepath.Join(script, "__main__.py")
		}
		search := bundle.Search{Path: slices.Concat([]string{folderOf(script)}, pythonPath()), Optimize: tools.optimize}
		if search.Translate, err = tools.translator(ctx); err != nil {
			return err
		}
		if search.Library, err = image.Open(); err != nil {
			return err
		}
		contents, err := search.Collect(ctx, script, included)
		if err != nil {
			return err
		}
		return writeExecutable(*out, contents)
	}
}

func executableName(script string) string {
	name := strings.TrimSuffix(filepath.Base(absolute(script)), filepath.Ext(script))
	if runtime.GOOS == "windows" {
		return name + ".exe"
	}
	return name
}

func writeExecutable(path string, contents *bundle.Contents) error {
	if i := slices.IndexFunc(contents.Files, func(file string) bool { return sameFile(file, path) }); i >= 0 {
		return usagef("writing %s would overwrite the source", path)
	}
	if err := reportOutcomes(os.Stderr, contents.Outcomes...); err != nil {
		return err
	}
	modules, err := compiler.Link(contents.Outcomes)
	if err != nil {
		return err
	}
	self, err := os.Executable()
	if err != nil {
		return fmt.Errorf("cannot find ouro's own executable: %w", err)
	}
	if sameFile(self, path) {
		return usagef("writing %s would overwrite ouro", path)
	}
	executable, err := os.ReadFile(self)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, bundle.Attach(executable, modules), 0o777)
}

// runAttached runs the program that `ouro build` has put in this executable, if there is one. Every
// argument is the program's, and it imports only what it holds and the library.
func runAttached(args []string) (status exitStatus, attached bool) {
	modules, err := bundle.Attached()
	if modules == nil && err == nil {
		return 0, false
	}
	if err == nil {
		p := programOfImage(modules)
		p.name, p.isolated = os.Args[0], true
		err = p.runWith(context.Background(), &toolchain{stage: 2, level: scriptLevel}, args)
	}
	if status, ok := err.(exitStatus); ok {
		return status, true
	}
	fmt.Fprintf(os.Stderr, "%s: %v\n", os.Args[0], err)
	return failed, true
}
