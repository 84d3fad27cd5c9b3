package re

import (
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/regex"
)

// This file has the methods that visit every match: findall, split, finditer and scanner.

// collect returns a list that fill builds, held meanwhile where the measure of live memory finds it.
func collect(m *object.Machine, fill func(list *object.List) error) (object.Value, error) {
	list := object.NewList(nil)
	defer m.Stack.Release(m.Stack.Hold(object.Ref(list)))
	return object.RefOrError(list, fill(list))
}

func patternFindall(m *object.Machine, args object.Args) (object.Value, error) {
	var c cursor
	if err := c.openAt(m, args); err != nil {
		return object.Absent, err
	}
	return collect(m, func(list *object.List) error {
		for {
			spans, err := c.next(m, 0)
			if spans == nil {
				return err
			}
			item, err := c.finding(m, spans)
			if err == nil {
				err = list.Append(m, item)
			}
			if err != nil {
				return err
			}
		}
	})
}

// finding is what findall gives for a match: all of it, its only group, or a tuple of its groups.
func (s *subject) finding(m *object.Machine, spans []int32) (object.Value, error) {
	if last := len(spans) - 2; last <= 2 {
		return s.paidSlice(m, int(spans[last]), int(spans[last+1]))
	}
	return tupleBy(len(spans)/2-1, func(i int) (object.Value, error) {
		return s.paidSlice(m, int(spans[2*i+2]), int(spans[2*i+3]))
	})
}

func patternSplit(m *object.Machine, args object.Args) (object.Value, error) {
	var c cursor
	limit, err := optionalInt(m, args.Opt(2), 0)
	if err == nil {
		err = c.open(m, patternOf(args[0]), args[1], object.Absent, object.Absent)
	}
	if err != nil {
		return object.Absent, err
	}
	return collect(m, func(list *object.List) error { return c.split(m, list, limit) })
}

func (c *cursor) split(m *object.Machine, list *object.List, limit int) error {
	for count := 0; limit == 0 || count < limit; count++ {
		start := c.at
		spans, err := c.next(m, 0)
		if err != nil {
			return err
		}
		if spans == nil {
			break
		}
		err = c.appendSpan(m, list, start, spans[0])
		for i := 2; i < len(spans) && err == nil; i += 2 {
			err = c.appendSpan(m, list, spans[i], spans[i+1])
		}
		if err != nil {
			return err
		}
	}
	return c.appendSpan(m, list, c.at, int32(len(c.Text)))
}

func (s *subject) appendSpan(m *object.Machine, list *object.List, start, stop int32) error {
	if start < 0 {
		return list.Append(m, object.None)
	}
	piece, err := s.paidSlice(m, int(start), int(stop))
	if err != nil {
		return err
	}
	return list.Append(m, piece)
}

// A scanner is a cursor as a Python object. Its first failure is final.
type scanner struct {
	object.Header
	cursor
	finished bool
}

var (
	iteratorType = object.NewType("callable_iterator", object.ObjectType, 0)
	scannerType  = object.NewType("_re.Scanner", object.ObjectType, 0)
)

func init() {
	object.DefineIterator(iteratorType, (*scanner).iterate, object.Definition{})
	scannerType.Define(object.Definition{
		Methods: []object.Func{scannerMethod("match()", regex.AtStart), scannerMethod("search()", 0)},
		Getters: []object.Getter{object.Field("pattern", func(s *scanner) object.Value { return object.Ref(s.pattern) })},
	})
}

func scannerMethod(signature string, mode regex.Mode) object.Func {
	return object.Fn(signature, func(m *object.Machine, args object.Args) (object.Value, error) {
		return object.Unchecked[scanner](args[0]).step(m, mode)
	})
}

func patternFinditer(m *object.Machine, args object.Args) (object.Value, error) {
	s := object.Alloc[scanner](iteratorType)
	return object.RefOrError(s, s.openAt(m, args))
}

func patternScanner(m *object.Machine, args object.Args) (object.Value, error) {
	s := object.Alloc[scanner](scannerType)
	return object.RefOrError(s, s.openAt(m, args))
}

func (s *scanner) step(m *object.Machine, mode regex.Mode) (object.Value, error) {
	if s.finished {
		return object.None, nil
	}
	if err := s.refresh(); err != nil {
		return object.Absent, err
	}
	found, err := s.nextMatch(m, mode)
	s.finished = err == nil && found.IsNone()
	return found, err
}

func (s *scanner) iterate(m *object.Machine) (object.Value, error) {
	found, err := s.step(m, 0)
	if found.IsNone() {
		return object.Absent, err
	}
	return found, err
}
