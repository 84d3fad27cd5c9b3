package interp

import (
	"math"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

// run is the dispatch loop. It runs the innermost frame, and those that it calls, until one that
// exits toGo returns, yields or raises. An error to start with is raised at once.
//
// Go has no callee-saved registers, so a variable that lives across a call is stored to memory
// wherever it changes: for the instruction pointer, on every instruction. So nothing here does. A
// fast path calls nothing and continues; anything else saves the instruction in the frame, makes
// one named call, and goes to "resume", which reads the state back. That also lets the call jump,
// or enter or leave a frame, by changing e.frame or its pc. A call that only gives a result goes to
// "store" instead, and one that only tests to "decide".
//
// The named calls are marked noinline, or a profile-guided build would bring their own calls in here.
// A fast path that needs too many registers does as much harm; docs/performance.md says how to check.
func (e *Engine) run(err error) (value, error) {
	var (
		f      *frame
		r      object.Window
		in     *instr
		result value
		holds  bool
	)
resume:
	if err != nil {
		if _, ok := err.(leaving); ok {
			return e.result, nil
		}
		if err = e.unwind(err); err != nil {
			return absent, err
		}
	}
	f = e.frame
	r, in = f.window, f.pc.Next()
	goto dispatch
next:
	in = object.Step(in, lower.InstrSize)
dispatch:
	switch in.Op {
	case lower.Start, math.MaxUint8: // with both ends in the table, Go checks no range
		f.setPC(in)
		err = malformed("an instruction")
		goto resume
	case lower.Move:
		*r.At(in.A) = *r.At(in.B)
		goto next
	case lower.LoadConst:
		*r.At(in.A) = *f.routine.constants.At(in.B)
		goto next
	case lower.LoadConstants:
		for i, o := range in.Site.Operands {
			*r.At(in.A + object.OffsetOf(i)) = *f.routine.constants.At(^o)
		}
		goto next
	case lower.CheckBound:
		if !r.At(in.A).IsAbsent() {
			goto next
		}
	case lower.Unbind:
		*r.At(in.A) = value{}
		goto next
	case lower.CopyClosure:
		for i, cell := range f.function.closure {
			*r.At(in.A + object.OffsetOf(i)) = object.Ref(cell)
		}
		goto next
	case lower.LoadDeref:
		if v := r.At(in.B).UncheckedCell().Value; !v.IsAbsent() {
			*r.At(in.A) = v
			goto next
		}
	case lower.LoadFree:
		if v := f.function.closure[in.B].Value; !v.IsAbsent() {
			*r.At(in.A) = v
			goto next
		}
	case lower.StoreDeref:
		r.At(in.A).UncheckedCell().Value = *r.At(in.B)
		goto next
	case lower.LoadGlobal:
		if site := in.Site; site.Version == e.m.Epoch {
			*r.At(in.A) = *site.Place
			goto next
		}
	case lower.StoreGlobal:
		if site := in.Site; site.Version == e.m.Epoch {
			*site.Place = *r.At(in.B)
			goto next
		}

	case lower.LoadAttrOwn:
		if v, site := *r.At(in.B), in.Site; v.Type().Version == site.Version && v.Attrs().Shape() == site.Shape {
			if attribute := *v.Attrs().At(int(site.Index)); !attribute.IsAbsent() {
				*r.At(in.A) = attribute
				goto next
			}
		}
		fallthrough
	case lower.LoadAttr:
		f.setPC(in)
		err = e.loadAttr(f, in)
		goto resume
	case lower.LoadAttrModule:
		if site := in.Site; *r.At(in.B) == site.Value && site.Version == e.m.Epoch {
			*r.At(in.A) = *site.Place
			goto next
		}
	case lower.LoadAttrClass:
		if site := in.Site; *r.At(in.B) == site.Value && int32(object.Unchecked[object.Type](site.Value).Version) == site.Index &&
			site.Value.Type().Version == site.Version && site.Place.Type().Get == nil {
			*r.At(in.A) = *site.Place
			goto next
		}
	case lower.StoreAttrOwn:
		if v, site := *r.At(in.A), in.Site; v.Type().Version == site.Version {
			if attrs := v.Attrs(); attrs.Shape() == site.Shape && int(site.Index) < attrs.Capacity() {
				attrs.Advance(site.Next)
				*attrs.At(int(site.Index)) = *r.At(in.B)
				goto next
			}
		}
		fallthrough
	case lower.StoreAttr:
		f.setPC(in)
		err = e.storeAttr(f, in)
		goto resume
	case lower.LoadMethodBare:
		if v, site := *r.At(in.B), in.Site; v.Type().Version == site.Version {
			*r.At(in.A), *r.At(in.C) = site.Value, v
			goto next
		}
	case lower.LoadMethodModule:
		if site := in.Site; *r.At(in.B) == site.Value && site.Version == e.m.Epoch {
			*r.At(in.A), *r.At(in.C) = *site.Place, noReceiver
			goto next
		}
	case lower.LoadMethodShaped:
		if v, site := *r.At(in.B), in.Site; v.Type().Version == site.Version && v.Attrs().Shape() == site.Shape {
			*r.At(in.A), *r.At(in.C) = site.Value, v
			goto next
		}
		fallthrough
	case lower.LoadMethod:
		f.setPC(in)
		err = e.loadMethod(f, in)
		goto resume

	case lower.GetItem:
		if v, key := r.At(in.B), r.At(in.C); key.IsInt() {
			if v.IsSequence() {
				if items := v.UncheckedItems(); uint64(key.Int()) < uint64(len(items)) {
					*r.At(in.A) = items[key.Int()]
					goto next
				}
			} else if v.Type() == object.StrType && v.UncheckedStr().IsASCII() {
				if text := v.UncheckedStr().Text(); uint64(key.Int()) < uint64(len(text)) {
					*r.At(in.A) = object.ASCIIChar(text[key.Int()])
					goto next
				}
			}
		}
		f.setPC(in)
		err = e.getItem(f, in, *r.At(in.C))
		goto resume
	case lower.GetItemInt:
		if v := r.At(in.B); v.IsSequence() {
			items := v.UncheckedItems()
			if i := wrapIndex(int64(in.C), len(items)); i < uint64(len(items)) {
				*r.At(in.A) = items[i]
				goto next
			}
		} else if v.Type() == object.StrType && v.UncheckedStr().IsASCII() {
			text := v.UncheckedStr().Text()
			if i := wrapIndex(int64(in.C), len(text)); i < uint64(len(text)) {
				*r.At(in.A) = object.ASCIIChar(text[i])
				goto next
			}
		}
		f.setPC(in)
		err = e.getItem(f, in, object.Int(in.C))
		goto resume
	case lower.SetItem:
		if v, key := *r.At(in.A), *r.At(in.B); key.IsInt() && v.Type() == object.ListType {
			if items := v.UncheckedList().Items; uint64(key.Int()) < uint64(len(items)) {
				items[key.Int()] = *r.At(in.C)
				goto next
			}
		}
		f.setPC(in)
		err = e.setItem(f, in)
		goto resume

	case lower.Add:
		if a, b := r.At(in.B), r.At(in.C); a.IsInt() && b.IsInt() {
			if sum := a.Int() + b.Int(); (sum^a.Int())&(sum^b.Int()) >= 0 {
				r.At(in.A).SetInt(sum)
				goto next
			}
		} else if a.IsFloat() && b.IsFloat() {
			r.At(in.A).SetFloat(a.Float() + b.Float())
			goto next
		}
		goto binary
	case lower.Subtract:
		if a, b := r.At(in.B), r.At(in.C); a.IsInt() && b.IsInt() {
			if difference := a.Int() - b.Int(); (a.Int()^b.Int())&(difference^a.Int()) >= 0 {
				r.At(in.A).SetInt(difference)
				goto next
			}
		} else if a.IsFloat() && b.IsFloat() {
			r.At(in.A).SetFloat(a.Float() - b.Float())
			goto next
		}
		goto binary
	case lower.Multiply:
		if a, b := r.At(in.B), r.At(in.C); a.IsFloat() && b.IsFloat() {
			r.At(in.A).SetFloat(a.Float() * b.Float())
			goto next
		} else if a.IsInt() && b.IsInt() {
			if product, fits := object.MultiplyWords(a.Int(), b.Int()); fits {
				r.At(in.A).SetInt(product)
				goto next
			}
		}
		goto binary
	case lower.TrueDivide:
		if a, b := r.At(in.B), r.At(in.C); a.IsFloat() && b.IsFloat() && b.Float() != 0 {
			r.At(in.A).SetFloat(a.Float() / b.Float())
			goto next
		}
		goto binary
	case lower.FloorDivide:
		if a, b := r.At(in.B), r.At(in.C); a.IsInt() && b.IsInt() && b.Int() > 0 {
			r.At(in.A).SetInt(floorDivide(a.Int(), b.Int()))
			goto next
		}
		goto binary
	case lower.Modulo:
		if a, b := r.At(in.B), r.At(in.C); a.IsInt() && b.IsInt() && b.Int() > 0 {
			r.At(in.A).SetInt(a.Int() - floorDivide(a.Int(), b.Int())*b.Int())
			goto next
		}
		goto binary
	case lower.ShiftLeft:
		if a, b := r.At(in.B), r.At(in.C); a.IsInt() && b.IsInt() && uint64(b.Int()) < 64 {
			if shifted := a.Int() << (b.Int() & 63); shifted>>(b.Int()&63) == a.Int() {
				r.At(in.A).SetInt(shifted)
				goto next
			}
		}
		goto binary
	case lower.ShiftRight:
		if a, b := r.At(in.B), r.At(in.C); a.IsInt() && b.IsInt() && uint64(b.Int()) < 64 {
			r.At(in.A).SetInt(a.Int() >> (b.Int() & 63))
			goto next
		}
		goto binary
	case lower.And:
		if a, b := r.At(in.B), r.At(in.C); a.IsInt() && b.IsInt() {
			r.At(in.A).SetInt(a.Int() & b.Int())
			goto next
		}
		goto binary
	case lower.Or:
		if a, b := r.At(in.B), r.At(in.C); a.IsInt() && b.IsInt() {
			r.At(in.A).SetInt(a.Int() | b.Int())
			goto next
		}
		goto binary
	case lower.Xor:
		if a, b := r.At(in.B), r.At(in.C); a.IsInt() && b.IsInt() {
			r.At(in.A).SetInt(a.Int() ^ b.Int())
			goto next
		}
		goto binary
	case lower.Binary:
		goto binary
	case lower.AddInt:
		if a := r.At(in.B); a.IsInt() && isModest(a.Int()) {
			r.At(in.A).SetInt(a.Int() + int64(in.C))
			goto next
		}
		f.setPC(in)
		err = e.addInt(f, in)
		goto resume

	case lower.Jump:
		goto jump
	case lower.JumpTruth:
		if v := r.At(in.B); v.IsBool() || v.IsInt() {
			if (v.Int() != 0) == in.Flag {
				goto jump
			}
			goto next
		} else if t := v.Type(); t.Bool == nil && t.Len == nil || v.IsNone() {
			if v.IsNone() != in.Flag {
				goto jump
			}
			goto next
		} else if t == object.ListType {
			if (len(v.UncheckedList().Items) > 0) == in.Flag {
				goto jump
			}
			goto next
		}
		f.setPC(in)
		holds, err = e.testTruth(f, in)
		goto decide
	case lower.JumpNone:
		if r.At(in.B).IsNone() == in.Flag {
			goto jump
		}
		goto next
	case lower.JumpIs:
		if (*r.At(in.B) == *r.At(in.C)) == in.Flag {
			goto jump
		}
		goto next
	case lower.JumpIn:
		f.setPC(in)
		holds, err = e.testMembership(f, in)
		goto decide
	case lower.JumpLess:
		if a, b := r.At(in.B), r.At(in.C); a.IsInt() && b.IsInt() {
			if (a.Int() < b.Int()) == in.Flag {
				goto jump
			}
			goto next
		} else if a.IsFloat() && b.IsFloat() {
			if (a.Float() < b.Float()) == in.Flag {
				goto jump
			}
			goto next
		}
		goto compare
	case lower.JumpLessEqual:
		if a, b := r.At(in.B), r.At(in.C); a.IsInt() && b.IsInt() {
			if (a.Int() <= b.Int()) == in.Flag {
				goto jump
			}
			goto next
		} else if a.IsFloat() && b.IsFloat() {
			if (a.Float() <= b.Float()) == in.Flag {
				goto jump
			}
			goto next
		}
		goto compare
	case lower.JumpLessInt:
		if a := r.At(in.B); !a.IsInt() {
			goto compareInt
		} else if (a.Int() < int64(in.A)) == in.Flag {
			goto jump
		}
		goto next
	case lower.JumpEqualInt:
		if a := r.At(in.B); !a.IsInt() {
			goto compareInt
		} else if (a.Int() == int64(in.C)) == in.Flag {
			goto jump
		}
		goto next
	case lower.JumpEqual:
		a, b := r.At(in.B), r.At(in.C)
		if a.IsInt() && b.IsInt() {
			if (a.Int() == b.Int()) == in.Flag {
				goto jump
			}
			goto next
		}
		if s, t := a.Type(), b.Type(); s.Compare == nil && t.Compare == nil ||
			s == t && s == object.StrType && a.UncheckedStr().EqualOnlyIfSame(b.UncheckedStr()) {
			if (*a == *b) == in.Flag {
				goto jump
			}
			goto next
		}
		goto compare
	case lower.JumpEqualStr:
		a, b := r.At(in.B), f.routine.constants.At(in.C)
		if a.Type() == object.StrType && a.UncheckedStr().EqualOnlyIfSame(b.UncheckedStr()) {
			if (*a == *b) == in.Flag {
				goto jump
			}
			goto next
		}
		f.setPC(in)
		holds, err = e.testComparison(f, in, *b)
		goto decide

	case lower.ForCount:
		if source, cursor := r.At(in.B), r.At(in.B+cursorOffset); source.IsInt() && cursor.IsInt() {
			i := cursor.Int()
			if i >= source.Int() {
				goto next
			}
			cursor.SetInt(i + 1)
			r.At(in.A).SetInt(i)
			goto jump
		}
		goto loop
	case lower.ForRange:
		if counted, ok := r.At(in.B).Object().(*object.Range); ok {
			cursor := r.At(in.B + cursorOffset)
			i := cursor.Int()
			if i >= counted.Length {
				goto next
			}
			cursor.SetInt(i + 1)
			r.At(in.A).SetInt(counted.Start + i*counted.Step)
			goto jump
		}
		goto loop
	case lower.ForItems:
		if source, cursor := r.At(in.B), r.At(in.B+cursorOffset); source.IsSequence() {
			items, i := source.UncheckedItems(), cursor.Int()
			if uint64(i) >= uint64(len(items)) {
				goto next
			}
			cursor.SetInt(i + 1)
			*r.At(in.A) = items[i]
			goto jump
		}
		goto loop
	case lower.ForText:
		if source, cursor := r.At(in.B), r.At(in.B+cursorOffset); source.Type() == object.StrType {
			if text, i := source.UncheckedStr().Text(), cursor.Int(); uint64(i) < uint64(len(text)) && text[i] < utf8.RuneSelf {
				*r.At(in.A) = object.ASCIIChar(text[i])
				cursor.SetInt(i + 1)
				goto jump
			}
		}
		goto loop
	case lower.ForGenerator:
		if source := *r.At(in.B); source.Type() == generatorType {
			if g := object.Unchecked[generator](source); e.canAttachPlainly(g) && g.frame.pc.Op != lower.Delegate {
				f.setPC(in)
				e.attachPlainly(g, toLoop)
				f = &g.frame
				r, in = f.window, f.pc
				*r.At(in.A) = object.None
				goto next
			}
		}
		goto loop
	case lower.ForIterator:
		if source := *r.At(in.B); source.Type().Next != nil && source.Type() != generatorType {
			f.setPC(in)
			if result, err = source.Type().Next(e.m, source); err != nil {
				err = unlessExhausted(err)
			} else if !result.IsAbsent() {
				f = e.frame
				r, in = f.window, f.pc
				*r.At(in.A) = result
				goto jump
			}
			goto resume
		}
		goto loop
	case lower.ForNext:
		goto loop
	case lower.ForPair:
		source, cursor := r.At(in.B), r.At(in.B+cursorOffset)
		if i := cursor.Int(); source.IsSequence() && uint64(i) < uint64(len(source.UncheckedItems())) {
			if item := source.UncheckedItems()[i]; isEnumerating(*cursor) {
				cursor.SetFloat(math.Float64frombits(uint64(i + 1)))
				r.At(in.A).SetInt(i)
				*r.At(in.C) = item
				goto jump
			} else if item.IsSequence() && len(item.UncheckedItems()) == 2 {
				pair := (*[2]value)(item.UncheckedItems())
				*r.At(in.A) = pair[0]
				cursor.SetInt(i + 1)
				*r.At(in.C) = pair[1]
				goto jump
			}
		}
		f.setPC(in)
		if more, failure := e.forPair(f, in); !more {
			err = failure
			goto resume
		}
		f = e.frame
		r, in = f.window, f.pc
		goto jump
	case lower.ForBegin:
		f.setPC(in)
		err = e.forBegin(f, in)
		goto resume

	case lower.BuildTuple:
		f.setPC(in)
		result, err = e.buildTuple(f, in.Site), nil
		goto store
	case lower.GetSlice:
		f.setPC(in)
		result, err = e.getSlice(f, in)
		goto store
	case lower.Unary:
		f.setPC(in)
		result, err = unary(e.m, bytecode.Unary(in.Variant), *r.At(in.B))
		goto store
	case lower.Compare:
		if a, b, op := r.At(in.B), r.At(in.C), object.Comparison(in.Variant); a.IsInt() && b.IsInt() && op < object.Comparisons {
			*r.At(in.A) = object.Bool(op.HoldsOfInts(a.Int(), b.Int()))
			goto next
		}
		f.setPC(in)
		result, err = e.compare(f, in)
		goto store
	case lower.ListAppend:
		if v := *r.At(in.A); v.Type() == object.ListType && v.UncheckedList().AppendInPlace(*r.At(in.B)) {
			goto next
		}
	case lower.Unpack:
		if v, registers := r.At(in.B), in.Site.Operands; v.IsSequence() && len(v.UncheckedItems()) == len(registers) {
			for i, item := range v.UncheckedItems()[:len(registers)] {
				*r.At(registers[i]) = item
			}
			goto next
		}

	case lower.PushHandled:
		raised := *r.At(in.A)
		if exception, ok := raised.Object().(*object.Exception); ok {
			*r.At(in.A) = exceptionOrNone(e.handled)
			e.handled = exception
			*r.At(in.A + object.OffsetOf(1)) = raised
			goto next
		}
	case lower.PopHandled:
		e.handled, _ = r.At(in.B).Object().(*object.Exception)
		goto next
	case lower.MatchException:
		f.setPC(in)
		result, err = matchException(*r.At(in.B), *r.At(in.C))
		goto store

	case lower.CallLen:
		if *r.At(in.B) == in.Site.Value {
			if n := quickLen(*r.At(in.Site.Operands[0])); n >= 0 {
				r.At(in.A).SetInt(int64(n))
				goto next
			}
		}
		goto call
	case lower.CallIsInstance:
		if site := in.Site; *r.At(in.B) == site.Value {
			if class := *r.At(site.Operands[1]); class == object.Ref(r.At(site.Operands[0]).Type()) {
				*r.At(in.A) = object.True
				goto next
			}
			f.setPC(in)
			err = e.isInstance(f, in)
			goto resume
		}
		goto call
	case lower.CallAppend:
		if list := *r.At(in.C); *r.At(in.B) == in.Site.Value && list.Type() == object.ListType {
			if list.UncheckedList().AppendInPlace(f.operand(in.Site.Operands[1])) {
				*r.At(in.A) = object.None
				goto next
			}
		}
		goto call
	case lower.CallNative:
		if site := in.Site; *r.At(in.B) == site.Value && r.At(in.C).Type().Version == site.Version {
			f.setPC(in)
			result, err = f.callNative(e.m, site)
			goto store
		}
		goto call
	case lower.CallInPlace:
		if site := in.Site; *r.At(in.B) == site.Value && r.At(in.C).Type().Version == site.Version {
			f.setPC(in)
			args := r.Slice(site.Operands[site.Index], len(site.Operands)-int(site.Index))
			result, err = object.Unchecked[object.Builtin](site.Value).CallAccepted(e.m, args)
			goto store
		}
		goto call
	case lower.CallType:
		f.setPC(in)
		err = e.callNativeType(f, in)
		goto resume
	case lower.CallClass:
		f.setPC(in)
		err = e.callClass(f, in)
		goto resume
	case lower.CallResume:
		f.setPC(in)
		err = e.callResume(f, in)
		goto resume
	case lower.Call:
		callee := *r.At(in.B)
		if callee.Type() != object.FunctionType || r.At(in.C).Type() == noReceiverType {
			goto call
		}
		function := object.Unchecked[Function](callee)
		routine := function.routine
		if routine.arity != int(in.Variant) || uint(e.depth) >= uint(len(e.pool)) || e.m.Fuel < routine.cost {
			goto call
		}
		inner := e.pool[e.depth]
		if int(inner.capacity) < routine.Registers {
			goto call
		}
		e.m.Fuel -= routine.cost
		register := object.Offset(0)
		for _, o := range in.Site.Operands {
			*inner.window.At(register) = f.operand(o)
			register += object.OffsetOf(1)
		}
		for ; register < routine.unbound; register += object.OffsetOf(1) {
			*inner.window.At(register) = value{}
		}
		f.setPC(in)
		inner.routine, inner.function, inner.back, e.frame = routine, function, f, inner
		inner.exit = toCaller
		e.depth++
		f, r, in = inner, inner.window, routine.start
		goto next
	case lower.Return:
		result = *r.At(in.B)
		goto leave
	case lower.ReturnConst:
		result = *f.routine.constants.At(in.B)
		goto leave
	case lower.Yield:
		result = *r.At(in.B)
		g := f.generator()
		if g.lead != object.NoLead && g.lead.Passes(result) && uint(e.produced+1) < uint(len(e.room)) {
			e.room[e.produced] = result
			e.produced++
			*r.At(in.A) = object.None
			goto next
		}
		if f.setPC(in); !g.swapped && e.handled == nil {
			if f.exit == toSender {
				e.unlink(f)
				g.state, f.back = suspended, nil
				return result, nil
			}
			if f.exit == toLoop && f.back.pc.Op != lower.ForPair {
				e.unlink(f)
				g.state, f.back, f = suspended, nil, f.back
				r, in = f.window, f.pc
				*r.At(in.A) = result
				goto jump
			}
		}
		err = e.yield(f, result)
		goto resume
	}
	f.setPC(in)
	err = e.step(f, in)
	goto resume

jump:
	if in.Jump < 0 {
		m := e.m
		fuel := m.Fuel - loopCost(in)
		if m.Fuel = fuel; fuel < 0 {
			f.setPC(in)
			err = e.refuelAndJump(f, in)
			goto resume
		}
	}
	in = object.Step(in, in.Jump)
	goto next

leave:
	if f.exit != toCaller || f.object != nil {
		switch {
		case f.exit == toGo && f.object == nil:
			e.unlink(f)
			return result, nil
		case f.exit == toConstructor && f.object == nil && result.IsNone():
			result = f.context
		default:
			f.setPC(in)
			err = e.leave(f, result)
			goto resume
		}
	}
	f = f.back
	e.frame = f
	e.depth--
	r, in = f.window, f.pc
	*r.At(in.A) = result
	goto next

decide:
	if err != nil {
		goto resume
	}
	f = e.frame
	if r, in = f.window, f.pc; holds == in.Flag {
		goto jump
	}
	goto next

store:
	if err != nil {
		goto resume
	}
	f = e.frame
	r, in = f.window, f.pc
	*r.At(in.A) = result
	goto next

loop:
	f.setPC(in)
	err = e.forNext(f, in)
	goto resume
call:
	f.setPC(in)
	err = e.call(f, in)
	goto resume
binary:
	f.setPC(in)
	err = e.binary(f, in, *r.At(in.C))
	goto resume
compare:
	f.setPC(in)
	holds, err = e.testComparison(f, in, *r.At(in.C))
	goto decide
compareInt:
	f.setPC(in)
	holds, err = e.testComparison(f, in, object.Int(in.C))
	goto decide
}

// isModest reports whether adding any 32-bit number to n cannot overflow.
func isModest(n int64) bool { return uint64(n+1<<62) < 1<<63 }

// floorDivide is a // b for a positive b. Below zero it is ~(~a // b).
func floorDivide(a, b int64) int64 { return int64(uint64(a^a>>63)/uint64(b)) ^ a>>63 }

// wrapIndex counts a negative index from the end. One that is out of range stays so.
func wrapIndex(index int64, length int) uint64 { return uint64(index + index>>63&int64(length)) }

// quickLen returns the length of the commonest containers, or -1.
func quickLen(v value) int {
	switch v.Type() {
	case object.ListType:
		return len(v.UncheckedList().Items)
	case object.StrType:
		return v.UncheckedStr().Len()
	case object.TupleType:
		return len(v.UncheckedTuple().Items)
	case object.DictType:
		return v.UncheckedDict().Len()
	}
	return -1
}
