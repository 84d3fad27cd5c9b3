// Package modules lists the library modules that are written in Go. Each is a package below this one.
package modules

import (
	"maps"
	"slices"

	"github.com/ouro/ouro/vm/internal/modules/abc"
	"github.com/ouro/ouro/vm/internal/modules/array"
	"github.com/ouro/ouro/vm/internal/modules/atexit"
	"github.com/ouro/ouro/vm/internal/modules/base64"
	"github.com/ouro/ouro/vm/internal/modules/binascii"
	"github.com/ouro/ouro/vm/internal/modules/bisect"
	"github.com/ouro/ouro/vm/internal/modules/cmath"
	"github.com/ouro/ouro/vm/internal/modules/collections"
	"github.com/ouro/ouro/vm/internal/modules/csv"
	"github.com/ouro/ouro/vm/internal/modules/errno"
	"github.com/ouro/ouro/vm/internal/modules/functools"
	"github.com/ouro/ouro/vm/internal/modules/future"
	"github.com/ouro/ouro/vm/internal/modules/gc"
	"github.com/ouro/ouro/vm/internal/modules/hashlib"
	"github.com/ouro/ouro/vm/internal/modules/heapq"
	"github.com/ouro/ouro/vm/internal/modules/io"
	"github.com/ouro/ouro/vm/internal/modules/itertools"
	"github.com/ouro/ouro/vm/internal/modules/json"
	"github.com/ouro/ouro/vm/internal/modules/maths"
	"github.com/ouro/ouro/vm/internal/modules/operator"
	"github.com/ouro/ouro/vm/internal/modules/os"
	"github.com/ouro/ouro/vm/internal/modules/ouro"
	"github.com/ouro/ouro/vm/internal/modules/random"
	"github.com/ouro/ouro/vm/internal/modules/re"
	"github.com/ouro/ouro/vm/internal/modules/structs"
	"github.com/ouro/ouro/vm/internal/modules/sys"
	"github.com/ouro/ouro/vm/internal/modules/textcodecs"
	"github.com/ouro/ouro/vm/internal/modules/time"
	"github.com/ouro/ouro/vm/internal/modules/unicodedata"
	"github.com/ouro/ouro/vm/internal/modules/weakref"
	"github.com/ouro/ouro/vm/internal/object"
)

var registry = map[string]object.ModuleSetup{
	"__future__":   future.Setup,
	"_textcodecs":  textcodecs.Setup,
	"_abc":         abc.Setup,
	"_collections": collections.Setup,
	"_csv":         csv.Setup,
	"_functools":   functools.Setup,
	"_heapq":       heapq.Setup,
	"_io":          io.Setup,
	"_os":          os.Setup,
	"_base64":      base64.Setup,
	"_json":        json.Setup,
	"_ouro":        ouro.Setup,
	"_random":      random.Setup,
	"_re":          re.Setup,
	"_weakref":     weakref.Setup,
	"array":        array.Setup,
	"atexit":       atexit.Setup,
	"binascii":     binascii.Setup,
	"bisect":       bisect.Setup,
	"cmath":        cmath.Setup,
	"errno":        errno.Setup,
	"gc":           gc.Setup,
	"hashlib":      hashlib.Setup,
	"itertools":    itertools.Setup,
	"math":         maths.Setup,
	"operator":     operator.Setup,
	"struct":       structs.Setup,
	"sys":          sys.Setup,
	"time":         time.Setup,
	"unicodedata":  unicodedata.Setup,
}

// Find returns the setup of a native module, or nil.
func Find(name string) object.ModuleSetup { return registry[name] }

// Names returns the names of the native modules, in order.
func Names() []string { return slices.Sorted(maps.Keys(registry)) }
