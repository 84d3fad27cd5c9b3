package compiler

import (
	"context"
	"fmt"

	"github.com/ouro/ouro/vm"
)

// An object is a value in the compiler's machine. The objects of one call share an error: once it
// is set they do nothing and yield zero values, so that a call can be written without checks.
type object struct {
	value any
	ctx   context.Context
	err   *error
}

// as returns the Go value that an object stands for.
func as[T any](o object) T {
	value, ok := o.value.(T)
	if !ok && *o.err == nil {
		*o.err = fmt.Errorf("the compiler returned a %T where a %T belongs", o.value, value)
	}
	return value
}

func (o object) call(method string, args ...any) object {
	if receiver := as[*vm.Object](o); *o.err == nil {
		o.value, *o.err = receiver.CallMethod(o.ctx, method, args...)
	}
	return o
}

func attribute[T any](o object, name string) T {
	if receiver := as[*vm.Object](o); *o.err == nil {
		o.value, *o.err = receiver.Attr(o.ctx, name)
	}
	return as[T](o)
}

// diagnosticsOf reads them from a stage1.driver.Result.
func diagnosticsOf(result object) []vm.Diagnostic {
	var diagnostics []vm.Diagnostic
	for _, item := range attribute[[]any](result, "diagnostics") {
		d := object{item, result.ctx, result.err}
		diagnostics = append(diagnostics, vm.Diagnostic{
			Kind:       attribute[string](d, "kind"),
			Message:    attribute[string](d, "message"),
			Line:       int(attribute[int64](d, "line")),
			Column:     int(attribute[int64](d, "column")),
			EndLine:    int(attribute[int64](d, "end_line")),
			EndColumn:  int(attribute[int64](d, "end_column")),
			Incomplete: attribute[bool](d, "incomplete"),
		})
	}
	return diagnostics
}
