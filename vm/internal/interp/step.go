package interp

import (
	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

// step runs an instruction that the dispatch loop has no fast path for, or whose fast path failed.
//
//go:noinline
func (e *Engine) step(f *frame, in *instr) error {
	switch in.Op {
	case lower.Stack:
		return e.stackStep(f, bytecode.Opcode(in.Variant), int(in.B), f.window.Slice(in.A, int(in.C)))
	case lower.CheckBound:
		return f.unboundVariable(in.A.Index())
	case lower.LoadDeref:
		return f.unboundVariable(in.B.Index())
	case lower.LoadFree:
		return f.unboundVariable(f.routine.unbound.Index() + int(in.B))
	case lower.PushHandled:
		return malformed("an exception")
	case lower.MakeCell:
		*f.at(in.A) = object.Ref(object.NewCell(*f.at(in.A)))
	case lower.LoadGlobal:
		return e.loadGlobal(f, in)
	case lower.StoreGlobal:
		e.storeGlobal(f, in)
	case lower.LoadAttrModule, lower.LoadAttrClass:
		return e.loadAttr(f, in)
	case lower.LoadMethodBare, lower.LoadMethodModule:
		return e.loadMethod(f, in)
	case lower.LoadSuperMethod:
		return e.loadSuperMethod(f, in)
	case lower.SetSlice:
		return e.setSlice(f, in)
	case lower.BuildList:
		*f.at(in.A) = object.Ref(f.buildList(in.Site))
	case lower.BuildDict:
		return e.buildDict(f, in)
	case lower.BuildString:
		return e.buildString(f, in)
	case lower.ListAppend, lower.SetAdd, lower.DictAdd:
		return e.accumulate(f, in)
	case lower.Unpack:
		return e.unpack(f, *f.at(in.B), in.Site.Operands)
	case lower.Format:
		return e.format(f, in)
	case lower.EnterWith:
		return e.enterWith(f, in)
	case lower.MakeFunction:
		*f.at(in.A) = object.Ref(f.makeFunction(int(in.B)))
	case lower.CallUnpacked:
		return e.callUnpacked(f, in)
	case lower.Delegate:
		return e.delegate(f, in)
	default:
		return malformed("an instruction")
	}
	return nil
}

// set stores an operation's result, unless it failed.
func (f *frame) set(register object.Offset, result value, err error) error {
	if err == nil {
		*f.at(register) = result
	}
	return err
}

func (f *frame) gather(items []value, operands []object.Offset) {
	items = items[:len(operands)]
	for i, o := range operands {
		items[i] = f.operand(o)
	}
}

//go:noinline
func (e *Engine) refuelAndJump(f *frame, in *instr) error {
	if err := e.m.Refuel(); err != nil {
		return err
	}
	f.pc = object.Step(in, in.Jump)
	return nil
}

// stackStep runs one of the rarer instructions as the stack code has it: s starts with the values
// that it takes, and is left with those that it gives.
func (e *Engine) stackStep(f *frame, op bytecode.Opcode, n int, s []value) (err error) {
	m, code := e.m, f.routine.code
	switch op {
	case bytecode.DeleteDeref:
		return f.deleteDeref(n)
	case bytecode.DeleteGlobal:
		return deleteName(m, object.Ref(f.routine.globals), code.names[n])
	case bytecode.LoadName:
		s[0], err = e.loadName(f, f.context, code.names[n])
	case bytecode.StoreName:
		return storeName(m, f.context, code.names[n], s[0])
	case bytecode.DeleteName:
		return deleteName(m, f.context, code.names[n])
	case bytecode.LoadLocals:
		s[0] = f.context
	case bytecode.LoadMappingOrDeref:
		s[0], err = e.loadMappingOrDeref(f, s[0], n)
	case bytecode.LoadMappingOrGlobal:
		s[0], err = e.loadName(f, s[0], code.names[n])
	case bytecode.SetupAnnotations:
		return setUpAnnotations(m, f.context)

	case bytecode.DeleteAttr:
		return object.SetAttr(m, s[0], code.names[n], absent)
	case bytecode.DeleteItem:
		return object.SetItem(m, s[0], s[1], absent)

	case bytecode.BuildSet:
		s[0], err = buildSet(m, s[:n])
	case bytecode.BuildSlice:
		s[0] = object.Ref(object.NewSlice(s[0], s[1], s[2]))
	case bytecode.ListExtend:
		return extendList(m, s[0], s[1])
	case bytecode.ListToTuple:
		items, err := object.Collect(m, s[0])
		s[0] = object.Ref(object.AdoptTuple(items))
		return err
	case bytecode.SetUpdate:
		return updateSet(m, s[0], s[1])
	case bytecode.DictUpdate:
		return updateDict(m, s[0], s[1])
	case bytecode.DictMerge:
		return mergeKeywords(m, s[0], s[2], s[3])
	case bytecode.UnpackStar:
		return unpackStar(m, n, s)
	case bytecode.Convert:
		s[0], err = convert(m, bytecode.Conversion(n), s[0])
	case bytecode.GetIter:
		s[0], err = loopSource(m, s[0])

	case bytecode.SetFunctionPart:
		s[0], err = s[1], attach(bytecode.FunctionPart(n), s[1], s[0])
	case bytecode.CallKeywords, bytecode.CallMethodKeywords:
		s[0], err = callWithComputedNames(m, op, s)
	case bytecode.LoadBuildClass:
		s[0], err = e.requireBuiltin(f, nameBuildClass, object.NameError)

	case bytecode.Raise:
		return e.raise(s[0], absent)
	case bytecode.RaiseFrom:
		return e.raise(s[0], s[1])
	case bytecode.RaiseHandled:
		return e.raiseHandled()
	case bytecode.Reraise:
		return reraise(s[0])
	case bytecode.MatchGroup:
		s[0], s[1], err = e.matchGroup(s[0], s[1])
	case bytecode.MergeGroup:
		s[0], err = mergeGroup(m, s[0], s[1])
	case bytecode.LoadAssertionError:
		s[0] = object.Ref(object.AssertionError)
	case bytecode.EnterAsyncWith:
		s[0], s[1], err = enterAsyncWith(m, s[0])
	case bytecode.ExitWithException:
		s[3], err = exitWithException(m, s[0], s[2])

	case bytecode.YieldFrom:
		s[0], err = delegateIterator(m, code, s[0])
		s[1] = object.None
	case bytecode.Await:
		s[0], err = awaitIterator(m, s[0], bytecode.Awaited(n))
		s[1] = object.None
	case bytecode.GetAiter:
		s[0], err = asyncIterator(m, s[0])
	case bytecode.GetAnext:
		if !e.beginAsyncTurn(f, s[0]) {
			s[1], err = asyncNext(m, s[0])
		}
	case bytecode.EndAsyncFor:
		if !s[1].IsInstance(object.StopAsyncIteration) {
			return reraise(s[1])
		}

	case bytecode.MatchSequence:
		s[1] = object.Bool(s[0].Type().Flags&object.MatchesSequence != 0)
	case bytecode.MatchMapping:
		s[1] = object.Bool(s[0].Type().Flags&object.MatchesMapping != 0)
	case bytecode.MatchKeys:
		s[2], err = matchKeys(m, s[0], s[1])
	case bytecode.MatchClass:
		s[0], err = matchClass(m, s[0], s[1], n, s[2])
	case bytecode.GetLen:
		length, err := object.Len(m, s[0])
		s[1] = object.Int(length)
		return err

	case bytecode.ImportName:
		s[0], err = e.importName(f, code.names[n], s[0], s[1])
	case bytecode.ImportFrom:
		s[1], err = importFrom(m, s[0], code.names[n])
	case bytecode.ImportStar:
		return importStar(m, s[0], f.context)
	case bytecode.Display:
		_, err = object.CallImported(m, "sys", "displayhook", s[0])
	case bytecode.MakeTypeParam:
		s[0], err = object.CallImported(m, "_typing", "make_type_param", object.Int(n), s[0], s[1], s[2])
	case bytecode.MakeTypeAlias:
		s[0], err = object.CallImported(m, "_typing", "make_type_alias", s[0], s[1], s[2])
	case bytecode.MakeGenericBase:
		s[0], err = object.CallImported(m, "_typing", "make_generic_base", s[0])
	default:
		return malformed("an instruction")
	}
	return err
}
