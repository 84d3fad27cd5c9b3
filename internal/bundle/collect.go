package bundle

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/ouro/ouro/internal/compiler"
	"github.com/ouro/ouro/internal/sources"
	"github.com/ouro/ouro/vm"
	"github.com/ouro/ouro/vm/bytecode"
)

// A Search says where a script's modules are, and how to compile them.
type Search struct {
	Path      []string        // the start of sys.path
	Library   *bytecode.Image // what every executable holds anyway
	Translate compiler.Translator
	Optimize  int
}

// Contents are the modules of a program. An outcome's Report also warns of imports that were not found.
type Contents struct {
	Outcomes []compiler.Outcome
	Files    []string // all that were read
}

// Collect compiles a script as __main__, the included modules, and all that those import. It runs
// none of them.
func (s Search) Collect(ctx context.Context, script string, included []string) (*Contents, error) {
	// A machine's own importer finds each module, so that the rules are those of a run.
	machine := vm.New(vm.Config{Library: []*bytecode.Image{s.Library}, SystemFiles: true, Path: s.Path})
	importer, err := machine.Import(ctx, "_ouro")
	if err != nil {
		return nil, err
	}
	main := &module{name: "__main__", origin: script}
	c := &collection{Search: s, ctx: ctx, machine: machine, importer: importer, known: map[string]*module{main.name: main}}
	c.compile(main)
	for _, name := range included {
		if !c.include(name) {
			return nil, cmp.Or(c.err, fmt.Errorf("cannot find module %s, which --include names", name))
		}
	}
	for i := 0; i < len(c.compiled); i++ {
		c.followImports(c.compiled[i])
	}
	contents := new(Contents)
	for _, m := range c.compiled {
		contents.Outcomes, contents.Files = append(contents.Outcomes, m.outcome), append(contents.Files, m.origin)
	}
	return contents, c.err
}

// A module is one that has been found.
type module struct {
	name    string
	origin  string         // its file; empty for a namespace package
	folders []string       // empty unless it is a package
	code    *bytecode.Code // nil if it is ouro's own, or has errors
	outcome compiler.Outcome
}

func (m *module) isOuros() bool {
	return m.origin == "built-in" || strings.HasPrefix(m.origin, "<library>")
}

type collection struct {
	Search
	ctx      context.Context
	machine  *vm.Machine
	importer *vm.Object
	known    map[string]*module // nil for a name that is not found
	compiled []*module
	err      error
}

// require returns a module, or nil if there is none. It adds it and its packages if they are new.
func (c *collection) require(name string) *module {
	if m, ok := c.known[name]; ok {
		return m
	}
	var folders any
	if parentOf(name) != "" {
		parent := c.require(parentOf(name))
		if parent == nil || parent.isOuros() {
			return parent // ouro's modules have their own ways to supply a submodule, as os does path
		}
		folders = append([]string{}, parent.folders...)
	}
	m := c.find(name, folders)
	if c.known[name] = m; m != nil && !m.isOuros() {
		c.compile(m)
	}
	return m
}

func (c *collection) find(name string, folders any) *module {
	var spec struct {
		Origin                   any // a string, or nil
		SubmoduleSearchLocations []string
	}
	found, err := c.importer.CallMethod(c.ctx, "locate", name, folders)
	if err == nil && found != nil {
		err = c.machine.Convert(c.ctx, found, &spec)
	}
	if c.err = cmp.Or(c.err, err); err != nil || found == nil {
		return nil
	}
	origin, _ := spec.Origin.(string)
	return &module{name: name, origin: origin, folders: spec.SubmoduleSearchLocations}
}

func (c *collection) compile(m *module) {
	c.compiled = append(c.compiled, m)
	var data []byte
	if m.origin != "" {
		if data, m.outcome.Err = os.ReadFile(m.origin); m.outcome.Err != nil {
			return
		}
	}
	if !bytecode.IsModule(data) {
		file := sources.File{Path: m.origin, Module: m.name, Package: len(m.folders) > 0}.Holding(data)
		m.outcome = c.Translate.Files(c.ctx, []sources.File{file}, c.Optimize)[0]
		if data = m.outcome.Data; len(data) == 0 {
			return
		}
	}
	decoded, err := bytecode.DecodeModule(data)
	if err != nil {
		m.outcome.Err = fmt.Errorf("%s: %w", m.origin, err)
		return
	}
	// A .ouc file may have been compiled under another name.
	renamed := bytecode.Module{Name: m.name, Package: len(m.folders) > 0, Code: decoded.Code}
	m.code, m.outcome.Data = decoded.Code, renamed.Encode()
}

// include adds a module, and if it is a package all that is in it. It reports whether there is one.
func (c *collection) include(name string) bool {
	m := c.require(name)
	if m == nil || m.isOuros() {
		return m != nil
	}
	for _, folder := range m.folders {
		files, err := sources.Find(os.DirFS(folder), folder, name)
		c.err = cmp.Or(c.err, err)
		for _, file := range files {
			c.require(file.Module)
		}
	}
	return true
}

func (c *collection) followImports(m *module) {
	if m.code == nil {
		return
	}
	pkg := parentOf(m.name)
	if len(m.folders) > 0 {
		pkg = m.name
	}
	for _, s := range statementsIn(m.code) {
		if name, ok := s.target(pkg); !ok || !c.follow(name, s.names) {
			written := strings.Repeat(".", max(s.level, 0)) + s.module
			warning := fmt.Sprintf("%s:%d: warning: cannot find module %s\n", m.origin, s.line, written)
			if !strings.Contains(m.outcome.Report, warning) { // a finally clause is compiled more than once
				m.outcome.Report += warning
			}
		}
	}
}

// follow adds a module and those of some names that are its submodules. It reports whether it exists.
func (c *collection) follow(name string, names []string) bool {
	m := c.require(name)
	if m == nil || m.code == nil {
		return m != nil
	}
	if slices.Contains(names, "*") {
		names = stringsIn(bytecode.Tuple(m.code.Constants)) // among them are those in __all__
	}
	for _, member := range names {
		if len(m.folders) > 0 && member != "" && !strings.Contains(member, ".") {
			c.require(name + "." + member)
		}
	}
	return true
}
