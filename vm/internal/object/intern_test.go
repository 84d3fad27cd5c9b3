package object

import (
	"strconv"
	"testing"
)

func TestInterningKeepsOneCopyAsTheTableGrows(t *testing.T) {
	m := NewMachine()
	first := make([]*Str, 20*leastInternSlots)
	for i := range first {
		if text := strconv.Itoa(i); i%2 == 0 {
			first[i] = m.InternText(text)
		} else {
			first[i] = m.Intern(NewStr(text))
		}
	}
	for i, s := range first {
		text := strconv.Itoa(i)
		if s.Text() != text || m.InternText(text) != s || m.Intern(NewStr(text)) != s {
			t.Fatalf("%q has a second copy, or became %q", text, s.Text())
		}
	}
}
