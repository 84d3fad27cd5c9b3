package object

import "math"

// A Slice is a slice.
type Slice struct {
	Header
	Start, Stop, Step Value
}

// NewSlice returns a slice.
func NewSlice(start, stop, step Value) *Slice { return &Slice{Header{SliceType}, start, stop, step} }

// A Span is a slice as integers.
type Span struct{ Start, Stop, Step, Length int }

// Unpack converts a slice's parts. That can run Python code, so read the sequence's length
// afterwards, and pass it to Within.
func (s *Slice) Unpack(m *Machine) (span Span, err error) {
	if span.Step, err = SliceBound(m, s.Step, 1); err != nil {
		return span, err
	}
	start, stop := 0, math.MaxInt
	switch {
	case span.Step == 0:
		return span, Errorf(ValueError, "slice step cannot be zero")
	case span.Step < 0:
		span.Step, start, stop = max(span.Step, -math.MaxInt), math.MaxInt, math.MinInt
	}
	if span.Start, err = SliceBound(m, s.Start, start); err != nil {
		return span, err
	}
	span.Stop, err = SliceBound(m, s.Stop, stop)
	return span, err
}

// SliceBound converts one part of a slice, which may be None or absent.
func SliceBound(m *Machine, v Value, fallback int) (int, error) {
	if v.IsAbsent() || v.IsNone() {
		return fallback, nil
	}
	if !HasIndex(v) {
		return 0, Errorf(TypeError, "slice indices must be integers or None or have an __index__ method")
	}
	return ToClampedInt(m, v)
}

// Within fits an unpacked slice to a sequence, and works out its Length.
func (s Span) Within(length int) Span {
	low, high := 0, length
	if s.Step < 0 {
		low, high = -1, length-1
	}
	fit := func(index int) int {
		if index < 0 {
			return max(index+length, low)
		}
		return min(index, high)
	}
	s.Start, s.Stop, s.Length = fit(s.Start), fit(s.Stop), 0
	if s.Step > 0 && s.Start < s.Stop {
		s.Length = (s.Stop-s.Start-1)/s.Step + 1
	} else if s.Step < 0 && s.Stop < s.Start {
		s.Length = (s.Start-s.Stop-1)/-s.Step + 1
	}
	return s
}
