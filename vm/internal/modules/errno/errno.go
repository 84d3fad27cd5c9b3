// Package errno is the errno module: the names of the error numbers, which are Linux's on every system.
package errno

import (
	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
)

// synonyms are the second names that some numbers have.
var synonyms = map[string]string{"EAGAIN": "EWOULDBLOCK", "EDEADLOCK": "EDEADLK", "ENOTSUP": "EOPNOTSUPP"}

// Setup fills the module.
func Setup(m *object.Machine, module *object.Module) error {
	names := object.NewDict()
	module.Set("errorcode", object.Ref(names))
	for _, info := range host.Errnos() {
		module.Set(info.Name, object.Int(info.Number))
		if synonym, ok := synonyms[info.Name]; ok {
			module.Set(synonym, object.Int(info.Number))
		}
		if err := names.Set(m, object.Int(info.Number), object.String(info.Name)); err != nil {
			return err
		}
	}
	return nil
}
