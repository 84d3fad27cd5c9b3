package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/ouro/ouro/cmd/ouro/internal/heap"
	"github.com/ouro/ouro/internal/atomicfile"
	"github.com/ouro/ouro/internal/compiler"
	"github.com/ouro/ouro/internal/sources"
)

var compileCommand = command{
	name:     "compile",
	synopsis: "compile [OPTIONS] PATH...",
	summary:  "Compile files and folders to .ouc files beside them, or to one .img file",
	define:   defineCompile,
}

func defineCompile(o *options) action {
	tools := defineToolchain(o, compiler.ImageLevel)
	out := o.String("o", "", "write to `OUT`: a file, a folder, or an image if it ends in .img")

	return func(ctx context.Context, paths []string) error {
		heap.ExpectCompiling()
		files, err := filesAt(paths)
		if err != nil {
			return err
		}
		translate, err := tools.translator(ctx)
		if err != nil {
			return err
		}
		if filepath.Ext(*out) == ".img" {
			return writeImage(*out, translate.Files(ctx, files, tools.optimize))
		}
		targets, err := targetsOf(files, *out, len(paths) == 1 && !isFolder(paths[0]))
		if err != nil {
			return err
		}
		return writeModules(targets, translate.Files(ctx, files, tools.optimize))
	}
}

// filesAt lists the source files that paths name, with those in the folders among them.
func filesAt(paths []string) ([]sources.File, error) {
	if len(paths) == 0 {
		return nil, usagef("name a file or a folder")
	}
	var all []sources.File
	for _, path := range paths {
		files, err := sources.At(path)
		if err != nil {
			return nil, err
		}
		if len(files) == 0 {
			return nil, fmt.Errorf("%s holds no Python files", path)
		}
		all = append(all, files...)
	}
	return all, nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// targetsOf returns the path of each file's output. single says that one file was named by itself.
func targetsOf(files []sources.File, out string, single bool) ([]string, error) {
	compiled := func(path string) string { return strings.TrimSuffix(path, ".py") + ".ouc" }
	targets, sourceOf := make([]string, len(files)), map[string]string{}
	for i, file := range files {
		switch {
		case out == "":
			targets[i] = compiled(file.Path)
		case single && !isFolder(out) && !os.IsPathSeparator(out[len(out)-1]):
			targets[i] = out
		default:
			targets[i] = filepath.Join(out, compiled(file.Relative))
		}
		if sameFile(targets[i], file.Path) {
			return nil, usagef("writing %s would overwrite the source", targets[i])
		}
		if other, taken := sourceOf[targets[i]]; taken && other != file.Path {
			return nil, usagef("%s and %s would both be written to %s", other, file.Path, targets[i])
		}
		sourceOf[targets[i]] = file.Path
	}
	return targets, nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// writeModules writes each file that compiled, whatever became of the others.
func writeModules(targets []string, outcomes []compiler.Outcome) error {
	for i := range outcomes {
		if outcome := &outcomes[i]; len(outcome.Data) > 0 {
			outcome.Err = atomicfile.Write(targets[i], outcome.Data, 0o666)
		}
	}
	return reportOutcomes(os.Stderr, outcomes...)
}

func writeImage(path string, outcomes []compiler.Outcome) error {
	if err := reportOutcomes(os.Stderr, outcomes...); err != nil {
		return err
	}
	data, err := compiler.Link(outcomes)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, data, 0o666)
}

// reportOutcomes prints the diagnostics to w and any other trouble to standard error. It returns
// failed if there was anything worse than a warning.
func reportOutcomes(w *os.File, outcomes ...compiler.Outcome) (err error) {
	for _, outcome := range outcomes {
		fmt.Fprint(w, coloured(outcome.Report, w))
		if outcome.Err != nil {
			complain(outcome.Err)
		}
		if outcome.Err != nil || outcome.Refused {
			err = failed
		}
	}
	return err
}
