package json

import (
	"math"
	"slices"
	"strconv"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/numbers"
	"github.com/ouro/ouro/vm/internal/types/sequences"
)

// An encoder writes one value, with the options of a JSONEncoder.
type encoder struct {
	m   *object.Machine
	out object.TextBuffer

	asciiOnly, allowNaN, sortKeys, skipKeys bool
	itemSeparator, keySeparator             string
	indented                                bool
	indent                                  string
	fallback                                object.Value // the method default

	depth         int
	checkCircular bool
	open          openValues

	// chunks, if it is not nil, takes the text in the pieces that iterencode yields. Programs
	// rewrite those one by one, so the cuts are where Python makes them.
	chunks *object.List
	cutErr error
}

// openValues are those being written. Few documents are deep enough to need the map.
type openValues struct {
	count     int
	outermost [8]object.Value
	others    map[object.Value]bool
}

// add reports false, and does nothing, if the value is open already.
func (o *openValues) add(v object.Value) bool {
	switch {
	case slices.Contains(o.outermost[:min(o.count, len(o.outermost))], v) || o.others != nil && o.others[v]:
		return false
	case o.count < len(o.outermost):
		o.outermost[o.count] = v
	case o.others == nil:
		o.others = map[object.Value]bool{v: true}
	default:
		o.others[v] = true
	}
	o.count++
	return true
}

func (o *openValues) remove(innermost object.Value) {
	if o.count--; o.count >= len(o.outermost) {
		delete(o.others, innermost)
	}
}

// encode returns a value's text. Given a list, it appends the text to that in pieces instead.
func encode(m *object.Machine, args object.Args) (object.Value, error) {
	o := options{m: m, owner: args[0]}
	e := encoder{
		m: m, out: object.BorrowTextBuffer(m), fallback: o.value("default"),
		asciiOnly: o.flag("ensure_ascii"), allowNaN: o.flag("allow_nan"),
		sortKeys: o.flag("sort_keys"), skipKeys: o.flag("skipkeys"), checkCircular: o.flag("check_circular"),
		itemSeparator: o.text("item_separator"), keySeparator: o.text("key_separator"),
	}
	e.chunks, _ = args.Opt(2).Object().(*object.List)
	if indent := o.value("indent"); o.err == nil && !indent.IsNone() {
		o.err = e.setIndent(indent)
	}
	if o.err != nil {
		return object.Absent, o.err
	}
	return e.result(e.value(args[1]))
}

// setIndent takes a str, or a number of spaces.
func (e *encoder) setIndent(indent object.Value) (err error) {
	if _, ok := indent.Str(); !ok {
		if indent, err = object.Binary(e.m, object.Multiply, object.String(" "), indent); err != nil {
			return err
		}
	}
	e.indented = true
	e.indent, err = object.Text(e.m, indent)
	return err
}

func (e *encoder) failure() error {
	if e.cutErr != nil {
		return e.cutErr
	}
	return e.out.Err()
}

func (e *encoder) result(err error) (object.Value, error) {
	if err == nil {
		err = e.failure()
	}
	if err != nil {
		return object.Absent, err
	}
	return e.out.TakeStr()
}

// cut ends a chunk.
func (e *encoder) cut() {
	if e.chunks != nil && len(e.out.Bytes()) > 0 {
		e.keepChunk()
	}
}

func (e *encoder) keepChunk() {
	if e.failure() != nil {
		return
	}
	if e.cutErr = e.m.Charge(len(e.out.Bytes())+48, 1); e.cutErr == nil {
		e.cutErr = e.chunks.Append(e.m, object.Ref(object.CopyStr(e.out.Bytes())))
		e.out.Reset()
	}
}

func (e *encoder) chunk(text string) {
	e.out.WriteString(text)
	e.cut()
}

func (e *encoder) newline() {
	if !e.indented {
		return
	}
	e.out.WriteString("\n")
	for i := 0; i < e.depth && e.indent != ""; i++ {
		e.out.WriteString(e.indent)
	}
}

func (e *encoder) value(v object.Value) error {
	var err error
	if s, ok := v.Str(); ok {
		err = e.quote(s.Text())
	} else if isScalar(v) {
		err = e.scalar(v)
	} else {
		err = e.compound(v)
	}
	if err != nil {
		return err
	}
	if e.cut(); e.failure() != nil {
		return e.failure()
	}
	return e.m.Tick(1)
}

func isScalar(v object.Value) bool {
	switch v.Object().(type) {
	case nil, *object.BigInt, *object.BoxedFloat:
		return true
	}
	return false
}

