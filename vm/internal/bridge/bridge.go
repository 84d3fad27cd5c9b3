// Package bridge carries values between Go and Python, by reflection.
//
// Data is copied, never shared: a script cannot change its host's variables or reach their methods,
// and a Go value can be given to many machines at once. A Python object with no Go counterpart stays
// where it is, behind a handle. docs/embedding.md has the tables.
package bridge

import (
	"context"
	"encoding"
	"math/big"
	"reflect"
	"strings"
	"unicode"

	"github.com/ouro/ouro/vm/internal/object"
)

type value = object.Value

// An Embedder is what a Bridge needs of the exported API, whose types it cannot name.
type Embedder interface {
	// Wrap returns a handle on an object.
	Wrap(v value) any
	// Unwrap returns the object behind a handle, or Absent if this is not one.
	Unwrap(handle any) (value, error)
	// CallOut runs a Go function of the host's, and returns its error as the program should see it.
	CallOut(function func(context.Context) error) error
}

// A Bridge converts values for one machine. Its errors are exceptions, or stops.
type Bridge struct {
	Machine  *object.Machine
	Embedder Embedder
	Handle   reflect.Type // what Wrap returns
}

var (
	bigType         = reflect.TypeFor[big.Int]()
	contextType     = reflect.TypeFor[context.Context]()
	errorType       = reflect.TypeFor[error]()
	marshalerType   = reflect.TypeFor[encoding.TextMarshaler]()
	unmarshalerType = reflect.TypeFor[encoding.TextUnmarshaler]()
)

// A conversion is the copying of one value. The copy is out of the machine's sight, and shared parts
// can make it vastly larger than the original, so it keeps a total of its own.
type conversion struct {
	*Bridge
	size, charged int
}

func (c *conversion) charge(count, size int) error {
	if c.size += count * size; c.size <= c.charged+c.charged/2 {
		return nil
	}
	c.charged = c.size
	return c.Machine.Charge(c.size/object.ValueSize, object.ValueSize)
}

// A field is one that a script sees of a struct.
type field struct {
	name  string
	index []int
}

// fieldsOf lists the exported fields of a struct, with those of the structs that it embeds.
func fieldsOf(t reflect.Type) (fields []field) {
	for _, f := range reflect.VisibleFields(t) {
		name, tagged := f.Tag.Lookup("py")
		if !f.IsExported() || f.Anonymous && !tagged || name == "-" || isHidden(t, f.Index) {
			continue
		}
		if name == "" {
			name = snakeCase(f.Name)
		}
		fields = append(fields, field{name, f.Index})
	}
	return fields
}

// isHidden reports whether a field is promoted from an embedded struct that has a tag of its own.
func isHidden(t reflect.Type, index []int) bool {
	for depth := 1; depth < len(index); depth++ {
		if _, tagged := t.FieldByIndex(index[:depth]).Tag.Lookup("py"); tagged {
			return true
		}
	}
	return false
}

// snakeCase turns UnitPrice into unit_price, and HTTPServerID into http_server_id.
func snakeCase(name string) string {
	letters := []rune(name)
	isLower := func(i int) bool { return i < len(letters) && unicode.IsLower(letters[i]) }
	var snake strings.Builder
	for i, letter := range letters {
		if i > 0 && unicode.IsUpper(letter) && letters[i-1] != '_' {
			isPlural := isLower(i+1) && letters[i+1] == 's' && !isLower(i+2) // as in UserIDs
			if !unicode.IsUpper(letters[i-1]) || isLower(i+1) && !isPlural {
				snake.WriteByte('_')
			}
		}
		snake.WriteRune(unicode.ToLower(letter))
	}
	return snake.String()
}
