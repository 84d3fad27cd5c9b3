package compiler

import (
	"runtime"
	"strings"

	"github.com/ouro/ouro/vm/bytecode"
)

// prefetch decodes a module of the compiler, and those that it imports, on another core. That takes
// less time than running them, so the machine that imports them finds most of them ready.
func prefetch(image *bytecode.Image, module string) {
	if runtime.GOMAXPROCS(0) > 1 {
		go decodeImports(image, module, map[string]bool{})
	}
}

// decodeImports takes a module's imports from the names that its body uses. A wrong guess costs only
// time, and an error is left for the import to meet.
func decodeImports(image *bytecode.Image, name string, seen map[string]bool) {
	if seen[name] {
		return
	}
	module, _ := image.Module(name)
	if module == nil {
		return
	}
	seen[name] = true
	for _, used := range module.Code.Names {
		if !strings.HasPrefix(used, "stage1.") {
			used = "stage1." + used // as in "from stage1 import nodes"
		}
		decodeImports(image, used, seen)
	}
}