// scalar writes None, a bool, an int or a float. A subclass's own repr is not asked.
func (e *encoder) scalar(v object.Value) error {
	if f, ok := v.Float64(); ok {
		return e.float(f)
	}
	switch {
	case v.IsInt():
		return e.out.WriteText(v)
	case v.IsNone():
		e.out.WriteString("null")
	case v.IsBool():
		e.out.WriteString(strconv.FormatBool(v == object.True))
	default:
		text, err := numbers.IntText(e.m, object.FromBig(v.Big()))
		e.out.WriteString(text)
		return err
	}
	return nil
}

func (e *encoder) float(f float64) error {
	switch {
	case numbers.IsFinite(f):
		e.out.WriteString(numbers.FloatRepr(f))
	case !e.allowNaN:
		return object.Errorf(object.ValueError, "Out of range float values are not JSON compliant: %s", numbers.FloatRepr(f))
	case math.IsNaN(f):
		e.out.WriteString("NaN")
	case f > 0:
		e.out.WriteString("Infinity")
	default:
		e.out.WriteString("-Infinity")
	}
	return nil
}

// compound writes a value that can lead to others.
func (e *encoder) compound(v object.Value) error {
	if e.cut(); e.checkCircular {
		if !e.open.add(v) {
			return object.Errorf(object.ValueError, "Circular reference detected")
		}
	}
	err := e.m.Enter("while encoding a JSON object")
	if err == nil {
		err = e.contents(v)
		e.m.Leave()
	}
	if e.checkCircular {
		e.open.remove(v)
	}
	return err
}

func (e *encoder) contents(v object.Value) error {
	switch o := v.Object().(type) {
	case *object.List, *object.Tuple:
		return e.array(v)
	case *object.Dict:
		return e.object(o)
	}
	substitute, err := object.Call(e.m, e.fallback, v)
	if err != nil {
		return err
	}
	defer e.m.Stack.Release(e.m.Stack.Hold(substitute))
	return e.value(substitute)
}

func (e *encoder) array(v object.Value) error {
	separator, count := "[", 0
	e.depth++
	err := object.ForEach(e.m, v, func(item object.Value) error {
		e.out.WriteString(separator)
		e.newline()
		separator, count = e.itemSeparator, count+1
		return e.value(item)
	})
	if e.depth--; count == 0 {
		e.out.WriteString("[]")
	} else if err == nil {
		e.close("]")
	}
	return err
}

func (e *encoder) close(bracket string) {
	e.newline()
	e.cut()
	e.out.WriteString(bracket)
}

func (e *encoder) object(dict *object.Dict) error {
	if dict.Len() == 0 {
		e.out.WriteString("{}")
		return nil
	}
	e.chunk("{")
	e.depth++
	e.newline()
	e.cut()
	first := true
	err := e.eachItem(dict, func(key, value object.Value) error {
		if _, isStr := key.Str(); !isStr && !isScalar(key) {
			return e.refuseKey(key)
		}
		if !first {
			e.out.WriteString(e.itemSeparator)
			e.newline()
			e.cut()
		}
		first = false
		return e.member(key, value)
	})
	if e.depth--; err == nil {
		e.close("}")
	}
	return err
}

func (e *encoder) refuseKey(key object.Value) error {
	if e.skipKeys {
		return e.m.Tick(1)
	}
	return object.Errorf(object.TypeError, "keys must be str, int, float, bool or None, not %s", key.Type().Name)
}

func (e *encoder) member(key, value object.Value) (err error) {
	if s, ok := key.Str(); ok {
		err = e.quote(s.Text())
	} else {
		e.out.WriteString(`"`)
		err = e.scalar(key)
		e.out.WriteString(`"`)
	}
	if err != nil {
		return err
	}
	e.cut()
	e.chunk(e.keySeparator)
	return e.value(value)
}

// eachItem visits a dict's items in the order to write them. A subclass is asked for its items.
func (e *encoder) eachItem(dict *object.Dict, visit func(key, value object.Value) error) error {
	if dict.Type() != object.DictType || e.sortKeys {
		return e.eachListedItem(dict, visit)
	}
	for key, value, i := dict.Next(0); !key.IsAbsent(); key, value, i = dict.Next(i) {
		if err := visit(key, value); err != nil {
			return err
		}
	}
	return nil
}

func (e *encoder) eachListedItem(dict *object.Dict, visit func(key, value object.Value) error) error {
	view, err := object.CallMethod(e.m, object.Ref(dict), e.m.InternText("items"))
	if err != nil {
		return err
	}
	items, err := object.CollectList(e.m, view)
	defer e.m.Stack.Release(e.m.Stack.Hold(object.Ref(items)))
	if err == nil && e.sortKeys {
		err = sequences.Sort(e.m, items, object.None, false)
	}
	for i := 0; err == nil && i < len(items.Items); i++ {
		pair, ok := items.Items[i].Object().(*object.Tuple)
		if !ok || len(pair.Items) != 2 {
			return object.Errorf(object.ValueError, "items must return 2-tuples")
		}
		err = visit(pair.Items[0], pair.Items[1])
	}
	return err
}
