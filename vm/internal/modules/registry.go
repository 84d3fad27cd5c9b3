// Package modules lists the library modules that are written in Go. Each is a package below this one.
package modules

import (
	"maps"
	"slices"

	"github.com/ouro/ouro/vm/internal/modules/atexit"
	"github.com/ouro/ouro/vm/internal/modules/bisect"
	"github.com/ouro/ouro/vm/internal/modules/collections"
	"github.com/ouro/ouro/vm/internal/modules/functools"
	"github.com/ouro/ouro/vm/internal/modules/future"
	"github.com/ouro/ouro/vm/internal/modules/gc"
	"github.com/ouro/ouro/vm/internal/modules/heapq"
	"github.com/ouro/ouro/vm/internal/modules/io"
	"github.com/ouro/ouro/vm/internal/modules/itertools"
	"github.com/ouro/ouro/vm/internal/modules/operator"
	"github.com/ouro/ouro/vm/internal/modules/ouro"
	"github.com/ouro/ouro/vm/internal/modules/sys"
	"github.com/ouro/ouro/vm/internal/modules/weakref"
	"github.com/ouro/ouro/vm/internal/object"
)

var registry = map[string]object.ModuleSetup{
	"__future__":   future.Setup,
	"_collections": collections.Setup,
	"_functools":   functools.Setup,
	"_heapq":       heapq.Setup,
	"_io":          io.Setup,
	"_ouro":        ouro.Setup,
	"_weakref":     weakref.Setup,
	"atexit":       atexit.Setup,
	"bisect":       bisect.Setup,
	"gc":           gc.Setup,
	"itertools":    itertools.Setup,
	"operator":     operator.Setup,
	"sys":          sys.Setup,
}

// Find returns the setup of a native module, or nil.
func Find(name string) object.ModuleSetup { return registry[name] }

// Names returns the names of the native modules, in order.
func Names() []string { return slices.Sorted(maps.Keys(registry)) }
